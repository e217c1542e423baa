import { describe, expect, it } from 'vitest';
import { withRemedies } from '../../../shared/table/decisions/advice';
import { plannedOutcomes } from '../../../shared/table/planned-outcomes';
import { inUsualOrder } from '../../../shared/flags/step-flags';
import { withSteps } from '../../../shared/table/steps/follow-names';
import { levelTitles } from '../../../shared/table/titles';
import { waggleJson } from '../../support/cli';
import { changesOf, choicesFrom, codesOf, typeCells } from '../../support/read-table';
import { referencePath } from '../../support/reference-data';
import { describeWithData } from '../../support/requirements';

const CELLS = {
  time: [5, 8, 13, 21, 34, 55],
  status: [0, 1, 2, 1, 0, 2],
  arm: ['a', 'b', 'a', 'b', 'c', 'c'],
};
const STUDY = [
  { name: 'time', type: 'numeric', role: 'outcome', survival: [{ event: 'status', value: '1' }] },
  {
    name: 'status',
    role: 'outcome',
    levels: ['0', '2', '1'],
    competing: ['2'],
    valueNames: [{ value: '0', name: 'Censored' }],
  },
  { name: 'arm', role: 'describe', control: 'b' },
];
const renames = (pairs) => Object.entries(pairs).map(([from, to]) => ({ from, to }));
const NAMES = { status: { 0: 'Alive', 1: 'Died', 2: 'Graft' }, arm: { b: 'Placebo' } };

const recodes = (names) =>
  Object.entries(names).map(([column, pairs]) => ({
    kind: 'recode',
    column,
    levels: renames(pairs),
  }));

/** As flags give them: the other choices name the file's levels. */
function typed(list, names) {
  const { steps = [], columns } = choicesFrom(list);
  return [...inUsualOrder([...steps, ...recodes(names)]), ...columns];
}
/** As the window gives them. */
const edited = (list, names) =>
  changesOf(withRemedies(choicesFrom(list), [{ steps: recodes(names) }]));
const keptBy = (columns) => [...typeCells(CELLS, columns).selection.rows];

describe.each([typed, edited].map((how) => [how.name, how]))(
  'levels renamed as %s',
  (_, rename) => {
    it('keep their parts in the study', () => {
      const table = typeCells(CELLS, rename(STUDY, NAMES));
      const [{ column, ...outcome }] = plannedOutcomes(table);
      expect(outcome).toMatchObject({ value: 'Died', competing: ['Graft'] });
      expect(outcome.treatment.control).toBe('Placebo');
      expect(levelTitles(column, column.levels)).toEqual(['Censored', 'Graft', 'Died']);
      expect(codesOf(table)).not.toContain('unknown-value');
    });

    it.each([
      ['status', '!=', '1', NAMES, [0, 2, 4, 5]],
      ['status', '=', '1', NAMES, [1, 3]],
      ['status', '<', '2', { status: { 1: 'Died' } }, [0, 1, 3, 4]],
      ['arm', '!=', 'a', { arm: { a: 'ab', b: 'ab' } }, [1, 3, 4, 5]],
      ['arm', '=', 'a', { arm: { a: 'b', b: 'b' } }, [0, 2]],
    ])('leave the rows of %s %s %s as they were', (name, test, value, names, rows) => {
      const columns = [
        { name, type: 'categorical' },
        { kind: 'where', column: name, test, values: [value] },
      ];
      expect([keptBy(columns), keptBy(rename(columns, names))]).toEqual([rows, rows]);
    });

    it('do not make the censored compete, when a competing event is merged into them', () => {
      const table = typeCells(CELLS, rename(STUDY, { status: { 2: '0', 0: '0' } }));
      expect(plannedOutcomes(table)[0].competing).not.toContain('0');
      expect(codesOf(table)).toContain('unknown-value');
    });
  },
);

it('follows a level through one name after another, and back', () => {
  const once = edited(STUDY, NAMES);
  const swapped = edited(edited(once, { status: { Died: 'Dead' } }), { status: { Alive: '1' } });
  expect(plannedOutcomes(typeCells(CELLS, swapped))[0].value).toBe('Dead');
  expect(withSteps(choicesFrom(swapped), []).columns).toEqual(STUDY);
});

it.each([
  [',', ['1,005', '1,030', '0,990'], '1,020', [0, 2]],
  [',', ['1,005', '1,030', '0,990'], '1.020', [0, 2]],
  ['.', ['1,005', '1,030', '990.5'], '1,020', [0, 2]],
])('reads a typed limit beside the decimal mark %s', (decimal, gravity, limit, rows) => {
  const rule = { kind: 'where', column: 'gravity', test: '<', values: [limit] };
  const table = typeCells({ gravity }, [{ name: 'gravity', type: 'numeric' }, rule], { decimal });
  expect([...table.selection.rows]).toEqual(rows);
});

describeWithData('pbc.sav with its levels renamed', () => {
  it('has 161 deaths', async () => {
    const flags = '--k 2 --survival TIME,STATUS=1 --recode STATUS=1=Died,0=Alive'.split(' ');
    const { outcomes } = await waggleJson('cluster', referencePath('wild/pbc.sav'), ...flags);
    expect(outcomes[0].clusters.reduce((sum, { events }) => sum + events, 0)).toBe(161);
  });
});
