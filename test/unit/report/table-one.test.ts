import { describe, expect, it } from 'vitest';
import { disclose } from '../../../shared/report/disclose/disclose';
import { tableOne } from '../../../shared/report/tables/table-one';
import { runOnText } from '../../support/text-run';
import { panelsOf } from '../../../shared/report/tables/page-fit';
import { tabSeparated } from '../../../shared/report/html/clipboard-table';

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
    'Variable\tAll rows, n = 8\tCluster 1, n = 5 (63%)\tCluster 2, n = 3 (38%)\tMissing, n',
    'age\t40 [25, 115]\t25 [18, 33]\t120 [115, 140]\t1',
    'ward: b\t3 (38%)\t0 (0%)\t3 (100%)\t0',
  ]);
});

it('sets describe-only columns apart, with shares of the observed values', () => {
  expect(tabSeparated(others).split('\n').slice(1, 3)).toEqual([
    "'=note: y\t2 (29%)\t2 (50%)\t0 (0%)\t1",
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

describe('a finding that quartiles would hide', async () => {
  // Synthetic: 1 of 60 and 8 of 40 answer above 0, and the same rows have a dose.
  const lines = Array.from({ length: 100 }, (_, row) => {
    const isRaised = row === 0 || row >= 92;
    return [(row < 60 ? 0 : 500) + row, isRaised ? 1 + (row % 2) : 0, isRaised ? row + 0.5 : 0];
  });
  const { view } = await runOnText(['x,item,dose', ...lines].join('\n'), {
    columns: ['item', 'dose'].map((name) => ({ name, type: 'numeric', role: 'describe' })),
    method: { kMin: 2, kMax: 2 },
  });
  const linesOf = (shown) => tabSeparated(tableOne(shown)[1]).split('\n').slice(1);

  it('is counted, for a scale and for a number that is mostly one value', () => {
    expect(linesOf(view)).toEqual([
      'item\t\t\t',
      '0\t91 (91%)\t59 (98%)\t32 (80%)',
      '1\t5 (5%)\t1 (2%)\t4 (10%)',
      '2\t4 (4%)\t0 (0%)\t4 (10%)',
      expect.stringMatching(/^dose\t0 /),
      'dose: Above 0\t9 (9%)\t1 (2%)\t8 (20%)',
    ]);
  });

  it('gives no small count away', () => {
    const shown = linesOf(disclose(view, { hideBelow: 5 }));
    expect([shown[2], shown[5]]).toEqual(['1\t*\t*\t*', 'dose: Above 0\t*\t*\t8 (20%)']);
    const item = disclose(view, { hideBelow: 5 }).result.variables.find(
      ({ name }) => name === 'item',
    );
    expect(item.clusters[1].numbers.mean).toBeNaN();
  });
});

it('loses no column when cut into panels', () => {
  const panels = panelsOf(features, 2);
  expect(panels.flatMap(({ columns }) => columns)).toEqual(features.columns);
  expect(panels.flatMap(({ groups }) => groups[0].rows[0].cells)).toEqual(
    features.groups[0].rows[0].cells,
  );
});
