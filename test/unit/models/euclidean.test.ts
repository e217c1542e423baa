import { describe, expect, it } from 'vitest';
import { adjustedRand, crossTabulate } from '../../../shared/maths/cross-table';
import { silentMonitor } from '../../../shared/core/monitor';
import { assignRows } from '../../../shared/pipeline/assign-rows';
import { Random } from '../../../shared/maths/random';
import { findingsText } from '../../../shared/report/findings';
import { methodsParagraph } from '../../../shared/report/methods';
import { waggleJson, expectRefusal } from '../../support/cli';
import { platform } from '../../support/platform';
import { sourceOf, valuesOf } from '../../support/read-table';
import { referencePath } from '../../support/reference-data';
import { describeWithData, describeWithR } from '../../support/requirements';
import { blobTable, clusteringOf, runOn, viewOf } from '../../support/run-clustering';
import { numbersFromR, rFeatures } from '../../support/run-r';
import { makeColumn, makeTable } from '../../support/tables';

const agreement = (first, second, k) => adjustedRand(crossTabulate(first, k, second, k));
const changed = (table, change) =>
  makeTable(
    table.columns.slice(0, -1).map((column) => makeColumn(column.name, change(valuesOf(column)))),
  );

/** Synthetic, with gaps, a weight, a category, a yes/no answer and a scale. */
function mixedTable(rows, seed) {
  const random = new Random(seed);
  const draw = (cell) => Array.from({ length: rows }, () => (random.next() < 0.15 ? null : cell()));
  return makeTable([
    makeColumn(
      'x',
      draw(() => random.next()),
    ),
    makeColumn(
      'y',
      draw(() => 100 * random.next()),
      { weight: 3 },
    ),
    makeColumn(
      'site',
      draw(() => 'abc'[random.below(3)]),
    ),
    makeColumn(
      'smokes',
      draw(() => ['no', 'yes'][random.below(2)]),
    ),
    makeColumn(
      'stage',
      draw(() => `s${random.below(4)}`),
      { type: 'ordinal' },
    ),
  ]);
}

/** Each row's coordinates as the manual describes them, with an indicator for every category. */
function plainScores({ columns, rowCount }) {
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  const coordinates = columns.flatMap(({ type, values, levels, weight }) => {
    const raw =
      type === 'categorical'
        ? levels.map((_, level) => values.map((code) => code * 0 + +(code === level)))
        : [values];
    const centred = raw.map((own) => own.map((one) => one - mean(own.filter(Number.isFinite))));
    const seen = values.filter(Number.isFinite).length;
    const squares = centred
      .flatMap((own) => [...own])
      .reduce((all, one) => all + (one ** 2 || 0), 0);
    return centred.map((own) => own.map((one) => one * Math.sqrt((weight * (seen - 1)) / squares)));
  });
  return Array.from({ length: rowCount }, (_, row) => coordinates.map((own) => own[row]));
}

function sumOfSquares(points, groups) {
  let total = 0;
  for (const group of new Set(groups))
    for (const at of points[0].keys()) {
      const seen = points.flatMap((point, row) =>
        groups[row] === group && !Number.isNaN(point[at]) ? point[at] : [],
      );
      const mean = seen.reduce((a, b) => a + b, 0) / seen.length;
      for (const value of seen) total += (value - mean) ** 2;
    }
  return total;
}

describe('k-means', () => {
  it.each([1, 2, 3])(
    'finds the best of all partitions of mixed rows with gaps (seed %i)',
    (seed) => {
      const table = mixedTable(11, seed);
      const points = plainScores(table);
      let least = Infinity;
      for (let bits = 1; bits < 2 ** 10; bits++)
        least = Math.min(
          least,
          sumOfSquares(
            points,
            points.map((_, row) => (bits >> row) & 1),
          ),
        );
      const { result, membership } = clusteringOf(table, { model: 'kmeans', k: 2 });
      expect(result.model.objective).toBeCloseTo(least, 8);
      expect(sumOfSquares(points, [...membership.cluster])).toBeCloseTo(least, 8);
    },
  );

  it('searches a sample of a long table, and says so', () => {
    const table = blobTable({ sizes: [3_000, 2_000, 500], columns: 3 });
    const { result } = clusteringOf(table, { model: 'kmeans', k: 3, effort: 'quick' });
    expect(result.notices).toContainEqual({
      code: 'sampled-search/centres',
      params: { rows: 5_000 },
    });
    expect(result.agreement.accuracy).toBe(1);
  });
});

describe.each(['kmeans', 'ward'])('%s', (model) => {
  it('does not sell one skewed population as groups, though its silhouette is wide', () => {
    const table = changed(blobTable({ sizes: [300], columns: 2 }), (cells) => cells.map(Math.exp));
    const view = viewOf(runOn(table, { model, k: 2 }), table);
    expect(view.result.silhouette.mean).toBeGreaterThan(0.5);
    expect(findingsText(view).join(' ')).toContain('returns clusters from any table');
    expect(findingsText(view)[0]).not.toMatch(/reasonable|strong|distinct/);
    expect(methodsParagraph(view)).toContain('no test for groups was made');
  });

  it('gives the same clusters in any unit, however large', () => {
    const table = blobTable({ sizes: [30, 20, 10], gap: 1, missing: 0.1 });
    const huge = changed(table, (cells) => cells.map((cell) => cell && cell * 1e200));
    const [first, second] = [table, huge].map((one) => clusteringOf(one, { model, k: 3 }));
    expect(second.membership.cluster).toEqual(first.membership.cluster);
  });

  it('places a new row by the values that it has, and flags one that is far from all', () => {
    const run = runOn(blobTable({ sizes: [40, 20], columns: 2 }), { model, k: 2 });
    const source = sourceOf({ x1: ['0.1', '', '60', ''], x2: ['', '0.1', '0', ''] });
    const { assignment } = assignRows(run, source, platform, silentMonitor);
    expect([...assignment.cluster]).toEqual([1, 2, 2, 0]);
    expect([...assignment.far]).toEqual([0, 0, 1, 0]);
  });

  it('refuses the options of k-medoids', () =>
    expectRefusal(
      ['cluster', 'any.csv', '--k', '2', '--model', model, '--refine'],
      /--refine does not apply/,
    ));
});

describe('Ward’s method', () => {
  it('grows its tree on a sample of a long table, says so, and places every row', () => {
    const table = blobTable({ sizes: [1_500, 800, 200], columns: 3 });
    const { result } = clusteringOf(table, { model: 'ward', k: 3, effort: 'quick' });
    expect(result.notices).toContainEqual({ code: 'sampled-search/tree', params: { rows: 2_000 } });
    expect(result.agreement.accuracy).toBe(1);
  });

  it('joins mixed rows as the definition does, by the least rise in the sum of squares', () => {
    const whole = mixedTable(45, 4);
    const isComplete = (_, row) => whole.columns.every(({ values }) => !Number.isNaN(values[row]));
    const table = makeTable(
      whole.columns.map(({ name, type, weight, ...column }) =>
        makeColumn(name, valuesOf({ type, ...column }).filter(isComplete), { type, weight }),
      ),
    );
    const points = plainScores(table);
    let groups = [...points.keys()];
    while (new Set(groups).size > 4) {
      const names = [...new Set(groups)];
      const options = names.flatMap((a, at) =>
        names.slice(0, at).map((b) => groups.map((group) => (group === a ? b : group))),
      );
      const costs = options.map((option) => sumOfSquares(points, option));
      groups = options[costs.indexOf(Math.min(...costs))];
    }
    const { result } = clusteringOf(table, { model: 'ward', k: 4 });
    expect(result.model.objective).toBeCloseTo(sumOfSquares(points, groups), 8);
  });
});

describeWithR('beside R', () => {
  const overlapping = blobTable({ sizes: [200, 120, 80], columns: 5, gap: 0.7, seed: 11 });

  it.each([
    ['overlapping groups', overlapping],
    ['skewed columns', changed(overlapping, (cells) => cells.map(Math.exp))],
    ['one population', blobTable({ sizes: [400], columns: 6, seed: 12 })],
  ])('k-means is as good as kmeans with 500 starts, on %s', (_, table) => {
    const inR = numbersFromR(`set.seed(1); x <- scale(${rFeatures(table)})
      for (k in 2:7) cat(kmeans(x, k, nstart = 500, iter.max = 50)$tot.withinss, "")`);
    runOn(table, { model: 'kmeans', kMin: 2, kMax: 7 }).clusterings.forEach(({ result }, at) =>
      expect(result.model.objective).toBeLessThan(inR[at] * (1 + 1e-9)),
    );
  });

  it.each([
    ['complete rows', overlapping],
    ['repeated rows', changed(overlapping, (cells) => [...cells, ...cells.slice(0, 150)])],
    ['rows with gaps', blobTable({ sizes: [150, 100], columns: 10, gap: 0.7, missing: 0.1 })],
  ])('Ward’s method equals hclust with ward.D2, on %s', (_, table) => {
    const inR = numbersFromR(`d <- dist(scale(${rFeatures(table)})); tree <- hclust(d, "ward.D2")
      cat(tail(tree$height, 39), mean(cluster::silhouette(cutree(tree, 2), d)[, 3]), cutree(tree, 2:8))`);
    const { clusterings } = runOn(table, { model: 'ward', kMin: 2, kMax: 8 });
    const { model, silhouette } = clusterings[0].result;
    for (const height of model.dendrogram.heights.toSorted((a, b) => a - b))
      expect(height).toBeCloseTo(inR.shift(), 9);
    expect(silhouette.mean).toBeCloseTo(inR.shift(), 5);
    for (const { result, membership } of clusterings)
      expect(agreement(membership.cluster, inR.splice(0, table.rowCount), result.k)).toBe(1);
  });
});

describeWithData('on the diabetes cohort', () => {
  it('k-means gives R’s clusters and sum of squares', async () => {
    const found = await waggleJson(
      ...['cluster', referencePath('nhanes/diabetes.csv'), '--model', 'kmeans', '--k', '4'],
      ...['--keep', 'not missing(kmeans)', '--label', 'kmeans'],
      ...['--ignore', 'cycle,sex,alt,albuminuria'],
    );
    expect(found.objective).toBeCloseTo(4237.888, 3);
    expect(found.agreement.adjustedRand).toBe(1);
  });
});
