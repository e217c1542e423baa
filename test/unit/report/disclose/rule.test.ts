import { expect, it } from 'vitest';
import { silentMonitor } from '../../../../shared/core/monitor';
import { bedsideRule } from '../../../../shared/pipeline/follow-up';
import { disclose } from '../../../../shared/report/disclose/disclose';
import { withResult } from '../cohort';
import { groupedRows, runOnRows } from './sensitive-cohort';
import { ruleSection } from '../../../../shared/report/sections/rule-section';

/** The rule on one column, as a report shows it. */
async function ruleOn(cell) {
  const { run, table, view } = await runOnRows(groupedRows([60, 50], { v: cell }), 2, [
    { name: 'v', role: 'feature', weight: 0.001 },
  ]);
  const barred = table.columns.map(({ name }) => name).filter((name) => name !== 'v');
  const rule = bedsideRule(run, table, { size: 1, barred }, silentMonitor);
  const shared = (policy) => disclose(withResult(view, { rule }), policy);
  return { shared, text: (policy) => JSON.stringify(ruleSection(shared(policy))) };
}

const wrongIn = (first, second) => (row, group) =>
  row < (group ? second : first) === !group ? 'yes' : 'no';

it('hides an agreement that leaves few rows out, with all that follows from it', async () => {
  const { text } = await ruleOn(wrongIn(2, 1));
  expect(text({})).toMatch(/97% \(95% CI.*58\/60/);
  expect(text({ hideBelow: 5 })).toMatch(/"Agreement","value":"\*".*"AUC","value":"\*"/);
  expect(text({ hideBelow: 5 })).not.toMatch(/\d\/\d/);
});

it('hides the clusters’ figures if one count is small, and shows them if none is', async () => {
  const few = (await ruleOn(wrongIn(2, 9))).text({ hideBelow: 5 });
  expect(few).toMatch(/90% \(95% CI.*"AUC","value":"\*"/);
  expect(few).not.toMatch(/\d\/\d/);
  expect((await ruleOn(wrongIn(6, 9))).text({ hideBelow: 5 })).toContain('54/60');
});

it('does not name a category that few rows have', async () => {
  const { text } = await ruleOn((row, group) => (group ? (row < 7 ? 'Fabry' : 'gout') : 'none'));
  expect(text({ hideBelow: 5 })).toContain('Fabry');
  expect(text({ hideBelow: 10 })).not.toContain('Fabry');
});

it('never passes on the least or the greatest value', async () => {
  const { shared } = await ruleOn((row, group) => 100 * group + row + 0.5);
  expect(shared({}).result.rule.features).toMatchObject([{ low: NaN, high: NaN }]);
});
