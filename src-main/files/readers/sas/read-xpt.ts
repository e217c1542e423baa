import type { SourceColumn } from '../../../../shared/table/source-table';
import { checkSize, noRows, type ReadingJob } from '../reader';
import { chooseTable } from '../sheet-names';
import { numberCells, textCells, type Field } from '../statistical/fixed-rows';
import { finishColumns, type StoredColumn } from '../statistical/stored-columns';
import { dateWriterFor } from './date-formats';
import { readMembers } from './read-members';

/** SAS's transport format. A file may hold several tables, which are offered as sheets. */
export function readXpt(bytes: Buffer, job: ReadingJob): Promise<SourceColumn[]> {
  const { variables, data, rowCount, rowWidth } = chooseTable(readMembers(bytes, job.limits), job);
  if (variables.length === 0) throw noRows();
  checkSize(rowCount, variables.length, job.limits);
  let offset = 0;

  const columns = variables.map(({ name, label, isNumber, width, format }): StoredColumn => {
    const field: Field = { data, rowCount, rowWidth, offset, width };
    offset += width;
    const plain = { name, label, isNumber, measure: undefined, labels: [] };
    if (!isNumber) return { ...plain, cells: textCells(field, job), isDate: false, missing: [] };
    const writeDate = dateWriterFor(format);
    const write = (at: number) => {
      const value = ibmNumber(data, at, width);
      return typeof value === 'string' ? value : (writeDate?.(value) ?? String(value));
    };
    return { ...plain, ...numberCells(field, write, job), isDate: writeDate !== undefined };
  });
  return finishColumns(columns, undefined, job);
}

/** An IBM mainframe's float, or the cell for a missing value: empty, `.A` to `.Z`, or `._`. */
function ibmNumber(data: Buffer, at: number, width: number): number | string {
  let [high, low] = [0, 0];
  for (let byte = 1; byte < 4; byte++) high = high * 256 + (byte < width ? data[at + byte] : 0);
  for (let byte = 4; byte < 8; byte++) low = low * 256 + (byte < width ? data[at + byte] : 0);
  const first = data[at];
  if (high + low === 0) {
    const sign = String.fromCharCode(first);
    return sign === '.' ? '' : /[A-Z_]/.test(sign) ? `.${sign}` : 0;
  }
  const size = (high * 2 ** 32 + low) * 2 ** (4 * ((first & 0x7f) - 64) - 56);
  return first & 0x80 ? -size : size;
}
