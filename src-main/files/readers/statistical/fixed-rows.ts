import { CellEncoder, viewOf, type CodedCells } from '../../../../shared/table/cells/coded-cells';
import { advance, type ReadingJob } from '../reader';
import { endOfText } from './stored-columns';

/** One variable's place in rows that all have the same width. */
export interface Field {
  data: Buffer;
  rowCount: number;
  rowWidth: number;
  offset: number;
  width: number;
}

const ROWS_BETWEEN_REPORTS = 2 ** 15;

/** Texts that are padded with spaces, or end at a zero byte after which anything may follow. */
export function textCells(field: Field, job: ReadingJob): CodedCells {
  const { data, width } = field;
  const view = viewOf(data);
  return collect(field, job, (cells, row, start) => {
    let end = start;
    while (end < start + width && data[end] !== 0) end++;
    cells.setBytes(row, view, start, endOfText(data, start, end));
  });
}

/** Numbers as `write` gives them, and the special missing values among them, such as `.a`. */
export function numberCells(
  field: Field,
  write: (position: number) => string,
  job: ReadingJob,
): { cells: CodedCells; missing: string[] } {
  const missing = new Set<string>();
  const cells = collect(field, job, (column, row, start) => {
    const text = write(start);
    if (text.startsWith('.')) missing.add(text);
    column.set(row, text);
  });
  return { cells, missing: [...missing].sort() };
}

function collect(
  { rowCount, rowWidth, offset, width }: Field,
  job: ReadingJob,
  store: (cells: CellEncoder, row: number, start: number) => void,
): CodedCells {
  const cells = new CellEncoder();
  for (let row = 0; row < rowCount; row++) {
    if (row % ROWS_BETWEEN_REPORTS === 0)
      advance(job, (offset + (width * row) / rowCount) / rowWidth);
    store(cells, row, row * rowWidth + offset);
  }
  return cells.finish(rowCount);
}
