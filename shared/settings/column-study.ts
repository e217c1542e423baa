import * as z from 'zod';

export const wording = z.string().min(1).max(200);

/** How a column is shown, and its part in the outcomes. None of this can change the clusters. */
export const columnStudySchema = z.strictObject({
  title: wording.optional(),
  unit: wording.optional(),
  valueNames: z.array(z.strictObject({ value: z.string(), name: wording })).optional(),
  summary: z.enum(['median', 'mean']).optional(),
  /** In Table 1. Columns without one follow, in the file's order. */
  position: z.int().min(0).optional(),
  /** Makes an outcome yes/no, with this value as the event. */
  event: z.string().optional(),
  /** On an outcome that is a follow-up time: the columns and values of the events that it times. */
  survival: z.array(z.strictObject({ event: z.string(), value: z.string() })).optional(),
  /** On a follow-up time: the column that holds the time of rows that have none here. */
  timeElse: z.string().optional(),
  /** On a follow-up time, in its unit: when survival and the restricted mean are given. */
  horizon: z.number().positive().optional(),
  /** Makes this a new column: the days from `start` to the first of `ends` that holds a date. */
  followUp: z.strictObject({ start: z.string(), ends: z.array(z.string()).min(1) }).optional(),
  /** On the event of a follow-up time: the values that rule the event out, and are not censored. */
  competing: z.array(z.string()).optional(),
  /** Makes it the treatment, with this value as the control arm. */
  control: z.string().optional(),
  randomised: z.boolean().optional(),
  /** Whether it is a covariate of the outcome models. */
  adjust: z.boolean().optional(),
  /** The codes of warnings about it that the user has seen and set aside. */
  dismissed: z.array(z.string()).optional(),
});
