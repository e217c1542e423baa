import type { Monitor } from '../../../shared/core/monitor';
import { withContinuum } from '../../../shared/pipeline/continuum';
import {
  selectedClustering,
  type Assignment,
  type Run,
  type RunView,
} from '../../../shared/pipeline/run';
import {
  composeReport,
  type MedoidRecord,
  type Report,
} from '../../../shared/report/compose-report';
import type { CsvOptions, FileFormat, RowFormat } from '../../../shared/report/export-formats';
import type { ReportOptions } from '../../../shared/report/report-options';
import { assignmentJson, resultJson } from '../../../shared/report/result-json';
import { sectionsOf } from '../../../shared/report/sections/all-sections';
import type { Table } from '../../../shared/table/table';
import { renderReport } from '../../../shared/report/html/render-report';
import { csvContent } from './csv';
import {
  assignmentColumns,
  clusteringColumns,
  membershipSheet,
  rowSheets,
  type AddedColumns,
} from './membership-sheet';
import { summarySheets } from './summary-sheets';
import type { Content } from './write-atomically';
import { xlsxContent } from './xlsx';

/** The options concern reports alone. The other formats hold every row anyway. */
interface ReportSource extends ReportOptions {
  table: Table;
  run: Run;
  view: RunView;
}

interface ExportSource extends ReportSource, CsvOptions {
  monitor: Monitor;
  buildFolder: string;
}

type RowSource = Pick<ExportSource, 'table' | 'run' | 'monitor' | 'semicolons'>;

/** The run's own tags decide what is shown, since the table may have been retagged since. */
function medoidRecords(table: Table, { columns, result }: RunView): MedoidRecord[] {
  const ignored = new Set(columns.filter(({ role }) => role === 'ignore').map(({ name }) => name));
  return table.columns
    .filter(({ name }) => !ignored.has(name))
    .map(({ name, cells }) => ({
      column: name,
      cells: result.clusters.map(({ medoid }) => (medoid > 0 ? cells.at(medoid - 1) : '')),
    }));
}

function reportOfSource({ table, view, includeRecords, ...options }: ReportSource): Report {
  return composeReport(view, options, includeRecords ? medoidRecords(table, view) : undefined);
}

export const reportHtml = (source: ReportSource): string => renderReport(reportOfSource(source));

function csvRows(added: AddedColumns, { table, monitor, semicolons }: RowSource): Content {
  const rows = membershipSheet(table, added);
  return csvContent(rows, monitor, semicolons ? ';' : ',');
}

/** The run at its selected K, as the contents of a file. */
export async function exportContent(format: FileFormat, source: ExportSource): Promise<Content> {
  const { table, view, monitor } = source;
  if (format === 'html') return reportHtml(source);
  if (format === 'docx') {
    const { wordReport } = await import('./word/word-report');
    return wordReport(reportOfSource(source), source.buildFolder, monitor, source.paper);
  }
  const run = withContinuum(source.run, table, monitor);
  if (format === 'json') return `${JSON.stringify(resultJson(run, view, table))}\n`;
  const { membership, result } = selectedClustering(run);
  const added = clusteringColumns({ ...membership, places: run.continuum?.places }, result);
  if (format === 'csv') return csvRows(added, source);
  // Programs may count on the sheets' headings, so only the user's own noun changes them.
  const sections = sectionsOf({
    ...view,
    noun: view.noun ?? (view.result.visits ? 'patient' : 'row'),
  });
  return xlsxContent([...rowSheets(table, added), ...summarySheets(sections)], monitor);
}

/** The new rows of `table` with the clusters they were given, as the contents of a file. */
export async function assignmentContent(
  format: RowFormat,
  source: RowSource & { assignment: Assignment },
): Promise<Content> {
  const { table, run, assignment, monitor } = source;
  if (format === 'json') return `${JSON.stringify(assignmentJson(assignment, table))}\n`;
  const added = assignmentColumns(assignment, selectedClustering(run).result);
  if (format === 'csv') return csvRows(added, source);
  return xlsxContent(rowSheets(table, added), monitor);
}
