import { expect, it } from 'vitest';
import { tableOne } from '../../../shared/report/tables/table-one';
import { panelsOf, tabSeparated } from '../../../shared/report/tables/text-table';
import { runOnText } from '../../support/text-run';

const TEXT = `age,ward,=note
10,a,x
20,a,x
30,a,y
,a,y
40,a,
110,b,x
120,b,x
160,b,x`;

const { view } = await runOnText(TEXT, {
  columns: [
    { name: 'age', type: 'numeric', role: 'feature' },
    { name: '=note', role: 'describe' },
  ],
  method: { kMin: 2, kMax: 2 },
});
const [features, others] = tableOne(view);

it('gives the figures worked out by hand', () => {
  expect(tabSeparated(features).replaceAll('\u00a0', ' ').split('\n')).toEqual([
    'Variable\tAll rows, n = 8\tCluster 1, n = 5 (63%)\tCluster 2, n = 3 (38%)',
    'age\t40 [25, 115]\t25 [18, 33]\t120 [115, 140]',
    'Missing\t1\t1\t0',
    'ward: b\t3 (38%)\t0 (0%)\t3 (100%)',
  ]);
});

it('sets describe-only columns apart, with shares of the observed values', () => {
  expect(tabSeparated(others).split('\n').slice(1, 3)).toEqual([
    "'=note: y\t2 (29%)\t2 (50%)\t0 (0%)",
    'Missing\t1\t1\t0',
  ]);
});

it('gives whole scores no decimals that they do not need', async () => {
  const lines = [1, 1, 1, 1, 1, 2, 2, 3, 3].map((score, row) => `${score},${row < 5 ? 'a' : 'b'}`);
  const { view } = await runOnText(['score,ward', ...lines].join('\n'), {
    columns: [{ name: 'score', type: 'numeric' }],
    method: { kMin: 2, kMax: 2 },
  });
  expect(tabSeparated(tableOne(view)[0]).replaceAll('\u00a0', ' ')).toContain(
    'score\t1.0 [1.0, 2.0]\t1.0 [1.0, 1.0]\t2.5 [2.0, 3.0]',
  );
});

it('loses no column when cut into panels', () => {
  const panels = panelsOf(features, 2);
  expect(panels.flatMap(({ columns }) => columns)).toEqual(features.columns);
  expect(panels.flatMap(({ groups }) => groups[0].rows[0].cells)).toEqual(
    features.groups[0].rows[0].cells,
  );
});
