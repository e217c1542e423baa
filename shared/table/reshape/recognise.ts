import { LIMITS } from '../../core/limits';
import { tally } from '../../maths/sorted-values';
import { notice, type Notice } from '../../notices/notice';
import { FEW_REPEATS } from '../../notices/row-notices';
import { LAYOUT_PARTS, type Step } from '../../settings/steps';
import { nameWords } from '../cells/cell-text';
import { isNamedAsIdentifier, isNamedAsPerson } from '../guesses/guess-identifier';
import { resemblanceOf } from '../guesses/outcome-names';
import { fileRow, keptRows } from '../prepare/kept-rows';
import { visitsStep } from '../steps/edit-steps';
import type { Column, Table } from '../table';
import {
  countPairs,
  disorderedDates,
  sampleOf,
  shareBetween,
  timesVisits,
} from './within-patients';

const VISIT = /^(visit|visitnum|avisitn?|timepoint|wave|occasion|session|event|instance|week)$/;
const TIME = /^(\w*time|t|tstart|(hour|day|week|month|year|minute)s?|hrs?|offset|\w\wdy|ady)$/;
const SITE = /^(site(id)?|cent(re|er)|hospital|clinic|practice|ward|study(id)?|cohort|country)$/;
const NOT_OF_A_TEST = /birth|^dob$|death|^dod$|discharge|^last$/;
const SEX = /^(sex|gender)$/;
/** These number something else as often as they number patients. */
const LOOSE_ID = /^(study|record|case|chart)?(id|identifier|no|nr|num|number|code|key|name)$/;
const MEASURE =
  /^(test|lab(name)?|analyte|assay|component|param(cd|eter)?|variable|measure(ment)?|item(id)?|\w\wtest(cd)?)$/;
const VALUE = /^(value|valuenum|(lab)?result|aval|\w\w(orres|stresn))$/;
const UNIT = /^((test|lab|result|value|measurement)?(units?|uom)|avalu|\w\w(orresu|stresu))$/;
const MOST_VISITS = 50;
/** Rows whose ages differ by more are seldom of one patient. */
const MOST_YEARS = 5;
/** An ID with no more values than this, each in very many rows, names studies and not patients. */
const MOST_STUDIES = 10;
const MANY_ROWS = 20;
/** IDs restart at each site if the sites share so many of them. Transfers are far rarer. */
const LEAST_SHARED = 0.25;
/** The share of a number's variance, on a log scale, that only a change of test explains. */
const DIFFERENT_TESTS = 0.9;
/** A long table has few columns of numbers. */
const MOST_NUMBERS = 5;
/** A time tells apart at least this share of the rows that another candidate does. */
const NEARLY_AS_FINE = 0.9;

const isNamed = ({ name }: Column, pattern: RegExp) =>
  nameWords(name).some((word) => pattern.test(word));

export const unitColumn = (names: string[]): string | undefined =>
  names.find((name) => UNIT.test(nameWords(name).join('')));

/** The column that tells patients apart. */
export function patientId({ columns, rowCount }: Table): Column | undefined {
  const isLoose = ({ name }: Column) => LOOSE_ID.test(nameWords(name).join(''));
  const ids = columns.filter(
    (column) =>
      column.role === 'id' &&
      column.distinctCount > 1 &&
      !(
        isLoose(column) &&
        column.distinctCount <= MOST_STUDIES &&
        rowCount >= MANY_ROWS * column.distinctCount
      ),
  );
  const named = ids
    .filter(({ name }) => isNamedAsPerson(name))
    .sort(
      (one, other) => +isLoose(one) - +isLoose(other) || other.distinctCount - one.distinctCount,
    );
  // A surname or a hospital's number may repeat among different patients.
  return named[0] ?? ids.find((one) => one === columns[0] || !isNamedAsIdentifier(one.name));
}

/** The column within whose values the IDs start afresh. */
function siteOf(id: Column, columns: Column[]): Column | undefined {
  const { rows, patients } = sampleOf(id);
  const pairs = (other: Column) => countPairs(id, other, rows);
  const differsWithin = (other: Column) =>
    other !== id && other.missingCount === 0 && pairs(other) >= (1 + LEAST_SHARED) * patients;
  const sex = columns.find((one) => isNamed(one, SEX) && one.distinctCount > 1);
  // Patients who keep their sex from one ward to the next have moved.
  if (sex?.missingCount === 0 && pairs(sex) === patients) return undefined;
  const named = columns.find((column) => isNamed(column, SITE) && differsWithin(column));
  // Rows of different sex are different patients, whatever the other column is called.
  if (named || !sex || !differsWithin(sex)) return named;
  return columns.find(
    (one) => one !== sex && one.distinctCount <= MOST_VISITS && pairs(one) === rows.length,
  );
}

/** The column that puts a patient's rows in order: a date, else a time, else a visit's number. */
function timeOf(id: Column, columns: Column[], site?: Column): Column | undefined {
  const { rows, patients } = sampleOf(id);
  const fewest = site ? countPairs(id, site, rows) : patients;
  const rank = (column: Column) => {
    if (column.notes?.isDate) return 0;
    if (column.type !== 'numeric' && !column.levels.every((level) => Number.isFinite(+level)))
      return -1;
    const words = nameWords(column.name);
    // "Sleep hours" and "clotting time" are measurements.
    const isPlain =
      words.length === 1 || /visit|study|since|from|obs|chart|follow/.test(words.join());
    if (isNamed(column, TIME) && (isPlain || resemblanceOf(column.name))) return 1;
    return isNamed(column, VISIT) && !resemblanceOf(column.name) ? 2 : -1;
  };
  const found = columns
    .filter((column) => column !== id && column !== site && rank(column) >= 0)
    .map((column) => ({ column, times: countPairs(id, column, rows) }))
    .filter(({ times }) => times > fewest)
    .sort((one, other) => rank(one.column) - rank(other.column));
  const finest = Math.max(...found.map(({ times }) => times));
  return found.find(({ times }) => times >= NEARLY_AS_FINE * finest)?.column;
}

/** Each patient may have been tested on one day only, where new patients are not. */
const dateOfResults = (columns: Column[]) =>
  columns.find((one) => one.notes?.isDate && !one.missingCount && !isNamed(one, NOT_OF_A_TEST))
    ?.name;

/** A column that names a test and one that holds its result, by their names or their values. */
function longColumns(id: Column, columns: Column[], rowCount: number) {
  const { rows, patients } = sampleOf(id);
  const numbers = columns.filter(({ type, role }) => type === 'numeric' && role === 'feature');
  const fewNumbers = numbers.length <= MOST_NUMBERS ? numbers : [];
  const unit = unitColumn(columns.map(({ name }) => name));
  // Results may be words as well as numbers.
  const named = [...numbers, ...columns].find(
    (one) => isNamed(one, VALUE) && one.name !== unit && !one.notes?.isDate,
  );
  const isMeasure = (column: Column) => isNamed(column, MEASURE) && column !== named;
  const candidates = columns.toSorted((one, other) => +isMeasure(other) - +isMeasure(one));
  for (const name of candidates) {
    const { type, distinctCount, notes } = name;
    if (name === id || name.name === unit || notes?.isDate || isNamed(name, VISIT)) continue;
    const isLabelled = isMeasure(name) && named !== undefined;
    const isCode = type === 'categorical' || (isLabelled && /id|code/i.test(name.name));
    if (!isCode || distinctCount < 2 || distinctCount * (isLabelled ? 1.5 : 5) > rowCount) continue;
    const value = isLabelled
      ? named
      : fewNumbers.find(
          (number) =>
            number.distinctCount > 3 * distinctCount &&
            shareBetween(number, name) >= DIFFERENT_TESTS,
        );
    if (value && countPairs(id, name, rows) >= 1.5 * patients)
      return {
        name: name.name,
        value: value.name,
        unit,
        hasTooMany: distinctCount > LIMITS.columns,
      };
  }
  return undefined;
}

function visitOf(columns: Column[]) {
  const visit = columns.find(
    (column) =>
      isNamed(column, VISIT) &&
      !/complete/i.test(column.name) &&
      column.role !== 'id' &&
      !column.notes?.isDate &&
      column.distinctCount > 1 &&
      column.distinctCount <= MOST_VISITS &&
      column.missingCount === 0,
  );
  if (!visit) return undefined;
  const { name, type, values, levels } = visit;
  return { name, first: type === 'numeric' ? String(tally(values).values[0]) : levels[values[0]] };
}

/** Whose the rows seem to be, and when. `test` is the column that is known to name tests. */
export function likelyLayout(table: Table, test?: string) {
  const columns = table.columns.filter(({ name }) => name !== test);
  const id = patientId({ ...table, columns });
  const site = id && siteOf(id, columns);
  return {
    patient: id?.name,
    site: site?.name,
    time: (id && timeOf(id, columns, site)?.name) ?? dateOfResults(columns),
  };
}

/** Why an ID is in several rows: visits, tests, or other patients at other sites. */
export function repeatedRows(table: Table): Notice[] {
  const cohort = keptRows(table);
  const { columns, rowCount, visits } = cohort;
  const id = patientId(cohort);
  const rows = rowCount - (id?.missingCount ?? 0);
  if (!id || id.distinctCount === rows || id.name === visits?.counts.name) return [];
  const column = id.name;
  // Rows that are combined by another column already can only be thinned.
  if (visits) return [notice('repeated-id', { column, rows, patients: id.distinctCount, ...THIN })];
  const site = siteOf(id, columns);
  const long = longColumns(id, columns, rows);
  const others = columns.filter(({ name }) => name !== long?.name && name !== long?.value);
  const time = timeOf(id, others, site);
  const layout = { column, site: site?.name, time: time?.name };
  if (long)
    return [
      notice('long-table', { ...layout, ...long, time: layout.time ?? dateOfResults(others) }),
    ];
  const patients = site ? countPairs(id, site) : id.distinctCount;
  if (site && patients === rows) return [notice('ids-restart', { column, site: site.name })];
  const dates = site ? undefined : disorderedDates(id, columns);
  // Over many visits a patient grows older.
  const areMany = patients < (1 - FEW_REPEATS) * rows;
  const clash = site ? null : clashingIds(id, columns, areMany && Boolean(layout.time));
  const mayBeOthers = (clash?.ids ?? 0) >= LEAST_SHARED * Math.min(patients, rows - patients);
  const sample = sampleOf(id);
  const canOnlyThin = columns.every(
    (one) => one.role === 'id' || countPairs(id, one, sample.rows) === sample.patients,
  );
  const areVisits = !mayBeOthers && (canOnlyThin || (time ? timesVisits(id, time) : !!site));
  const found = {
    ...layout,
    rows,
    patients,
    visit: visitOf(columns),
    dates,
    areVisits,
    canOnlyThin,
  };
  return [
    ...(clash?.ids === rows - patients && !areMany ? [] : [notice('repeated-id', found)]),
    ...(clash
      ? [
          notice('ids-clash', {
            column,
            ...clash,
            rows: clash.rows.map((row) => fileRow(table, row)),
          }),
        ]
      : []),
  ];
}

/** The IDs whose rows differ in what a person keeps, with the first two such rows. */
function clashingIds({ values }: Column, columns: Column[], mayAge: boolean) {
  const sex = columns.find((one) => isNamed(one, SEX) && one.distinctCount === 2);
  const age = columns.find((one) => !mayAge && /^age$/i.test(one.name) && one.type === 'numeric');
  const firsts = new Map<number, number>();
  const clashes = new Map<number, { rows: number[]; traits: string[] }>();
  values.forEach((id, row) => {
    const first = firsts.get(id);
    if (first === undefined || Number.isNaN(id)) return void firsts.set(id, row);
    const differs = (one: Column | undefined, by: number) =>
      one && Math.abs(one.values[row] - one.values[first]) > by ? [one.name] : [];
    const traits = [...differs(sex, 0), ...differs(age, MOST_YEARS)];
    if (traits.length > 0 && !clashes.has(id)) clashes.set(id, { rows: [first, row], traits });
  });
  const [first] = clashes.values();
  return clashes.size > 0 ? { ...first, ids: clashes.size } : null;
}

const THIN = {
  ...{ site: undefined, time: undefined, visit: undefined, dates: undefined },
  ...{ areVisits: false, canOnlyThin: true },
};

/** For a table of patients: whether its rows were combined as the wrong kind. */
export function layoutDoubts({ visits }: Table, steps: Step[]): Notice[] {
  const layout = visitsStep(steps);
  if (!visits || !layout) return [];
  const inFile = visits.measured.filter((_, at) => visits.isInFile[at]);
  const id = inFile.find(({ name }) => name === visits.counts.name)!;
  const columns = inFile.filter(({ name }) => !LAYOUT_PARTS.some((part) => layout[part] === name));
  const site = !layout.site && siteOf(id, columns);
  const long = !layout.test && longColumns(id, columns, visits.counts.rows);
  const known = { column: id.name, site: layout.site, time: layout.time };
  return [
    ...(long ? [notice('long-table', { ...known, ...long })] : []),
    ...(site ? [notice('ids-shared', { column: id.name, site: site.name })] : []),
  ];
}

/** For a table of which the first row of each patient is kept, though it is not the earliest. */
export function laterVisitKept({ columns }: Table, steps: Step[]): Notice[] {
  const id = columns.find(({ name }) =>
    steps.some((one) => one.kind === 'oneRow' && one.column === name && one.which === 'first'),
  );
  const dates = id && disorderedDates(id, columns);
  return dates ? [notice('visits-out-of-order', { column: id.name, dates })] : [];
}

/** Leaves out what is said of the time and the results, which combining the rows will settle. */
export function withoutPrematureNotices(notices: Notice[]): Notice[] {
  const long = notices.flatMap((one) => (one.code === 'long-table' ? one.params : []))[0];
  const repeats = notices.flatMap((one) => (one.code === 'repeated-id' ? one.params : []))[0];
  const time = (long ?? repeats)?.time;
  return notices.filter(({ code, params }) => {
    if (!('column' in params) || code === 'long-table') return true;
    return params.column === time
      ? !code.startsWith('possible-')
      : !long || params.column !== long.value;
  });
}

export const isNamedAsSexOrSite = (column: Column): boolean =>
  isNamed(column, SEX) || isNamed(column, SITE);
