import { InputError } from '../../../../shared/core/problems';
import { Grid } from '../layout/grid';
import { checkRawSize, advance, type ReadingJob } from '../reader';
import { decodeText } from './decode-text';
import { afterBreak, collapseSpaces, countRecords, lineEnd } from './lines';
import type { QuotedRecords } from './parse-quoted';
import { sniffDelimiter, usualWidth } from './sniff-delimiter';
import { splitPlain, type Cursor } from './split-plain';

const SAMPLE_BYTES = 2 ** 17;
const BYTES_BETWEEN_REPORTS = 2 ** 17;
/** Excel's way to name the delimiter on a line of its own. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*$/i;

export async function readTextGrid(bytes: Buffer, job: ReadingJob): Promise<Grid> {
  let text = await decodeText(bytes, job);
  const cursor: Cursor = { position: 0, line: 1 };
  const firstEnd = lineEnd(text, 0);
  const named = SEPARATOR_LINE.exec(text.toString('utf8', 0, Math.min(firstEnd, 4096)))?.[1];
  if (named) {
    text = text.subarray(afterBreak(text, firstEnd));
    cursor.line++;
  }

  const sample = text.toString(
    'utf8',
    0,
    lineEnd(text.subarray(0, 8 * SAMPLE_BYTES), SAMPLE_BYTES),
  );
  const delimiter = job.options.delimiter ?? named ?? sniffDelimiter(sample);
  job.report.delimiter = delimiter;
  if (/["\r\n]/.test(delimiter)) {
    throw new InputError(
      'bad-delimiter',
      'A quotation mark or line break cannot be the delimiter.',
    );
  }
  refuseEarly(text, usualWidth(sample, delimiter), job);
  if (delimiter === ' ') text = collapseSpaces(text);

  const grid = new Grid('line', job.limits);
  const isOneByte = Buffer.byteLength(delimiter) === 1;
  let quoted: QuotedRecords | undefined;
  while (cursor.position < text.length) {
    advance(job, cursor.position / text.length);
    const isFirstStretch = cursor.position === 0;
    const stop = Math.min(text.length, cursor.position + BYTES_BETWEEN_REPORTS);
    while (cursor.position < stop) {
      if (isOneByte) splitPlain(text, cursor, stop, delimiter.charCodeAt(0), grid);
      if (cursor.position >= stop) break;
      quoted ??= new (await import('./parse-quoted')).QuotedRecords(text, delimiter, grid);
      quoted.read(cursor);
    }
    if (isFirstStretch) grid.reserve(Math.ceil((1.05 * grid.rowCount * text.length) / stop));
  }
  job.notices.push(...(quoted?.notices() ?? []));
  return grid;
}

/** Counting lines is much quicker than reading them, and allocates nothing. */
function refuseEarly(text: Buffer, width: number, { limits }: ReadingJob): void {
  const mostRows = Math.min(limits.rows, limits.cells / width);
  const expectedRows =
    (countRecords(text.subarray(0, SAMPLE_BYTES), mostRows) * text.length) / SAMPLE_BYTES;
  const couldExceed = expectedRows > 0.8 * mostRows;
  checkRawSize(couldExceed ? countRecords(text, 2 * mostRows) : 0, width, limits);
}
