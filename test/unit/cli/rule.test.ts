import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { Random } from '../../../shared/maths/random';
import { expectRefusal, waggle, waggleJson } from '../../support/cli';
import { scratchFolder } from '../../support/scratch-folder';
import { startWorkspace } from '../../support/workspace';

const scratch = scratchFolder();
const random = new Random(5);
const NAMES = ['biopsy', 'crp', 'urea', 'ward'];
/** Synthetic. The biopsy alone tells the two groups apart. */
const rows = Array.from({ length: 120 }, (_, row) => {
  const group = row % 2;
  const near = (shift) => (10 * (1 + shift * group + random.next())).toFixed(1);
  const ward = random.next() < 0.2 + 0.6 * group ? 'north' : 'south';
  return { biopsy: near(5), crp: near(0.8), urea: row % 9 ? near(0.8) : '', ward };
});
const csv = (names) => [names, ...rows.map((row) => names.map((name) => row[name]))].join('\n');
const table = scratch.write('clinic.csv', csv(NAMES));
const project = scratch.path('study.waggle');
const CLUSTER = [
  'cluster',
  table,
  '--k',
  '2-3',
  '--select-k',
  '2',
  '--scale',
  'crp=log',
  '--threads',
  '1',
];
let result;

beforeAll(async () => {
  const outputs = ['--out', project, '--out', scratch.path('report.html')];
  result = await waggleJson(...CLUSTER, '--rule', '2', '--rule-without', 'biopsy', ...outputs);
});

/** Works the printed card, as a reader would. */
function byHand({ start, card }, row) {
  const lines = card.map(({ name, type, bands }) =>
    row[name] === ''
      ? undefined
      : bands.findLast(({ from }) =>
          type === 'numeric' ? from === null || from <= Number(row[name]) : from === row[name],
        ),
  );
  const totals = start.map((first, at) =>
    lines.reduce((total, line) => total + (line?.points[at] ?? 0), first),
  );
  return totals.indexOf(Math.max(...totals)) + 1;
}

it('leaves out a barred feature, and reports the rule with the command that makes it', () => {
  expect(result.rule.features.toSorted()).toEqual(['crp', 'urea']);
  expect(result.rule.accuracy).toBeGreaterThan(0.85);
  expect(readFileSync(scratch.path('report.html'), 'utf8')).toMatch(
    /Points for each cluster.*--rule 2 --rule-without biopsy/s,
  );
});

it('places rows from the rule’s columns alone, as its card says, in the file’s own units', async () => {
  const few = scratch.write('few.csv', csv(result.rule.features));
  const { clusters, warnings } = await waggleJson('assign', project, few, '--by-rule');
  expect(clusters).toEqual(rows.map((row) => byHand(result.rule, row)));
  expect(warnings).toEqual([]);
  const { stderr } = await waggle('assign', project, few);
  expect(stderr.match(/has no column.*/g)).toEqual([
    expect.stringContaining('"biopsy" and "ward"'),
  ]);
});

it('keeps a rule to the clusters that it was fitted to, in the window too', async () => {
  await expectRefusal(
    ['assign', project, table, '--by-rule', '--select-k', '3'],
    /no bedside rule/,
  );
  const { workspace } = startWorkspace();
  const shown = () => workspace.state.current.view.result.rule;
  await workspace.openPath(project);
  const saved = shown();
  await workspace.selectK(3);
  expect(shown()).toBeUndefined();
  await workspace.fitRule({ size: 1, barred: [] });
  expect(shown().start).toHaveLength(3);
  await workspace.selectK(2);
  expect(shown()).toEqual(saved);
  await workspace.removeRule();
  expect(shown()).toBeUndefined();
});

it.each([
  [['--rule', '9'], /--rule must be at most 8/],
  [['--rule-without', 'crp'], /Add --rule N/],
  [['--rule', '2', '--rule-without', 'CPR'], /no column "CPR"/],
  [['--rule', '2', '--rule-without', NAMES.join()], /No feature is left/],
])('refuses %j', (flags, cause) => expectRefusal([...CLUSTER, ...flags], cause));
