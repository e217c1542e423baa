import { notice, type Notice } from '../../../../shared/notices/notice';
import type { CodedCells } from '../../../../shared/table/cells/coded-cells';
import type { Declaration, SourceColumn } from '../../../../shared/table/source-table';
import { noRows, type ReadingJob } from '../reader';
import { dataRows } from './data-rows';
import { findHeader } from './find-header';
import type { Grid } from './grid';
import { readHeader } from './header-rows';
import { lineWidth, raggedNotices } from './ragged-rows';

const OWN_RESULT =
  /^(cluster|cluster_name|distance_to_(medoid|centre)|probability|is_medoid|silhouette|nearly_tied_with|is_far|left_out_reason|too_little_data)$/;
/** The bookkeeping of Qualtrics and of SurveyMonkey, each with names that only it writes. */
const SURVEY_TOOLS = [
  {
    mark: /^(recordeddate|distributionchannel|responseset)$/,
    names:
      /^(startdate|enddate|status|ipaddress|progress|durationinseconds|finished|recordeddate|response(id|set)|recipient(lastname|firstname|email)|external(data)?reference|location(latitude|longitude|accuracy)|distributionchannel|userlanguage)$/,
  },
  {
    mark: /^collectorid$/,
    names:
      /^(respondentid|collectorid|startdate|enddate|ipaddress|emailaddress|firstname|lastname|customdata)$/,
  },
];

/** For each column, the program that added it to the user's own, if one did. */
function addedBy(names: string[]): Declaration['addedBy'][] {
  const letters = names.map((name) => name.toLowerCase().replace(/[^a-z]/g, ''));
  const tool = SURVEY_TOOLS.find(({ mark }) => letters.some((name) => mark.test(name)));
  // An export renames a result that would clash with a column of the user's.
  const results = names.map((name) => name.replace(/^waggle_(.+?)(_\d+)?$/, '$1'));
  let [inBookkeeping, inResults] = [true, false];
  return results.map((name, column) => {
    // Bookkeeping comes first, so a later "Status" is the user's own question.
    inBookkeeping &&= Boolean(tool?.names.test(letters[column]));
    const startsResults =
      name === 'cluster' &&
      results[column + 1] === 'cluster_name' &&
      OWN_RESULT.test(results[column + 2] ?? '');
    inResults = startsResults || (inResults && OWN_RESULT.test(name));
    return inResults ? 'waggle' : inBookkeeping ? 'survey' : undefined;
  });
}

/** Its name is as typed, and may be blank. */
type FoundColumn = SourceColumn & { cells: CodedCells };

/** Finds the table in a grid: its header, its rows and its columns. */
export function arrangeColumns(grid: Grid, job: ReadingJob): SourceColumn[] {
  const { report, notices } = job;
  const start = findHeader(grid, job.options.headerRow);
  const { header } = start;
  report.headerRow = header === null ? 0 : grid.lines[header];
  const { names: typed, declared: said, below } = readHeader(grid, header, job.options.skipRows);
  if (below.length > 0 || job.options.skipRows !== undefined) report.skipRows = below.length;
  const rows = dataRows(grid, start, below, job);
  if (rows.length === 0) throw noRows();

  const width = grid.unit === 'line' ? lineWidth(grid, header, rows) : grid.columns.length;
  const isUnbroken = rows[rows.length - 1] - rows[0] === rows.length - 1;
  const adders = addedBy(typed);
  const found = grid.columns.slice(0, width).map((column, index): FoundColumn => {
    job.monitor.checkpoint();
    const declared: Declaration = {
      ...said[index],
      ...(grid.storedDecimals.has(index) && { decimal: '.' }),
      ...(grid.hiddenColumns.has(index) && { hidden: true }),
      ...(adders[index] && { addedBy: adders[index] }),
    };
    const cells = column.finish(rows, isUnbroken);
    const name = typed[index] ?? '';
    return { name, cells, ...(Object.keys(declared).length > 0 && { declared }) };
  });
  if (grid.unit === 'line') {
    const columnCount = found.findLastIndex(isUsed) + 1;
    notices.push(...raggedNotices(grid, rows, columnCount, width));
    if (header !== null && grid.widths[header] < columnCount && !typed[columnCount - 1]) {
      mendShortHeader(found.slice(0, columnCount), grid.widths[header], job);
    }
  }

  const columns = applyHiding(found.filter(isUsed), job);
  notices.push(...blankColumnNotices(found, width));
  if (header === null) {
    if (job.options.headerRow !== 0) notices.push(notice('no-header', {}));
    return columns.map((column, index) => ({ ...column, name: `V${index + 1}` }));
  }
  const [first] = columns;
  if (first?.name === '' && neverRepeats(first)) {
    columns[0] = { ...first, name: 'V1', declared: { ...first.declared, rowNames: true } };
    notices.push(notice('row-names', {}));
  }
  return columns;
}

function applyHiding(columns: FoundColumn[], { options, report, notices }: ReadingJob) {
  const hidden = columns.filter(({ declared }) => declared?.hidden);
  if (hidden.length === 0) return columns;
  report.hidden = options.hidden ?? 'use';
  const names = hidden.map(({ name }) => name);
  notices.push(notice('hidden-columns', { names, choice: options.hidden ?? 'undecided' }));
  return report.hidden === 'skip' ? columns.filter(({ declared }) => !declared?.hidden) : columns;
}

/** R writes no name over its row names, not even an empty one, so the names move one along. */
function mendShortHeader(columns: FoundColumn[], nameCount: number, job: ReadingJob): void {
  if (nameCount === columns.length - 1 && neverRepeats(columns[0])) {
    const names = ['', ...columns.map(({ name }) => name)];
    columns.forEach((column, index) => (column.name = names[index]));
  } else {
    const line = job.report.headerRow ?? 0;
    job.notices.push(notice('short-header', { line, names: nameCount, width: columns.length }));
  }
}

function blankColumnNotices(found: FoundColumn[], width: number): Notice[] {
  const places = Array.from({ length: width }, (_, index) => index + 1);
  const blank = places.filter((place) => place > found.length || !isUsed(found[place - 1]));
  return blank.length > 0 ? [notice('blank-columns', { places: blank })] : [];
}

function isUsed({ name, cells }: FoundColumn): boolean {
  const { counts, pool } = cells;
  const isVisible = (entry: number) =>
    pool.bytes.subarray(pool.offsets[entry], pool.offsets[entry + 1]).some((byte) => byte > 0x20);
  return name !== '' || counts.some((count, entry) => count > 0 && isVisible(entry));
}

function neverRepeats({ cells }: FoundColumn): boolean {
  const { counts } = cells;
  return counts[0] === 0 && counts.every((count) => count <= 1);
}
