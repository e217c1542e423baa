import { TOO_LARGE_TO_PROVE } from '../../../shared/models/medoids/warnings';
import type { Monitor } from '../../../shared/monitor';
import { assessStability } from '../../../shared/pipeline/assess-stability';
import { describeSelected, outcomesAgainst } from '../../../shared/pipeline/describe-columns';
import { proveClustering } from '../../../shared/pipeline/prove-clustering';
import {
  selectedClustering,
  viewOfRun,
  type FollowUpJob,
  type Run,
} from '../../../shared/pipeline/run';
import { runClustering } from '../../../shared/pipeline/run-clustering';
import { InputError } from '../../../shared/problems';
import { FILE_FORMATS, type CsvOptions } from '../../../shared/report/export-formats';
import { resultJson } from '../../../shared/report/result-json';
import type { MethodSettings, ReadingSettings } from '../../../shared/settings';
import type { SourceTable } from '../../../shared/table/source-table';
import type { Table } from '../../../shared/table/table';
import type { ModelName } from '../../../shared/vocabulary';
import { withCohortFile } from '../../files/project/assign-file';
import type { DataFile, DraftRecipe } from '../../files/project/project';
import { pinRecipe, provenanceOf, sourceOfRecipe } from '../../files/project/recipe-table';
import {
  withClusterNames,
  withProof,
  withResult,
  withSelectedK,
} from '../../files/project/run-changes';
import { nodePlatform } from '../../worker/node-platform';
import { hasColumnFlags, type ColumnFlags } from '../flags/column-flags';
import { methodFromFlags, type MethodFlags } from '../flags/method-flags';
import type { OutputFlags } from '../flags/options';
import { readingFromFlags, type ReadingFlags } from '../flags/reading-flags';
import { checkHidingApplies, reportFromFlags, type ReportFlags } from '../flags/report-flags';
import { resultChoicesFromFlags, type ResultFlags } from '../flags/result-flags';
import { checkOutFiles, writeOutFiles } from '../output/out-files';
import { withProgress } from '../output/progress-bar';
import { resultText, resultWarnings } from '../output/result-text';
import { printJson, printLines, printWarnings } from '../output/streams';
import { loadDataFile, readTable } from './read-table';

interface ClusterFlags
  extends
    ReadingFlags,
    ColumnFlags,
    MethodFlags,
    ResultFlags,
    ReportFlags,
    OutputFlags,
    CsvOptions {
  proveAfter?: boolean;
  matrix?: boolean;
  cohort?: string;
}

export async function cluster(
  model: ModelName,
  path: string,
  flags: ClusterFlags,
  { buildFolder, version }: { buildFolder: string; version: string },
): Promise<void> {
  const reading = readingFromFlags(flags);
  const method = methodFromFlags(model, flags);
  const report = reportFromFlags(flags);
  const { selectedK, names, reference } = resultChoicesFromFlags(flags, method);
  const outFiles = await checkOutFiles(
    flags,
    [...FILE_FORMATS, 'waggle'],
    [path, flags.cohort ?? path],
  );
  checkHidingApplies(report, outFiles);
  const savesProject = outFiles.some(({ format }) => format === 'waggle');
  if (flags.matrix) checkMatrixFlags(flags, method, savesProject);

  const file = await loadDataFile(path);
  const second = flags.cohort === undefined ? null : await loadDataFile(flags.cohort);
  const input = await withProgress(flags, (monitor) => readInput(file, reading, flags, monitor));
  const { table, draft, source } = input;
  const platform = nodePlatform(buildFolder);
  const settings = { reading, columns: draft.columns, method };
  const provenance = provenanceOf(file, version);
  let run = await withProgress(flags, (monitor) =>
    runClustering({ table, settings, provenance, platform, monitor }),
  );
  if (selectedK !== undefined)
    run = await withProgress(flags, (monitor) =>
      describeSelected(withSelectedK(run, selectedK), table, monitor),
    );
  run = withClusterNames(run, names);
  if (reference !== undefined) {
    const outcomes = await withProgress(flags, (monitor) =>
      outcomesAgainst(table, selectedClustering(run), reference, monitor),
    );
    run = withResult(run, run.selectedK, outcomes);
  }
  if (second) {
    const kept = { id: 1, recipe: pinRecipe(draft, table), run };
    const job = { kept, file: second, reading: {}, sourceOf: sourceOfRecipe, platform };
    const compared = await withProgress(flags, (monitor) => withCohortFile({ ...job, monitor }));
    if (!flags.quiet)
      printWarnings(
        compared.assignment.warnings.map((warning) => ({
          ...warning,
          message: `${second.name}: ${warning.message}`,
        })),
      );
    run = compared.run;
  }
  if (flags.proveAfter) {
    const job = { table, run, k: run.selectedK, platform };
    run = await withProgress(flags, (monitor) => provedAfter({ ...job, monitor }));
  }
  if (method.stability > 0) {
    const job = { table, run, k: run.selectedK, resamples: method.stability, platform };
    const stability = await withProgress(flags, (monitor) => assessStability({ ...job, monitor }));
    run = withResult(run, run.selectedK, { stability });
  }

  await writeOutFiles(outFiles, flags, async (format, monitor) => {
    if (format === 'waggle') {
      const { encodeProject } = await import('../../files/project/encode-project');
      const recipe = pinRecipe(draft, table);
      const project = { recipe, method, runs: [{ id: 1, recipe, run }], shownRunId: 1 };
      return encodeProject({ project, version, sourceOf: () => source!, monitor });
    }
    const { exportContent } = await import('../../files/writers/export-content');
    const { semicolons } = flags;
    return exportContent(format, { ...report, semicolons, table, run, monitor, buildFolder });
  });
  const view = viewOfRun(run);
  if (flags.json) printJson(resultJson(run));
  else printLines(resultText(view));
  if (!flags.quiet) printWarnings(resultWarnings(view.result));
}

/** A table that is too large for a proof keeps its result, as with --prove. */
function provedAfter(job: FollowUpJob): Run {
  const { run, k } = job;
  const { model, warnings } = selectedClustering(run).result;
  if (model.name === 'medoids' && model.provable) return withProof(run, k, proveClustering(job));
  return withResult(run, k, { warnings: [...warnings, TOO_LARGE_TO_PROVE] });
}

function checkMatrixFlags(flags: ClusterFlags, method: MethodSettings, savesProject: boolean) {
  const refused = [
    savesProject && 'a .waggle project',
    hasColumnFlags(flags) && 'options that name columns',
    flags.cohort && '--cohort',
    method.refine && '--refine',
    method.distance !== 'auto' && '--distance',
  ].find(Boolean);
  if (!refused) return;
  throw new InputError(
    'bad-option',
    `--matrix gives distances and no columns, so it cannot go with ${refused}.`,
  );
}

/** A matrix has no source table. */
async function readInput(
  file: DataFile,
  reading: ReadingSettings,
  flags: ClusterFlags,
  monitor: Monitor,
): Promise<{ draft: DraftRecipe; table: Table; source?: SourceTable }> {
  if (!flags.matrix) return readTable(file, reading, flags, monitor);
  const { readMatrix } = await import('../../files/readers/read-matrix');
  return { draft: { file, reading, columns: [] }, table: await readMatrix(file, reading, monitor) };
}
