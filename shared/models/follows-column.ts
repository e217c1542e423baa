import { associationIn, countsOf, type Division } from './association';

/** A column with more values than this is no division that anyone knew beforehand. */
export const MOST_KNOWN_LEVELS = 12;
/** The share of the uncertainty about one division that another removes when it repeats it. */
const REPEATS = 0.77;
/** Less is enough for a column that is known to be background. */
const FOLLOWS_BACKGROUND = 0.45;
/** So many columns that each repeat the clusters show groups that do not overlap. */
const MARKERS_OF_REAL_GROUPS = 3;

export interface KnownDivision extends Division {
  isBackground?: boolean;
  /** Set where it divides an amount into zero and the rest. */
  isAmount?: boolean;
}

/** Whether, in a table of clusters by a column's values, either all but gives the other. */
export function isRepeatIn(counts: number[][], isBackground = false): boolean {
  const { ofFirst, ofSecond } = associationIn(counts);
  return Math.max(ofFirst, ofSecond) >= (isBackground ? FOLLOWS_BACKGROUND : REPEATS);
}

/** Typing errors may part two copies in this share of the rows. */
const STRAY_ROWS = 0.01;

/** Whether two yes/no columns are one answer: copies, or dummy columns whose rarer answers never meet. */
function areOneAnswer(first: KnownDivision, second: KnownDivision): boolean {
  if (first.k !== 2 || second.k !== 2) return false;
  const [[neither, onlySecond], [onlyFirst, both]] = countsOf(first, second);
  return (both === 0 && !first.isAmount) || onlyFirst + onlySecond <= STRAY_ROWS * (neither + both);
}

/**
 * The one check of whether clusters are no news: the columns that they repeat.
 */
export function columnsFollowed<Known extends KnownDivision>(clusters: Division, columns: Known[]) {
  if (clusters.k < 2) return [];
  // One that most rows lack says nothing of those rows' clusters.
  const isKnown = ({ labels }: Known) =>
    2 * labels.filter((label) => label >= 0).length >= labels.length;
  const followed = columns
    .filter(isKnown)
    .filter((column) => isRepeatIn(countsOf(clusters, column), column.isBackground));
  const background = followed.filter(({ isBackground }) => isBackground);
  const separate: Known[] = [];
  for (const column of followed)
    if (!separate.some((other) => areOneAnswer(column, other))) separate.push(column);
  return background.length > 0 || separate.length >= MARKERS_OF_REAL_GROUPS ? background : followed;
}
