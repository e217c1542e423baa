import { beforeAll, describe, expect, it } from 'vitest';
import { acrossReruns, gradeOf } from '../../../shared/analysis/robustness/weigh-checks';
import { RECOMMENDED_METHOD } from '../../../shared/settings/defaults';
import { silentMonitor as monitor } from '../../../shared/core/monitor';
import { checkRobustness } from '../../../shared/pipeline/check-robustness';
import { planChecks } from '../../../shared/pipeline/plan-checks';
import { selectedClustering } from '../../../shared/pipeline/run';
import { Random } from '../../../shared/maths/random';
import { disclose } from '../../../shared/report/disclose/disclose';
import { resultJson } from '../../../shared/report/result-json';
import { verdict } from '../../../shared/report/verdict';
import { MODEL_NAMES } from '../../../shared/settings/vocabulary';
import { reportHtml } from '../../../src-main/files/writers/export-content';
import {
  clusteringColumns,
  membershipSheet,
} from '../../../src-main/files/writers/membership-sheet';
import { platform } from '../../support/platform';
import { makeColumn, makeMatrixTable, makeTable } from '../../support/tables';
import { blobTable, csvOf, runOn } from '../../support/run-clustering';
import { sexedCohort } from '../../support/sexed-cohort';
import { runOnText } from '../../support/text-run';

const labels = (k, ...cluster) => ({ k, cluster: Uint16Array.from(cluster) });

describe('the reruns', () => {
  it('tell how often each cluster came back and each row stayed', () => {
    const { clusters, agreement } = acrossReruns(labels(2, 1, 1, 1, 1, 2, 2, 2, 0), [
      labels(2, 2, 2, 2, 2, 1, 1, 1, 0),
      labels(2, 0, 1, 1, 2, 2, 2, 2, 0),
    ]);
    expect(clusters).toEqual([
      { jaccard: expect.closeTo((1 + 2 / 3) / 2), returns: 1 },
      { jaccard: (1 + 3 / 4) / 2, returns: 2 },
    ]);
    expect([...agreement]).toEqual([1, 1, 1, 0.5, 1, 1, 1, NaN]);
  });

  it('have the consensus that counting every pair of rows gives', () => {
    const random = new Random(3);
    const drawn = (k) => labels(k, ...Array.from({ length: 40 }, () => random.below(k + 1)));
    const [own, ...reruns] = [3, 2, 4, 3].map(drawn);
    const rowsOf = (number) => [...own.cluster.keys()].filter((row) => own.cluster[row] === number);
    const counted = (one, other) => {
      const pairs = reruns.flatMap(({ cluster }) =>
        rowsOf(one).flatMap((a) =>
          rowsOf(other).flatMap((b) =>
            a !== b && cluster[a] && cluster[b] ? cluster[a] === cluster[b] : [],
          ),
        ),
      );
      return expect.closeTo(pairs.filter(Boolean).length / pairs.length, 10);
    };
    expect(acrossReruns(own, reruns).consensus).toEqual(
      [1, 2, 3].map((one) => [1, 2, 3].map((other) => counted(one, other))),
    );
  });

  it.each([
    ['firm', [1, 0.9, 0.8, 0.6], {}],
    ['firm', [1, 1, 1, 1], { others: [0.1, 0.7] }],
    ['mixed', [1, 1, 1, 0.59], {}],
    ['mixed', [1, 1, 0.7, 0.7], {}],
    ['mixed', [1, 1, 1, 1], { jaccard: 0.7 }],
    ['mixed', [1, 1, 1, 1], { evidence: 'gradient' }],
    ['mixed', [1, 1, 1, 1], { others: [0.1, 0.5] }],
    ['mixed', [1, 1], { code: 'seed' }],
    ['fragile', [1, 1, 0.5, 0.5], { others: [1, 1] }],
  ])(
    'make a result %s at %j with %j',
    (grade, rands, { code = 'subsample', others = [], jaccard = 1, evidence = 'groups' }) => {
      const as = (code) => (adjustedRand) => ({ code, adjustedRand, evidence });
      const checks = [...rands.map(as(code)), ...others.map(as('method'))];
      expect(gradeOf({ checks, clusters: [{ jaccard: 1 }, { jaccard }], evidence: 'groups' })).toBe(
        grade,
      );
    },
  );
});

describe('clear groups behind sex', () => {
  let source, json;
  beforeAll(async () => {
    source = await runOnText(sexedCohort(1).text.replace('sex', 'q7'), {
      columns: [{ kind: 'where', column: 'lab5', test: '!=', values: [] }],
      method: { ...RECOMMENDED_METHOD, beyond: ['q7'], robustness: true },
    });
    json = resultJson(source.run, source.view);
  });
  const checksOf = (code) => json.robustness.checks.filter((check) => check.code === code);

  it('are firm, and are found within each sex whatever its column is called', () => {
    expect(json.robustness.grade).toBe('firm');
    expect(verdict(source.view).join(' ')).toContain('firm: all 10 reruns found the same clusters');
    expect(checksOf('within')).toMatchObject([
      { name: 'Where “q7” is “F”', k: 3 },
      { name: 'Where “q7” is “M”', k: 3 },
    ]);
    expect(checksOf('method')).toHaveLength(MODEL_NAMES.length - 1);
    expect(checksOf('without-feature').map(({ name }) => name)).toEqual(
      Array(3).fill(expect.stringMatching(/lab\d/)),
    );
  });

  it('are checked on the rows of the cohort alone', () => {
    const { used, incomplete, leftOut } = json.rowCounts;
    expect(leftOut).toBeGreaterThan(0);
    expect(checksOf('seed')[0].rows).toBe(used);
    expect(checksOf('subsample')[0].rows).toBe(Math.floor(0.9 * used));
    expect(checksOf('complete-cases')[0].rows).toBe(used - incomplete);
    expect(json.rowAgreements.map((share) => share === null)).toEqual(
      json.clusters.map((cluster) => cluster === null),
    );
    const { membership, result } = selectedClustering(source.run);
    const { header, row } = membershipSheet(source.table, clusteringColumns(membership, result));
    expect(row(json.rowAgreements.indexOf(1))[header.indexOf('agreement')]).toBe(1);
  });

  it('reach the usual report, with no count of rows where small counts are hidden', () => {
    expect(reportHtml(source)).toMatch(/Sensitivity analysis[^]*Consensus of the reruns/);
    const { checks } = disclose(source.view, { hideBelow: 11 }).result.robustness;
    expect(checks.map(({ rows }) => rows)).toEqual(checks.map(() => NaN));
  });

  it('leave a level unnamed that has too few rows to be shown', () => {
    const { result } = source.view;
    const checks = [{ code: 'within', column: 'q7', level: 'X', rows: 55 }];
    const skipped = [{ code: 'method', reason: 'refused', cause: 'It has 3 rows.' }];
    const view = {
      ...source.view,
      result: { ...result, robustness: { ...result.robustness, checks, skipped } },
    };
    const shown = disclose(view, { hideBelow: 60 }).result.robustness;
    expect([shown.checks[0].level, shown.skipped[0].cause]).toEqual([undefined, undefined]);
  });
});

it('calls clusters of noise neither firm nor stable, and says which checks it could not make', async () => {
  const { run, view } = await runOnText(csvOf(blobTable({ sizes: [60], columns: 8 })), {
    columns: [{ name: 'group', role: 'ignore' }],
    method: { kMax: 6, stability: 5, robustness: true },
  });
  const { robustness, verdict, stability } = resultJson(run, view);
  expect(robustness.grade).not.toBe('firm');
  expect(verdict.join(' ')).toMatch(/10 reruns .* \(K was \d to \d\)/);
  expect(verdict.join(' ')).not.toMatch(/stable|came back/);
  expect(stability).toHaveLength(run.selectedK);
  expect(robustness.skipped).toMatchObject([
    { code: 'complete-cases', reason: expect.stringContaining('has a gap') },
    { code: 'within' },
  ]);
});

it('checks within a feature that is named as sex, though the clusters ignore it', () => {
  const levelsCheckedIn = (name) => {
    const { columns } = blobTable({ sizes: [60, 60] });
    const sexes = Array.from({ length: 120 }, (_, row) => 'FM'[row % 2]);
    const table = makeTable([...columns, makeColumn(name, sexes)]);
    const run = runOn(table, { ...RECOMMENDED_METHOD, k: 2, effort: 'quick' });
    return planChecks(table, run, Int32Array.from(sexes.keys()), [])
      .filter(({ change }) => change?.code === 'within')
      .map(({ change }) => change.level);
  };
  expect(['sex', 'smoker'].map(levelsCheckedIn)).toEqual([['F', 'M'], []]);
});

it('subsamples the rows and columns of a matrix alike', () => {
  const places = Array.from({ length: 30 }, (_, row) => 100 * (row % 3) + row);
  const table = makeMatrixTable(
    Float64Array.from(places.flatMap((one) => places.map((other) => Math.abs(one - other)))),
  );
  const { robustness } = checkRobustness({
    table,
    run: runOn(table, { k: 3 }),
    k: 3,
    platform,
    monitor,
  });
  expect(robustness.checks.at(-1)).toMatchObject({ code: 'subsample', rows: 27, adjustedRand: 1 });
  expect(robustness.skipped).toEqual([{ code: 'method', reason: 'matrix' }]);
});
