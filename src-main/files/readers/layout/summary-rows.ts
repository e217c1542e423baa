import {
  readNumber,
  valueUnder,
  type DecimalMark,
} from '../../../../shared/table/cells/parse-number';
import { scanNumbers } from '../../../../shared/table/cells/scan-numbers';
import { sum } from '../../../../shared/maths/arrays';
import { quantile } from '../../../../shared/maths/summarise-numbers';
import { cellsFrom, countKind, rowAt, type Grid } from './grid';

const MOST_SUMMARY_ROWS = 10;
const FEWEST_DATA_ROWS = 3;
/** So many statistics, from the total to the variance, are seldom a patient's value by chance. */
const TELLING = 5;

/**
 * Rows at the foot that are unlike patients: where they start, and whether arithmetic proves it.
 */
export interface SummaryRows {
  start: number;
  isProven: boolean;
}

/** Finds totals, means and the like by working them out, so they need no label in any language. */
export function findSummary(grid: Grid, first: number, end: number): SummaryRows | null {
  const from = Math.max(first + FEWEST_DATA_ROWS, end - MOST_SUMMARY_ROWS);
  const ids = cellsFrom(grid, 0, first, from);
  const lacksId = (row: number) => {
    const [{ kind }] = rowAt(grid, row);
    return kind !== 'missing' && kind !== 'value' && countKind(ids, kind) === 0;
  };
  let doubtful: SummaryRows | null = null;
  for (let start = from; start < end; start++) {
    const standsApart = grid.followsBlank(start);
    if (!standsApart && !lacksId(start)) continue;
    const rows = Array.from({ length: end - start }, (_, index) => start + index);
    const evidence = countStatistics(grid, rows, first);
    if (evidence >= (standsApart && lacksId(start) ? 1 : 2)) return { start, isProven: true };
    if (standsApart && rows.every(lacksId)) doubtful ??= { start, isProven: false };
  }
  return doubtful;
}

/** How many cells hold a telling statistic of the rows above. 0 unless every row is a summary. */
function countStatistics(grid: Grid, rows: number[], first: number): number {
  const above = Uint32Array.from({ length: rows[0] - first }, (_, index) => first + index);
  const known = new Map<string, { statistics: number[]; values: Float64Array }>();
  let evidence = 0;
  for (const row of rows) {
    let [misses, cells] = [0, 0];
    for (const [column, { kind, text }] of rowAt(grid, row).entries()) {
      const mark = text.includes(',') && !text.includes('.') ? ',' : '.';
      const value = readNumber(text, mark);
      if (kind !== 'value' || Number.isNaN(value)) continue;
      const found = known.get(column + mark) ?? statisticsOf(grid, column, above, mark);
      known.set(column + mark, found);
      const rounding =
        0.5001 * 10 ** -(/[.,](\d+)/.exec(text)?.[1].length ?? 0) + 1e-9 * Math.abs(value);
      const match = found.statistics.findIndex(
        (statistic) => Math.abs(statistic - value) <= rounding,
      );
      cells++;
      if (match < 0 && ++misses > 3) return 0;
      if (match >= 0 && match < TELLING && !found.values.includes(value)) evidence++;
    }
    if (misses * 4 > cells) return 0;
  }
  return evidence;
}

function statisticsOf(grid: Grid, column: number, rows: Uint32Array, mark: DecimalMark) {
  const cells = grid.columns[column].finish(rows, true);
  const scan = scanNumbers(cells);
  const byEntry = scan.values.map((value, entry) => valueUnder(mark, value, scan.forms[entry]));
  const values = cells.byRow(byEntry).filter(Number.isFinite).sort();
  const count = values.length;
  const total = sum(values);
  const squares = sum(values.map((value) => (value - total / count) ** 2));
  const variance = squares / (count - 1);
  const quartiles = [0, 0.25, 0.5, 0.75, 1].map((share) => quantile(values, share));
  const telling = [total, total / count, Math.sqrt(variance), Math.sqrt(squares / count), variance];
  const others = [Math.sqrt(variance / count), count, rows.length - cells.counts[0]];
  return { values, statistics: [...telling, ...others, ...quartiles] };
}
