import * as z from 'zod';
import { EVIDENCE_KINDS, searchSchema } from '../models/model';
import { findingsSchema, type Findings } from '../models/registry';
import { noticeSchema, type Notice } from '../notices/notice';
import { bytes, count, figure, float32s, float64s, uint16s } from '../core/schema';
import type { NewRowChoices } from '../settings/settings';
import type { FlowStep } from '../table/prepare/row-steps';
import type { StepCounts } from '../table/steps/step-summary';
import type { DescribedContinuum } from './continuum/schema';
import type { VisitFindings } from './courses';
import { outcomeSchema, type ClusterOutcome } from './outcomes/schema';
import { comparedRunSchema, robustnessSchema } from './robustness/schema';
import { ruleSchema } from './rule/schema';
import { groupSchema, variableSchema } from './variables/schema';

const clusterSchema = z.object({
  name: z.string(),
  size: count,
  /** The 1-based data row that is most typical of it. */
  medoid: count,
  /** Null when K is 1. */
  silhouette: figure.nullable(),
});

const silhouetteSchema = z.object({
  mean: figure,
  structure: z.enum(['none', 'weak', 'reasonable', 'strong']),
  /** The number of rows it was estimated from; null when exact. */
  sampleSize: count.nullable(),
  /** For each cluster, its rows' widths from best to worst, thinned to evenly spaced quantiles. */
  curves: z.array(z.array(figure)),
});

const stabilitySchema = z.object({
  resamples: count,
  /** Rows resampled from, when the table was too large to use them all; else null. */
  sampleSize: count.nullable(),
  clusters: z.array(z.object({ jaccard: figure })),
});

const mapSchema = z.object({
  /** `cluster` and `row` are 1-based. A saved result keeps its rows apart, in `mappedRows`. */
  points: z.array(z.object({ x: figure, y: figure, cluster: count, row: count.optional() })),
  /** True when only a sample of the rows is drawn. */
  sampled: z.boolean(),
  /** How many landmark rows the layout rests on; null when on all. */
  landmarks: count.nullable(),
});

/** Another table's rows in the same clusters. */
export const cohortSchema = z.object({
  fileName: z.string(),
  sizes: z.array(count),
  leftOut: count,
  variables: z.array(variableSchema),
  outcomes: z.array(outcomeSchema),
  /** Its own clusters, found with the same settings, against those that it was assigned. */
  refit: z
    .object({
      suggestedK: count.nullable(),
      evidence: z.enum(EVIDENCE_KINDS).nullable(),
      adjustedRand: figure,
      accuracy: figure,
      /** Rows by assigned cluster, then by fresh one. */
      crossTable: z.array(z.array(count)),
    })
    .nullable(),
  notices: z.array(noticeSchema),
});

/** What was fitted for one K, and what the user chose for it. All else is derived from this. */
export const fittedSchema = z.object({
  k: count,
  /** What only its model can say. */
  model: findingsSchema,
  search: searchSchema,
  rows: z.object({
    read: count,
    used: count,
    leftOut: count,
    incomplete: count,
    nearlyTied: count,
  }),
  /** Largest first. */
  clusters: z.array(clusterSchema),
  /** Null when K is 1. */
  silhouette: silhouetteSchema.nullable(),
  stability: stabilitySchema.nullable(),
  robustness: robustnessSchema.optional(),
  comparedRuns: z.array(comparedRunSchema).optional(),
  /** As in the model's `Fit`. Projects of formats 1 and 2 have none. */
  classification: z.array(z.array(figure)).optional(),
  /** The cluster that the user chose to compare outcomes with. */
  reference: count.optional(),
  /** The bedside rule that was fitted to these very clusters. */
  rule: ruleSchema.optional(),
  map: mapSchema,
  /** On how the fit went. */
  notices: z.array(noticeSchema),
});

/** One entry for each row of the table, as in the model's `Fit`. */
export const membershipSchema = z.object({
  cluster: uint16s,
  distance: float64s,
  /** NaN where it was not computed. */
  silhouette: float32s,
  tiedWith: uint16s,
  /** 1 for a row with too little to go on. Version 1 of the project file has none. */
  tooLittle: bytes.optional(),
  probability: float32s.nullable(),
  /** The share of the reruns in which it stayed with its cluster. */
  agreement: float32s.optional(),
});

export type Silhouette = z.infer<typeof silhouetteSchema>;
export type Structure = Silhouette['structure'];
export type Stability = z.infer<typeof stabilitySchema>;
export type GroupProfile = z.infer<typeof groupSchema>;
export type VariableProfile = z.infer<typeof variableSchema>;
export type VariableFigures = Omit<VariableProfile, 'name' | 'type' | 'role'>;
export type RowMap = z.infer<typeof mapSchema>;
export type Fitted = z.infer<typeof fittedSchema>;
export type Membership = z.infer<typeof membershipSchema>;

export interface Agreement {
  label: string;
  accuracy: number;
  purity: number;
  adjustedRand: number;
  classes: string[];
  /** Rows by cluster, then class. */
  crossTable: number[][];
}

/** `path` leads to its file from the first cohort's folder. */
export type Cohort = z.infer<typeof cohortSchema> & { path?: string; choices?: NewRowChoices };

/** A value that the settings name, and the rows that hold it: 0 if it may identify someone. */
export interface NamedValue {
  column: string;
  value: string;
  rows: number;
}

/** A column that is named after a test, or after an `answer` in the column `of`. */
export interface MadeColumn {
  name: string;
  title?: string;
  of?: string;
  answer?: string;
  /** Those who had the test, or gave the answer. */
  patients: number;
}

export interface QuotedCells {
  columns: MadeColumn[];
  /** The levels and missing codes that any setting spells out. */
  values: NamedValue[];
}

/** What a table says of the clusters that its rows are in. It is never saved. */
export interface Description {
  /** Features by falling effect size, then the label and the describe-only columns. */
  variables: VariableProfile[];
  /** The share of feature cells that are missing, in the rows that have a cluster. */
  missingShare: number;
  /** Absent where no features clearly go together. */
  continuum?: DescribedContinuum;
  /** A report has none of these unless it is to show records. */
  records?: RecordColumn[];
  agreement: Agreement | null;
  outcomes: ClusterOutcome[];
  /** Signs that the clusters may mislead, the gravest first. */
  cautions: Notice[];
  notices: Notice[];
  /** The features that the clusters rest on. */
  usedFeatures: string[];
  steps: StepCounts[];
  /** The steps by which the user chose rows. Those that they removed count as left out. */
  flow: FlowStep[];
  /** Present if the rows are patients, each made of several rows of the file. */
  visits?: VisitFindings;
  namedValues: NamedValue[];
  quotedCells: QuotedCells;
  cohort?: Cohort;
}

/** All that is said about one clustering, as plain JSON. Screen and exports both draw on it. */
export interface Result<Part = Findings> extends Omit<Fitted, 'model'>, Description {
  model: Part;
  /** Set in a report from which counts under this have been taken out. */
  hiddenBelow?: number;
}

/** A column's values in the rows of the map, for the pictures that show individuals. */
export interface RecordColumn extends Pick<VariableProfile, 'name' | 'title' | 'unit'> {
  /** For a score: its axis, from 0. */
  axis?: number;
  /** Empty for a number; else `values` are places in it. */
  levels: string[];
  values: (number | null)[];
}
