import * as z from 'zod';
import { refitSchema } from '../../../shared/pipeline/refit';
import { runSchema, groupingsOf } from '../../../shared/pipeline/run';
import { reportChoicesSchema } from '../../../shared/report/report-options';
import { bytes, count } from '../../../shared/core/schema';
import {
  methodSchema,
  newRowChoicesSchema,
  readingSchema,
  settingsSchema,
} from '../../../shared/settings/settings';
import { monitorPart, type Monitor } from '../../../shared/core/monitor';
import type { SourceFile, SourceTable } from '../../../shared/table/source-table';
import { groupBy } from '../../../shared/maths/arrays';
import { sameSettings } from '../../../shared/settings/same-settings';
import { checkInnerArchives, unpackArchive, packArchive } from './archive';
import { damagedProject, unseal, seal, checkProjectSize } from './envelope';
import { migrate } from './migrate';
import {
  choicesOf,
  type Project,
  type DataFile,
  type DraftRecipe,
  type TableRecipe,
} from './project';
import { packCells } from './packed-cells';
import { furtherRecipes, layoutOf, storedCellsOf } from './recipe-table';

const choices = settingsSchema.omit({ method: true });
/** From the keys by which steps name further files to their places among the project's `files`. */
const places = z.record(z.string(), count).optional();
const table = choices.extend({ pinned: choices, files: places });

const file = z.object({
  name: z.string(),
  sha256: z.string(),
  bytes,
  storedCells: z.array(z.object({ layout: readingSchema, packed: bytes })),
});
const cohort = z.object({
  recipe: choices.extend({ file, files: places }),
  choices: newRowChoicesSchema,
  path: z.string(),
  refit: refitSchema,
});

const projectSchema = z
  .object({
    savedBy: z.string(),
    file,
    files: z.array(file).default([]),
    table,
    method: methodSchema,
    report: reportChoicesSchema.default({}),
    isConfirmed: z.boolean().optional(),
    runs: z.array(
      z.object({
        id: z.int().min(1),
        name: z.string().optional(),
        table,
        run: runSchema,
        cohort: cohort.optional(),
      }),
    ),
    shownRunId: z.int().nullable(),
  })
  .refine(
    ({ runs, shownRunId }) => shownRunId === null || runs.some(({ id }) => id === shownRunId),
    { path: ['shownRunId'] },
  );

type StoredProject = z.infer<typeof projectSchema>;

/** The archives within a project's own. */
const innerArchives = ({ file, files, runs }: StoredProject): Uint8Array[] =>
  [file, ...files, ...runs.flatMap(({ cohort }) => cohort?.recipe.file ?? [])].flatMap(
    ({ storedCells }) => storedCells.map(({ packed }) => packed),
  );

function checkClusterNumbers({ k, cluster }: { k: number; cluster: Uint16Array }): void {
  if (cluster.some((number) => number > k))
    throw damagedProject('a row is in a cluster that does not exist');
}

export function decodeProject(projectFile: SourceFile, monitor: Monitor): Project {
  const { version, body } = unseal(projectFile);
  const stored = unpackArchive(body, projectSchema, monitor, (old) => migrate(version, old));
  const { file, files, table, method, report, isConfirmed, runs, shownRunId } = stored;
  checkInnerArchives(innerArchives(stored), body);
  for (const { run, cohort } of runs) {
    for (const { result, membership } of groupingsOf(run).flatMap((one) => one.clusterings))
      checkClusterNumbers({ ...result, ...membership });
    if (cohort && 'groupings' in cohort.refit)
      cohort.refit.groupings.flatMap((one) => one.partitions).forEach(checkClusterNumbers);
  }
  const fileAt = (place: number) => {
    if (place >= files.length) throw damagedProject('a step names a file that it does not hold');
    return files[place];
  };
  function withFiles<Recipe extends { files?: Record<string, number> }>(stored: Recipe) {
    const { files: places, ...recipe } = stored;
    const held = Object.entries(places ?? {}).map(([id, place]) => [id, fileAt(place)] as const);
    return { ...recipe, ...(places && { files: Object.fromEntries(held) }) };
  }
  return {
    recipe: { file, ...withFiles(table) },
    method,
    report,
    isConfirmed,
    runs: runs.map(({ table, cohort, ...kept }) => ({
      ...kept,
      recipe: { file, ...withFiles(table) },
      ...(cohort && { cohort: { ...cohort, recipe: withFiles(cohort.recipe) } }),
    })),
    shownRunId,
  };
}

interface Saving {
  project: Project;
  /** Waggle's version. */
  version: string;
  /** Null leaves out the cells that are not packed yet, so opening reads them from the file. */
  sourceOf: ((recipe: DraftRecipe, monitor: Monitor) => SourceTable | Promise<SourceTable>) | null;
  monitor: Monitor;
}

const CELLS_SHARE = 0.5;

/** The bytes of a `.waggle` file, in pieces. */
export async function encodeProject(saving: Saving): Promise<Uint8Array[]> {
  const { project, version, monitor } = saving;
  const recipes = [project, ...project.runs].map(({ recipe }) => recipe);
  const cohorts = project.runs.flatMap(({ cohort }) => cohort?.recipe ?? []);
  const added = [...recipes, ...cohorts].flatMap((recipe) =>
    [...furtherRecipes(recipe).values()].filter(({ file }) => file !== recipe.file),
  );
  // Each further file is held once, however many runs use it.
  const groups = [...groupBy(added, ({ file }) => file.sha256)];
  const placesOf = ({ steps = [], files = {} }: DraftRecipe) => {
    const ids = steps.flatMap((step) => ('source' in step && step.source.file) || []);
    const placeOf = (id: string) => groups.findIndex(([sha256]) => sha256 === files[id].sha256);
    const places = ids.filter((id) => files[id]).map((id) => [id, placeOf(id)] as const);
    return places.length > 0 ? { files: Object.fromEntries(places) } : {};
  };
  const storedChoices = (recipe: DraftRecipe) => ({ ...choicesOf(recipe), ...placesOf(recipe) });
  const tableOf = (recipe: TableRecipe) => ({ ...storedChoices(recipe), pinned: recipe.pinned });

  const runs: StoredProject['runs'] = [];
  for (const { recipe, cohort, ...kept } of project.runs) {
    const second = cohort && {
      ...cohort,
      recipe: { ...storedChoices(cohort.recipe), file: await storedFile([cohort.recipe], saving) },
    };
    runs.push({ ...kept, table: tableOf(recipe), cohort: second });
  }
  const files: DataFile[] = [];
  for (const [, readings] of groups) files.push(await storedFile(readings, saving));
  const stored: StoredProject = {
    savedBy: version,
    file: await storedFile(recipes, saving),
    files,
    table: tableOf(project.recipe),
    method: project.method,
    report: project.report,
    isConfirmed: project.isConfirmed,
    runs,
    shownRunId: project.shownRunId,
  };
  monitor.report({ stage: 'writing', fraction: CELLS_SHARE });
  // A file that could not be opened again must never replace one that can.
  projectSchema.parse(stored);
  return checkProjectSize(seal(await packArchive(stored, monitor, innerArchives(stored))));
}

/** The file that `recipes` share, with its cells once for each layout that they read it with. */
async function storedFile(
  recipes: DraftRecipe[],
  { sourceOf, monitor }: Saving,
): Promise<DataFile> {
  const part = monitorPart(monitor, 0, CELLS_SHARE);
  const cells: DataFile['storedCells'] = [];
  const sheets = recipes.flatMap((recipe) =>
    [...furtherRecipes(recipe).values()].filter(({ file }) => file === recipe.file),
  );
  for (const recipe of [...recipes, ...sheets]) {
    const layout = layoutOf(recipe);
    if (cells.some((stored) => sameSettings(stored.layout, layout))) continue;
    const packed =
      storedCellsOf(recipe) ?? (sourceOf && (await packCells(await sourceOf(recipe, part), part)));
    if (packed) cells.push({ layout, packed });
  }
  const { name, sha256, bytes } = recipes[0].file;
  return { name, sha256, bytes, storedCells: cells };
}
