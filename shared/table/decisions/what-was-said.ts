import type { Remedy } from '../../notices/define-notice';
import { notice, type Notice } from '../../notices/notice';
import { sameSettings } from '../../settings/same-settings';
import type { ColumnSettings, TableChoices } from '../../settings/settings';
import type { StepChange } from '../../settings/steps';
import { matchLevels } from '../columns/match-levels';
import { formulaValues } from '../formula/formula-names';
import { columnsNamed, visitsStep } from '../steps/edit-steps';

// Advice fills in what the user left open, and never overrules what they said.

/** A remedy adds to these lists, and replaces nothing. */
const ADDED_TO = ['missing', 'dismissed'];

const among = (texts: string[], known: string[]) => {
  const places = matchLevels(texts, known);
  return texts.filter((_, at) => places[at] >= 0);
};

/** The values of a column that the choices spell out, by what they are to mean. */
function valuesNamed({ columns, steps = [] }: TableChoices, name: string) {
  const said = columns.find((one) => one.name === name);
  const { event, control, blank, competing = [], levels = [] } = said ?? {};
  const timed = columns.flatMap(({ survival = [] }) =>
    survival.filter((pair) => pair.event === name),
  );
  const own = steps.filter((step) => columnsNamed(step).includes(name));
  const ruled = own.flatMap((step) =>
    step.kind === 'where' && ['=', '!='].includes(step.test) ? step.values : [],
  );
  const computed = own.flatMap((step) =>
    'formula' in step ? formulaValues(step.formula, name) : [],
  );
  const single = [...timed.map(({ value }) => value), event, control, blank].flatMap(
    (one) => one ?? [],
  );
  return {
    said,
    /** These are real values beyond doubt. */
    meant: [...single, ...competing, ...ruled],
    /** Each of these may take in other spellings of itself... */
    single,
    /** ...but these stand for exactly the rows that hold them. */
    listed: [...competing, ...ruled, ...computed, ...levels],
  };
}

const changesAny = (given: object = {}, change: object = {}) =>
  Object.entries(change).some(([field, value]) => {
    const said: unknown = Reflect.get(given, field);
    return (
      said !== undefined &&
      value !== undefined &&
      !ADDED_TO.includes(field) &&
      !sameSettings(said, value)
    );
  });

function overrulesColumn(change: ColumnSettings, choices: TableChoices): boolean {
  const { name, missing = [], range: { min = -Infinity, max = Infinity } = {} } = change;
  const { said, single, listed } = valuesNamed(choices, name);
  const named = [...single, ...listed];
  const isOut = (value: string) => Number(value) < min || Number(value) > max;
  return changesAny(said, change) || among(missing, named).length > 0 || named.some(isOut);
}

function overrulesStep(step: StepChange, said: TableChoices): boolean {
  if (step.kind === 'visits')
    return (
      changesAny(visitsStep(said.steps), step) ||
      !!said.steps?.some((one) => one.kind === 'oneRow' && one.column === step.patient)
    );
  if (step.kind === 'recode') {
    const { single, listed } = valuesNamed(said, step.column);
    return step.levels.some(({ to }) => {
      const merged = step.levels.flatMap((one) => (one.to === to ? one.from : []));
      return among(merged, listed).length > 0 || among(merged, single).length > 1;
    });
  }
  // Other columns stand in for these, without the type or the values that they were given.
  const replaced = step.kind === 'split' || step.kind === 'join' ? columnsNamed(step) : [];
  return said.columns.some(
    ({ name, type, role, levels, weight }) =>
      replaced.includes(name) &&
      ((type ?? levels ?? weight) !== undefined ||
        role === 'label' ||
        valuesNamed(said, name).single.length > 0),
  );
}

export const overrules = (
  { reading, columns = [], steps = [] }: Remedy,
  said: TableChoices,
): boolean =>
  changesAny(said.reading, reading) ||
  columns.some((change) => overrulesColumn(change, said)) ||
  steps.some((step) => overrulesStep(step, said));

/** A value that was given a meaning, such as a competing event, is no missing code. */
export const withoutMeantCodes = (notices: Notice[], said: TableChoices): Notice[] =>
  notices.flatMap((one) => {
    if (one.code !== 'suspected-missing-code') return one;
    const { column, codes } = one.params;
    const meant = among(codes, valuesNamed(said, column).meant);
    const left = codes.filter((code) => !meant.includes(code));
    return left.length > 0 ? notice(one.code, { ...one.params, codes: left }) : [];
  });
