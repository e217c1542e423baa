import * as z from 'zod';

/** `slope` is shrunk towards the cohort's mean, and `plain-slope` is by least squares alone. */
export const SUMMARIES = ['first', 'last', 'mean', 'min', 'max', 'slope', 'plain-slope'] as const;
export type Summary = (typeof SUMMARIES)[number];

/** What the slopes of a cohort are like, from which follows how far each is to be trusted. */
export const slopeModelSchema = z.strictObject({
  mean: z.number(),
  /** The variance of the true slopes, and that of a value about its patient's line. */
  between: z.number().min(0),
  noise: z.number().min(0),
  /** The sum of squares of the times of a well-observed patient. */
  spread: z.number().positive(),
});
export type SlopeModel = z.infer<typeof slopeModelSchema>;

/** A column's part in making one row a patient of a table that has several. */
export const LAYOUT_PARTS = ['patient', 'site', 'time', 'origin', 'test', 'value', 'unit'] as const;
export type LayoutPart = (typeof LAYOUT_PARTS)[number];
