import type { ColumnSettings } from '../../../shared/settings/settings';
import type { Renames, Step, StepOf, LayoutPart, Summary } from '../../../shared/settings/steps';
import { typedNumber } from '../../../shared/table/cells/parse-number';
import { presentName } from '../../../shared/table/columns/renamed-levels';

type Condition = Pick<StepOf<'where'>, 'test' | 'values'> & { step?: number };

/** Up to format 3, a column's settings held what steps do now. */
export type OldColumn = ColumnSettings &
  Pick<StepOf<'visits'>, 'sinceFirst' | 'window' | 'landmark' | 'commonest'> & {
    form?: string[];
    join?: string[];
    recode?: Renames;
    split?: StepOf<'split'>['by'];
    answers?: string[];
    where?: Condition[];
    oneRow?: StepOf<'oneRow'>['which'];
    layout?: LayoutPart;
    perPatient?: Summary[];
  };

const MOVED = [
  ...['form', 'join', 'recode', 'split', 'answers', 'where', 'oneRow'],
  ...['layout', 'perPatient', 'sinceFirst', 'window', 'landmark', 'commonest'],
];

export const withoutSteps = (columns: OldColumn[]) =>
  columns.map(
    (column) =>
      Object.fromEntries(
        Object.entries(column).filter(([field]) => !MOVED.includes(field)),
      ) as ColumnSettings,
  );

function visitsOf(columns: OldColumn[]): Step[] {
  const playing = (part: LayoutPart) => columns.find(({ layout }) => layout === part);
  if (!playing('patient')) return [];
  const parts = columns.flatMap(({ name, layout }) => (layout ? [[layout, name]] : []));
  const { sinceFirst, window, landmark } = playing('time') ?? {};
  const summaries = columns.flatMap(({ name, perPatient }) =>
    perPatient ? { column: name, hows: perPatient } : [],
  );
  const details = { sinceFirst, window, landmark, commonest: playing('test')?.commonest };
  return [
    {
      kind: 'visits',
      ...Object.fromEntries(parts),
      ...details,
      ...(summaries.length > 0 && { summaries }),
    },
  ];
}

/**
 * A rule as it was then understood: a comma in a number marked thousands, and a level's former name
 * matched no row. A saved run's clusters are of the rows that were kept that way.
 */
function asItWasRead({ test, values }: Condition, { type, recode }: OldColumn): string[] {
  const plain = values.map((text) =>
    type === 'numeric' && text.includes(',') && !Number.isNaN(typedNumber(text))
      ? `${typedNumber(text)}`
      : text,
  );
  const isList = test === '=' || test === '!=';
  return isList ? plain.filter((text) => presentName(text, recode) === text) : plain;
}

/**
 * The steps, in the order in which they were always taken. `pinned` are the columns that the table
 * had: the settings of others lay dormant. `isOfRun` keeps the faults that a run was made with.
 */
export function stepsOfColumns(
  all: OldColumn[],
  pinned: OldColumn[],
  isOfRun: boolean,
): Step[] | undefined {
  // In the table's order, which is the same for the choices and their pins.
  const columns = pinned.flatMap(({ name, type }) => {
    const column = all.find((one) => one.name === name);
    return column ? { ...column, type } : [];
  });
  const each = (stepOf: (column: OldColumn) => Step | undefined) =>
    columns.flatMap((column) => stepOf(column) ?? []);
  const conditions = columns
    .flatMap((column) => (column.where ?? []).map((condition) => ({ column, condition })))
    .sort((one, other) => (one.condition.step ?? 0) - (other.condition.step ?? 0));
  // Forms and joins came before splits, so on the parts of a split they had no effect.
  const splits = columns.flatMap(({ name, split }) => (split ? `${name}: ` : []));
  const ofFile = (kind: 'form' | 'join') =>
    each((column) => {
      const names = [column.name, ...(column[kind] ?? [])];
      const hasParts = names.some((name) => splits.some((start) => name.startsWith(start)));
      return column[kind] && !hasParts ? { kind, columns: names } : undefined;
    });
  const steps: Step[] = [
    ...ofFile('form'),
    ...ofFile('join'),
    ...each(({ name, recode }) => recode && { kind: 'recode', column: name, levels: recode }),
    ...each(
      ({ name, split, answers }) => split && { kind: 'split', column: name, by: split, answers },
    ),
    ...conditions.map(({ column, condition }): Step => {
      const values = isOfRun ? asItWasRead(condition, column) : condition.values;
      return { kind: 'where', column: column.name, test: condition.test, values };
    }),
    ...visitsOf(columns),
    ...each(({ name, oneRow }) => oneRow && { kind: 'oneRow', column: name, which: oneRow }),
  ];
  return steps.length > 0 ? steps : undefined;
}
