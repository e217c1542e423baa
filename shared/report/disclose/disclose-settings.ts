import type { NamedValue } from '../../analysis/result';
import type { ColumnSettings } from '../../settings/settings';
import type { Step } from '../../settings/steps';
import { formulaNames, formulaValues } from '../../table/formula/formula-names';
import type { FlowStep } from '../../table/prepare/row-steps';
import type { StepCounts } from '../../table/steps/step-summary';
import { anyCount, FEWEST_ROWS, type Policy } from './policy';

/** Stands in a command for a value that may identify someone. */
export const WITHHELD_VALUE = 'WITHHELD';

const isHeldByFewer = (named: NamedValue[], least: number, name: string) => (text: string) =>
  named.some(({ column, value, rows }) => column === name && value === text && rows < least);

const maskOf = (named: NamedValue[], least: number, name: string) => (text: string) =>
  isHeldByFewer(named, least, name)(text) ? WITHHELD_VALUE : text;

/** A value names a patient even though the user typed it. */
export function discloseColumn(
  choice: ColumnSettings,
  named: NamedValue[],
  { hideBelow = 0 }: Policy,
): ColumnSettings {
  const { name, role, adjust, valueNames } = choice;
  if (role === 'id') return { name, role, adjust };
  const isRare = isHeldByFewer(named, hideBelow, name);
  return { ...choice, valueNames: valueNames?.filter(({ value }) => !isRare(value)) };
}

const namesSomeone = (formula: string, named: NamedValue[], { hideBelow = FEWEST_ROWS }: Policy) =>
  formulaNames(formula).some((name) =>
    formulaValues(formula).some(isHeldByFewer(named, hideBelow, name)),
  );

export function discloseStep(step: Step, named: NamedValue[], policy: Policy): Step {
  const { hideBelow } = policy;
  if (step.kind === 'where')
    return {
      ...step,
      values: step.values.map(maskOf(named, hideBelow ?? FEWEST_ROWS, step.column)),
    };
  if ('formula' in step && namesSomeone(step.formula, named, policy))
    return { ...step, formula: WITHHELD_VALUE };
  if (step.kind !== 'recode') return step;
  // A mended spelling is often one row's, and the command would not run without it.
  const masked = maskOf(named, hideBelow ?? 0, step.column);
  return {
    ...step,
    levels: step.levels.flatMap(({ from, to }) => (from === to ? [] : { from: masked(from), to })),
  };
}

export function discloseCounts(
  counts: StepCounts,
  named: NamedValue[],
  policy: Policy,
): StepCounts {
  const { step, rows, columns, matched } = counts;
  const count = anyCount(policy);
  // The answers and values that got a column were found among the cells.
  const chosen =
    step.kind === 'split'
      ? { ...step, answers: undefined }
      : step.kind === 'merge' && typeof step.repeats === 'object'
        ? { ...step, repeats: { list: step.repeats.list } }
        : step;
  return {
    step: discloseStep(chosen, named, policy),
    rows: count(rows),
    columns,
    matched: matched && count(matched),
  };
}

export function discloseFlow(step: FlowStep, named: NamedValue[], policy: Policy): FlowStep {
  const count = anyCount(policy);
  const [removed, missing, kept] = [step.removed, step.missing, step.kept].map(count);
  const counts = {
    removed,
    missing,
    kept,
    ...(step.added !== undefined && { added: count(step.added) }),
  };
  if ('says' in step) return { ...counts, says: step.says };
  if ('formula' in step)
    return {
      ...counts,
      formula: step.formula && !namesSomeone(step.formula, named, policy) ? step.formula : null,
    };
  const { name } = step;
  if ('oneRow' in step) return { ...counts, name, oneRow: step.oneRow };
  const isRare = isHeldByFewer(named, policy.hideBelow ?? FEWEST_ROWS, name);
  return {
    ...counts,
    name,
    test: step.test,
    values: step.values?.some(isRare) ? null : step.values,
  };
}
