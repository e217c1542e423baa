import { SearchWatch } from '../../../colony/search-watch';
import { correlation } from '../../../maths/correlation';
import { sum } from '../../../maths/cross-table';
import { gather } from '../../../maths/gather';
import { cancelOnly, type Monitor } from '../../../monitor';
import type { Random } from '../../../random';
import type { Column } from '../../../table/table';
import { evenlySpaced } from '../../stratified-sample';
import { MOST_SEARCHED_ROWS } from '../tuning';
import { explainedBy } from './association';
import { atRows, type Cohort } from './cohort';
import { fitSplit, type ScoreSpace, type Split } from './fit-split';
import { type Proposal, type View } from './fit-view';
import { linkedSets, shareAmong } from './linked-columns';
import { normalScores } from './normal-scores';
import { scoreSpaceOf, searchSplits } from './search-splits';
import { ALREADY_EXPLAINED, LEAST_OBSERVED, SPLIT_COLUMNS, SPLIT_EXPLAINS } from './tuning';

/** A view on chosen columns has no more than this, so that it is searched on the bees' rows. */
const MOST_MEMBERS = 18;
/** A view lies within a set of columns that holds this share of those that it uses. */
const MOSTLY = 0.75;
/** A view on over so many times a split's columns is about something else too. */
const MANY_MORE = 1.5;

const isWellObserved = ({ values }: Pick<Column, 'values'>) =>
  values.filter((value) => !Number.isNaN(value)).length >= LEAST_OBSERVED * values.length;

/**
 * A split on the columns that it sets apart, and its worth: its gain there, times the share of
 * their correlation that it accounts for. A bend between two near copies gains much, but leaves
 * them as correlated as before.
 */
function appraise({ executor }: Cohort, space: ScoreSpace, found: Split) {
  const loadingsOf = ({ upper }: Split) => space.scores.map((column) => correlation(column, upper));
  const loadings = loadingsOf(found);
  const floor = Math.max(SPLIT_EXPLAINS, Math.max(...loadings.map((each) => each ** 2)) / 5);
  const own = [...loadings.keys()]
    .filter((at) => loadings[at] ** 2 >= floor)
    .sort((first, second) => Math.abs(loadings[second]) - Math.abs(loadings[first]))
    .slice(0, MOST_MEMBERS);
  if (own.length < 3) return [];
  const split = fitSplit(
    executor,
    {
      scores: own.map((at) => space.scores[at]),
      correlations: own.map((i) => Float64Array.from(own, (j) => space.correlations[i][j])),
    },
    found.upper,
  );
  if (!split || split.cost > 0) return [];
  const pairs = own.flatMap((i) => own.filter((j) => j < i).map((j) => [i, j]));
  const total = sum(pairs.map(([i, j]) => space.correlations[i][j] ** 2));
  const left = sum(
    pairs.map(([i, j]) => (space.correlations[i][j] - loadings[i] * loadings[j]) ** 2),
  );
  const accounted = Math.max(0, 1 - Math.sqrt(left / total));
  const worth = split.gain * accounted ** 2 * (own.length - 2);
  return { own, upper: split.upper, worth, accounted };
}

/** The splits that the bees find among `members`, the worthiest first. */
export function splitsAmong(
  cohort: Cohort,
  columns: Column[],
  members: number[],
  random: Random,
  monitor: Monitor,
) {
  const all = cohort.points.rows;
  const rows = evenlySpaced(all, MOST_SEARCHED_ROWS);
  const measures = members
    .filter((at) => cohort.shiftable[at])
    .map((at) => ({ at, values: gather(columns[at].values, rows) }))
    .filter(isWellObserved)
    .slice(0, SPLIT_COLUMNS);
  if (measures.length < 3) return [];
  const space = scoreSpaceOf(
    normalScores(
      measures.map(({ values }) => values),
      random,
    ),
  );
  return searchSplits(cohort.executor, space, random, new SearchWatch(cancelOnly(monitor), 2))
    .filter(({ cost }) => cost < 0)
    .flatMap((split) => appraise(cohort, space, split))
    .sort((first, second) => second.worth - first.worth)
    .map(({ own, upper: sampled, accounted, worth }) => {
      const upper = new Float64Array(all.length).fill(NaN);
      rows.forEach((row, at) => (upper[row] = sampled[at]));
      return {
        members: own.map((at) => measures[at].at).sort((a, b) => a - b),
        upper,
        accounted,
        worth,
      };
    });
}

type FoundSplit = ReturnType<typeof splitsAmong>[number];

/** Splits on much the same columns are of one grouping with more classes, so they are joined. */
function joinSplits(splits: FoundSplit[]): FoundSplit[] {
  const joined: FoundSplit[] = [];
  for (const split of splits) {
    const better = joined.find(({ members }) => shareAmong(split.members, members) >= 0.5);
    if (!better) joined.push({ ...split });
    else if (split.worth >= better.worth / 3)
      better.members = [...new Set([...better.members, ...split.members])].slice(0, MOST_MEMBERS);
  }
  return joined;
}

/** A view on many more columns may hold the split as one class among the bands of a gradient. */
const accountsFor = ({ classes, used }: View, upper: Float64Array, members: number[]) =>
  used.length <= MANY_MORE * members.length && explainedBy(upper, classes) >= ALREADY_EXPLAINED;

/**
 * Where else a grouping may lie, behind the background of the last of `known`. There are two lists,
 * each best first: the columns of splits that the bees find, and sets of columns that go together.
 */
export function proposeViews(
  cohort: Cohort,
  known: View[],
  random: Random,
  monitor: Monitor,
): Proposal[][] {
  const { background, survey, members: given, columns } = known.at(-1)!;
  const sampled = atRows(columns, evenlySpaced(cohort.points.rows, MOST_SEARCHED_ROWS));
  const free = given.filter(
    (at, place) =>
      !survey.derived.has(place) && !background.includes(at) && isWellObserved(sampled[at]),
  );
  const sets = linkedSets(sampled, free, monitor.checkpoint);
  const setOf = (some: number[]) => sets.find((set) => shareAmong(some, set) >= MOSTLY);
  // A view that spans several sets may be a crossing of groupings, so it accounts for none.
  const settled = known.filter(({ used }) => setOf(used));

  const linked = sets.flat();
  const splits = joinSplits(splitsAmong(cohort, columns, linked, random, monitor));
  const fromSplits = splits.flatMap(({ members: measures, upper }) => {
    const isMarker = (at: number) =>
      !cohort.shiftable[at] && explainedBy(upper, cohort.divisions[at]) >= 2 * SPLIT_EXPLAINS;
    const members = [...measures, ...linked.filter(isMarker)].sort((a, b) => a - b);
    if (settled.some((view) => accountsFor(view, upper, members))) return [];
    const start = Int16Array.from(upper, (share) => (Number.isNaN(share) ? -1 : Math.round(share)));
    return { members, background, start };
  });
  const holdsSplit = (set: number[]) => +splits.some(({ members }) => setOf(members) === set);
  const fromSets = sets
    .filter((set) => !settled.some(({ used }) => setOf(used) === set))
    .filter((set) => !fromSplits.some(({ members }) => shareAmong(set, members) === 1))
    .sort((first, second) => holdsSplit(second) - holdsSplit(first))
    .map((members) => ({ members, background }));
  return [fromSplits, fromSets];
}
