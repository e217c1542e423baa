import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { adjustedRand, crossTabulate } from '../../../shared/maths/cross-table';
import { sum } from '../../../shared/maths/arrays';
import { expectRefusal, waggle, waggleJson } from '../../support/cli';
import { sexedCohort } from '../../support/sexed-cohort';
import { scratchFolder } from '../../support/scratch-folder';
import { startWorkspace } from '../../support/workspace';

const scratch = scratchFolder();
const [first, second] = [1, 2].map(sexedCohort);
const [table, later] = [first, second].map(({ text }, at) => scratch.write(`${at}.csv`, text));
const project = scratch.path('study.waggle');
/** The share of the rows that are of their cluster's commonest class. */
const purity = (clusters, truth) =>
  sum(crossTabulate(clusters, 8, truth, 8).map((line) => Math.max(...line))) / clusters.length;
const agreement = (clusters, truth) => adjustedRand(crossTabulate(clusters, 8, truth, 8));

describe('a table with groups behind the sexes', () => {
  let found;
  let bySex;
  beforeAll(async () => {
    found = await waggleJson('discover', table, '--out', project);
    bySex = 1 + found.views.findIndex(({ caution }) => caution?.columns.includes('sex'));
  });

  it('leads with the groups, and names the sexes as such further down', () => {
    expect(agreement(found.clusters, first.groups)).toBeGreaterThan(0.85);
    expect(found.evidence).toMatchObject({ kind: 'groups', caution: null });
    expect(found.views[0]).toMatchObject({ k: 3, kind: 'groups', clusters: found.clusters });
    expect(bySex).toBeGreaterThan(1);
    expect(purity(found.views[bySex - 1].clusters, first.sexes)).toBeGreaterThan(0.95);
  });

  it('reports another grouping with its caution, its own stability and its command', async () => {
    const report = scratch.path('other.html');
    const other = await waggleJson(
      'discover',
      table,
      '--view',
      `${bySex}`,
      '--stability',
      '5',
      '--out',
      report,
    );
    const { clusters, caution } = found.views[bySex - 1];
    expect(other).toMatchObject({ clusters, evidence: { caution }, views: found.views });
    expect(other.verdict[0]).toContain('“sex”');
    expect(Math.min(...other.stability)).toBeGreaterThan(0.8);
    expect(readFileSync(report, 'utf8')).toMatch(
      new RegExp(`Grouping 1.*3 groups, by lab.*--view ${bySex}`, 's'),
    );
    await expectRefusal(['discover', table, '--select-k', '9'], /no result for K = 9/);
    await expectRefusal(['discover', table, '--view', '9'], /no grouping 9/);
  });

  it('assigns new rows by either grouping, and compares each with its like', async () => {
    for (const [rank, truth] of [
      [1, second.groups],
      [bySex, second.sexes],
    ]) {
      const { clusters, cohort } = await waggleJson(
        'assign',
        project,
        later,
        '--view',
        `${rank}`,
        '--compare',
      );
      expect(purity(clusters, truth)).toBeGreaterThan(0.93);
      // The fresh grouping may be finer, but each of its clusters lies within an assigned one.
      const { crossTable } = cohort.refit;
      const within = crossTable[0].map((_, at) => Math.max(...crossTable.map((line) => line[at])));
      expect(sum(within) / clusters.length).toBeGreaterThan(0.9);
    }
  });

  it('keeps the names of each grouping in the app, and drops rows assigned by the other', async () => {
    const { workspace } = startWorkspace();
    const view = () => workspace.state.current.view;
    await workspace.openPath(project);
    await workspace.renameCluster({ cluster: 1, name: 'Inflamed' });
    await workspace.selectK(2);
    await workspace.assignPath(later);
    await workspace.selectGrouping(bySex);
    expect([workspace.state.assignment, view().result.variables[0].name]).toEqual([null, 'sex']);
    await workspace.saveProject(scratch.path('again.waggle'));
    await workspace.openPath(scratch.path('again.waggle'));
    expect(view().rank).toBe(bySex);
    await workspace.selectGrouping(1);
    await workspace.selectK(3);
    expect(view().result.clusters[0].name).toBe('Inflamed');
  });

  it('keeps the grouping on show and the names of both when it is run again', async () => {
    const { workspace, setMethod } = startWorkspace();
    const view = () => workspace.state.current.view;
    const names = () => view().result.clusters.map(({ name }) => name);
    await workspace.openPath(project);
    await workspace.renameCluster({ cluster: 1, name: 'Inflamed' });
    await workspace.selectGrouping(bySex);
    await workspace.renameCluster({ cluster: 2, name: 'Men' });
    await setMethod({ seed: 2, robustness: false });
    await workspace.run();
    expect([workspace.state.runs.length, view().result.variables[0].name]).toEqual([2, 'sex']);
    expect(names()).toContain('Men');
    await workspace.selectGrouping(1);
    expect(names()).toContain('Inflamed');
  });

  it('looks beyond a column that is named, whatever its role, and says so', async () => {
    const json = await waggleJson('discover', table, '--describe', 'sex', '--beyond', 'sex');
    expect(json.background).toEqual({ columns: ['sex'], automatic: false });
    expect(json.verdict.join()).toContain('“sex” were taken out');
    expect(agreement(json.clusters, first.groups)).toBeGreaterThan(0.85);
    await expectRefusal(['discover', table, '--beyond', 'sexx'], /Did you mean "sex"/);
    await expectRefusal(['discover', table, '--id', 'sex', '--beyond', 'sex'], /both/);
    expect((await waggle('cluster', table, '--k', '2', '--beyond', 'sex')).code).toBe(2);
  });

  it('is refused in the app once that column is no feature', async () => {
    const { workspace, run } = startWorkspace();
    await workspace.openPath(table, [{ name: 'sex', role: 'ignore' }]);
    await expect(run({ model: 'profiles', beyond: ['sex'] })).rejects.toMatchObject({
      code: 'background-not-a-feature',
    });
  });
});
