/** A patient with better spread visits than this share of the others counts as well observed. */
export const WELL_OBSERVED = 0.75;
/** A slope with less weight than this says more of its visits' dates than of the patient. */
export const LEAST_SLOPE_WEIGHT = 0.4;
/** Where no patient has a third visit, noise cannot be measured: this share is taken for it. */
export const ASSUMED_NOISE = 0.2;

/** A column of a long table that differs within so many of the visits belongs to single results. */
export const MOST_DISAGREEING = 0.25;
/** So many patients are enough to tell which column is the time, or the site. */
export const PATIENTS_SAMPLED = 2_000;
/** The landmark that is offered keeps at least this share of the patients under follow-up. */
export const STILL_FOLLOWED = 0.8;
/** If more of the patients have a visit after their follow-up ended, the two count other units. */
export const MOST_SEEN_AFTER_END = 0.02;
/** Times are compared to so many decimals, which in days is finer than a second. */
export const TIME_DECIMALS = 8;
