import { associationIn, countsOf, type Division } from './association';

/** A column with more values than this is no division that anyone knew beforehand. */
export const MOST_KNOWN_LEVELS = 12;
/** The share of the uncertainty about one division that another removes when it repeats it. */
const REPEATS = 0.77;
/** With this share a column marks the clusters, which is enough if it is known to be background. */
export const MARKS = 0.45;
/** So many columns that each mark the clusters show groups that no one of them makes. */
const MARKERS_OF_REAL_GROUPS = 3;

export interface KnownDivision extends Division {
  isBackground?: boolean;
  /** Set where it divides an amount into zero and the rest. */
  isAmount?: boolean;
}

function shareTold(counts: number[][]): number {
  const { ofFirst, ofSecond } = associationIn(counts);
  return Math.max(ofFirst, ofSecond);
}

/** Whether, in a table of clusters by a column's values, either all but gives the other. */
export const isRepeatIn = (counts: number[][]): boolean => shareTold(counts) >= REPEATS;

/** One column gives another from this share, which allows for typing errors in 1% of the rows. */
const COPIES = 0.9;

/** Whether two columns are one answer: copies, dummy columns, or a gate and its follow-up. */
function areOneAnswer(first: KnownDivision, second: KnownDivision): boolean {
  const counts = countsOf(first, second);
  const isRuledOut = first.k === 2 && second.k === 2 && counts.flat().includes(0);
  return (isRuledOut && !first.isAmount) || shareTold(counts) >= COPIES;
}

/** The one check of whether clusters are no news: the columns that they repeat. */
export function columnsFollowed<Known extends KnownDivision>(
  clusters: Division,
  columns: Known[],
  leastShare = REPEATS,
) {
  if (clusters.k < 2) return [];
  // One that most rows lack says nothing of those rows' clusters.
  const isKnown = ({ labels }: Known) =>
    2 * labels.filter((label) => label >= 0).length >= labels.length;
  const markers = columns

    .map((column) => ({ column, share: shareTold(countsOf(clusters, column)) }))
    .filter(({ column, share }) => share >= MARKS && isKnown(column));
  const background = markers.flatMap(({ column }) => (column.isBackground ? column : []));
  const separate: Known[] = [];
  for (const { column } of markers.toSorted((first, second) => second.share - first.share))
    if (!separate.some((other) => areOneAnswer(column, other))) separate.push(column);
  if (background.length > 0) return background;
  // Even among many markers, a copy of the clusters is no news. Zero against the rest is no copy.
  const isOneOfMany = separate.length >= MARKERS_OF_REAL_GROUPS;
  return markers.flatMap(({ column, share }) =>
    (isOneOfMany ? share >= COPIES && !column.isAmount : share >= leastShare) ? column : [],
  );
}
