import type { Summary } from '../../settings/steps';
import { cellsInOrder, type Patients } from './visit-order';

/** A column's values as they stand in the file. `rows` as in `SourceColumn`. */
export interface Measurements {
  values: Float64Array;
  rows?: Int32Array;
}

/** The rows to take values from. */
export interface Span {
  patients: Patients;
  elapsed: Float64Array;
  from: number;
  to: number;
  /** Left out, every row counts. */
  isKept?: Uint8Array;
}

/** One value for each patient and time, in that order. Patient `p` starts at `starts[p]`. */
export interface Series {
  starts: Int32Array;
  times: Float64Array;
  values: Float64Array;
  /** The column's cell that holds each value, or -1 if it is the mean of several. */
  cells: Int32Array;
  /** How many of the times had several values, and at how many they differed. */
  repeated: number;
  disagreeing: number;
}

export const hasWindow = ({ from, to }: Pick<Span, 'from' | 'to'>): boolean =>
  from > -Infinity || to < Infinity;

export type TieRule = 'mean' | 'min' | 'max';

/** Numbers at one time are averaged. Of categories the first in their order stands. */
export const tieRuleOf = (how: Summary, isNumeric: boolean): TieRule =>
  how === 'min' || how === 'max' ? how : isNumeric ? 'mean' : 'min';

/**
 * A value with no time stands in for a patient who has no other. It cannot be told to lie in a
 * window, so under one it counts only in a column that never has a time, as on a form for enrolment.
 */
export function seriesOf({ values, rows }: Measurements, span: Span, tie: TieRule): Series {
  const { patients, elapsed, from, to, isKept } = span;
  const sorted = cellsInOrder(patients, rows);
  const rowOf = (cell: number) => (rows ? rows[cell] : cell);
  const takesUntimed =
    !hasWindow(span) || sorted.every((cell) => Number.isNaN(values[cell] + elapsed[rowOf(cell)]));
  const series: Series = {
    starts: new Int32Array(patients.count + 1),
    times: new Float64Array(sorted.length),
    values: new Float64Array(sorted.length),
    cells: new Int32Array(sorted.length),
    repeated: 0,
    disagreeing: 0,
  };
  let [count, patient] = [0, -1];
  let tied: number[] = [];
  const settle = () => {
    const own = tied.sort((one, other) => values[one] - values[other]);
    const [lowest, highest] = [own[0], own[own.length - 1]];
    const differ = values[lowest] !== values[highest];
    const cell = tie === 'max' ? highest : tie === 'min' || !differ ? lowest : -1;
    series.cells[count - 1] = cell;
    series.values[count - 1] =
      cell < 0 ? own.reduce((sum, one) => sum + values[one], 0) / own.length : values[cell];
    series.repeated++;
    series.disagreeing += Number(differ);
    tied = [];
  };
  for (let at = 0; at < sorted.length; at++) {
    const cell = sorted[at];
    const row = rowOf(cell);
    const time = elapsed[row];
    if (Number.isNaN(values[cell]) || isKept?.[row] === 0 || time < from || time > to) continue;
    const isSame = patients.patientOf[row] === patient;
    const before = isSame ? series.times[count - 1] : NaN;
    if (Number.isNaN(time) && !(takesUntimed && Number.isNaN(before))) continue;
    if (isSame && (time === before || Number.isNaN(time))) {
      if (tied.length === 0) tied.push(series.cells[count - 1]);
      tied.push(cell);
      continue;
    }
    if (tied.length > 0) settle();
    while (patient < patients.patientOf[row]) series.starts[++patient] = count;
    series.times[count] = time;
    series.values[count] = values[cell];
    series.cells[count++] = cell;
  }
  if (tied.length > 0) settle();
  series.starts.fill(count, patient + 1);
  return series;
}

/** Whether any patient has two different values. */
export function varies({ starts, values, disagreeing }: Series): boolean {
  for (let patient = 0; patient + 1 < starts.length; patient++)
    for (let at = starts[patient] + 1; at < starts[patient + 1]; at++)
      if (values[at] !== values[at - 1]) return true;
  return disagreeing > 0;
}

/** One value a patient, and the cell that holds it, or -1. */
export interface Taken {
  values: Float64Array;
  cells: Int32Array;
}

export const nothingTaken = (patients: number): Taken => ({
  values: new Float64Array(patients).fill(NaN),
  cells: new Int32Array(patients).fill(-1),
});

export function takeEach(series: Series, how: Exclude<Summary, 'slope' | 'plain-slope'>): Taken {
  const { starts, values, cells } = series;
  const taken = nothingTaken(starts.length - 1);
  for (let patient = 0; patient < taken.values.length; patient++) {
    const [start, end] = [starts[patient], starts[patient + 1]];
    if (start === end) continue;
    let chosen = how === 'last' ? end - 1 : start;
    // About the first value, so that the mean of equal values is that value exactly.
    let excess = 0;
    for (let at = start + 1; at < end && how !== 'first' && how !== 'last'; at++) {
      if (how === 'mean') excess += values[at] - values[start];
      else if (how === 'min' ? values[at] < values[chosen] : values[at] > values[chosen])
        chosen = at;
    }
    taken.values[patient] = values[chosen] + excess / (end - start);
    taken.cells[patient] = excess === 0 ? cells[chosen] : -1;
  }
  return taken;
}
