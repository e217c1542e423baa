import { notice, type Notice } from '../../notices/notice';
import type { Summary } from '../../settings/steps';
import { quoted } from '../../core/wording';
import { withValues } from '../prepare/kept-rows';
import type { SourceColumn } from '../source-table';
import type { Column } from '../table';
import { isSlope, needsNumbers, SUMMARY_WORDS, refuseLayout, type Choice } from './layout';
import { nothingTaken, takeEach, type Series, type Taken } from './series';
import { fitLines, fitSlopeModel, weighSlopes } from './slopes';

const SHOWN_DIGITS = 10;

/** The column with one value a patient. A value that a cell holds stays as it was typed. */
export function columnOfPatients(column: Column, { values, cells }: Taken): Column {
  const at = (patient: number) => {
    if (cells[patient] >= 0) return column.cells.at(cells[patient]);
    const value = values[patient];
    const text = Number.isNaN(value) ? '' : String(Number(value.toPrecision(SHOWN_DIGITS)));
    return text.replace('.', column.notes?.decimal ?? '.');
  };
  return withValues(column, values, { length: values.length, at });
}

const suits = (how: Summary, { type, levels, notes }: Column) =>
  needsNumbers(how)
    ? type === 'numeric' && !notes?.isDate
    : how === 'first' || how === 'last' || type !== 'categorical' || levels.length <= 2;

/** How a column is summarised. Null if what was asked of all tests does not suit this one. */
export function summaryOf(
  column: Column,
  { test, summary }: SourceColumn,
  { perPatient }: Choice,
  ofAllTests?: Summary[],
): Summary | null {
  const how = summary?.how ?? (perPatient ?? (test && ofAllTests))?.[0] ?? 'first';
  if (suits(how, column)) return how;
  if (!perPatient) return null;
  const why = column.notes?.isDate ? 'holds dates' : 'holds categories with no order';
  refuseLayout(
    `${quoted(summary?.of ?? column.name)} ${why}, so it has no ${SUMMARY_WORDS[how]}${isSlope(how) ? '' : ' value'}. Take its first or last value.`,
  );
}

/** Without a `choice` to shrink them by, the slopes are left as they are. */
function slopeColumn(column: Column, series: Series, notices: Notice[], choice?: Choice) {
  const lines = fitLines(series);
  const slopeModel = choice && (choice.slopeModel ?? fitSlopeModel(lines));
  const values = weighSlopes(lines, slopeModel);
  let patients = 0;
  for (let at = 0; at < values.length; at++)
    if (Number.isNaN(values[at]) && series.starts[at] < series.starts[at + 1]) patients++;
  if (patients > 0 && column.role !== 'ignore')
    notices.push(notice('unsure-slopes', { columns: [column.name], patients }));
  const made = columnOfPatients(column, { ...nothingTaken(values.length), values });
  return { ...made, notes: { ...column.notes!, slopeModel } };
}

/** The column summarised, under a title and unit that say how. `per` is the unit of time. */
export function summarised(
  column: Column,
  series: Series,
  how: Summary,
  { choice, source, per }: { choice: Choice; source: SourceColumn; per: string },
  notices: Notice[],
): Column {
  const made = isSlope(how)
    ? slopeColumn(column, series, notices, how === 'slope' ? choice : undefined)
    : columnOfPatients(column, takeEach(series, how));
  if (how === 'first' && !source.summary) return made;
  const { title = source.summary?.of ?? column.name, unit } = column.study ?? {};
  const study = {
    ...column.study,
    title: `${title}, ${SUMMARY_WORDS[how]}`,
    ...(isSlope(how) && { unit: `${unit ? `${unit} ` : ''}per ${per}`, valueNames: undefined }),
  };
  return { ...made, study };
}
