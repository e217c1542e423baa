import iconv from 'iconv-lite';
import { detectAll } from 'jschardet';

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
export function guessLegacyEncoding(bytes: Buffer): string {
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
