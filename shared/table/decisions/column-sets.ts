import { sum } from '../../maths/arrays';
import { notice, type Notice } from '../../notices/notice';
import { isFormStatus } from '../guesses/bookkeeping';
import { ticksOf, unfilledRows } from '../prepare/ticks';
import type { Column, Table } from '../table';
import { codeOfNo, isYesNo, MOST_ANSWERS, namesOf, relatedSets } from './yes-no';

const FEWEST_ROWS = 20;
/** Comparing every pair of more columns would slow each change of a tag. */
const MOST_COMPARED = 60;
/** So many rows would have two ticks if the columns were unrelated: none is then no accident. */
const LEAST_EXPECTED_OVERLAP = 10;

/** The first column, and those after it that share no ticked row, if that is telling. */
function exclusiveSet(columns: Column[], fewest: number): Column[] {
  const { length } = columns[0].values;
  const [isTicked, hasGap] = [new Uint8Array(length), new Uint8Array(length)];
  const set: Column[] = [];
  let [ticked, expected] = [0, 0];
  for (const column of columns.slice(0, MOST_COMPARED)) {
    const [{ values }, yes, before] = [column, 1 - codeOfNo(column), ticked];
    if (values.some((value, row) => isTicked[row] && value === yes)) {
      if (fewest < Infinity) break;
      continue;
    }
    for (let row = 0; row < length; row++)
      if (values[row] === yes) ticked += isTicked[row] = 1;
      else hasGap[row] ||= Number(Number.isNaN(values[row]));
    expected += ((ticked - before) * before) / (length + column.missingCount);
    const isFull = ticked >= FEWEST_ROWS && isTicked.every((one, row) => one || hasGap[row]);
    if (set.push(column) > 1 && isFull) return expected >= 1 && ticked * 2 > length ? set : [];
  }
  // A model's dummies leave one level out, so some rows have no tick.
  const isWhole = set.every(({ missingCount }) => missingCount * 2 < length);
  return set.length >= fewest && isWhole && expected >= LEAST_EXPECTED_OVERLAP ? set : [];
}

/** Yes/no features that are the levels of one category. The less names and places show, the more values must. */
export function dummyColumns(features: Column[]): Notice[] {
  const left = new Set(features.filter(isYesNo));
  const [named, runs] = relatedSets(features, (one) => left.has(one));
  const notices: Notice[] = [];
  for (const [kind, pools] of [named, runs, [[...left]]].entries())
    for (const pool of kind < 2 || left.size <= MOST_COMPARED ? pools : [])
      for (const [at, first] of pool.entries()) {
        const rest = left.has(first) ? pool.slice(at).filter((one) => left.has(one)) : [];
        const set = rest.length > 1 ? exclusiveSet(rest, [2, 3, Infinity][kind]) : [];
        for (const column of set) left.delete(column);
        if (set[0])
          notices.push(notice('dummy-columns', { column: first.name, columns: namesOf(set) }));
      }
  return notices;
}

const FEWEST_ITEMS = 3;
const FEWEST_TOTALS = 15;
const MOST_ROWS = 300;
/** A total that was added up by hand is wrong now and then. */
const MOST_SLIPS = 0.1;
/** A mean is written with two decimals. */
const ROUNDING = 0.0051;

/** An item's score in a row. Answers in words count by their place on the scale. */
const scoreOf = ({ levels, values }: Column, row: number) =>
  Number.isNaN(+levels[values[row]]) ? values[row] : +levels[values[row]];

function isNearlyAlways({ values }: Column, expected: Float64Array): boolean {
  let [rows, slips] = [0, 0];
  // Most columns are no total, and show it at once.
  for (let row = 0; row < expected.length && slips <= 3 + MOST_SLIPS * rows; row++) {
    // Rare findings agree in being absent.
    if (!(Math.abs(expected[row]) + Math.abs(values[row]) > 0)) continue;
    rows++;
    if (Math.abs(values[row] - expected[row]) > ROUNDING) slips++;
  }
  return rows >= FEWEST_TOTALS && slips <= MOST_SLIPS * rows;
}

/** Features that only add up a questionnaire's items, which are features too. */
export function itemTotals(features: Column[]): Notice[] {
  const isItem = ({ distinctCount, type }: Column) =>
    distinctCount <= (type === 'categorical' ? 2 : MOST_ANSWERS);
  const totals = features.filter(
    (one) => one.type === 'numeric' && one.distinctCount > FEWEST_ITEMS,
  );
  const sets = relatedSets(features, isItem).flat();
  const found = new Map<Column, Notice>();
  // The last of a set may be its total, or like the PHQ's tenth question no part of it.
  for (const items of sets.flatMap((set) => [set, set.slice(0, -1), set.slice(1)])) {
    if (items.length < FEWEST_ITEMS) continue;
    const sums = items[0].values
      .subarray(0, MOST_ROWS)
      .map((_, row) => sum(items.map((item) => scoreOf(item, row))));
    if (new Set(sums).size <= FEWEST_ITEMS) continue;
    // The sum, give or take where the scale starts, or the mean.
    const scores = [0, 1, -1].map((start) => sums.map((sum) => sum + start * items.length));
    scores.push(sums.map((sum) => sum / items.length));
    for (const total of totals)
      if (scores.some((score) => isNearlyAlways(total, score)) && !items.includes(total))
        found.set(total, notice('total-of-items', { column: total.name, items: namesOf(items) }));
  }
  return [...found.values()];
}

const CHECKBOX = /___\w+$|\(choice=/;
const FEWEST_UNFILLED = 5;
/** Where a form has nothing but checkboxes, its status must mark so many of the empty rows alone. */
const LEAST_AGREEMENT = 0.8;

const isCheckbox = (column: Column) =>
  column.role === 'feature' &&
  column.missingCount === 0 &&
  (CHECKBOX.test(column.name) || isYesNo(column));

/** REDCap's forms, each ended by its status, that some never filled in but whose checkboxes hold 0. */
export function unfilledForms({ columns: all }: Table): Notice[] {
  const ends = all.flatMap((column, at) => (isFormStatus(column) ? at + 1 : []));
  return ends.flatMap((end, at) => {
    const fields = all
      .slice(ends[at - 1], end)
      .filter(({ role, name }) => role !== 'id' && !/^redcap_/.test(name));
    const firstBox = fields.findIndex(isCheckbox);
    if (firstBox < 0) return [];
    // Fields that every row has belong to an earlier form, whose status was not exported.
    const start = fields.findLastIndex((one, at) => at < firstBox && !one.missingCount) + 1;
    const form = fields.slice(start);
    const [rows, columns] = [sum(unfilledRows(form)), namesOf(form.filter(isCheckbox))];
    const hasBlanks = start === 0 && form.slice(0, -1).some((one) => one.missingCount);
    const incomplete = ticksOf(form.at(-1)!.cells).filter((tick) => tick === 0).length;
    return rows >= Math.max(FEWEST_UNFILLED, hasBlanks ? 0 : LEAST_AGREEMENT * incomplete)
      ? notice('unfilled-form', { column: columns[0], columns, form: namesOf(form), rows })
      : [];
  });
}
