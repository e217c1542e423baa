import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { detectAll } from 'jschardet';
import { notice } from '../../../../shared/notices/notice';
import type { ReadingJob } from '../reader';
import { lineEnd } from './lines';
import { decoderFor, transcodeToUtf8 } from './transcode';

/** The code pages that tables are saved in. The detector knows more, which only add wrong answers. */
const LATIN = [
  'windows-1252',
  'windows-1250',
  'windows-1254',
  'windows-1257',
  'macintosh',
  'cp850',
];
const OTHER_SCRIPTS = [
  ...['windows-1251', 'windows-1253', 'windows-1255', 'windows-1256', 'windows-874', 'koi8-r'],
  ...['gb18030', 'big5', 'shift_jis', 'euc-jp', 'euc-kr'],
];
const DETECTOR_NAMES: Record<string, string> = {
  macintosh: 'macroman',
  'windows-874': 'cp874',
  shift_jis: 'cp932',
  'euc-kr': 'cp949',
};
/** A few words are weak evidence, so common pages start ahead. Turkish is Western but for six letters. */
const PRIOR: Record<string, number> = {
  'windows-1252': 1.25,
  'windows-1254': 1.2,
  macintosh: 0.8,
  cp850: 0.8,
};
const SAMPLE_BYTES = 2 ** 16;

/** The code page under which the file's words read most like a language. */
function guessLegacyEncoding(bytes: Buffer): string {
  const sample = wordsBeyondAscii(bytes);
  const beyondAscii = sample.filter((byte) => byte >= 0x80).length;
  const letters = sample.filter((byte) => byte > 0x40 && byte < 0x80).length;
  // In the Latin script, most letters of a word are plain ones.
  const mayBeOther = beyondAscii >= 4 && beyondAscii >= letters;
  const pages = [...LATIN, ...(mayBeOther ? OTHER_SCRIPTS : [])].filter(
    (page) => !iconv.decode(sample, page).includes('\ufffd'),
  );
  const names = pages.map((page) => DETECTOR_NAMES[page] ?? page);
  const found = detectAll(sample, { minimumThreshold: 0, detectEncodings: names });
  const scores = pages.map((page, at) => {
    const result = found.find(({ encoding }) => encoding?.toLowerCase() === names[at]);
    return (PRIOR[page] ?? 1) * (result?.confidence ?? 0);
  });
  // Of the pages that give the same words, the commonest is named.
  const words = iconv.decode(sample, pages[scores.indexOf(Math.max(...scores))]);
  return pages.find((page) => iconv.decode(sample, page) === words)!;
}

/** The different words that hold a byte beyond ASCII, wherever in the file they are. */
function wordsBeyondAscii(bytes: Buffer): Buffer {
  // The second byte of an East Asian letter may be any from `@` up.
  const inWord = (index: number) => bytes[index] >= 0x40;
  const words = new Set<string>();
  let size = 0;
  for (let index = 0; index < bytes.length && size < SAMPLE_BYTES; index++) {
    if (bytes[index] < 0x80) continue;
    let start = index;
    while (start > 0 && inWord(start - 1)) start--;
    while (index < bytes.length && inWord(index)) index++;
    const word = bytes.toString('latin1', start, Math.min(index, start + SAMPLE_BYTES));
    // Repeats count for little, so that a rare word far down the file is still seen.
    size += words.has(word) ? 0.25 : word.length;
    words.add(word);
  }
  return Buffer.from([...words].join(' '), 'latin1');
}

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const SEQUENCE_OR_STRAY = new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, 'g');
const CHUNK_BYTES = 2 ** 20;

/** Whether more of the bytes beyond ASCII form UTF-8 than chance would make. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  const first = firstBeyondAscii(bytes);
  const sample = bytes.toString('latin1', first - Math.min(first, 1), first + CHUNK_BYTES);
  const found = sample.match(SEQUENCE_OR_STRAY) ?? [];
  if (found.filter((match) => match.length > 1).length * 3 < found.length) return false;
  // East Asian code pages pair their bytes, and one pair in five passes for a letter of UTF-8.
  const hasPairs = /[\x80-\xff]{2}/.test(sample.replace(UTF8_SEQUENCE, ' '));
  const words = new Set(sample.match(/[a-z\x80-\xff]+/gi));
  const isConvincing = (word: string) =>
    /[\x80-\xff]{6}|[a-z][\x80-\xff]|[\x80-\xff][a-z]/i.test(word) &&
    isUtf8(Buffer.from(word, 'latin1'));
  return !hasPairs || [...words].some(isConvincing);
}

export function decodeCodePage(bytes: Buffer, job: ReadingJob): { encoding: string; text: Buffer } {
  const encoding = guessLegacyEncoding(bytes);
  const text = transcodeToUtf8(bytes, encoding, job);
  job.report.encoding = encoding;
  job.notices.push(notice('guessed-encoding', { encoding, examples: accentedWords(text) }));
  return { encoding, text };
}

/** Keeps what is UTF-8, and reads each other byte by the code page that suits those bytes best. */
export function mendUtf8(bytes: Buffer, job: ReadingJob): Buffer {
  const chunks: Buffer[] = [];
  for (let start = 0; start < bytes.length; start += chunks[chunks.length - 1].length) {
    chunks.push(bytes.subarray(start, lineEnd(bytes, start + CHUNK_BYTES)));
  }
  const faulty = chunks.find((chunk) => !isUtf8(chunk)) ?? bytes;
  const strays = Buffer.from(faulty.toString('latin1').replace(UTF8_SEQUENCE, ' '), 'latin1');
  const encoding = guessLegacyEncoding(strays);
  const decode = decoderFor(encoding);
  const examples = accentedWords(Buffer.from(decode(strays)));
  job.notices.push(notice('mixed-encodings', { encoding, examples }));

  const mend = (match: string) =>
    match.length > 1 ? match : Buffer.from(decode(Buffer.from(match, 'latin1'))).toString('latin1');
  return Buffer.concat(
    chunks.map((chunk) => {
      job.monitor.checkpoint();
      if (isUtf8(chunk)) return chunk;
      return Buffer.from(chunk.toString('latin1').replace(SEQUENCE_OR_STRAY, mend), 'latin1');
    }),
  );
}

function firstBeyondAscii(bytes: Buffer): number {
  let start = 0;
  while (start < bytes.length && isAscii(bytes.subarray(start, start + 4096))) start += 4096;
  return start + bytes.subarray(start).findIndex((byte) => byte >= 0x80);
}

function accentedWords(text: Buffer): string[] {
  const first = firstBeyondAscii(text);
  const around = text.toString('utf8', Math.max(0, first - 20), first + 400);
  const words = new Set(around.match(/[^\s,;|"]*[^\p{ASCII}\ufffd][^\s,;|"]*/gu));
  return [...words].slice(0, 3);
}
