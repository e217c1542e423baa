import { LIMITS } from '../../core/limits';
import type { Monitor } from '../../core/monitor';
import { columnOf, notice, type Notice } from '../../notices/notice';
import { InputError } from '../../core/problems';
import type { LayoutPart, Summary } from '../../settings/steps';
import { counted } from '../../core/wording';
import { allRows, narrowed, type Subject } from '../prepare/select-rows';
import type { SourceColumn } from '../source-table';
import type { Column, Selection, Table } from '../table';
import { chooseVisits } from './choose-visits';
import { askForUnits, followUpOf, fromLandmark, isFromLater, lateFeatures } from './landmark';
import { isSlope, isSpread, SUMMARY_WORDS, type Choice, type Layout } from './layout';
import { columnOfPatients, summarised, summaryOf } from './patient-column';
import { outcomeOf, type Measured } from './patient-outcomes';
import { hasWindow, seriesOf, takeEach, tieRuleOf, varies, type Span } from './series';
import type { Timeline } from './timeline';

/** A column of a long table that differs within so many of the visits belongs to single results. */
const MOST_DISAGREEING = 0.25;

const REASONS: Partial<Record<LayoutPart, string>> = {
  patient: 'Tells the patients apart. The rows of each are combined into one.',
  time: 'Puts each patient’s rows in order.',
  origin: 'Each patient’s time zero.',
  test: 'Names the tests, each of which has a column of its own.',
  value: 'Holds the results, which are spread into a column for each test.',
  unit: 'Holds the units of the results.',
};

interface Job {
  /** With every value of the file. */
  table: Table;
  sources: SourceColumn[];
  layout: Layout;
  /** The rows that the steps before have kept. */
  chosen: Selection;
  choices: Map<string, Choice>;
  subjectOf(name: string): Subject & { column: Column };
  monitor: Monitor;
}

/** What the columns share while each is made into one value a patient. */
interface Combining extends Job {
  measured: Measured[];
  span: Span;
  /** Every row of every patient. */
  whole: Span;
  timeline: Timeline;
  /** When follow-up began for each patient, if later values are to be warned of. */
  baseline?: Float64Array;
  summaries: Map<string, Summary>;
  late: { name: string; how: Summary }[];
  repeated: string[];
}

const withReason = (column: Column, reason?: string, role = column.role): Column =>
  reason ? { ...column, role, notes: { ...column.notes!, reason } } : column;

const takenAs = (how: Summary, per: string) =>
  isSlope(how)
    ? `Each patient’s change per ${per}, as a ${SUMMARY_WORDS[how]}.`
    : `Each patient’s ${SUMMARY_WORDS[how]} value.`;

const isTimeToEvent = ({ role, study }: Column) =>
  role === 'outcome' && Boolean(study?.survival?.length);

function combineColumn(job: Combining, at: number): Column {
  const { layout, measured, span, whole, timeline, table } = job;
  const [column, source] = [table.columns[at], job.sources[at]];
  const { name, role, type, notes } = column;
  const choice = job.choices.get(name)!;
  const isOutcome = role === 'outcome' || measured.some((one) => one.study?.timeElse === name);
  if (isOutcome && !choice.perPatient)
    return columnOfPatients(column, outcomeOf(measured[at], measured, whole, table.notices));
  if (isSpread(choice.layout)) {
    const { starts, count } = span.patients;
    const rowsOf = (one: number) => counted(starts[one + 1] - starts[one], 'row');
    const cells = { length: count, at: rowsOf };
    const blank = { ...column, values: new Float64Array(count), cells, missingCount: 0 };
    return withReason(blank, REASONS[choice.layout!]);
  }

  const how = summaryOf(column, source, choice, job.choices.get(layout.value!)?.perPatient);
  const isBeside = isOutcome || role === 'id' || role === 'label' || choice.layout === 'site';
  const tie = tieRuleOf(how ?? 'first', type === 'numeric' && role !== 'id' && !notes?.isDate);
  const series = seriesOf(measured[at], isBeside ? whole : span, tie);
  const per = timeline.unit?.slice(0, -1) ?? `unit of ${layout.time}`;
  const made = summarised(column, series, how ?? 'first', { choice, source, per }, table.notices);
  if (!how && source.summary) return withReason(made, 'Its test holds no numbers.', 'ignore');
  const isOfResults =
    layout.test && !source.rows && series.disagreeing > MOST_DISAGREEING * series.repeated;
  if (isOfResults && !choice.role && !choice.perPatient && role === 'feature')
    return withReason(made, 'Differs among the results of one visit.', 'ignore');

  if (role !== 'id' && role !== 'ignore') {
    const isRepeated = source.test ? series.repeated : series.disagreeing;
    if (isRepeated > 0 && !source.summary) job.repeated.push(name);
    // A column may change only outside the window.
    const changes = () =>
      varies(series) || (hasWindow(span) && varies(seriesOf(measured[at], whole, tie)));
    if (how !== 'first' || source.test || changes()) job.summaries.set(name, how ?? 'first');
  }
  const isFeature = role === 'feature' && column.weight > 0;
  if (isFeature && job.baseline && isFromLater(series, how ?? 'first', job.baseline))
    job.late.push({ name, how: how ?? 'first' });
  // Saved, so that new rows are taken in the same unit whichever is their commonest.
  const cellUnit = source.test?.unit ?? notes?.cellUnit;
  const taken = job.summaries.has(name) ? takenAs(how ?? 'first', per) : undefined;
  const inUnit = { ...made, notes: { ...made.notes!, cellUnit } };
  return withReason(inUnit, REASONS[choice.layout!] ?? taken);
}

/** When a time to an event began for each patient, on the timeline; null if nothing says. */
function knownStarts(time: Column, job: Omit<Combining, 'summaries' | 'late' | 'repeated'>) {
  const { layout, measured, timeline, whole } = job;
  if (time.name === layout.time) return timeline.origins.map((origin) => -origin);
  const start = measured.find(({ name }) => name === time.study?.followUp?.start);
  const areDates = layout.time && job.subjectOf(layout.time).column.notes?.isDate;
  if (!start || !areDates) return null;
  const values = job.subjectOf(start.name).numbers();
  const days = takeEach(seriesOf({ values, rows: start.rows }, whole, 'min'), 'min').values;
  return days.map((day, patient) => day - timeline.origins[patient]);
}

function checkSize(patients: number, columns: number): void {
  if (patients * columns <= LIMITS.cells) return;
  throw new InputError(
    'too-many-tests',
    `${counted(patients, 'patient')} by ${counted(columns, 'column')} is too large a table. Keep the commonest tests, as with --commonest ${Math.floor(LIMITS.cells / patients / 2)}.`,
  );
}

/** The table with one row a patient, in the order of their IDs. It adds to the table's notices. */
export function combineVisits(given: Job): Table {
  const { table, sources, layout, choices, subjectOf, monitor } = given;
  const { notices } = table;
  const named = (name: string) => subjectOf(name).column;
  const { visitsOf, ...chosen } = chooseVisits(layout, given.chosen, named, notices);
  const { span, timeline, counts } = chosen;
  const { count, order, starts } = span.patients;
  checkSize(count, sources.length);

  const measured = table.columns.map((column, at) => ({ ...column, rows: sources[at].rows }));
  const whole = { ...span, from: -Infinity, to: Infinity, isKept: undefined };
  const base = { ...given, measured, span, whole, timeline };
  const firstTimes = new Float64Array(count).map((_, one) => span.elapsed[order[starts[one]]]);
  const hasZero =
    timeline.since !== null || timeline.unit === 'hours' || firstTimes.some((time) => time <= 0);
  const usualStarts =
    hasZero || timeline.landmark !== undefined ? new Float64Array(count) : firstTimes;
  const startsOf = (time: Column) => knownStarts(time, base) ?? usualStarts;
  const timed = table.columns.find(isTimeToEvent);
  const isWatched =
    layout.time &&
    timeline.landmark === undefined &&
    (timed ?? (timeline.to === Infinity && table.columns.some(({ role }) => role === 'outcome')));
  const job: Combining = {
    ...base,
    baseline: isWatched ? (timed ? startsOf(timed) : usualStarts) : undefined,
    summaries: new Map(),
    late: [],
    repeated: [],
  };
  let columns = table.columns.map((_, at) => {
    monitor.checkpoint();
    return combineColumn(job, at);
  });

  const visitTime = layout.time === undefined ? undefined : named(layout.time);
  const followUps = columns.flatMap((time) => {
    const own = isTimeToEvent(time)
      ? time
      : columns.find((one) => isTimeToEvent(one) && one.study?.timeElse === time.name);
    return own ? { ...followUpOf(own, visitTime, startsOf(own)), time } : [];
  });
  if (job.late.length > 0) {
    const zero = !hasZero && { starts: new Float64Array(count) };
    const followUp = followUps[0] && { ...followUps[0], ...zero };
    notices.push(lateFeatures({ late: job.late, time: visitTime!, timeline, hasZero, followUp }));
  }
  const { landmark } = timeline;
  for (const followUp of landmark === undefined ? [] : followUps) {
    const { time } = followUp;
    if (isTimeToEvent(time))
      notices.push(...askForUnits(followUp, visitTime!.name, landmark!, span));
    columns = columns.with(columns.indexOf(time), fromLandmark(followUp, landmark!));
  }
  if (job.repeated.length > 0)
    notices.push(notice('repeated-results', { columns: job.repeated, hasTime: !!layout.time }));

  const visits = {
    ...chosen,
    measured,
    isInFile: sources.map(({ rows, summary }) => !rows && !summary),
    summaries: job.summaries,
    madeOf: new Map(sources.flatMap(({ name, summary }) => (summary ? [[name, summary.of]] : []))),
    spread: [...choices.values()].flatMap((one) => (isSpread(one.layout) ? one.name : [])),
    names: { time: layout.time, test: layout.test },
  };
  const rule = { says: 'any of their visits is used' };
  const selection =
    counts.patients < count
      ? narrowed(allRows(count), rule, (one) => visitsOf[one] > 0)
      : undefined;
  return { ...table, rowCount: count, columns, selection, visits };
}

/**
 * Leaves out what the column that a further summary was made of says already, and tells of all
 * unsure slopes at once.
 */
export function withoutRepeatedNotices(notices: Notice[], sources: SourceColumn[]): Notice[] {
  const further = new Set(sources.flatMap(({ name, summary }) => (summary ? name : [])));
  const unsure = notices.flatMap((one) => (one.code === 'unsure-slopes' ? one.params : []));
  const tests = new Set(sources.flatMap(({ name, rows }) => (rows ? name : [])));
  const kept = notices.filter((one) => {
    // Only the file's own columns can be joined, or blanked as a form.
    if (one.code === 'dummy-columns' || one.code === 'unfilled-form')
      return !one.params.columns.some((name) => tests.has(name));
    return one.code !== 'unsure-slopes' && !further.has(columnOf(one) ?? '');
  });
  if (unsure.length === 0) return kept;
  const patients = Math.max(...unsure.map((one) => one.patients));
  const columns = unsure.flatMap((one) => one.columns);
  return [...kept, notice('unsure-slopes', { columns, patients })];
}
