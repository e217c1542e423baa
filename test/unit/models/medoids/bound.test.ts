import { describe, expect, it } from 'vitest';
import { silentMonitor } from '../../../../shared/core/monitor';
import { Random } from '../../../../shared/maths/random';
import { bruteForceOptimum, programOptimum } from '../../../support/exact-optima';
import { plainRows } from '../../../support/plain-engine';
import { randomMatrixTable, randomTable, seeds } from '../../../support/random-tables';
import { withSolver } from '../../../support/solve';

const featureCase = (distance, weights) => ({
  name: `${distance} with weights ${weights}`,
  distance,
  make: (seed, rows) => randomTable(seed, { rows, levels: 2 + (seed % 5), missing: 0.3, weights }),
});
const matrixCase = (name, draw) => ({
  name: `a matrix of ${name}`,
  make: (seed, rows) => randomMatrixTable(seed, rows, draw),
});

const CASES = [
  ...['logic', 'graded', 'expected', 'gower'].flatMap((distance) => [
    featureCase(distance, [1]),
    featureCase(distance, [0.01, 1.5, 300]),
  ]),
  matrixCase('small whole numbers', (random) => random.below(6)),
  matrixCase('large whole numbers', (random) => 3e7 + random.below(50)),
  matrixCase('fractions', (random) => random.next()),
  matrixCase('tiny numbers', (random) => 1e-60 * random.next()),
  matrixCase('very unequal numbers', (random) => (random.next() < 0.2 ? 1e9 : random.next())),
];

describe.each(CASES)('$name', ({ distance = 'auto', make }) => {
  it('never bounds above the brute-force optimum, nor proves a worse solution', () => {
    for (const seed of seeds(25)) {
      withSolver(make(seed, 13), { distance, seed }, (solver) => {
        const { rows } = solver.distances;
        const k = Math.min(1 + (seed % 5), solver.distinctRows);
        const optimum = bruteForceOptimum(plainRows(solver.distances), k);
        const ceiling = optimum * (1 + 1e-9);

        const { objective, bound } = solver.solve(k, silentMonitor);
        expect(objective).toBeLessThanOrEqual(optimum * (1 + 1e-6));
        expect(objective).toBeGreaterThanOrEqual(optimum * (1 - 1e-12));
        expect(bound.lowerBound).toBeLessThanOrEqual(ceiling);
        expect(bound.proven).toBe(bound.lowerBound === objective);

        const anyMedoids = Array.from(new Random(seed).sample(rows.length, k), (at) => rows[at]);
        expect(solver.prove(anyMedoids, silentMonitor).lowerBound).toBeLessThanOrEqual(ceiling);
      });
    }
  });
});

describe.each([CASES[0], CASES[2], CASES[4], CASES[6], CASES[10]])('$name', (example) => {
  it.each([3, 7])("agrees with HiGHS on the paper's integer program (K = %i)", async (k) => {
    const { distance = 'auto', make } = example;
    const { rows, solution } = withSolver(make(k, 36), { distance }, (solver) => ({
      rows: plainRows(solver.distances),
      solution: solver.solve(k, silentMonitor),
    }));
    const optimum = await programOptimum(rows, k, { integer: true });
    const relaxed = await programOptimum(rows, k, { integer: false });
    expect(solution.objective).toBeCloseTo(optimum, 6);
    expect(solution.bound.lowerBound).toBeLessThanOrEqual(optimum + 1e-8);
    // The best Lagrangian bound equals the linear relaxation's.
    expect(solution.bound.lowerBound).toBeGreaterThan(relaxed * 0.997);
  });
});
