import { cancelOnly, type Monitor } from '../../../shared/core/monitor';
import { InputError } from '../../../shared/core/problems';
import type { StepSource } from '../../../shared/settings/steps';
import { foldText } from '../../../shared/table/cells/cell-text';
import type { SourceTable } from '../../../shared/table/source-table';
import { quoted } from '../../../shared/core/wording';
import { choicesOf, type DataFile, type DraftRecipe } from './project';

interface Reading {
  sourceOf(draft: DraftRecipe, monitor: Monitor): Promise<SourceTable>;
  monitor: Monitor;
}

/** Two exports of one table have at least this share of their columns in common. */
const LEAST_SHARED = 0.5;
/** The key of the first file, which has none among the further ones. */
const FIRST = '';

/**
 * For each of `given`, the key of the recipe's file that it takes the place of: the one of `sources`
 * whose columns it shares most, and of equals the one of its name.
 */
export async function standIns(
  recipe: DraftRecipe,
  sources: StepSource[],
  given: DataFile[],
  { sourceOf, monitor }: Reading,
): Promise<Record<string, DataFile>> {
  const namesIn = async (file: DataFile, { reading = {} }: StepSource) => {
    const { columns } = await sourceOf({ file, reading, columns: [] }, cancelOnly(monitor));
    return new Set(columns.map(({ name }) => foldText(name)));
  };
  const pairs: { id: string; file: DataFile; shared: number; isNamed: boolean }[] = [];
  for (const source of sources.filter(({ file }) => file !== undefined)) {
    const old = source.file === FIRST ? recipe.file : recipe.files![source.file!];
    for (const file of given) {
      const before = await namesIn(old, source);
      // It may lack the sheet that the other was read from.
      const now = await namesIn(file, source).catch((error: unknown) => {
        if (error instanceof InputError && source.reading) return new Set<string>();
        throw error;
      });
      const shared =
        [...now].filter((name) => before.has(name)).length / Math.max(before.size, now.size);
      pairs.push({ id: source.file!, file, shared, isNamed: file.name === old.name });
    }
  }
  const found: Record<string, DataFile> = {};
  pairs.sort((one, other) => +other.isNamed - +one.isNamed || other.shared - one.shared);
  for (const { id, file, shared } of pairs)
    if (shared >= LEAST_SHARED && !found[id] && !Object.values(found).includes(file))
      found[id] = file;
  const spare = given.find((file) => !Object.values(found).includes(file));
  if (!spare) return found;
  throw new InputError(
    'no-such-file',
    `${quoted(spare.name)} does not have the columns of any file that it could stand in for.`,
  );
}

/** The same steps and choices on a later export of some or all of the files. */
export async function withNextExport(
  recipe: DraftRecipe,
  given: DataFile[],
  reading: Reading,
): Promise<DraftRecipe> {
  const { steps = [] } = recipe;
  const sources = [
    { file: FIRST, name: recipe.file.name, reading: recipe.reading },
    ...steps.flatMap((step) => ('source' in step ? step.source : [])),
  ];
  const found = await standIns(recipe, sources, given, reading);
  const files: Record<string, DataFile> = {};
  const renamed = steps.map((step) => {
    if (!('source' in step) || step.source.file === undefined) return step;
    const now = found[step.source.file] ?? recipe.files![step.source.file];
    files[now.sha256] = now;
    return { ...step, source: { ...step.source, file: now.sha256, name: now.name } };
  });
  return { file: found[FIRST] ?? recipe.file, files, ...choicesOf({ ...recipe, steps: renamed }) };
}
