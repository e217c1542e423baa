/** Published rules have three or four features, and more than eight is no longer done by hand. */
export const USUAL_RULE_SIZE = 4;
export const LARGEST_RULE_SIZE = 8;

/** A lead of this many points means odds of ten to one, so three points double the odds. */
export const POINTS_PER_TENFOLD = 10;

/** Of a number or an ordered scale, and of a category. More lines would not fit on a card. */
export const MOST_BANDS = 5;
export const MOST_LEVELS = 10;
/** Whole numbers with no more values than this are a score, such as a stage. */
export const MOST_STEPS = 12;
/** A feature that tells nothing alone gets this many bands, since it may tell beside another. */
export const FEWEST_BANDS = 3;
/** A band holds at least this many rows and this share of them, so that its points rest on data. */
export const SMALLEST_BAND = { rows: 5, share: 0.02 };
/** Cut-offs are sought between this many evenly spaced quantiles. */
export const QUANTILES = 100;
/** In log-likelihood: what a cut-off must gain beyond its parameters, since the best is picked. */
export const COST_OF_CUT = 2;
/** In log-likelihood: a rounder cut-off is preferred unless it loses more than this. */
export const WORTH_OF_ROUNDNESS = 1;

/**
 * Times the squared coefficients. It is a normal prior with an SD of 2.5 on each log odds ratio,
 * which keeps the points finite where a band holds one cluster alone.
 */
export const RIDGE = 0.16;
/** At each step, the features that look best beside the rule so far are fitted in full. */
export const SHORTLIST = 5;
/** The largest slope, for each row, at which a fit stops. Whole points need no more. */
export const TOLERANCE = 2e-5;

export const FOLDS = 10;
/** Under this, a fold would hold too few rows to say anything. */
export const FEWEST_ROWS = 30;
/** Larger tables are sampled. A card of whole points gains nothing from more rows. */
export const MOST_FITTED_ROWS = 4_000;
export const MOST_TESTED_ROWS = 20_000;
