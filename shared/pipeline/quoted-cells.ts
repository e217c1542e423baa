import type { MadeColumn, NamedValue, QuotedCells } from '../analysis/result';
import type { Settings } from '../settings/settings';
import { foldText } from '../table/cells/cell-text';
import { matchLevels } from '../table/columns/match-levels';
import { scaleRanks } from '../table/guesses/ordinal-scales';
import { yesAmong } from '../table/guesses/outcome-names';
import type { Measured } from '../table/reshape/patient-outcomes';
import { stepsTaken } from '../table/steps/step-summary';
import type { Table } from '../table/table';
import { valueTitle } from '../table/titles';

/** No limit for hidden counts is higher, so counting stops here. */
const PLENTY = 1_000;

const hasLetters = (text: string) => /\p{L}/u.test(text);

const textsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(textsIn);

/**
 * How many patients have a cell of each key; those of the cohort, if any of them has. A cell whose
 * key is undefined is not counted.
 */
function countPatients<Key>(
  table: Table,
  column: Measured,
  keyOf: (cell: number) => Key | undefined,
) {
  const { visits, selection } = table;
  const found = new Map<Key, [kept: Set<number>, others: Set<number>]>();
  for (let cell = 0; cell < column.values.length; cell++) {
    const key = keyOf(cell);
    if (key === undefined) continue;
    const patient = visits?.span.patients.patientOf[column.rows?.[cell] ?? cell] ?? cell;
    if (!found.has(key)) found.set(key, [new Set(), new Set()]);
    const patients = found.get(key)![selection?.leftAt[patient] ? 1 : 0];
    if (patients.size < PLENTY) patients.add(patient);
  }
  return (key: Key) => found.get(key)?.[0].size || (found.get(key)?.[1].size ?? 0);
}

/** The columns that are named after a cell: a long table's tests, and listed answers. */
function madeColumns(table: Table, columns: Measured[]): MadeColumn[] {
  const answers = new Map<string, { of: string; answer: string }>(
    stepsTaken(table).flatMap((step) => {
      if (step.kind === 'split')
        return (step.answers ?? []).map(
          (answer) => [`${step.column}: ${answer}`, { of: step.column, answer }] as const,
        );
      if (step.kind !== 'merge' || typeof step.repeats !== 'object') return [];
      const { list, values = [] } = step.repeats;
      return values.map((answer) => [answer, { of: list, answer }] as const);
    }),
  );
  return columns.flatMap((column) => {
    const { name, rows, values, levels, study } = column;
    const listed = answers.get(name);
    if (!listed && (!rows || column.isOfPatients || table.visits!.madeOf.has(name))) return [];
    const yes = levels.indexOf('yes');
    const holds = (cell: number) => !listed || values[cell] === yes || undefined;
    const patients = countPatients(table, column, holds)(true);
    return { name, title: study?.title, ...listed, patients };
  });
}

/** A step of a known scale, a yes or a no is no secret, however few rows have it. */
function isSecretLevel({ name, type, levels }: Measured, level: string): boolean {
  if (type === 'ordinal' && (!hasLetters(level) || scaleRanks(levels, name))) return false;
  return yesAmong(levels) < 0;
}

function typedValues(
  table: Table,
  column: Measured,
  { reading, steps = [], columns }: Settings,
): NamedValue[] {
  const { name, values, levels, cells } = column;
  const own = columns.find((choice) => choice.name === name);
  const events = columns.flatMap(({ survival = [] }) =>
    survival.filter(({ event }) => event === name),
  );
  const typed = textsIn([
    own,
    events,
    steps.filter((step) => 'column' in step && step.column === name),
  ]);
  const places = matchLevels(typed, levels);
  const named = [...typed.keys()].filter(
    (at) => places[at] >= 0 && isSecretLevel(column, typed[at]),
  );
  const codes = [...(reading.missing ?? []), ...(own?.missing ?? [])].filter(hasLetters);
  if (named.length + codes.length === 0) return [];

  const [wanted, folded] = [new Set(places), new Set(codes.map(foldText))];
  const patientsWith = countPatients(table, column, (cell) => {
    if (!Number.isNaN(values[cell])) return wanted.has(values[cell]) ? values[cell] : undefined;
    const text = folded.size > 0 ? foldText(cells.at(cell)) : '';
    return folded.has(text) ? text : undefined;
  });
  return [
    ...named.flatMap((at) =>
      [typed[at], levels[places[at]], valueTitle(column, typed[at])].map((value) => ({
        column: name,
        value,
        rows: patientsWith(places[at]),
      })),
    ),
    ...codes.map((value) => ({ column: name, value, rows: patientsWith(foldText(value)) })),
  ];
}

/** The cells that a report would quote outside its counts, for `disclose` to judge. */
export function quotedCells(table: Table, settings: Settings): QuotedCells {
  const columns: Measured[] = table.visits?.measured ?? table.columns;
  return {
    columns: madeColumns(table, columns),
    values: columns.flatMap((column) => typedValues(table, column, settings)),
  };
}
