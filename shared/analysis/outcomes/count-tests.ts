import { columnTotals } from '../../maths/cross-table';
import { sum } from '../../maths/arrays';
import { notice, type Notice } from '../../notices/notice';
import { exactFisherP, simulatedFisherP } from './fisher';
import { chiSquareResult } from './inference';
import type { TestResult } from './schema';

/** Below this expected count, the chi-squared approximation is not trusted. */
const LEAST_EXPECTED = 5;

/** Pearson's test, or Fisher's where counts are small. */
export function testCounts(counts: number[][]): { test: TestResult | null; notices: Notice[] } {
  const isUsed = columnTotals(counts).map(Boolean);
  const table = counts
    .map((line) => line.filter((_, at) => isUsed[at]))
    .filter((line) => sum(line));
  if (table.length < 2 || table[0].length < 2) return { test: null, notices: [] };

  const [lines, columns] = [table.map(sum), columnTotals(table)];
  const total = sum(lines);
  const isSparse = (Math.min(...lines) * Math.min(...columns)) / total < LEAST_EXPECTED;
  if (isSparse) return fisherTest(table);

  const terms = table.flatMap((line, row) =>
    line.map((count, column) => {
      const expected = (lines[row] * columns[column]) / total;
      return (count - expected) ** 2 / expected;
    }),
  );
  const df = (lines.length - 1) * (columns.length - 1);
  return {
    test: chiSquareResult('Pearson’s chi-squared test', sum(terms), df),
    notices: [],
  };
}

function fisherTest(table: number[][]) {
  const test = { name: 'Fisher’s exact test', statistic: null, df: null };
  const exact = exactFisherP(table);
  if (exact !== null) return { test: { ...test, p: exact }, notices: [] };
  const { p, tables } = simulatedFisherP(table);
  return {
    test: { ...test, name: 'Fisher’s test by simulation', p },
    notices: [notice('rough-test/simulated', { tables })],
  };
}
