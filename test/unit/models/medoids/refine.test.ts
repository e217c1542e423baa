import { describe, expect, it } from 'vitest';
import { binRows } from '../../../../shared/models/medoids/refine/binned-rows';
import { ClassFitter } from '../../../../shared/models/medoids/refine/class-fitter';
import { classifyRows } from '../../../../shared/models/medoids/refine/latent-classes';
import { silentMonitor } from '../../../../shared/core/monitor';
import { publicCode } from '../../../../shared/notices/notice';
import { randomTable, seeds } from '../../../support/random-tables';
import { blobTable, clusteringOf } from '../../../support/run-clustering';
import { withSolver } from '../../../support/solve';
import { makeColumn, makeTable } from '../../../support/tables';

const refined = (table, k, method = {}) => clusteringOf(table, { k, refine: true, ...method });

describe('the latent-class model', () => {
  it("gives Bayes' rule on smoothed counts, skipping missing cells", () => {
    const column = makeColumn('test', ['pos', 'pos', 'pos', null, 'neg', 'neg', 'pos']);
    const rows = Int32Array.of(0, 1, 2, 3, 4, 5, 6);
    const fitter = new ClassFitter(binRows([column], rows), rows, 2, silentMonitor);
    const { logShares, scores } = fitter.profilesOf((row) => (row < 4 ? 0 : 1));
    const model = { logShares, features: [{ cuts: null, scores }] };
    const { groups, probability } = classifyRows(
      model,
      [Float64Array.of(1, NaN, -1)],
      silentMonitor,
    );
    // Each class has one more row in its share, and four more, 2/3 positive, in its profile.
    const [first, second] = [(5 / 9) * ((3 + 8 / 3) / 7), (4 / 9) * ((1 + 8 / 3) / 7)];
    expect([...groups]).toEqual([0, -1, 0]);
    expect(probability[0]).toBeCloseTo(first / (first + second), 6);
    expect(probability[2]).toBeCloseTo(5 / 9, 6);
  });
});

describe('refining', () => {
  const gappy = blobTable({ sizes: [250, 150, 100], columns: 12, gap: 1.3, missing: 0.45 });

  it('finds known groups better than distances do when much is missing', () => {
    const [before, after] = [clusteringOf(gappy, { k: 3 }).result, refined(gappy, 3).result];
    expect(after.agreement.adjustedRand).toBeGreaterThan(before.agreement.adjustedRand + 0.1);
    expect(after.model.refined.movedRows).toBeGreaterThan(0);
    expect([after.objective, after.lowerBound]).toEqual([before.objective, before.lowerBound]);
  });

  it('gives probabilities that match how often it is right', () => {
    const { result } = refined(gappy, 3);
    expect(Math.abs(result.model.refined.meanProbability - result.agreement.accuracy)).toBeLessThan(
      0.04,
    );
  });

  it.each([2, 4])('leaves clear groups of unequal size alone, in %i columns', (columns) => {
    const { result } = refined(blobTable({ sizes: [170, 90, 40], columns, gap: 10 }), 3);
    expect(result.agreement.accuracy).toBe(1);
    expect(result.model.refined?.movedRows).toBe(0);
  });

  it("takes each cluster's most central member as its medoid, and measures from it", () => {
    const table = blobTable({ sizes: [40, 30], gap: 1.5 });
    const { result, membership } = refined(table, 2);
    withSolver(table, {}, ({ distances }) =>
      result.clusters.forEach(({ medoid }, index) => {
        const members = [...distances.rows].filter((row) => membership.cluster[row] === index + 1);
        const total = (from) => members.reduce((sum, row) => sum + distances.between(from, row), 0);
        expect(total(medoid - 1)).toBeCloseTo(Math.min(...members.map(total)), 5);
        for (const row of members)
          expect(membership.distance[row]).toBe(distances.between(row, medoid - 1));
      }),
    );
  });

  it('is skipped with one feature, from which any profiles would follow', () => {
    const { result } = refined(blobTable({ sizes: [30, 20], columns: 1 }), 2);
    expect([result.model.refined, publicCode(result.notices[0])]).toEqual([null, 'refine-skipped']);
  });

  it('follows the ratios of the weights', () => {
    const weighted = (first, second) =>
      makeTable(
        [0, 1, 2, 3].map((index) => {
          const cells = Array.from(
            { length: 80 },
            (_, row) => 'ab'[(index < 2 ? row : row >> 1) % 2],
          );
          return makeColumn(`c${index}`, cells, { weight: index < 2 ? first : second });
        }),
      );
    const leaders = (table) =>
      refined(table, 2)
        .result.variables.slice(0, 2)
        .map(({ name }) => name);
    expect(leaders(weighted(3, 1))).toEqual(['c0', 'c1']);
    expect(leaders(weighted(1, 3))).toEqual(['c2', 'c3']);
    expect(refined(weighted(30, 10), 2).membership.probability).toEqual(
      refined(weighted(3, 1), 2).membership.probability,
    );
  });

  it('never leaves a cluster empty, and says when it could not refine', () => {
    const outcomes = seeds(40).map((seed) => {
      const table = randomTable(seed, { rows: 25, columns: 2 + (seed % 3), missing: 0.3 });
      const { result, membership } = refined(table, 2 + (seed % 6));
      result.clusters.forEach(({ medoid }, index) =>
        expect(membership.cluster[medoid - 1]).toBe(index + 1),
      );
      expect(result.notices.map(publicCode).includes('refine-skipped')).toBe(!result.model.refined);
      return result.model.refined;
    });
    expect(outcomes.filter(Boolean).length).toBeGreaterThan(35);
  });

  it('classifies every row of a table so long that starts are compared on a sample', () => {
    const table = blobTable({ sizes: [3_000, 2_000, 500], columns: 20, gap: 2.5, missing: 0.3 });
    const { result, membership } = refined(table, 3, { effort: 'quick' });
    expect(result.agreement.accuracy).toBeGreaterThan(0.999);
    expect(membership.probability.every((probability) => probability >= 1 / 3)).toBe(true);
  });
});
