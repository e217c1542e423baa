import { definedFields } from '../../settings/same-settings';
import type { ColumnSettings } from '../../settings/settings';
import {
  LAYOUT_PARTS,
  type Renames,
  type Step,
  type StepChange,
  type StepOf,
} from '../../settings/steps';
import { composeRenames } from '../columns/renamed-levels';
import { formulaNames } from '../formula/formula-names';
import { FormulaError } from '../formula/parse-formula';

export const visitsStep = (steps: Step[] = []) => steps.find((step) => step.kind === 'visits');

export const stepOn = <Kind extends 'recode' | 'split'>(
  steps: Step[] = [],
  kind: Kind,
  column: string,
) =>
  steps.findLast((step) => step.kind === kind && step.column === column) as
    StepOf<Kind> | undefined;

/** All that `steps` do to the names of a column's levels. */
export const renamesOf = (steps: Step[] = [], column: string): Renames =>
  steps
    .flatMap((step) => (step.kind === 'recode' && step.column === column ? [step.levels] : []))
    .reduce(composeRenames, []);

/** A condition on rows, which can be lifted for new ones. */
export const isRule = (step: Step) => ['where', 'keep', 'complete'].includes(step.kind);

/** The columns that a step reads. A formula that cannot be parsed reads none. */
export function columnsNamed(step: Step): string[] {
  if ('column' in step) return [step.column];
  if ('columns' in step) return step.columns;
  if (step.kind === 'merge') return (step.by ?? []).map(({ left }) => left);
  if (step.kind === 'visits') {
    const summarised = (step.summaries ?? []).map(({ column }) => column);
    return [...LAYOUT_PARTS.flatMap((part) => step[part] ?? []), ...summarised];
  }
  try {
    return 'formula' in step ? formulaNames(step.formula) : [];
  } catch (error) {
    if (error instanceof FormulaError) return [];
    throw error;
  }
}

/** The steps on which the rows and the `wanted` columns depend, and every column that those read. */
export function stepsNeededFor(steps: Step[] = [], wanted: string[]) {
  const names = new Set(wanted);
  const matters = (step: Step) =>
    step.kind === 'compute'
      ? names.has(step.name)
      : step.kind !== 'recode' || names.has(step.column);
  // A step may wait for a later one, so one pass is not enough.
  for (let known = -1; known < names.size;) {
    known = names.size;
    for (const name of steps.filter(matters).flatMap(columnsNamed)) names.add(name);
  }
  return { steps: steps.filter(matters), names };
}

/** The column that tells appended files apart is background, unless the user gave it a role. */
export const backgroundOf = (pinned: Step[] = [], chosen: ColumnSettings[]): string[] =>
  [
    ...new Set(pinned.flatMap((step) => (step.kind === 'append' && step.sourceColumn) || [])),
  ].filter((name) => !chosen.some((one) => one.name === name && one.role));

/** Cells are mended before rows are chosen by them, and one row of each ID is taken last. */
const USUAL_ORDER: Step['kind'][] = [
  'form',
  'join',
  'recode',
  'split',
  'where',
  'visits',
  'oneRow',
  'complete',
];

/** With `step` at the end, or above the first that usually comes after its kind. */
export function inUsualPlace(steps: Step[], step: Step): Step[] {
  const rank = USUAL_ORDER.indexOf(step.kind);
  const place = steps.findIndex(({ kind }) => rank >= 0 && USUAL_ORDER.indexOf(kind) > rank);
  return steps.toSpliced(place < 0 ? steps.length : place, 0, step);
}

/** Adds a step where it belongs. It amends the one that combines visits, or recodes or splits its column. */
export function withStep(steps: Step[] = [], change: StepChange): Step[] {
  const replacing = (old: Step, now: Step | []) =>
    steps.flatMap((one) => (one === old ? now : one));
  if (change.kind === 'visits') {
    const old = visitsStep(steps);
    const step = { ...old, ...definedFields(change) } as StepOf<'visits'>;
    if (old) return replacing(old, step);
    const others = steps.filter((one) => one.kind !== 'oneRow' || one.column !== step.patient);
    return inUsualPlace(others, step);
  }
  if (change.kind === 'recode' || change.kind === 'split') {
    const old = stepOn(steps, change.kind, change.column);
    if (old?.kind === 'split') return replacing(old, change);
    if (old && change.kind === 'recode') {
      const levels = composeRenames(old.levels, change.levels);
      return replacing(old, levels.length > 0 ? { ...old, levels } : []);
    }
  }
  if (change.kind === 'turn') return [change, ...steps];
  if (change.kind === 'append' || change.kind === 'dictionary') {
    // What is done to the first file's rows is then done to these as well.
    const place = steps.findIndex((one) => one.kind !== 'turn' && !('source' in one));
    return steps.toSpliced(place < 0 ? steps.length : place, 0, change);
  }
  return inUsualPlace(steps, change);
}
