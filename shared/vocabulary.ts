export const COLUMN_TYPES = ['categorical', 'ordinal', 'numeric'] as const;
export const COLUMN_ROLES = ['feature', 'id', 'label', 'outcome', 'describe', 'ignore'] as const;
export const MODEL_NAMES = ['profiles', 'medoids', 'kmeans', 'ward'] as const;
export const DISTANCES = ['logic', 'graded', 'expected', 'gower'] as const;
export const SEARCHES = ['swap', 'paper'] as const;
export const EFFORTS = ['quick', 'normal', 'thorough'] as const;
export const TIME_UNITS = ['hours', 'days', 'weeks', 'months', 'years'] as const;

export type ColumnType = (typeof COLUMN_TYPES)[number];
export type ColumnRole = (typeof COLUMN_ROLES)[number];
export type ModelName = (typeof MODEL_NAMES)[number];
export type DistanceName = (typeof DISTANCES)[number];
export type SearchName = (typeof SEARCHES)[number];
export type Effort = (typeof EFFORTS)[number];
