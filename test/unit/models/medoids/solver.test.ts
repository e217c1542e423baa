import { describe, expect, it } from 'vitest';
import { silentMonitor } from '../../../../shared/core/monitor';
import { Cancelled } from '../../../../shared/core/problems';
import { Random } from '../../../../shared/maths/random';
import { randomMatrixTable, randomTable, reorderRows } from '../../../support/random-tables';
import { solve, withSolver } from '../../../support/solve';
import { syntheticTable } from '../../../support/synthetic-table';
import { makeColumn, makeTable } from '../../../support/tables';

const cohort = syntheticTable({ rows: 1_500, columns: 8 });
const NO_MATRIX = { memoryBudget: 0.1 };
const SHORT_PAPER = { search: 'paper', iterations: 5 };

it('finds two obvious groups, and leaves an empty row out', () => {
  const table = makeTable([makeColumn('x', [0, 1, 2, null, 8, 9, 10])]);
  const { medoids, nearest, objective, bound, stopReason } = solve(table, 2, {
    distance: 'graded',
  });
  const medoidOf = (row) => medoids[nearest.first[row]];
  expect([0, 1, 2, 3, 4, 5, 6].map(medoidOf)).toEqual([1, 1, 1, undefined, 5, 5, 5]);
  expect(objective).toBeCloseTo(0.4, 12);
  expect(bound).toEqual({ lowerBound: objective, proven: true });
  expect(stopReason).toBe('proven');
});

describe.each([
  ['swap', cohort, {}],
  ['swap under expected', cohort, { distance: 'expected', effort: 'quick' }],
  ['swap with many ties', randomTable(1, { rows: 900, columns: 6 }), { distance: 'logic' }],
  ['swap on samples', cohort, NO_MATRIX],
  ['paper', cohort, { ...SHORT_PAPER, effort: 'quick' }],
  ['a given matrix', randomMatrixTable(1, 400, (random) => 1 + random.below(9)), {}],
])('%s', (_, table, method) => {
  const usual = solve(table, 7, { ...method, threads: 1 });

  it('gives the same result on any number of threads', () => {
    expect(solve(table, 7, { ...method, threads: 3 })).toEqual(usual);
  });

  it('gives the same result for any order of the rows', () => {
    const order = new Random(5).sample(table.rowCount, table.rowCount);
    const shuffled = solve(reorderRows(table, order), 7, method);
    expect(shuffled.objective).toBe(usual.objective);
    expect(shuffled.bound).toEqual(usual.bound);
    expect([...shuffled.nearest.first]).toEqual([...order].map((row) => usual.nearest.first[row]));
  });

  it('reports the sum of the distances to the nearest medoids', () => {
    withSolver(table, method, ({ distances }) => {
      const nearest = (row) => Math.min(...usual.medoids.map((m) => distances.between(row, m)));
      const sum = [...distances.rows].reduce((total, row) => total + nearest(row), 0);
      expect(usual.objective).toBeCloseTo(sum, 9);
      expect(usual.convergence.at(-1).objective).toBeCloseTo(sum, 9);
    });
  });
});

describe('without a full matrix', () => {
  it('says so, and gives no bound unless asked', () => {
    expect(withSolver(cohort, {}, (solver) => solver.sampled)).toBe(false);
    expect(withSolver(cohort, NO_MATRIX, (solver) => solver.sampled)).toBe(true);
    expect(solve(cohort, 3, NO_MATRIX).bound).toBeNull();
    const { bound, objective } = solve(cohort, 3, { ...NO_MATRIX, prove: true });
    expect(bound.lowerBound / objective).toBeGreaterThan(0.98);
  });

  it.each([1, 5, 20])('comes within half a per cent of the full search for K = %i', (k) => {
    expect(solve(cohort, k, NO_MATRIX).objective / solve(cohort, k).objective).toBeLessThan(1.005);
  });

  it('copes when samples hold fewer distinct rows than K', () => {
    const cells = Array.from({ length: 400_000 }, (_, row) => (row < 900 ? row + 1 : 0));
    const { medoids } = solve(makeTable([makeColumn('x', cells)]), 12, NO_MATRIX);
    expect(new Set(medoids.map((row) => cells[row])).size).toBe(12);
  });
});

describe.each([
  ['swap', { iterations: 1e6, threads: 2 }],
  ['swap on samples', { ...NO_MATRIX, iterations: 1e6 }],
  ['paper', { search: 'paper', iterations: 1e6 }],
])('an endless %s search', (_, method) => {
  const noise = randomTable(2, { rows: 1_200, columns: 12, levels: 9 });
  const afterReports = (count) => {
    let reports = 0;
    const report = ({ objective }) => objective && reports++;
    return { monitor: { ...silentMonitor, report }, due: () => reports >= count };
  };

  it('can be cancelled', () => {
    const { monitor, due } = afterReports(3);
    monitor.checkpoint = () => {
      if (due()) throw new Cancelled();
    };
    expect(() => solve(noise, 9, method, monitor)).toThrow(Cancelled);
  });

  it('can be stopped, keeping its best', () => {
    const { monitor, due } = afterReports(3);
    const solution = solve(noise, 9, method, { ...monitor, shouldWrapUp: due });
    expect(solution.stopReason).toBe('stopped');
    expect(new Set(solution.medoids).size).toBe(9);
  });

  it('ends at a time limit', () => {
    expect(solve(noise, 9, { ...method, timeLimit: 0.05 }).stopReason).toBe('time-limit');
  });
});

describe.each(['swap', 'paper'])('%s with as many clusters as distinct rows', (search) => {
  it.each(['logic', 'expected', 'gower'])('leaves no cluster empty under %s', (distance) => {
    const table = makeTable([
      makeColumn('x', [1, 1, 1, 1, 2, 2, 3, 3]),
      makeColumn('y', [null, null, null, 5, 6, 6, null, null]),
    ]);
    const { medoids, nearest } = solve(table, 4, { search, distance, iterations: 2 });
    expect(medoids.map((row) => nearest.first[row])).toEqual([0, 1, 2, 3]);
  });
});

it('clusters a subset of the rows afresh', () => {
  const table = makeTable([makeColumn('x', [0, 1, 50, 51, 100, 101, 101])]);
  withSolver(table, {}, (solver) => {
    const rows = solver.distances.rows.filter((row) => row >= 2);
    const groups = solver.clusterSubset(rows, 2, 1, silentMonitor);
    const withRow2 = [...rows].filter((_, at) => groups[at] === groups[rows.indexOf(2)]);
    expect(withRow2.sort()).toEqual([2, 3]);
  });
});

it.each([
  ['one row', [makeColumn('x', [1])], 1, /only one row/],
  ['no feature', [makeColumn('x', [1, 2], { role: 'id' })], 2, /no usable feature/],
  ['only weight 0', [makeColumn('x', [1, 2], { weight: 0 })], 2, /no usable feature/],
  ['constant features', [makeColumn('x', [1, 1, null])], 2, /single value/],
  ['too high a K', [makeColumn('x', [1, 2, 2, 1])], 3, /K is 3.*only 2 distinct rows/],
  ['an overflowing number', [makeColumn('x', [1, 1.7e308])], 2, /"x".*too large/],
])('names the cause for %s', (_, columns, k, message) => {
  expect(() => solve(makeTable(columns), k)).toThrow(message);
});
