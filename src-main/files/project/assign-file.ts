import type { Platform } from '../../../shared/compute/platform';
import { monitorPart, type Monitor } from '../../../shared/core/monitor';
import { assignByRule, assignRows } from '../../../shared/pipeline/assign-rows';
import type { Assignment, Run } from '../../../shared/pipeline/run';
import { InputError } from '../../../shared/core/problems';
import type { NewRowChoices, ReadingSettings } from '../../../shared/settings/settings';
import { foldText } from '../../../shared/table/cells/cell-text';
import type { SourceTable } from '../../../shared/table/source-table';
import { isRule, stepsNeededFor, visitsStep } from '../../../shared/table/steps/edit-steps';
import { sum } from '../../../shared/maths/arrays';
import { countSizes, countNonZero } from '../../../shared/models/partition';
import type { DataFile, DraftRecipe, KeptRun, NewRows } from './project';
import { standIns } from './stand-ins';

export interface RunJob {
  kept: KeptRun;
  sourceOf(draft: DraftRecipe, monitor: Monitor): Promise<SourceTable>;
  platform: Platform;
  monitor: Monitor;
}

export interface FileToAssign {
  kept: KeptRun;
  file: DataFile;
  /** These stand in for the files that the clustered one was merged with. */
  files?: DataFile[];
  /** What the user said about this file. */
  reading: ReadingSettings;
  choices: NewRowChoices;
}

type NewFile = RunJob & Omit<FileToAssign, 'choices'>;

/** Gives the rows of a file the clusters of a kept run. */
export async function assignFile(job: RunJob & FileToAssign) {
  const { kept, choices, platform, monitor } = job;
  const { draft, source } = await readBestWay({ ...job, monitor: monitorPart(monitor, 0, 0.5) });
  const rows = { recipe: draft, choices };
  const run = runForNewRows(kept.run, rows);
  const placing = monitorPart(monitor, 0.5, 1);
  const placed = choices.byRule
    ? assignByRule(run, source, placing)
    : assignRows(run, source, platform, placing);
  return { ...rows, ...placed };
}

/** The files that came with new rows, and are not the clustered table's own. */
export const addedFiles = ({ files = {} }: DraftRecipe, clustered: DraftRecipe): DataFile[] =>
  Object.entries(files).flatMap(([id, file]) =>
    file.sha256 === clustered.files?.[id]?.sha256 ? [] : file,
  );

/** New rows are read and chosen by the run's rules, except where the user says otherwise. */
export function runForNewRows(run: Run, { recipe, choices }: NewRows): Run {
  const { missing = run.reading.missing, decimal } = recipe.reading;
  return {
    ...run,
    reading: { ...run.reading, missing },
    steps: run.steps?.filter((step) => !(choices.liftWhere && isRule(step))),
    cellRules: run.cellRules.map((rule) => ({ ...rule, ...(decimal && { decimal }) })),
  };
}

/**
 * The file may be laid out like the clustered one or quite otherwise, and a few rows are little
 * to guess from. So several layouts are tried, and the one that finds most features wins.
 */
export async function readBestWay(job: NewFile) {
  let best: { draft: DraftRecipe; source: SourceTable; absent: number } | undefined;
  let firstError: unknown;
  for (const draft of draftsToTry(job)) {
    try {
      const source = await job.sourceOf(draft, job.monitor);
      const absent = countAbsentFeatures(job.kept.run, source);
      if (!best || absent < best.absent) best = { draft, source, absent };
      if (absent === 0) break;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      firstError ??= error;
    }
  }
  if (!best) throw firstError;
  const draft = { ...best.draft, ...(await furtherFiles(job, best.source)) };
  return { draft, source: await job.sourceOf(draft, job.monitor) };
}

/**
 * The steps that read further tables, and their files. A merged file holds other patients, whose
 * IDs may be the same, so it serves only for the very file that it was merged with.
 */
async function furtherFiles(job: NewFile, { reading }: SourceTable) {
  const { kept, file, files: given = [] } = job;
  const { recipe } = kept;
  const wanted = (recipe.steps ?? []).filter(
    (step) => step.kind === 'merge' || step.kind === 'dictionary',
  );
  const merged = wanted.flatMap((step) => (step.kind === 'merge' ? step.source : []));
  const isSame = file.sha256 === recipe.file.sha256;
  const saved = Object.entries(recipe.files ?? {}).filter(
    ([id]) => isSame || !merged.some((one) => one.file === id),
  );
  const files = { ...Object.fromEntries(saved), ...(await standIns(recipe, merged, given, job)) };
  const steps = wanted.filter(({ source }) =>
    source.file === undefined
      ? reading.sheets.includes(source.reading?.sheet ?? '')
      : source.file in files,
  );
  return steps.length > 0 ? { steps, files } : {};
}

function draftsToTry({ kept: { recipe }, file, reading }: NewFile): DraftRecipe[] {
  if (file.sha256 === recipe.file.sha256) {
    return [{ file: recipe.file, reading: { ...recipe.reading, ...reading }, columns: [] }];
  }
  const { encoding, delimiter, sheet, headerRow, skipRows } = recipe.pinned.reading;
  const layouts = [
    {},
    { encoding, delimiter, sheet, headerRow, skipRows },
    { headerRow: headerRow === 0 ? 0 : 1 },
  ];
  return layouts.map((layout) => ({ file, reading: { ...layout, ...reading }, columns: [] }));
}

/** Counts the features, or the columns that they are made of, that a file lacks. */
function countAbsentFeatures({ model, steps = [] }: Run, source: SourceTable): number {
  // The features of a long table are in its rows.
  const features = visitsStep(steps)?.test ? [] : model.features.map(({ name }) => name);
  const names = new Set(
    [...source.columns, ...steps.filter((step) => 'name' in step)].map(({ name }) =>
      foldText(name),
    ),
  );
  const isHere = (name: string) =>
    [name, name.split(': ')[0]].some((one) => names.has(foldText(one)));
  return [...stepsNeededFor(steps, features).names].filter((name) => !isHere(name)).length;
}

export function countAssigned({ cluster, far, notices, isByRule = false }: Assignment, k: number) {
  const [rows, sizes] = [cluster.length, countSizes(cluster, k)];
  return { rows, sizes, leftOut: rows - sum(sizes), far: countNonZero(far), isByRule, notices };
}
