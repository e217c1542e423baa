import * as z from 'zod';
import { numberSummarySchema } from '../../maths/summarise-numbers';
import { count, figure, texts } from '../../core/schema';
import { columnStudySchema } from '../../settings/settings';
import { COLUMN_TYPES } from '../../settings/vocabulary';

/** One variable within one cluster, or within all clustered rows. */
export const groupSchema = z.object({
  observed: count,
  missing: count,
  /** Null unless the variable is numeric and observed here. */
  numbers: numberSummarySchema.nullable(),
  /** The 5th and 95th percentiles, of a number with enough values to have them. */
  whiskers: z.array(figure).optional(),
  /** For a number within one cluster: the median of all other clusters together. */
  othersMedian: figure.optional(),
  /** Rows in each of the variable's `bins`. */
  counts: z.array(count),
  /** For a number: the rows that hold each of its three commonest values. */
  commonest: z.array(count).optional(),
  /** What a report that hides small counts has taken out. */
  hidden: z.enum(['missing', 'all']).optional(),
});

export const variableSchema = z.object({
  name: z.string(),
  ...columnStudySchema.pick({ title: true, unit: true, summary: true, position: true }).shape,
  type: z.enum(COLUMN_TYPES),
  role: z.enum(['feature', 'describe', 'label', 'outcome']),
  /** Labels of the levels (rare ones pooled into a last bin), or of a number's intervals. */
  bins: texts,
  /** Whether the last bin stands for several levels. */
  hasPooledBin: z.boolean().optional(),
  overall: groupSchema,
  clusters: z.array(groupSchema),
  /** For a number whose quartiles would hide too much: its rows at each step of a scale, or at and
   * beside its usual value. */
  counted: z
    .object({
      isScale: z.boolean(),
      bins: texts,
      overall: groupSchema,
      clusters: z.array(groupSchema),
    })
    .optional(),
  /** The features that say much the same as this one. */
  repeats: texts.optional(),
  /** The feature that this one gives again, in other units. */
  copyOf: z.string().optional(),
  /** How much the clusters differ on this variable, 0 to 1: eta, or Cramér's V for categories. */
  effectSize: figure,
  /**
   * A heat-map line: each cluster's mean, outliers drawn in, or share of one level, in overall SDs.
   */
  contrast: z.object({ level: z.string().nullable(), scores: z.array(figure.nullable()) }),
});
