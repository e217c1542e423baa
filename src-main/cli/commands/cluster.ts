import { hasColumnFlags } from '../../../shared/flags/column-flags';
import { methodFromFlags, type MethodFlags } from '../../../shared/flags/method-flags';
import { readNewRowFlags, type NewRowFlags } from '../../../shared/flags/new-row-flags';
import { readingFromFlags, type ReadingFlags } from '../../../shared/flags/reading-flags';
import { methodFor } from '../../../shared/models/setups';
import { silentMonitor, type Monitor } from '../../../shared/core/monitor';
import { byCause } from '../../../shared/table/decisions/by-cause';
import { notice } from '../../../shared/notices/notice';
import { assessStability } from '../../../shared/pipeline/assess-stability';
import { bedsideRule } from '../../../shared/pipeline/bedside-rule';
import { checkRobustness, withRobustness } from '../../../shared/pipeline/check-robustness';
import { checkNamedEvents } from '../../../shared/pipeline/cohort-outcomes';
import { followUp, withAmendment } from '../../../shared/pipeline/follow-up';
import { selectedClustering, viewOfRun } from '../../../shared/pipeline/run';
import {
  withAxisName,
  withClusterNames,
  withReference,
  withResult,
  withSelectedK,
  withGrouping,
} from '../../../shared/pipeline/run-changes';
import { runClustering } from '../../../shared/pipeline/run-clustering';
import { badOption } from '../../../shared/core/problems';
import { disclose } from '../../../shared/report/disclose/disclose';
import { FILE_FORMATS, type CsvOptions } from '../../../shared/report/export-formats';
import { reportOfModel } from '../../../shared/report/model-reports';
import { allNotices } from '../../../shared/report/notices';
import { resultJson } from '../../../shared/report/result-json';
import type { MethodSettings, ReadingSettings } from '../../../shared/settings/settings';
import { plannedOutcomes } from '../../../shared/table/planned-outcomes';
import { patientId } from '../../../shared/table/reshape/recognise';
import type { ModelName } from '../../../shared/settings/vocabulary';
import { loadFile } from '../../files/load-file';
import { readBestWay } from '../../files/project/assign-file';
import { describeKept, pathFrom, secondCohortOf } from '../../files/project/describe-kept';
import { choicesOf, type DataFile, type KeptRun } from '../../files/project/project';
import { pinRecipe, provenanceOf } from '../../files/project/recipe-table';
import { readCentres } from '../../files/readers/read-centres';
import { nodePlatform } from '../../worker/node-platform';
import { TableCache } from '../../worker/thread/table-cache';
import type { OutputFlags } from '../options';
import { checkOutFiles, writeOutFiles } from '../output/out-files';
import { withProgress } from '../output/progress-bar';
import { resultText, studyText } from '../output/result-text';
import { printJson, printLines, printNotices } from '../output/streams';
import { adviceJson, printAccepted } from './accept-advice';
import {
  loadDataFile,
  readTable,
  pathsOfSteps,
  type ReadTable,
  type TableFlags,
} from './read-table';
import {
  checkHidingApplies,
  checkScatter,
  reportFromFlags,
  ruleFromFlags,
  resultChoicesFromFlags,
  type ReportFlags,
  type RuleFlags,
  type ResultFlags,
} from './result-flags';

interface ClusterFlags
  extends
    ReadingFlags,
    TableFlags,
    MethodFlags,
    ResultFlags,
    RuleFlags,
    ReportFlags,
    NewRowFlags,
    OutputFlags,
    CsvOptions {
  /** The path of a table of published centres. */
  centres?: string;
  proveAfter?: boolean;
  matrix?: boolean;
  cohort?: string;
  cohortMerge?: string[];
}

export async function cluster(
  model: ModelName,
  path: string,
  flags: ClusterFlags,
  { buildFolder, version }: { buildFolder: string; version: string },
): Promise<void> {
  const reading = readingFromFlags(flags);
  let method = flags.centres
    ? methodFor(await readCentres(await loadFile(flags.centres), silentMonitor))
    : methodFromFlags(model, flags, reportOfModel(model).command.defaultK);
  const report = reportFromFlags(flags);
  const { rank, selectedK, names, axisNames, reference } = resultChoicesFromFlags(flags, method);
  const choices = readNewRowFlags(flags);
  if (flags.cohort === undefined && (choices.liftWhere || choices.events || flags.cohortMerge))
    badOption(
      '--cohort-merge, --lift-where and --cohort-event apply to a second cohort. Add --cohort FILE.',
    );
  const outFiles = await checkOutFiles(
    flags,
    [...FILE_FORMATS, 'waggle'],
    [
      path,
      flags.cohort ?? path,
      flags.centres ?? path,
      ...pathsOfSteps(flags),
      ...(flags.cohortMerge ?? []),
    ],
  );
  checkHidingApplies(flags, outFiles);
  const savesProject = outFiles.some(({ format }) => format === 'waggle');
  if (flags.matrix) checkMatrixFlags(flags, method, savesProject);

  const file = await loadDataFile(path);
  const second = flags.cohort === undefined ? null : await loadDataFile(flags.cohort);
  const input = await withProgress(flags, (monitor) =>
    readInput(file, reading, flags, monitor, method),
  );
  const { table, draft, source, accepted, background = [] } = input;
  if (background.length > 0)
    method = { ...method, beyond: [...(method.beyond ?? []), ...background] };
  checkNamedEvents(plannedOutcomes(table), choices.events);
  const ruleRequest = ruleFromFlags(flags, table);
  const platform = nodePlatform(buildFolder);
  const settings = { ...choicesOf(draft), method };
  const provenance = provenanceOf(file, version);
  let run = await withProgress(flags, (monitor) =>
    runClustering({ table, settings, provenance, platform, monitor }),
  );
  run = withGrouping(run, rank);
  run = withClusterNames(withSelectedK(run, selectedK ?? run.selectedK), names);
  run = axisNames.reduce(withAxisName, run);
  if (reference !== undefined) run = withReference(run, reference);
  const k = run.selectedK;
  if (flags.proveAfter) {
    const proof = await withProgress(flags, (monitor) =>
      followUp({ table, run, k, platform, monitor }),
    );
    run = withAmendment(run, k, proof);
  }
  if (method.stability > 0) {
    const job = { table, run, k, resamples: method.stability, platform };
    const stability = await withProgress(flags, (monitor) => assessStability({ ...job, monitor }));
    run = withResult(run, k, { stability });
  }
  if (method.robustness) {
    const found = await withProgress(flags, (monitor) =>
      checkRobustness({ table, run, k, platform, monitor }),
    );
    run = withRobustness(run, k, found);
  }
  if (ruleRequest && k === 1) {
    const { notices } = selectedClustering(run).result;
    run = withResult(run, k, { notices: [...notices, notice('no-rule', {})] });
  } else if (ruleRequest) {
    const rule = await withProgress(flags, (monitor) =>
      bedsideRule(run, table, ruleRequest, monitor),
    );
    run = withResult(run, k, { rule });
  }

  const tables = new TableCache();
  if (source) tables.putSource(draft, source);
  const sourceOf = tables.source.bind(tables);
  const kept: KeptRun = { id: 1, recipe: pinRecipe(draft, table), run };
  const view = await withProgress(flags, async (monitor) => {
    const job = { kept, sourceOf, platform, monitor };
    if (second) {
      const files = await Promise.all((flags.cohortMerge ?? []).map(loadDataFile));
      const { draft: recipe } = await readBestWay({ ...job, file: second, files, reading: {} });
      kept.cohort = await secondCohortOf(job, { recipe, choices }, pathFrom(path, flags.cohort!));
    }
    return { ...viewOfRun(run, await describeKept(job, table)), noun: report.noun };
  });
  checkScatter(flags, view.result);

  await writeOutFiles(outFiles, flags, async (format, monitor) => {
    if (format === 'waggle') {
      const { encodeProject } = await import('../../files/project/encode-project');
      const { title, sections, hideBelow, paper, noun, scatter } = report;
      const project = {
        recipe: kept.recipe,
        method,
        report: { title, sections, hideBelow, paper, noun, scatter },
        runs: [kept],
        shownRunId: 1,
      };
      return encodeProject({ project, version, sourceOf, monitor });
    }
    const { exportContent } = await import('../../files/writers/export-content');
    const { semicolons } = flags;
    return exportContent(format, { ...report, semicolons, table, run, view, monitor, buildFolder });
  });
  const shown = report.hideBelow ? disclose(view, report) : view;
  if (flags.json) printJson({ ...resultJson(run, view, table), advice: adviceJson(accepted) });
  else
    printLines([
      ...(flags.matrix
        ? []
        : studyText(shown, table.visits?.counts.name ?? patientId(table)?.name)),
      ...resultText(shown),
    ]);
  if (flags.quiet) return;
  // The advice quotes cells and counts.
  if (!report.hideBelow) printAccepted(accepted);
  printNotices(allNotices(shown.result, byCause));
}

function checkMatrixFlags(flags: ClusterFlags, method: MethodSettings, savesProject: boolean) {
  const refused = [
    savesProject && 'a .waggle project',
    (hasColumnFlags(flags) || flags.steps) && 'options that name columns',
    flags.cohort && '--cohort',
    flags.rule && '--rule',
    method.refine && '--refine',
    method.distance !== 'auto' && '--distance',
  ].find(Boolean);
  if (!refused) return;
  badOption(`--matrix gives distances and no columns, so it cannot go with ${refused}.`);
}

/** A matrix has no source table. */
async function readInput(
  file: DataFile,
  reading: ReadingSettings,
  flags: ClusterFlags,
  monitor: Monitor,
  method: MethodSettings,
): Promise<Pick<ReadTable, 'draft' | 'table'> & Partial<ReadTable>> {
  if (!flags.matrix) return readTable(file, reading, flags, monitor, method);
  const { readMatrix } = await import('../../files/readers/read-matrix');
  return { draft: { file, reading, columns: [] }, table: await readMatrix(file, reading, monitor) };
}
