import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../../shared/core/problems';

import { notATable } from '../detect-format';
import type { ReadingJob } from '../reader';

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const SAMPLE_BYTES = 2 ** 16;
const END_OF_FILE_MARK = 0x1a;

/** A text file as UTF-8 without a byte-order mark. The given bytes are never changed. */
export async function decodeText(bytes: Buffer, job: ReadingJob): Promise<Buffer> {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const given = job.options.encoding?.toLowerCase().replace(/^utf-?8(-?(bom|sig))?$/, 'utf-8');
  const encoding = given ?? marked ?? unmarkedUtf16(bytes) ?? 'utf-8';
  if (given) job.report.encoding = given;

  const transcode = async () => (await import('./transcode')).transcodeToUtf8(bytes, encoding, job);
  const text = withoutPadding(encoding === 'utf-8' ? bytes : await transcode());
  if (isBinary(text)) {
    if (given) throw wrongEncoding(given);
    throw notATable('The file holds binary data, not text or any known kind of table');
  }
  job.report.encoding = encoding;
  if (isUtf8(text)) return text;

  const { decodeCodePage, isMostlyUtf8, mendUtf8 } = await import('./decode-legacy');
  if (marked || isMostlyUtf8(text)) return mendUtf8(text, job);
  if (given) throw wrongEncoding(given);
  return decodeCodePage(text, job).text;
}

/** Digits, delimiters and Latin letters have a zero for every other byte in UTF-16. */
function unmarkedUtf16(bytes: Buffer): string | null {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  if (more < sample.length / 10 || fewer > more / 10) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function withoutPadding(text: Buffer): Buffer {
  let [start, end] = [0, text.length];
  while (text.toString('hex', start, start + 3) === 'efbbbf') start += 3;
  while (end > start && (text[end - 1] === 0 || text[end - 1] === END_OF_FILE_MARK)) end--;
  return text.subarray(start, end);
}

function isBinary(text: Buffer): boolean {
  const sample = text.subarray(0, SAMPLE_BYTES);
  let controls = 0;
  for (let index = 0; index < sample.length; index++) {
    if (sample[index] < 9 || (sample[index] > 13 && sample[index] < 28)) controls++;
  }
  return controls > Math.max(1, sample.length / 50);
}

function wrongEncoding(encoding: string): InputError {
  const message = `The file is not ${encoding} text. Choose another encoding, or let it be detected.`;
  return new InputError('wrong-encoding', message);
}
