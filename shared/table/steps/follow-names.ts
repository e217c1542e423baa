import { sameSettings } from '../../settings/same-settings';
import type { ColumnSettings, TableChoices } from '../../settings/settings';
import { LAYOUT_PARTS, type Step } from '../../settings/steps';
import { carryLevels, levelCarrier } from '../columns/renamed-levels';
import { renameInFormula, renameLevelInFormula } from '../formula/formula-names';
import { columnsNamed, renamesOf } from './edit-steps';

type Choices = Pick<TableChoices, 'steps' | 'columns'>;

/** The fields of a step, or of a formula's builder, that hold names of columns. */
const NAMING = new Set<string>([
  ...['column', 'columns', 'left', 'items', 'reversed', 'weight', 'height', 'from', 'to'],
  ...LAYOUT_PARTS,
]);

function renamedInStep(step: Step, from: string, to: string): Step {
  if (!columnsNamed(step).includes(from)) return step;
  if ('column' in step) return { ...step, column: to };
  const renamed = (value: unknown) => (value === from ? to : value);
  return JSON.parse(JSON.stringify(step), (field, value) => {
    if (field === 'formula') return renameInFormula(value, from, to);
    if (!NAMING.has(field)) return value;
    return Array.isArray(value) ? value.map(renamed) : renamed(value);
  }) as Step;
}

function renamedInChoice(choice: ColumnSettings, from: string, to: string): ColumnSettings {
  const renamed = (name: string) => (name === from ? to : name);
  const { name, survival, timeElse, followUp } = choice;
  return {
    ...choice,
    name: renamed(name),
    ...(survival && { survival: survival.map((one) => ({ ...one, event: renamed(one.event) })) }),
    ...(timeElse && { timeElse: renamed(timeElse) }),
    ...(followUp && {
      followUp: { start: renamed(followUp.start), ends: followUp.ends.map(renamed) },
    }),
  };
}

/** A computed column that was given another name in its place. */
function renamedColumn(before: Step[], after: Step[]) {
  const names = [before, after].map((steps) =>
    steps.map((one) => ('name' in one ? one.name : null)),
  );
  const changed = names[0].flatMap((from, at) => (from === names[1][at] ? [] : at));
  if (before.length !== after.length || changed.length !== 1) return null;
  const [from, to] = names.map((all) => all[changed[0]]);
  // A name that is taken makes a step that fails, and must not take over the other column's choices.
  return from && to && !names[0].includes(to) ? { from, to } : null;
}

/** A rule or formula with the levels of `column` as they are called where it now stands. */
function withPresentLevels(step: Step, column: string, before: Step[], after: Step[]): Step {
  if (!columnsNamed(step).includes(column)) return step;
  const [was, now] = [before, after].map((steps) => renamesOf(steps, column));
  const { exactly } = levelCarrier(was, now);
  if (step.kind === 'where') return { ...step, values: exactly(step.values) };
  if (!('formula' in step)) return step;
  // By way of names that nothing has, so that two levels can change places.
  const names = [...new Set([...was.map(({ to }) => to), ...now.map(({ from }) => from)])];
  const moves = names.flatMap((name, at) => {
    const [to, ...others] = exactly([name]);
    // A formula finds a level by its number whatever it is called.
    const isKept = to === name || others.length > 0 || Number.isFinite(Number(name));
    return isKept ? [] : { name, between: `(level ${at} in passing)`, to };
  });
  const formula = [
    ...moves.map(({ name, between }) => [name, between]),
    ...moves.map(({ between, to }) => [between, to]),
  ].reduce((text, [from, to]) => renameLevelInFormula(text, column, from, to), step.formula);
  return { ...step, formula };
}

/**
 * The choices with another list of steps. Whatever names a level or a computed column that the new
 * list calls otherwise is carried over, so that it goes on meaning the same.
 */
export function withSteps(choices: Choices, edited: Step[] = []) {
  const before = choices.steps ?? [];
  let [steps, columns] = [edited, choices.columns];
  const renamed = renamedColumn(before, steps);
  if (renamed) {
    const { from, to } = renamed;
    steps = steps.map((step) => renamedInStep(step, from, to));
    columns = columns.map((choice) => renamedInChoice(choice, from, to));
  }
  const recoded = [...before, ...edited].flatMap((one) =>
    one.kind === 'recode' ? one.column : [],
  );
  for (const column of renamed ? [] : new Set(recoded)) {
    const [was, now] = [before, edited].map((all) => renamesOf(all, column));
    if (!sameSettings(was, now))
      columns = columns.map((choice) => carryLevels(choice, column, levelCarrier(was, now)));
    steps = steps.map((step, at) => {
      const place = before.findIndex((old) => sameSettings(old, edited[at]));
      if (place < 0) return step;
      return withPresentLevels(step, column, before.slice(0, place), edited.slice(0, at));
    });
  }
  return { steps: steps.length > 0 ? steps : undefined, columns };
}
