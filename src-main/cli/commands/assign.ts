import type { Monitor } from '../../../shared/monitor';
import { describeSelected } from '../../../shared/pipeline/describe-columns';
import { selectedClustering, viewOfRun } from '../../../shared/pipeline/run';
import { InputError } from '../../../shared/problems';
import {
  EXPORT_FORMATS,
  FILE_FORMATS,
  type CsvOptions,
} from '../../../shared/report/export-formats';
import { assignmentJson, cohortJson } from '../../../shared/report/result-json';
import { cohortSection } from '../../../shared/report/sections/cohort-sections';
import type { Table } from '../../../shared/table/table';
import { assignFile, withCohortFile } from '../../files/project/assign-file';
import { decodeProject } from '../../files/project/decode-project';
import { loadTableOrProject } from '../../files/project/file-size';
import type { KeptRun, Project } from '../../files/project/project';
import { protectedPaths } from '../../files/project/protected-paths';
import { interpretRecipe, sourceOfRecipe } from '../../files/project/recipe-table';
import { withSelectedK } from '../../files/project/run-changes';
import { nodePlatform } from '../../worker/node-platform';
import { wholeNumberOf } from '../flags/check-flags';
import type { OutputFlags } from '../flags/options';
import { readingFromFlags, type ReadingFlags } from '../flags/reading-flags';
import { checkHidingApplies, reportFromFlags, type ReportFlags } from '../flags/report-flags';
import { assignmentText } from '../output/assignment-text';
import { checkOutFiles, writeOutFiles } from '../output/out-files';
import { withProgress } from '../output/progress-bar';
import { sectionsText } from '../output/result-text';
import { printJson, printLines, printWarnings } from '../output/streams';
import { loadDataFile } from './read-table';

interface AssignFlags extends ReadingFlags, ReportFlags, OutputFlags, CsvOptions {
  compare?: boolean;
  run?: string;
  selectK?: string;
}

export async function assign(
  projectPath: string,
  path: string,
  flags: AssignFlags,
  buildFolder: string,
): Promise<void> {
  const project = await withProgress(flags, async (monitor) =>
    decodeProject(await loadTableOrProject(projectPath), monitor),
  );
  let kept = chooseRun(project, flags);
  let clustered: Table | undefined;
  const firstTable = async (monitor: Monitor) =>
    (clustered ??= interpretRecipe(
      await sourceOfRecipe(kept.recipe, monitor),
      kept.recipe,
      monitor,
    ).table);
  const report = reportFromFlags(flags);
  const reading = readingFromFlags(flags, kept.run.reading.missing);
  const protect = await protectedPaths(flags.out ?? [], [projectPath, path], project.recipe.file);
  const outFiles = await checkOutFiles(flags, FILE_FORMATS, protect);
  checkHidingApplies(report, outFiles);
  const compares = flags.compare || outFiles.some(({ format }) => EXPORT_FORMATS[format].isReport);

  const file = await loadDataFile(path);
  if (selectedClustering(kept.run).result.isOutline)
    kept = await withProgress(flags, async (monitor) => ({
      ...kept,
      run: describeSelected(kept.run, await firstTable(monitor), monitor),
    }));
  const job = {
    kept,
    file,
    reading,
    sourceOf: sourceOfRecipe,
    platform: nodePlatform(buildFolder),
  };
  const { table, assignment, run } = await withProgress(flags, async (monitor) =>
    compares
      ? withCohortFile({ ...job, monitor })
      : { ...(await assignFile({ ...job, monitor })), run: kept.run },
  );

  await writeOutFiles(outFiles, flags, async (format, monitor) => {
    const { assignmentContent, exportContent } = await import('../../files/writers/export-content');
    if (format !== 'html' && format !== 'docx')
      return assignmentContent(format, {
        table,
        run,
        assignment,
        monitor,
        semicolons: flags.semicolons,
      });
    const first = await firstTable(monitor);
    return exportContent(format, { ...report, table: first, run, monitor, buildFolder });
  });

  const { result } = selectedClustering(run);
  const cohort = compares ? result.cohort : undefined;
  if (flags.json)
    printJson({ ...assignmentJson(assignment), cohort: cohort && cohortJson(cohort) });
  else if (cohort) printLines(sectionsText(cohortSection(viewOfRun(run), 'light')));
  else printLines(assignmentText(assignment, result));
  if (!flags.quiet) printWarnings(assignment.warnings);
}

function chooseRun({ runs, shownRunId }: Project, flags: AssignFlags): KeptRun {
  const id = flags.run === undefined ? shownRunId : wholeNumberOf(flags.run, '--run');
  const kept = runs.find((run) => run.id === id);
  if (!kept) {
    throw new InputError(
      'no-such-run',
      runs.length === 0
        ? 'This project holds no clusters yet. Open it in the app, run the clustering and save it.'
        : `This project has no run ${id}. Its runs are ${runs.map((run) => run.id).join(', ')}.`,
    );
  }
  if (flags.selectK === undefined) return kept;
  return { ...kept, run: withSelectedK(kept.run, wholeNumberOf(flags.selectK, '--select-k')) };
}
