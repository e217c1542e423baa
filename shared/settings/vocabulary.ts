export const COLUMN_TYPES = ['categorical', 'ordinal', 'numeric'] as const;
export const COLUMN_ROLES = ['feature', 'id', 'label', 'outcome', 'describe', 'ignore'] as const;
/** The models that find clusters. */
export const MODEL_NAMES = ['profiles', 'medoids', 'kmeans', 'ward'] as const;
/** With the one that only places rows in published clusters. */
export const ALL_MODEL_NAMES = [...MODEL_NAMES, 'centres'] as const;
export const DISTANCES = ['logic', 'graded', 'expected', 'gower'] as const;
export const SEARCHES = ['swap', 'paper'] as const;
export const EFFORTS = ['quick', 'normal', 'thorough'] as const;
export const TIME_UNITS = ['hours', 'days', 'weeks', 'months', 'years'] as const;

export type ColumnType = (typeof COLUMN_TYPES)[number];
export type ColumnRole = (typeof COLUMN_ROLES)[number];
export type ModelName = (typeof ALL_MODEL_NAMES)[number];
export type DistanceName = (typeof DISTANCES)[number];
export type Effort = (typeof EFFORTS)[number];
