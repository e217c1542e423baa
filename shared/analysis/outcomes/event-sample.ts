import { gather } from '../../maths/arrays';
import type { Partition } from '../../models/partition';
import { heldValues, MOST_CODES } from '../../table/outcomes/held-values';
import type { Column } from '../../table/table';
import { valueTitle } from '../../table/titles';
import type { TitledValue } from './schema';

/** Rows that have an outcome. With `times`, they are in ascending order of it. */
export interface EventSample {
  /** Their places in the table. */
  rows: Int32Array;
  /** 1 for an event, else 0. */
  events: Float64Array;
  /** 1 for a competing event. Null unless some value is meant as one. */
  competing: Float64Array | null;
  times: Float64Array | null;
}

export type TimedSample = EventSample & { times: Float64Array };

/** Given a row of the table, and its place in the sample. */
type RowTest = (row: number, at: number) => boolean;

export function samplePart<Sample extends EventSample>(sample: Sample, keeps: RowTest): Sample {
  const places = sample.rows.map((_, at) => at).filter((at) => keeps(sample.rows[at], at));
  return {
    rows: places.map((at) => sample.rows[at]),
    events: gather(sample.events, places),
    competing: sample.competing && gather(sample.competing, places),
    times: sample.times && gather(sample.times, places),
  } as Sample;
}

export const completeRows = (sample: EventSample, columns: Column[]): EventSample =>
  samplePart(sample, (row) => columns.every(({ values }) => !Number.isNaN(values[row])));

/** For each cluster, its rows without the event and with it. */
export function countEvents({ rows, events }: EventSample, { cluster, sizes }: Partition) {
  const counts = sizes.map(() => [0, 0]);
  rows.forEach((row, at) => counts[cluster[row] - 1][events[at]]++);
  return counts;
}

/** 1 for an event of either kind, and 0 for a row that was censored. */
export const anyEvent = ({ events, competing }: EventSample): Float64Array =>
  competing ? events.map((event, at) => event + competing[at]) : events;

/** What `column` holds in the rows that `keeps` passes; nothing if that is too much to list. */
export function valuesIn(column: Column, sample: EventSample, keeps: RowTest): TitledValue[] {
  const held = heldValues(column, gather(column.values, samplePart(sample, keeps).rows));
  if (held.length > MOST_CODES) return [];
  return held.map((one) => ({ ...one, title: valueTitle(column, one.value) }));
}
