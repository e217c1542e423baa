import { countBelow, observedAscending } from '../../maths/sorted-values';
import { nameWords } from '../cells/cell-text';
import { sampleOf } from '../decisions/leaks';
import { isStay } from '../guesses/outcome-names';
import { holdsTimes } from '../planned-outcomes';
import type { Column, Table } from '../table';
import { codeOfValue, heldValues, MOST_CODES } from './held-values';
import { timeUnitOf } from './time-scale';

/** What a pair needs: two telling names, or one and telling values, or very telling values side by side. */
const ENOUGH = 4;
/** How far the values tell: the chance that an event comes before a censored time, and its z. */
const TELLING = [
  { chance: 0.55, z: 2 },
  { chance: 0.62, z: 3 },
  { chance: 0.75, z: 4 },
];
const FEWEST_ROWS = 5;

export const isNamedAsTime = ({ name, study, distinctCount }: Column): boolean =>
  distinctCount > MOST_CODES &&
  !isStay(`${name} ${study?.title}`) &&
  !nameWords(name).includes('age') &&
  (/time|duration|follow/i.test(`${name} ${study?.title}`) || timeUnitOf(name, study) !== null);

const quantile = (sorted: Float64Array, share: number) => sorted[Math.floor(share * sorted.length)];

/** How much it looks as if the rows with this value were censored, from 0 to 3, by Mann and Whitney's U. */
function censoringSigns(time: Column, event: Column, censored: string) {
  const [times, cells, code] = [
    sampleOf(time.values),
    sampleOf(event.values),
    codeOfValue(event, censored),
  ];
  const [ended, followed] = [false, true].map((side) =>
    observedAscending(
      times.filter((_, row) => !Number.isNaN(cells[row]) && (cells[row] === code) === side),
    ),
  );
  const [m, n] = [ended.length, followed.length];
  if (Math.min(m, n) < FEWEST_ROWS) return { censored, chance: 0.5, signs: 0 };
  const chance = followed.reduce((sum, one) => sum + countBelow(ended, one), 0) / (m * n);
  const z = (chance - 0.5) / Math.sqrt((m + n + 1) / (12 * m * n));
  // Events begin at once, and censored times stop at the study's end. A measurement seldom does both.
  const hasShape =
    quantile(ended, 0.25) > 0 &&
    quantile(ended, 0.25) <= 0.35 * quantile(ended, 0.95) &&
    quantile(followed, 0.98) <= 3 * quantile(followed, 0.5);
  const met = TELLING.filter((bar) => hasShape && chance >= bar.chance && z >= bar.z);
  return { censored, chance, signs: met.length };
}

/**
 * The `candidates` that are a follow-up time and its event, by their names, their places and their
 * values together. `censored` is given where the values leave no doubt of it.
 */
export function likelySurvival({ columns }: Table, candidates: Column[], named: Column[]) {
  const isKnown = (column: Column) => named.includes(column) || column.role === 'outcome';
  const times = candidates.filter(
    (one) =>
      holdsTimes(one) &&
      one.distinctCount > MOST_CODES &&
      !isStay(`${one.name} ${one.study?.title}`),
  );
  const events = candidates.filter(
    (one) => one.distinctCount > 1 && one.distinctCount <= (isKnown(one) ? MOST_CODES : 3),
  );
  const places = new Map(columns.map((column, at) => [column, at]));
  const [known, stems] = [
    new Set(events.filter(isKnown)),
    new Map(events.map((one) => [one, nameWords(one.name)[0]])),
  ];
  const pairs = times.flatMap((time) => {
    const [ofTime, stem] = [+isKnown(time) + +isNamedAsTime(time), nameWords(time.name)[0]];
    return events.flatMap((event) => {
      const apart = Math.abs(places.get(time)! - places.get(event)!);
      const names = ofTime + 2 * +known.has(event);
      const hints = names + +(apart <= 2) + +(names > 0 && stem === stems.get(event));
      if (hints + TELLING.length < ENOUGH) return [];
      const { censored, chance, signs } = heldValues(event, sampleOf(event.values))
        .map(({ value }) => censoringSigns(time, event, value))
        .reduce((best, next) => (next.chance > best.chance ? next : best), {
          censored: '',
          chance: 0,
          signs: 0,
        });
      // A neighbour with one telling name may be the years with a disease, so the values must agree.
      if (hints + signs < ENOUGH || (signs === 0 && ofTime < 2 && !isKnown(time))) return [];
      const score = hints + signs + chance + 2 * +(stem === stems.get(event));
      return { time, event, score, censored: signs === TELLING.length ? censored : undefined };
    });
  });
  const taken = new Set<Column>();
  return pairs
    .sort((one, other) => other.score - one.score)
    .filter(
      ({ time, event }) => !taken.has(time) && !taken.has(event) && taken.add(time).add(event),
    );
}
