import { wholeNumberOf } from '../../../shared/flags/flag';
import { readNewRowFlags } from '../../../shared/flags/new-row-flags';
import { readingFromFlags } from '../../../shared/flags/reading-flags';
import { checkNamedEvents } from '../../../shared/pipeline/cohort-outcomes';
import { selectedClustering, viewOfRun } from '../../../shared/pipeline/run';
import { withSelectedK, withGrouping } from '../../../shared/pipeline/run-changes';
import { InputError, badOption } from '../../../shared/core/problems';
import { disclose } from '../../../shared/report/disclose/disclose';
import { EXPORT_FORMATS, FILE_FORMATS } from '../../../shared/report/export-formats';
import { briefForNewRows, cohortNotices } from '../../../shared/report/notices';
import { assignmentJson, cohortJson } from '../../../shared/report/result-json';
import { cohortSection } from '../../../shared/report/sections/cohort-sections';
import { plannedOutcomes } from '../../../shared/table/planned-outcomes';
import { assignFile } from '../../files/project/assign-file';
import { decodeProject } from '../../files/project/project-file';
import { describeKept, pathFrom, secondCohortOf } from '../../files/project/describe-kept';
import { loadTableOrProject } from '../../files/project/envelope';
import type { KeptRun, Project } from '../../files/project/project';
import { protectedPaths } from '../../files/writers/write-atomically';
import { nodePlatform } from '../../worker/node-platform';
import { TableCache } from '../../worker/thread/table-cache';
import { assignmentText } from '../output/assignment-text';
import { checkOutFiles, writeOutFiles } from '../output/out-files';
import { withProgress, printJson, printLines, printNotices } from '../output/streams';
import { sectionsText } from '../output/result-text';
import { loadDataFile } from './read-table';
import {
  checkHidingApplies,
  checkScatter,
  reportFromFlags,
  type SharedFlags,
} from './result-flags';

interface AssignFlags extends SharedFlags {
  merge?: string[];
  byRule?: boolean;
  compare?: boolean;
  run?: string;
  view?: string;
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
  const kept = chooseRun(project, flags);
  const report = reportFromFlags(flags, project.report);
  const choices = { ...readNewRowFlags(flags), byRule: flags.byRule };
  const reading = readingFromFlags(flags, kept.run.reading.missing);
  const inputs = [projectPath, path, ...(flags.merge ?? [])];
  const protect = await protectedPaths(flags.out ?? [], inputs, project.recipe);
  const outFiles = await checkOutFiles(flags, FILE_FORMATS, protect);
  checkHidingApplies(flags, outFiles);
  const compares = flags.compare || outFiles.some(({ format }) => EXPORT_FORMATS[format].isReport);
  if (choices.events && !compares)
    badOption('--cohort-event applies to a second cohort. Add --compare.');
  if (choices.byRule && compares)
    badOption(
      'A second cohort is placed by the full model, so --by-rule cannot go with --compare or a report.',
    );

  const file = await loadDataFile(path);
  const files = await Promise.all((flags.merge ?? []).map(loadDataFile));
  const { run } = kept;
  const tables = new TableCache();
  const job = { kept, sourceOf: tables.sourceOf, platform: nodePlatform(buildFolder) };
  const rows = await withProgress(flags, (monitor) =>
    assignFile({ ...job, file, files, reading, choices, monitor }),
  );
  const { table, assignment } = rows;
  const first = compares
    ? await withProgress(flags, async (monitor) => {
        const table = await tables.table(kept.recipe, monitor);
        checkNamedEvents(plannedOutcomes(table), choices.events);
        const cohort = await secondCohortOf({ ...job, monitor }, rows, pathFrom(projectPath, path));
        const both = { ...job, kept: { ...kept, cohort }, monitor };
        return { table, view: viewOfRun(run, await describeKept(both, table)) };
      })
    : undefined;
  if (first) checkScatter(flags, first.view.result);

  await writeOutFiles(outFiles, flags, async (format, monitor) => {
    const { assignmentContent, exportContent } = await import('../../files/writers/export-content');
    return format === 'html' || format === 'docx'
      ? exportContent(format, { ...report, ...first!, run, monitor, buildFolder })
      : assignmentContent(format, { ...rows, run, monitor, semicolons: flags.semicolons });
  });

  const cohort = first?.view.result.cohort;
  const shown = first && flags.hideBelow ? disclose(first.view, report) : first?.view;
  if (flags.json)
    printJson({ ...assignmentJson(assignment, table), cohort: cohort && cohortJson(cohort) });
  else if (shown) printLines(sectionsText(cohortSection(shown)));
  else printLines(assignmentText(assignment, selectedClustering(run).result, table));
  if (!flags.quiet)
    printNotices(shown ? cohortNotices(shown.result) : briefForNewRows(assignment.notices));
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
  let { run } = kept;
  if (flags.view !== undefined) run = withGrouping(run, wholeNumberOf(flags.view, '--view'));
  if (flags.selectK !== undefined)
    run = withSelectedK(run, wholeNumberOf(flags.selectK, '--select-k'));
  return { ...kept, run };
}
