import { rolesFor } from '../../shared/models/published/match-columns';
import { colonySize, hasOption, methodFor } from '../../shared/models/setups';
import {
  splitStudy,
  type ColumnSettings,
  type MethodSettings,
} from '../../shared/settings/settings';
import { withChanges } from '../../shared/table/decisions/advice';
import { backgroundOf, stepsNeededFor } from '../../shared/table/steps/edit-steps';
import { sameSettings } from '../../shared/settings/same-settings';
import type { KeptRun, Project, TableRecipe } from '../files/project/project';
import type { CallWorker } from '../worker/job-board';

/**
 * What a run is made from. The model must see a column to look beyond it, so one that is only
 * described becomes a feature for that run alone. A name that the table lacks lies dormant.
 * Published centres likewise choose the features.
 */
export function inForce({ recipe, method: chosen }: Pick<Project, 'recipe' | 'method'>) {
  const { columns, pinned } = recipe;
  const changed = (changes: ColumnSettings[]) => ({
    ...recipe,
    columns: withChanges(columns, changes),
    pinned: { ...pinned, columns: withChanges(pinned.columns, changes) },
  });
  const { centres, ...others } = chosen;
  if (centres && hasOption(chosen.model, 'centres'))
    return { recipe: changed(rolesFor(centres, pinned.columns)), method: methodFor(centres) };
  const method: MethodSettings = others;
  const named = [...new Set([...(method.beyond ?? []), ...backgroundOf(pinned.steps, columns)])];
  if (named.length === 0 || !hasOption(method.model, 'beyond')) return { recipe, method };
  const roles = new Map(pinned.columns.map(({ name, role }) => [name, role]));
  const beyond = named.filter((name) => roles.has(name));
  const asFeatures = beyond.flatMap((name) =>
    roles.get(name) === 'describe' ? { name, role: 'feature' as const } : [],
  );
  return {
    recipe: changed(asFeatures),
    method: { ...method, beyond: beyond.length > 0 ? beyond : undefined },
  };
}

/** All of a table that the clusters depend on. */
function shapingChoices({ pinned }: TableRecipe) {
  const features = pinned.columns.filter(({ role, weight }) => role === 'feature' && weight !== 0);
  const { steps, names } = stepsNeededFor(
    pinned.steps,
    features.map(({ name }) => name),
  );
  // What the steps make of a column does not depend on its role.
  const tags = pinned.columns
    .filter(({ name }) => names.has(name))
    .map((column) => ({ ...splitStudy(column).tags, role: features.includes(column) }));
  return [pinned.reading, steps, tags];
}

export const haveSameFeatures = (first: TableRecipe, second: TableRecipe): boolean =>
  sameSettings(shapingChoices(first), shapingChoices(second));

/** Whether `recipe` differs from the run's in nothing but outcomes, labels and the like. */
export const canFollow = (kept: KeptRun, recipe: TableRecipe): boolean =>
  haveSameFeatures(kept.recipe, recipe) && !sameSettings(kept.recipe.pinned, recipe.pinned);

/** Gives a run the tags of `recipe`. The answer applies that to the runs as they then are. */
export async function followColumns(id: number, recipe: TableRecipe, call: CallWorker) {
  const { choices, tags } = await call('retag', recipe);
  const retagged = ({ run, ...kept }: KeptRun): KeptRun => ({
    ...kept,
    recipe,
    run: {
      ...run,
      ...tags,
      settings: { ...run.settings, steps: choices.steps, columns: choices.columns },
    },
  });
  return (runs: KeptRun[]) => runs.map((kept) => (kept.id === id ? retagged(kept) : kept));
}

/** The settings that can change the clusters. */
function shapingSettings(method: MethodSettings): Partial<MethodSettings> {
  const beside = { threads: undefined, stability: undefined, robustness: undefined };
  return { ...method, ...colonySize(method), ...beside };
}

export const haveSameMethod = (first: MethodSettings, second: MethodSettings): boolean =>
  sameSettings(shapingSettings(first), shapingSettings(second));
