import { countBelow, tally } from '../maths/sorted-values';
import type { Monitor } from '../core/monitor';
import { columnOf, notice, publicCode, withoutRepeats, type Notice } from '../notices/notice';
import { worstFirst } from '../notices/worst-first';
import { InputError } from '../core/problems';
import type { TableChoices } from '../settings/settings';
import { columnChoices } from './columns/column-choices';
import { ColumnReader } from './columns/column-reader';
import { tagColumns, type Tagged } from './columns/tag-columns';
import { implausibleValues } from './decisions/implausible-values';
import { tableNotices } from './decisions/table-decisions';
import { withoutMeantCodes } from './decisions/advice';
import { unknownValues } from './outcomes/check-outcomes';
import { keptRows } from './prepare/kept-rows';
import type { FlowStep } from './prepare/row-steps';
import type { Subject } from './prepare/select-rows';
import { combineVisits, withoutRepeatedNotices } from './reshape/combine-visits';
import { landmarkNotices } from './reshape/landmark';
import type { Layout } from './reshape/layout';
import { withoutPrematureNotices } from './reshape/recognise';
import { withPatientColumns } from './reshape/visits';
import type { SourceTable } from './source-table';
import { problemOf, StepTaker } from './steps/step-taker';
import type { StepProblem } from './steps/step-summary';
import { looksTurned } from './steps/turn-table';
import { featureColumns, type Column, type Table } from './table';

/**
 * Whose the choices are. Those that are `typed` must all name columns of the table; those that are
 * `kept` from earlier may lie dormant; and those to `replay` were made for another file.
 */
export type Choosing = 'typed' | 'kept' | 'replay';

/** Takes the steps, and gives each column its type, role and values. */
export function buildTable(
  asRead: SourceTable,
  settings: TableChoices,
  monitor: Monitor,
  choosing: Choosing = 'typed',
  visitsProblem?: StepProblem,
): Table {
  const { steps = [] } = settings;
  const visitsAt = steps.findIndex(({ kind }) => kind === 'visits');
  const isCombined = visitsAt >= 0 && !visitsProblem;
  const inForce = isCombined ? steps : steps.filter(({ kind }) => kind !== 'visits');
  const reader = new ColumnReader(
    asRead,
    { ...settings, steps: inForce },
    choosing === 'replay',
    monitor,
  );
  const taker = new StepTaker(reader, steps);
  const tag = (sources = reader.source.columns) =>
    tagColumns(sources, reader, taker.standing(), monitor);
  const tagged: Tagged[] = [];
  let table: Table | undefined;

  if (visitsAt >= 0) {
    taker.takeUpTo(0, visitsAt);
    const { names } = reader;
    try {
      const step = isCombined ? taker.layOut(steps[visitsAt] as Layout) : steps[visitsAt];
      if (isCombined) {
        tagged.push(tag());
        table = combined(tagged[0], step as Layout, reader, taker, monitor);
      }
      taker.note(visitsAt, Infinity, names, {
        step,
        ...(visitsProblem && { problem: visitsProblem }),
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return buildTable(asRead, settings, monitor, choosing, problemOf(error));
    }
    taker.takeWaiting();
  }
  taker.takeUpTo(visitsAt + 1, steps.length);
  taker.finish();

  const { source, missing } = reader;
  const later = tag(source.columns.filter(({ name }) => !tagged[0]?.choices.has(name)));
  tagged.push(later);
  taker.keepCompleteCases(
    featureColumns({ columns: [...(table?.columns ?? []), ...later.columns] }),
  );
  const choices = new Map(tagged.flatMap((one) => [...one.choices]));
  const isTyped = choosing === 'typed' && !taker.summaries.some(({ problem }) => problem);
  columnChoices(reader.names, isTyped ? settings.columns : [...choices.values()]);

  const hasText = tagged.some(({ sources }) => sources.some(({ declared }) => !declared?.decimal));
  const notices = [
    ...withoutRepeats(source.notices),
    ...tagged.flatMap((one) => one.notices),
    ...(table?.notices ?? []),
    ...withoutRepeats(taker.notices),
  ];
  table = {
    rowCount: source.rowCount,
    columns: later.columns,
    ...(table && withPatientColumns(table, later.columns)),
    reading: { ...asRead.reading, decimal: hasText ? reader.decimal.mark : null, missing },
    notices,
    ...(taker.selection.flow.length > 0 && { selection: taker.selection }),
    ...(steps.length > 0 && { steps: taker.summaries }),
  };
  for (const step of [...(table.visits?.counts.flow ?? []), ...taker.selection.flow])
    markIds(step, table.columns);

  notices.push(
    ...landmarkNotices(keptRows(table), notices),
    ...unknownValues({ ...table, columns: tagged.flatMap(({ columns }) => columns) }),
    ...tableNotices(table, choices),
    ...tagged.flatMap((one) => implausibleInVisits(table, one, notices)),
  );
  const isOpen = (one: Notice) =>
    !choices.get(columnOf(one) ?? '')?.dismissed?.includes(publicCode(one));
  const unanswered = withoutMeantCodes(notices.filter(isOpen), settings);
  const open = withoutRepeatedNotices(withoutPrematureNotices(unanswered), tagged[0].sources);
  // Nothing that is said of its columns holds while a table lies on its side.
  const isTurned = steps.length + settings.columns.length === 0 && looksTurned(asRead);
  const turned = notice('turned-table', {
    rows: asRead.rowCount,
    columns: asRead.columns.length - 1,
  });
  return { ...table, notices: isTurned ? [turned, ...asRead.notices] : worstFirst(open) };
}

/** A rule on IDs is told without them. */
function markIds(step: FlowStep, columns: Column[]): void {
  if ('test' in step)
    step.isId = columns.some(({ name, role }) => name === step.name && role === 'id');
}

/** The table with one row a patient, with which the steps go on. */
function combined(
  { sources, columns, choices, interpretations }: Tagged,
  layout: Layout,
  { source }: ColumnReader,
  taker: StepTaker,
  monitor: Monitor,
): Table {
  const subjectOf = (name: string) => ({
    column: columns.find((one) => one.name === name)!,
    numbers: interpretations.get(name)!.numbers,
  });
  const ofFile = { rowCount: source.rowCount, columns, reading: source.reading, notices: [] };
  const job = { sources, layout, chosen: taker.selection, choices, subjectOf, monitor };
  const table = combineVisits({ ...job, table: ofFile });
  const patients = table.columns.map((column) => ofPatients(column, subjectOf(column.name)));
  taker.goOnWith(patients, table.rowCount, table.selection);
  return table;
}

/** A patient's level has the number that it has among the visits. */
function ofPatients(column: Column, visits: Subject): Subject {
  const numbers = () => {
    if (column.type === 'numeric') return column.values;
    const { levels, values } = visits.column;
    const numberOf = new Map<string, number>();
    visits.numbers().forEach((number, row) => numberOf.set(levels[values[row]], number));
    return column.values.map((level) => (level >= 0 ? numberOf.get(column.levels[level])! : NaN));
  };
  return { column, numbers };
}

/** A wild value is looked for among all visits, since a mean or a slope would hide it. */
function implausibleInVisits(table: Table, tagged: Tagged, notices: Notice[]): Notice[] {
  const { visits, selection } = table;
  const cohort = new Map(keptRows(table).columns.map((column) => [column.name, column]));
  return tagged.columns.flatMap((whole, at) => {
    const { name, notes } = whole;
    const kept = cohort.get(name)!;
    const { distinct } = tagged.interpretations.get(name)!;
    if (!distinct || kept.role === 'id' || kept.role === 'ignore' || notes?.isDate) return [];
    const rows = visits ? visits.measured.find((one) => one.name === name)!.rows : selection?.rows;
    const all = selection && !visits ? tally(kept.values).values : distinct;
    // A -10 that has a notice of its own is no wild value.
    const hasCodes = notices.some((one) => one.code === 'less-than-one' && columnOf(one) === name);
    return implausibleValues(
      visits ? tagged.columns[at] : kept,
      hasCodes ? all.subarray(countBelow(all, 0)) : all,
      tagged.choices.get(name)?.range,
      (row) => (rows?.[row] ?? row) + 1,
    );
  });
}
