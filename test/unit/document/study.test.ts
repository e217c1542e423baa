import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sum } from '../../../shared/maths/arrays';
import { disclose } from '../../../shared/report/disclose/disclose';
import { scratchFolder } from '../../support/scratch-folder';
import { startWorkspace } from '../../support/workspace';

const EXAMPLE = join(import.meta.dirname, '../../../assets/examples/synthetic-study.csv');
const { folder, write } = scratchFolder();
const COLUMNS = [
  { name: 'followup_months', role: 'outcome', survival: [{ event: 'died', value: 'yes' }] },
  { name: 'died', role: 'outcome' },
  { name: 'simulated_group', role: 'label' },
];

it('follows a study from outcomes to a second cohort and a Word report', async () => {
  const { workspace, run } = startWorkspace();
  const result = () => workspace.state.current.view.result;
  await workspace.openPath(EXAMPLE, COLUMNS);
  await run({ kMax: 4 });
  await workspace.selectK(4);
  await workspace.renameCluster({ cluster: 2, name: 'Frail <b>' });
  await workspace.selectReference(2);
  await workspace.setColumns([
    ...COLUMNS,
    { name: 'age', adjust: true, title: 'Age', unit: 'years' },
  ]);
  expect(workspace.state).toMatchObject({ outdated: false, runs: [{ id: 1 }] });
  expect(result().outcomes).toMatchObject([{ reference: 2, covariates: ['age'] }]);

  await run({ kMax: 5 });
  expect([result().k, result().clusters[1].name, result().reference]).toEqual([4, 'Frail <b>', 2]);
  expect((await workspace.compareRuns(1)).differences).toEqual([
    { setting: 'Clusters tried', first: '2 to 5', second: '2 to 4' },
  ]);
  await workspace.restoreRun(1);
  await workspace.deleteRun(2);
  await workspace.renameRun({ id: 1, name: 'Main' });
  const [header, ...lines] = readFileSync(EXAMPLE, 'utf8').trim().split('\n');
  await workspace.assignPath(write('later.csv', [header, ...lines.slice(60)].join('\n')));
  await workspace.compareCohort();
  expect(result().cohort.refit.adjustedRand).toBeGreaterThan(0.5);
  expect(sum(result().cohort.sizes)).toBe(lines.length - 60);
  expect(result().cohort.outcomes).toMatchObject([{ reference: 2, covariates: ['age'] }]);
  await workspace.selectReference(3);
  expect(result().cohort.outcomes[0].reference).toBe(3);

  await workspace.saveProject(join(folder, 'study.waggle'));
  await workspace.openPath(join(folder, 'study.waggle'));
  expect(workspace.state).toMatchObject({ outdated: false, runs: [{ name: 'Main' }] });
  await workspace.exportResult(join(folder, 'r.docx'), { format: 'docx', includeRecords: false });
  const xml = strFromU8(unzipSync(readFileSync(join(folder, 'r.docx')))['word/document.xml']);
  for (const text of ['Heading1', '<w:tbl>', 'Age (years)', 'Frail &lt;b&gt;', 'Second cohort'])
    expect(xml).toContain(text);

  const hidden = disclose(workspace.state.current.view, { hideBelow: 11 }).result;
  for (const { overall, clusters } of [...hidden.variables, ...hidden.cohort.variables]) {
    const counts = clusters.flatMap(({ counts, missing }) => [...counts, missing]);
    expect(counts.filter((count) => count > 0 && count < 11)).toEqual([]);
    if (clusters.some((group) => group.hidden)) expect(overall.hidden).toBeDefined();
  }
  expect(await workspace.reportHtml({ includeRecords: false, hideBelow: 11 })).not.toMatch(
    /Number at risk|NaN/,
  );
});

it('gives survival at another time for a run that no longer follows the settings', async () => {
  const { workspace, run } = startWorkspace();
  const horizon = () => workspace.state.current.view.result.outcomes[0].followUp.scale.horizon;
  await workspace.openPath(EXAMPLE, COLUMNS);
  await run();
  await workspace.setColumns([...COLUMNS, { name: 'age', role: 'ignore' }]);
  const [usual, { settings }] = [horizon(), workspace.state];
  await workspace.selectHorizon({ name: 'followup_months', horizon: 7 });
  expect([horizon(), workspace.state.settings]).toEqual([7, settings]);
  expect(workspace.state.current.view.result.usedFeatures).toContain('age');
  await workspace.selectHorizon({ name: 'followup_months', horizon: undefined });
  expect(horizon()).toBe(usual);
});
