import * as z from 'zod';
import { count, figure } from '../../core/schema';
import { featureCodingSchema } from '../../models/model';
import { noticeSchema } from '../../notices/notice';

/** Published rules have three or four features, and more than eight is no longer done by hand. */
export const USUAL_RULE_SIZE = 4;
export const LARGEST_RULE_SIZE = 8;

/** A lead of this many points means odds of ten to one, so three points double the odds. */
export const POINTS_PER_TENFOLD = 10;

/** Of a number or an ordered scale. More lines would not fit on a card. */
export const MOST_BANDS = 5;

export const ruleRequestSchema = z.strictObject({
  /** The most features that it may use. */
  size: z.int().min(1).max(LARGEST_RULE_SIZE),
  /** Features that it may not use. */
  barred: z.array(z.string()),
});

const bandSchema = z.object({
  /** The least number or ordered level that it holds, null for the lowest band; or its category. */
  from: figure.nullable(),
  /** Set where the number is a short score, and the band holds one step of it. */
  step: figure.optional(),
  /** Of the rows that it was fitted to. */
  rows: count,
  /** One for each cluster. */
  points: z.array(count),
});

const featureSchema = featureCodingSchema.extend({ bands: z.array(bandSchema).min(1) });

const estimate = z.object({ value: figure, low: figure, high: figure });
const tally = z.object({ rows: count, agreed: count });

/** Each row was placed by a rule that was chosen and fitted without it. */
const validationSchema = z.object({
  folds: count,
  rows: count,
  accuracy: estimate,
  /** Of the cluster that the rule named, where it named one. */
  meanProbability: figure,
  /** Rows by their cluster, then by the rule's. The last column is for rows with no value. */
  crossTable: z.array(z.array(count)),
  /** Each cluster against the rest. Null for one with a single row. */
  aucs: z.array(estimate.nullable()),
  byValues: z.object({ all: tally, some: tally, tooFew: tally }),
});

/** A card of points. The cluster with the highest total is the patient's. */
export const ruleSchema = z.object({
  request: ruleRequestSchema,
  /** In the order of choosing. */
  features: z.array(featureSchema).min(1),
  /** What each cluster has before any feature is scored. */
  start: z.array(count),
  fittedRows: count,
  validation: validationSchema,
  notices: z.array(noticeSchema),
});

export type RuleRequest = z.infer<typeof ruleRequestSchema>;
export type Band = z.infer<typeof bandSchema>;
export type RuleFeature = z.infer<typeof featureSchema>;
export type Validation = z.infer<typeof validationSchema>;
export type Rule = z.infer<typeof ruleSchema>;
export type Card = Pick<Rule, 'features' | 'start'>;

export const hasPointsFor = ({ start, features }: Card, k: number): boolean =>
  start.length === k &&
  features.every(({ bands }) => bands.every(({ points }) => points.length === k));
