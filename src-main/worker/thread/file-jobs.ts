import type { RunView } from '../../../shared/pipeline/run';
import type { CsvOptions, FileFormat, RowFormat } from '../../../shared/report/export-formats';
import type { ReportOptions } from '../../../shared/report/report-options';
import { summariseTable } from '../../../shared/table/summary/summarise-table';
import { loadFile } from '../../files/load-file';
import { decodeProject } from '../../files/project/decode-project';
import { encodeProject } from '../../files/project/encode-project';
import { isProject, loadTableOrProject } from '../../files/project/envelope';
import {
  choicesOf,
  type DataFile,
  type DraftRecipe,
  type KeptRun,
  type Project,
} from '../../files/project/project';
import { protectedPaths } from '../../files/project/protected-paths';
import { dataFileOf } from '../../files/project/recipe-table';
import { withNextExport } from '../../files/project/stand-ins';
import { readCentres } from '../../files/readers/read-centres';
import { assignmentContent, exportContent, reportHtml } from '../../files/writers/export-content';
import { writeAtomically, type Content } from '../../files/writers/write-atomically';
import type { AssignedRows } from './analysis-jobs';
import type { JobContext } from './job-context';
import { shareArrays } from './share-arrays';

interface Target {
  path: string;
  /** Files that must not be replaced. */
  protect: string[];
}

export async function load(
  path: string,
  { monitor }: JobContext,
): Promise<{ file: DataFile } | { project: Project }> {
  monitor.report({ stage: 'reading', fraction: 0 });
  const file = await loadTableOrProject(path);
  if (isProject(file)) return { project: decodeProject(file, monitor) };
  return { file: shareArrays(dataFileOf(file)) };
}

export async function centres(path: string, { monitor }: JobContext) {
  return readCentres(await loadFile(path), monitor);
}

export async function interpret(draft: DraftRecipe, { tables, monitor }: JobContext) {
  const { recipe, table } = await tables.interpret(draft, monitor);
  return { ...choicesOf(recipe), pinned: recipe.pinned, summary: summariseTable(table) };
}

/** The recipe's choices, for a later export of its files. */
export async function nextExport(
  { recipe, files }: { recipe: DraftRecipe; files: DataFile[] },
  { tables, monitor }: JobContext,
): Promise<DraftRecipe> {
  return withNextExport(recipe, files, { sourceOf: tables.source.bind(tables), monitor });
}

export async function report(
  { kept, view, options }: { kept: KeptRun; view: RunView; options: ReportOptions },
  { tables, monitor }: JobContext,
): Promise<string> {
  const table = await tables.table(kept.recipe, monitor);
  return reportHtml({ ...options, table, view, run: kept.run });
}

export async function exportResult(
  input: Target & {
    kept: KeptRun;
    view: RunView;
    format: FileFormat;
    options: ReportOptions & CsvOptions;
  },
  context: JobContext,
): Promise<void> {
  const { kept, view, format, options } = input;
  const { tables, monitor, buildFolder } = context;
  const table = await tables.table(kept.recipe, monitor);
  const content = await exportContent(format, {
    ...options,
    table,
    run: kept.run,
    view,
    monitor,
    buildFolder,
  });
  await write(input, content, kept.recipe, context);
}

export async function exportAssignment(
  input: Target & CsvOptions & { kept: KeptRun; assigned: AssignedRows; format: RowFormat },
  context: JobContext,
): Promise<void> {
  const { kept, assigned, format, semicolons } = input;
  const { tables, monitor } = context;
  const table = await tables.table(assigned.recipe, monitor);
  const { assignment } = assigned;
  const content = await assignmentContent(format, {
    table,
    run: kept.run,
    assignment,
    monitor,
    semicolons,
  });
  await write(input, content, kept.recipe, context);
}

export async function save(
  input: Target & { project: Project; version: string },
  context: JobContext,
): Promise<void> {
  const { project, version } = input;
  const { tables, monitor } = context;
  const sourceOf = tables.source.bind(tables);
  const content = await encodeProject({ project, version, sourceOf, monitor });
  await write(input, content, project.recipe, context);
}

async function write(
  { path, protect }: Target,
  content: Content,
  clustered: DraftRecipe,
  { monitor, signals }: JobContext,
): Promise<void> {
  const options = { protect: await protectedPaths([path], protect, clustered) };
  signals.startWriting();
  monitor.checkpoint();
  await writeAtomically(path, content, options);
}
