import type { Remedy } from '../../notices/define-notice';
import { notice, type Notice } from '../../notices/notice';
import { definedFields, sameSettings } from '../../settings/same-settings';
import type { ColumnSettings, TableChoices } from '../../settings/settings';
import type { StepChange } from '../../settings/steps';
import { matchLevels } from '../columns/match-levels';
import { formulaValues } from '../formula/formula-names';
import { columnsNamed, visitsStep, withStep } from '../steps/edit-steps';
import { withSteps } from '../steps/follow-names';

/** The choices with a remedy's changes laid over them. Lists add to those that a column has. */
export function withChanges(
  columns: ColumnSettings[],
  changes: ColumnSettings[],
): ColumnSettings[] {
  const byName = new Map(columns.map((column) => [column.name, column]));
  for (const { missing, dismissed, ...change } of changes) {
    const before = byName.get(change.name) ?? { name: change.name };
    const after = {
      ...before,
      ...change,
      ...(missing && { missing: [...new Set([...(before.missing ?? []), ...missing])] }),
      ...(dismissed && { dismissed: [...new Set([...(before.dismissed ?? []), ...dismissed])] }),
    };
    byName.set(change.name, definedFields(after) as ColumnSettings);
  }
  return [...byName.values()];
}

export const joinRemedies = (label: string, ...remedies: Remedy[]) => ({
  label,
  steps: remedies.flatMap(({ steps = [] }) => steps),
  columns: withChanges(
    [],
    remedies.flatMap(({ columns = [] }) => columns),
  ),
});

export function withRemedies(choices: TableChoices, remedies: Remedy[]): TableChoices {
  const reading = Object.assign({}, choices.reading, ...remedies.map((one) => one.reading));
  const changes = remedies.flatMap(({ columns = [] }) => columns);
  let changed = { steps: choices.steps, columns: withChanges(choices.columns, changes) };
  for (const step of remedies.flatMap(({ steps = [] }) => steps))
    changed = withSteps(changed, withStep(changed.steps, step));
  return { reading, ...changed };
}

const among = (texts: string[], known: string[]) =>
  matchLevels(texts, known).flatMap((place, at) => (place < 0 ? [] : texts[at]));

/** The values of a column that the user gave a meaning, and with `orUsed` those named otherwise. */
function valuesNamed({ columns, steps = [] }: TableChoices, name: string, orUsed = true) {
  const { event, control, blank, competing, levels } =
    columns.find((one) => one.name === name) ?? {};
  const pairs = columns
    .flatMap(({ survival = [] }) => survival)
    .filter((one) => one.event === name);
  const ofSteps = steps.map((step) => {
    if ('formula' in step) return orUsed ? formulaValues(step.formula, name) : [];
    return step.kind === 'where' && step.column === name && /^!?=$/.test(step.test)
      ? step.values
      : [];
  });
  const meant = [event, control, blank, competing, pairs.map(({ value }) => value), ...ofSteps];
  return [...meant, orUsed ? levels : []].flatMap((values) => values ?? []);
}

/** Lists of codes and of dismissed doubts are added to, and replace nothing. */
const changesAny = (given: object = {}, change: object = {}) =>
  Object.entries({ ...change, missing: undefined, dismissed: undefined }).some(([field, value]) => {
    const both: [unknown, unknown] = [Reflect.get(given, field), value];
    return !both.includes(undefined) && !sameSettings(...both);
  });

/** Advice fills in what the user left open, and never changes a setting or a value that they named. */
export function overrules({ reading, columns = [], steps = [] }: Remedy, said: TableChoices) {
  const choiceOf = (name: string) => said.columns.find((one) => one.name === name);
  const loses = (name: string, values: string[]) =>
    among(values, valuesNamed(said, name)).length > 0;
  const ofColumn = (change: ColumnSettings) => {
    const { name, missing = [], range: { min = -Infinity, max = Infinity } = {} } = change;
    const isOut = valuesNamed(said, name).some((value) => +value < min || +value > max);
    return changesAny(choiceOf(name), change) || isOut || loses(name, missing);
  };
  // Other columns stand in for one that is split or joined, without what it was given.
  const isSetUp = (name: string) => {
    const { type, weight, role } = choiceOf(name) ?? {};
    return (type ?? weight ?? valuesNamed(said, name)[0]) !== undefined || role === 'label';
  };
  const ofStep = (step: StepChange) => {
    if (step.kind === 'recode')
      return step.levels.some(({ from, to }) => from !== to && loses(step.column, [from]));
    if (step.kind !== 'visits')
      return /split|join/.test(step.kind) && columnsNamed(step).some(isSetUp);
    const isThinned = said.steps?.some(
      (one) => one.kind === 'oneRow' && one.column === step.patient,
    );
    return isThinned || changesAny(visitsStep(said.steps), step);
  };
  return changesAny(said.reading, reading) || columns.some(ofColumn) || steps.some(ofStep);
}

/** A value that was given a meaning, such as a competing event, is no missing code. */
export const withoutMeantCodes = (notices: Notice[], said: TableChoices): Notice[] =>
  notices.flatMap((one) => {
    if (one.code !== 'suspected-missing-code') return one;
    const meant = among(one.params.codes, valuesNamed(said, one.params.column, false));
    const codes = one.params.codes.filter((code) => !meant.includes(code));
    return codes.length > 0 ? notice(one.code, { ...one.params, codes }) : [];
  });
