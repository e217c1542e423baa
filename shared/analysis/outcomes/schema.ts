import * as z from 'zod';
import { noticeSchema } from '../../notices/notice';
import { count, figure, texts } from '../../core/schema';
import { variableSchema } from '../variables/schema';

/** With its 95% interval. Null where the data do not reach. */
const estimateSchema = z.object({
  value: figure.nullable(),
  low: figure.nullable(),
  high: figure.nullable(),
});

const ratioSchema = z.object({ ratio: figure, low: figure, high: figure, p: figure });

/** An exact test has no statistic. */
const testSchema = z.object({
  name: z.string(),
  statistic: figure.nullable(),
  df: count.nullable(),
  p: figure,
});

/** The survival from `time` on. `events` are all those up to then. */
const stepSchema = estimateSchema.extend({ time: figure, value: figure, events: count });

// A project of format 2 holds a second cohort's outcomes without the fields that are optional here.

/** Survival and its mean are free of competing events too. The counts are of rows by then. */
const horizonSchema = z.object({
  survival: estimateSchema,
  incidence: estimateSchema,
  restrictedMean: estimateSchema,
  events: count,
  competing: count,
  atRisk: count,
});

/** A value of a column, as in the file and as it is to be shown, and how many rows hold it. */
const valueSchema = z.object({ value: z.string(), title: z.string(), rows: count });

const armSchema = z.object({ rows: count, events: count });

/** Whether the treatment's ratio differs between clusters, and that ratio in each. */
const effectsSchema = z.object({
  test: testSchema.nullable(),
  ratios: z.array(ratioSchema.nullable()),
  overall: ratioSchema.nullable(),
});

const interactionSchema = z.object({
  name: z.string(),
  title: z.string(),
  control: z.array(valueSchema),
  treated: z.array(valueSchema),
  isRandomised: z.boolean(),
  /** One for each cluster; null for one that is withheld. */
  arms: z.array(z.object({ control: armSchema, treated: armSchema }).nullable()),
  crude: effectsSchema,
  adjusted: effectsSchema.nullable(),
  notices: z.array(noticeSchema),
});

const byModel = { covariates: figure, clusters: figure, features: figure, both: figure };

/** Every model holds the covariates, if there are any. */
const addedValueSchema = z.object({
  rows: count,
  events: count,
  /** How many features the models hold, of those that the clusters rest on. */
  features: z.object({ used: count, of: count }),
  /** On rows that each model was not fitted to. */
  concordance: z.object(byModel),
  /** Differences in concordance: of `clusters` from the two before it, and of `both` from `features`. */
  gains: z.object({
    overCovariates: estimateSchema,
    overFeatures: estimateSchema,
    besideFeatures: estimateSchema,
  }),
});

/** Each list has an entry for each axis of the continuum. */
const alongAxesSchema = z.object({
  /** For each SD of the score. */
  crude: z.array(ratioSchema),
  adjusted: z.array(ratioSchema).nullable(),
  /** In each fifth of the rows, at its median score. */
  risks: z.array(z.array(z.object({ score: figure, risk: estimateSchema }))),
  /** As in `addedValue`, of the scores together. `rival` is the clusters', however many they are. */
  prediction: z
    .object({ concordance: figure, rival: figure, overClusters: estimateSchema })
    .nullable(),
});

/** What is estimated of one cluster, for an outcome that is an event. */
const eventFiguresSchema = z.object({
  events: count,
  risk: estimateSchema.nullable(),
  median: estimateSchema.nullable(),
  curve: z.array(stepSchema),
  /** With competing events: their number, and the cumulative incidence of the event itself. */
  competing: count.optional(),
  incidence: z.array(stepSchema).optional(),
  /** Times at which rows were censored, thinned where they crowd. */
  censoredAt: z.array(figure).optional(),
  /** Null if nobody was followed that long. */
  atHorizon: horizonSchema.nullable().optional(),
  /** At each of the outcome's `times`. */
  atRisk: z.array(count),
  crude: ratioSchema.nullable(),
  adjusted: ratioSchema.nullable(),
  /** The crude ratio, allowing for misclassification. */
  corrected: ratioSchema.nullable().optional(),
});

const regressionSchema = z.object({
  rows: count,
  events: count,
  /** Clustered rows, by why they took no part. */
  leftOut: z.object({ noOutcome: count, noCovariate: count, clusterNotComparable: count }),
  /** Of the clusters' hazard ratios staying the same over time. */
  proportionalHazards: testSchema.nullable(),
});

export const outcomeSchema = z.object({
  name: z.string(),
  kind: z.enum(['survival', 'binary', 'categorical', 'numeric']),
  /** The outcome by cluster; for an event, whether it happened. */
  variable: variableSchema,
  /** The value that counts as the event, as in the file and as it is to be shown. A second
   * cohort may have another `code` for it. */
  event: z.object({ value: z.string(), title: z.string(), code: z.string().optional() }).nullable(),
  /** The other values of the column that some row holds; none are listed if they are many. */
  otherValues: z.object({ competing: z.array(valueSchema), none: z.array(valueSchema) }).optional(),
  followUp: z
    .object({
      name: z.string(),
      title: z.string(),
      /** Round times at which the rows at risk are counted. */
      times: z.array(figure),
      negative: count,
      /** Rows whose follow-up had ended by the landmark. */
      endedEarly: count.optional(),
      /** The title of the column that gave the times which this one lacks. */
      otherwise: z.string().optional(),
      /** `size` is one `unit` in the column's own, which all times are in. */
      scale: z.object({ unit: z.string().nullable(), size: figure, horizon: figure }).optional(),
      /** By the reverse Kaplan–Meier method. */
      median: estimateSchema.optional(),
    })
    .nullable(),
  test: testSchema.nullable(),
  /** The cluster, from 1, that the ratios are against. */
  reference: count,
  covariates: texts,
  /** One for each cluster if the outcome is an event; null for one that is withheld. */
  figures: z.array(eventFiguresSchema.nullable()),
  /** Null where the model was not fitted. */
  crude: regressionSchema.nullable(),
  adjusted: regressionSchema.nullable(),
  interaction: interactionSchema.nullable().optional(),
  addedValue: addedValueSchema.nullable().optional(),
  alongAxes: alongAxesSchema.nullable().optional(),
  /** Of a number: its change for each SD of each score. */
  slopes: z.array(estimateSchema).optional(),
  /** Why a figure is absent or doubtful. */
  notices: z.array(noticeSchema),
});

export type Estimate = z.infer<typeof estimateSchema>;
export type Ratio = z.infer<typeof ratioSchema>;
export type TestResult = z.infer<typeof testSchema>;
export type SurvivalStep = z.infer<typeof stepSchema>;
export type EventFigures = z.infer<typeof eventFiguresSchema>;
export type AtHorizon = z.infer<typeof horizonSchema>;
export type TitledValue = z.infer<typeof valueSchema>;
export type Effects = z.infer<typeof effectsSchema>;
export type Interaction = z.infer<typeof interactionSchema>;
export type AddedValue = z.infer<typeof addedValueSchema>;
export type AlongAxes = z.infer<typeof alongAxesSchema>;
export type Regression = z.infer<typeof regressionSchema>;
export type ClusterOutcome = z.infer<typeof outcomeSchema>;

/** The same for one outcome in any cohort. */
export const outcomeKey = ({ name, kind, followUp, event }: ClusterOutcome): string =>
  JSON.stringify([name, kind, followUp?.name, event?.value]);
