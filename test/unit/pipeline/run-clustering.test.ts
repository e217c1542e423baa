import { describe, expect, it } from 'vitest';
import { silentMonitor } from '../../../shared/core/monitor';
import { publicCode } from '../../../shared/notices/notice';
import { compareRuns } from '../../../shared/pipeline/compare-runs';
import { followUp } from '../../../shared/pipeline/follow-up';
import { selectedClustering } from '../../../shared/pipeline/run';
import { Cancelled, InputError } from '../../../shared/core/problems';
import { platform } from '../../support/platform';
import { randomMatrixTable, randomTable, seeds } from '../../support/random-tables';
import { blobTable, clusteringOf, runOn, viewOf } from '../../support/run-clustering';
import { makeColumn, makeTable } from '../../support/tables';

const blobs = blobTable({ sizes: [30, 50, 20], missing: 0.05 });
const line = (...cells) => makeTable([makeColumn('x', cells)]);
const codesOf = ({ result }) => result.notices.map(publicCode);
const kValues = (run) => run.clusterings.map(({ result }) => result.k);

describe('a sweep', () => {
  it('suggests the true K, and numbers the clusters by size', () => {
    const run = runOn(blobs, {});
    expect([kValues(run), run.suggestedK]).toEqual([[2, 3, 4, 5, 6, 7, 8], 3]);
    const { result } = viewOf(run, blobs);
    expect(result.clusters.map(({ size }) => size)).toEqual([50, 30, 20]);
    expect(result.agreement).toMatchObject({ accuracy: 1, purity: 1, adjustedRand: 1 });
  });

  it.each([false, true])(
    'gives each K the clusters it would have alone (refined: %s)',
    (refine) => {
      const table = randomTable(2, { rows: 80, columns: 6 });
      for (const { result, membership } of runOn(table, { kMin: 2, kMax: 5, refine }).clusterings) {
        expect(clusteringOf(table, { k: result.k, refine }).membership.cluster).toEqual(
          membership.cluster,
        );
      }
    },
  );

  it('is clipped to the distinct rows, but a K that cannot be met is refused', () => {
    const run = runOn(line(1, 1, 5, 9), {});
    expect(kValues(run)).toEqual([2, 3]);
    expect(codesOf(run.clusterings[0])).toEqual(['k-range-clipped']);
    expect(() => runOn(line(1, 1, 5, 9), { k: 4 })).toThrow(/only 3 distinct rows/);
    expect(() => runOn(blobs, { kMin: 5, kMax: 2 })).toThrow(InputError);
    expect(() => runOn(blobs, { kMin: 2, kMax: 40 })).toThrow(/at most 30/);
  });

  it('keeps what it has when asked to stop, and ends when cancelled', () => {
    let k = 0;
    const report = (progress) => (k = progress.k ?? k);
    const run = runOn(blobs, {}, { ...silentMonitor, report, shouldWrapUp: () => k >= 3 });
    expect(kValues(run)).toEqual([2, 3]);
    expect(codesOf(run.clusterings[0])).toContain('sweep-stopped');
    const checkpoint = () => {
      throw new Cancelled();
    };
    expect(() => runOn(blobs, {}, { ...silentMonitor, checkpoint })).toThrow(Cancelled);
  });

  it('gives every K a result within a time limit', () => {
    const run = runOn(blobs, { search: 'paper', iterations: 1e6, timeLimit: 0.05 });
    expect(run.clusterings.map(({ result }) => result.search.stopReason)).toEqual(
      Array(7).fill('time-limit'),
    );
    expect(codesOf(viewOf({ ...run, selectedK: 8 }, blobs))).toContain('search-cut-short');
  });

  it('reports progress that never goes back', () => {
    const fractions = [];
    runOn(
      blobs,
      { refine: true },
      { ...silentMonitor, report: ({ fraction }) => fractions.push(+fraction.toFixed(9)) },
    );
    expect(fractions).toEqual(fractions.toSorted((first, second) => first - second));
    expect(fractions.at(-1)).toBeGreaterThan(0.9);
  });
});

describe('a result', () => {
  it('counts rows left out, incomplete and tied', () => {
    const table = makeTable([
      makeColumn('x', [0, 0, 0, 10, 10, 10, 5, null, 0]),
      makeColumn('y', [0, 0, 0, 10, 10, 10, 5, null, null]),
    ]);
    const clustering = clusteringOf(table, { k: 2, distance: 'graded' });
    const { result, membership } = clustering;
    expect(result.rows).toEqual({ read: 9, used: 8, leftOut: 1, incomplete: 1, nearlyTied: 1 });
    expect(result.missingShare).toBe(1 / 16);
    expect([membership.cluster[7], membership.distance[7]]).toEqual([0, NaN]);
    expect(membership.tiedWith[6]).toBe(3 - membership.cluster[6]);
    expect(codesOf(clustering)).toEqual(['rows-left-out']);
  });

  it('survives JSON unchanged on awkward tables', () => {
    for (const seed of seeds(60)) {
      const table = randomTable(seed, {
        rows: 3 + (seed % 12),
        columns: 1 + (seed % 4),
        missing: 0.4,
      });
      table.columns.push(
        makeColumn('empty', Array(table.rowCount).fill(null), {
          type: ['numeric', 'categorical', 'ordinal'][seed % 3],
        }),
      );
      const distance = ['logic', 'graded', 'expected', 'gower'][(seed >> 2) % 4];
      for (const { result } of runOn(table, { kMin: 1, distance, refine: seed % 5 < 2 })
        .clusterings) {
        expect(JSON.parse(JSON.stringify(result))).toEqual(result);
        expect(result.clusters.every(({ size }) => size > 0)).toBe(true);
      }
    }
  });

  it('is given for a matrix, which cannot be refined', () => {
    const clustering = clusteringOf(
      randomMatrixTable(1, 20, (random) => 1 + random.below(9)),
      { k: 3, refine: true },
    );
    expect(clustering.result).toMatchObject({
      model: { distance: 'matrix', refined: null },
      missingShare: 0,
    });
    expect(clustering.result.map.points).toHaveLength(20);
    expect(codesOf(clustering)).toEqual(['refine-skipped']);
  });

  it('says when a label has too many values to compare with', () => {
    const table = makeTable([
      makeColumn('x', seeds(600)),
      makeColumn('id', seeds(600), { role: 'label' }),
    ]);
    const clustering = clusteringOf(table, { k: 2 });
    expect([clustering.result.agreement, codesOf(clustering)]).toEqual([null, ['label-unusable']]);
  });
});

describe('following up a run', () => {
  it("proves the search's medoids, not those of refined clusters", () => {
    const table = randomTable(1, { rows: 20, columns: 6 });
    const run = runOn(table, { k: 2, refine: true });
    const { result } = selectedClustering(run);
    const [{ searchMedoids }] = run.model.classifiers;
    expect(result.clusters.map(({ medoid }) => medoid - 1).sort()).not.toEqual(
      searchMedoids.toSorted(),
    );
    const { findings } = followUp({ table, run, k: 2, platform, monitor: silentMonitor });
    expect(findings).toMatchObject({
      provenOptimal: true,
      lowerBound: expect.closeTo(result.model.objective, 6),
    });
  });

  it('compares two runs on the same rows, and no others', () => {
    const table = line(1, 2, 3, 20, 21, 90);
    const [two, three] = [2, 3].map((k) => runOn(table, { k }));
    expect(compareRuns(two, three)).toMatchObject({
      crossTable: [
        [3, 2, 0],
        [0, 0, 1],
      ],
      adjustedRand: expect.closeTo(4 / 13),
    });
    expect(() => compareRuns(two, runOn(blobs, { k: 2 }))).toThrow(InputError);
  });
});
