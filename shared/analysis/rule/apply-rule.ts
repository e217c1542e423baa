import { sum } from '../../maths/arrays';
import type { ColumnType } from '../../settings/vocabulary';
import type { Band, Card } from './schema';
import { POINTS_PER_TENFOLD } from './tuning';

/** The band that holds a value, or -1 for a gap and for a category that has no band. */
export function bandOf(type: ColumnType, bands: Pick<Band, 'from'>[], value: number): number {
  if (Number.isNaN(value)) return -1;
  if (type === 'categorical') return bands.findIndex(({ from }) => from === value);
  return bands.findLastIndex(({ from }) => from === null || from <= value);
}

/** With fewer than half of its values, what a rule says is little more than a guess. */
export const valuesNeeded = ({ features }: Card): number => Math.ceil(features.length / 2);

export interface Scored {
  /** From 1; 0 when no value was scored. Of equal totals, the first. */
  cluster: number;
  totals: number[];
  probabilities: number[];
  /** How many of the values had a band. */
  scored: number;
}

/** Works the card for one patient, just as is done by hand. `values` follow its features. */
export function applyRule({ features, start }: Card, values: number[]): Scored {
  const totals = [...start];
  let scored = 0;
  features.forEach(({ type, bands }, at) => {
    const band = bands[bandOf(type, bands, values[at])];
    if (!band) return;
    scored++;
    band.points.forEach((points, cluster) => (totals[cluster] += points));
  });
  const highest = Math.max(...totals);
  const odds = totals.map((total) => 10 ** ((total - highest) / POINTS_PER_TENFOLD));
  // Summed in order of size, so that equal leads give the very same probability.
  const whole = sum(odds.toSorted((first, second) => first - second));
  return {
    cluster: scored > 0 ? totals.indexOf(highest) + 1 : 0,
    totals,
    probabilities: odds.map((part) => part / whole),
    scored,
  };
}
