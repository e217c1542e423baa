import { groupBy } from '../../../shared/maths/arrays';
import { monitorPart, type Monitor } from '../../../shared/core/monitor';
import { sameSettings } from '../../../shared/settings/same-settings';
import type { SourceTable } from '../../../shared/table/source-table';
import { packArchive } from './archive';
import { seal, checkProjectSize } from './envelope';
import { packCells } from './packed-cells';
import {
  choicesOf,
  type DataFile,
  type DraftRecipe,
  type Project,
  type TableRecipe,
} from './project';
import { innerArchives, projectSchema, type StoredProject } from './project-schema';
import { furtherRecipes, layoutOf, storedCellsOf } from './recipe-table';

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
    const ids = steps
      .flatMap((step) => ('source' in step && step.source.file) || [])
      .filter((id) => files[id]);
    const places = ids.map((id) => [
      id,
      groups.findIndex(([sha256]) => sha256 === files[id].sha256),
    ]);
    return places.length > 0 ? { files: Object.fromEntries(places) as Record<string, number> } : {};
  };
  const tableOf = (recipe: TableRecipe) => ({
    ...choicesOf(recipe),
    pinned: recipe.pinned,
    ...placesOf(recipe),
  });

  const runs: StoredProject['runs'] = [];
  for (const { recipe, cohort, ...kept } of project.runs) {
    const second = cohort && {
      ...cohort,
      recipe: {
        ...choicesOf(cohort.recipe),
        ...placesOf(cohort.recipe),
        file: await storedFile([cohort.recipe], saving),
      },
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
