// The constants of the search for views.

// Background

/** A category with more levels than this is too fine to serve as background by itself. */
export const MOST_BACKGROUND_LEVELS = 12;
/** Where a number's effect may bend, as shares of its ranks: age seldom acts in a straight line. */
export const BACKGROUND_KNOTS = [0.02, 0.35, 0.65, 0.98];
/** A column is straightened between so few of its quantiles that skew goes and humps stay. */
export const SCALE_KNOTS = [0.02, 0.15, 0.5, 0.85, 0.98];
/** With this share on one value, a shift would split that value into spikes that pass for classes. */
export const MOST_TIED = 0.5;
/** A column that cannot be adjusted is left out once background explains this share of it. */
export const FOLLOWS_BACKGROUND = 0.12;

// Splits

/** The bees look for directions on so many columns at most. */
export const SPLIT_COLUMNS = 60;
/** A column that is emptier than this is never picked: most rows' classes would be guesses. */
export const LEAST_OBSERVED = 0.4;
/** A split's columns are those of which it explains this share. */
export const SPLIT_EXPLAINS = 0.05;
/** A split is worth a fit of its own unless a view already explains this share of it. */
export const ALREADY_EXPLAINED = 0.6;
/** A list of proposals is given up once so many have yielded no groups. */
export const MOST_FAILURES = 2;

// Linked columns

/** Wider tables are not divided into sets, since every pair of columns is looked at. */
export const MOST_LINKED_COLUMNS = 200;
/** Two sets are joined if chi-square exceeds chance by the first for each pair, and the second more. */
export const LINK = { byPair: 2, once: 8 };

// What is obvious

/** The share of the uncertainty about one of two divisions that the other removes when it repeats it. */
export const REPEATS = 0.88;
/** The same from which clusters follow a column whose name says that it is background. */
export const FOLLOWS_BY_NAME = 0.45;
/** So many unrelated columns that each repeat the clusters show groups that do not overlap. */
export const MARKERS_OF_REAL_GROUPS = 3;
/** The mean share of the measurements that a column must explain within the clusters to be in their way. */
export const ACTS_WITHIN = 0.1;
/** Clusters rest on dummy columns, or on a gate and its follow-ups, from this share of their gain. */
export const FAMILY_SHARE = 0.2;
/** Background is added so many times at most, as one obvious grouping can hide another. */
export const BACKGROUND_ROUNDS = 2;
/** Slopes and classes are fitted in turn until the columns move by less, in deviations. */
export const SLOPES_SETTLED = 0.03;
export const MOST_SLOPE_ROUNDS = 6;

// Ranking

export const MOST_VIEWS = 5;
/** The adjusted Rand index from which two views are one. */
export const SAME_VIEW = 0.7;
/** Two divisions are unrelated if one removes less of the uncertainty about the other. */
export const UNRELATED = 0.1;
/** In the share of overlap removed: the head start of a view on all columns. */
export const HEAD_START = 0.25;

// Subgroups

/** A smaller cluster is not searched for subgroups. */
export const FEWEST_TO_DIVIDE = 80;
/** Clusters share a parent if the next step of joining them is so many times longer. */
export const PARENT_GAP = 2;
/** The share of its columns' correlation within the cluster that a split must account for. */
export const SUBGROUP_ACCOUNTS = 0.6;
/** With more classes, no single split can have drowned the rest. */
export const MOST_PARENTS = 3;
