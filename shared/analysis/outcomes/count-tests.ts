import { sum } from '../../maths/arrays';
import { columnTotals } from '../../maths/cross-table';
import { Random } from '../../maths/random';
import { countBelow } from '../../maths/sorted-values';
import { notice, type Notice } from '../../notices/notice';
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
  return { test: chiSquareResult('Pearson’s chi-squared test', sum(terms), df), notices: [] };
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

// Given its margins, a table's probability falls with its weight: the sum of the log factorials of
// its cells. The p-value is the probability of the tables that weigh no less than the one observed.

/** Weights this close are equal. */
const TIE = 1e-7;
/** The exact test gives up after this many steps, which take about a second. */
const MOST_STEPS = 4_000_000;
/** A step that makes a branch of the network costs this many of those that carry a weight along. */
const BRANCH_STEPS = 8;
/** As many tables are simulated as `cells` allows, within these bounds. */
const SIMULATION = { cells: 4_000_000, fewest: 2_000, most: 100_000 };

function logFactorials(total: number) {
  const logFactorial = new Float64Array(total + 1);
  for (let n = 2; n <= total; n++) logFactorial[n] = logFactorial[n - 1] + Math.log(n);
  const weigh = (counts: number[]) => counts.reduce((all, count) => all + logFactorial[count], 0);
  return { logFactorial, weigh };
}

/** What is left of the column totals once some lines are filled. Their order does not matter. */
interface Remainder {
  /** The ways to fill the next line, each with its probability. */
  branches: { to: Remainder; weight: number; chance: number }[];
  /** The least and the most that the lines to come can weigh. */
  least: number;
  most: number;
  /** The probability of getting here with each weight so far, in units of `TIE / 100`. */
  arrivals: Map<number, number>;
}

function forEachLine(total: number, room: number[], visit: (line: number[]) => boolean): boolean {
  const line = room.map(() => 0);
  const fill = (at: number, left: number, later: number): boolean => {
    if (at === room.length) return visit(line);
    const rest = later - room[at];
    for (line[at] = Math.max(0, left - rest); line[at] <= Math.min(left, room[at]); line[at]++)
      if (!fill(at + 1, left - line[at], rest)) return false;
    return true;
  };
  return fill(0, total, sum(room));
}

/** By Mehta and Patel's network of partly filled tables. Null if it takes too many steps. */
export function exactFisherP(counts: number[][]): number | null {
  const margins = [counts.map(sum), columnTotals(counts)];
  const [columns, lines] = margins.sort((one, other) => one.length - other.length);
  lines.sort((one, other) => other - one);
  const { weigh } = logFactorials(sum(lines));
  const stages = lines.map(() => new Map<string, Remainder>());
  let steps = 0;

  function remainder(stage: number, room: number[]): Remainder {
    const key = room.sort((one, other) => one - other).join();
    const known = stages[stage].get(key);
    if (known) return known;
    const node: Remainder = { branches: [], least: Infinity, most: 0, arrivals: new Map() };
    stages[stage].set(key, node);
    if (stage === lines.length - 1)
      return Object.assign(node, { least: weigh(room), most: weigh(room) });
    const [size, all] = [lines[stage], sum(room)];
    const common = weigh(room) + weigh([size, all - size]) - weigh([all]);
    forEachLine(size, room, (line) => {
      const left = room.map((count, at) => count - line[at]);
      const [weight, to] = [weigh(line), remainder(stage + 1, left)];
      node.branches.push({ to, weight, chance: Math.exp(common - weight - weigh(left)) });
      node.least = Math.min(node.least, weight + to.least);
      node.most = Math.max(node.most, weight + to.most);
      return (steps += BRANCH_STEPS) < MOST_STEPS;
    });
    return node;
  }
  remainder(0, columns).arrivals.set(0, 1);

  const [observed, grain] = [weigh(counts.flat()) - TIE, TIE / 100];
  let p = 0;
  for (const { branches, arrivals } of stages.flatMap((stage) => [...stage.values()])) {
    const keys = Float64Array.from(arrivals.keys()).sort();
    const chances = keys.map((key) => arrivals.get(key)!);
    const fromHereOn = new Float64Array(keys.length + 1);
    for (let at = keys.length - 1; at >= 0; at--) fromHereOn[at] = fromHereOn[at + 1] + chances[at];
    arrivals.clear();
    for (const { to, weight, chance } of branches) {
      // Only the weights that the lines to come could tip either way are carried on.
      const open = countBelow(keys, (observed - weight - to.most) / grain);
      const sure = countBelow(keys, (observed - weight - to.least) / grain);
      if ((steps += sure - open) >= MOST_STEPS) return null;
      p += chance * fromHereOn[sure];
      for (let at = open, shift = Math.round(weight / grain); at < sure; at++) {
        const key = keys[at] + shift;
        to.arrivals.set(key, (to.arrivals.get(key) ?? 0) + chance * chances[at]);
      }
    }
  }
  return Math.min(1, p);
}

/** From random tables with the same margins. The seed is fixed, so a table has one p-value. */
export function simulatedFisherP(counts: number[][]): { p: number; tables: number } {
  const [lines, columns] = [counts.map(sum), columnTotals(counts)];
  const { logFactorial, weigh } = logFactorials(sum(lines));
  const random = new Random(1);
  const logChoose = (n: number, k: number) =>
    logFactorial[n] - logFactorial[k] - logFactorial[n - k];

  /** How many of `drawn` rows are among the `marked`: by inversion, outwards from the mode. */
  function hypergeometric(drawn: number, marked: number, others: number): number {
    const mode = Math.floor(((drawn + 1) * (marked + 1)) / (marked + others + 2));
    const ways = logChoose(marked, mode) + logChoose(others, drawn - mode);
    let above = Math.exp(ways - logChoose(marked + others, drawn));
    let [below, left] = [above, random.next() - above];
    for (let high = mode, low = mode; left > 0 && above + below > 0; high++, low--) {
      above *= ((marked - high) * (drawn - high)) / ((high + 1) * (others - drawn + high + 1));
      if ((left -= above) <= 0) return high + 1;
      below *= (low * (others - drawn + low)) / ((marked - low + 1) * (drawn - low + 1));
      if ((left -= below) <= 0) return low - 1;
    }
    return mode;
  }

  const { cells, fewest, most } = SIMULATION;
  const affordable = 1_000 * Math.floor(cells / (1_000 * lines.length * columns.length));
  const tables = Math.max(fewest, Math.min(most, affordable));
  const observed = weigh(counts.flat()) - TIE;
  let extreme = 0;
  for (let table = 0; table < tables; table++) {
    const room = [...columns];
    let weight = 0;
    for (let left of lines) {
      for (let at = 0, others = sum(room); left > 0; at++) {
        const count = hypergeometric(left, room[at], (others -= room[at]));
        room[at] -= count;
        left -= count;
        weight += logFactorial[count];
      }
    }
    extreme += Number(weight >= observed);
  }
  return { p: (extreme + 1) / (tables + 1), tables };
}
