import * as z from 'zod';
import type { ZodType } from 'zod';
import { STOP_REASONS } from '../colony/colony';
import { ThreadTeam } from '../compute/thread-team';
import type { Monitor } from '../core/monitor';
import type { GapRemedy } from '../notices/check-notices';
import type { Notice } from '../notices/notice';
import { Random } from '../maths/random';
import { figure, texts } from '../core/schema';
import type { MethodSettings } from '../settings/settings';
import type { Column, Table } from '../table/table';
import { extent } from '../table/value-counts';
import { COLUMN_TYPES } from '../settings/vocabulary';
import type { Partition } from './partition';
import type { RowDistances } from './row-distances';

/** How one column was coded for fitting, so that new rows can be coded alike. */
export const featureCodingSchema = z.object({
  name: z.string(),
  type: z.enum(COLUMN_TYPES),
  weight: figure,
  levels: texts,
  /** The observed ends; both 0 when nothing was observed. */
  low: figure,
  high: figure,
});
export type FeatureCoding = z.infer<typeof featureCodingSchema>;

export function codingOf({ name, type, weight, levels, values }: Column): FeatureCoding {
  const [low, high] = extent(values);
  return { name, type, weight, levels, ...(low > high ? { low: 0, high: 0 } : { low, high }) };
}

export const searchSchema = z.object({
  /** Whether it ran on samples of the rows. */
  sampled: z.boolean(),
  stopReason: z.enum(STOP_REASONS),
  /** The best value after each forward pass, with runs of equal values thinned out. */
  convergence: z.array(z.object({ pass: figure, objective: figure })),
});

export interface FitJob {
  table: Table;
  method: MethodSettings;
  team: ThreadTeam;
  monitor: Monitor;
}

export interface PredictJob extends Pick<FitJob, 'team' | 'monitor'> {
  columns: Float64Array[];
}

/** Rows given to clusters, one entry for each. */
export interface Placement {
  /** 1 to K, or 0 for a row with no observed feature. */
  cluster: Uint16Array;
  /** To the cluster's centre if it has one, else to its most typical row. */
  distance: Float64Array;
  /** Null where the model gives none. */
  probability: Float32Array | null;
}

export interface Prediction extends Placement {
  /** 1 for a row that is far from every cluster. */
  far: Uint8Array;
}

/** The clusters for one K, largest first. `Findings` is what only this model can say of them. */
export interface Fit<Findings> extends Partition, Placement {
  /** The other cluster of a tie or near tie, else 0. */
  tiedWith: Uint16Array;
  /** Where the clusters come with names. They then keep their own order, and may be empty. */
  names?: string[];
  /** One 0-based row for each cluster; -1 for an empty one. */
  typicalRows: number[];
  /** A line for each cluster: its rows' mean probability of each cluster, if the model has them. */
  classification?: number[][];
  search: z.infer<typeof searchSchema>;
  findings: Findings;
  notices: Notice[];
}

export interface Sweep<Findings, Saved> {
  /** One for each K tried, ascending. */
  fits: Fit<Findings>[];
  saved: Saved;
  /** For silhouettes and the map. They last as long as the job's team. */
  distances: RowDistances;
  notices: Notice[];
  /** Other groupings of the same rows, best first. */
  others?: Sweep<Findings, Saved>[];
}

/** Some rows, and each one's cluster from 0. */
export interface Resample {
  rows: Int32Array;
  groups: Int16Array;
}

/** Clusters some of `rows`, a few thousand at most and in their order, afresh. */
export interface Resampler {
  rows: Int32Array;
  /** Draws and clusters one resample, or several side by side, but no more than `most`. */
  cluster(draw: () => Int32Array, most: number, random: Random): Resample[];
}

/** One K as the criterion sees it. */
export interface SweepPoint<Findings> {
  k: number;
  sizes: number[];
  silhouette: number | null;
  /** The least of the clusters' average posterior probabilities, where there are any. */
  lowestProbability?: number;
  model: Findings;
}

export const EVIDENCE_KINDS = ['groups', 'gradient', 'none'] as const;

/** What the checks of a fit's clusters must know of how they came about. */
export interface Basis {
  /** The features that it chose, and what each gained. Null where all enter a distance. */
  chosen: { name: string; gain: number }[] | null;
  /** Null unless the model tests for groups. */
  evidence: (typeof EVIDENCE_KINDS)[number] | null;
  /** The background whose effects it took out, and that which only another grouping took out. */
  takenOut?: string[];
  suspects?: string[];
  /** Set where the clusters were not found in these rows. */
  isGiven?: boolean;
  /** Whether two numbers count as either equal or wholly different. */
  matchesExactly: boolean;
  /** The mildest change of method, not yet tried, against gaps that shape the clusters. */
  gapRemedy: GapRemedy | null;
  /** Faults that only the model can see. */
  cautions: Notice[];
}

/** What work after a run adds to it: to the findings at one K, or with `isForEveryK` at all. */
export interface Amendment<Findings, Saved> {
  findings: Partial<Findings>;
  isForEveryK?: boolean;
  saved?: Partial<Saved>;
  notices?: Notice[];
}

/** A way of clustering. `Saved` and `Findings` are plain data, which their schemas declare. */
export interface Model<Findings, Saved> {
  findingsSchema: ZodType<Findings>;
  savedSchema: ZodType<Saved>;
  fit(job: FitJob): Sweep<Findings, Saved>;
  suggestK(sweep: SweepPoint<Findings>[]): number;
  /** `columns` are those of `saved.features`. No row's outcome depends on another row. */
  predict(saved: Saved, k: number, job: PredictJob): Prediction;
  /** For each of `saved.features`, how much placing a row relies on it. */
  reliance(saved: Saved, k: number): number[];
  /**
   * Other settings to fit with, if the user left a choice to Waggle and these faults showed it
   * wrong.
   */
  reconsider?(
    method: MethodSettings,
    saved: Saved,
    hasFault: (code: Notice['code']) => boolean,
  ): MethodSettings | null;
  basis(findings: Findings, notices: Notice[]): Basis;
  /** Whether `fit` left work that `followUp` should do unasked. */
  isUnfinished?(saved: Saved): boolean;
  /** Work that can wait until the clusters are on show, such as a test or a proof. */
  followUp?(job: FitJob, saved: Saved, k: number, findings: Findings): Amendment<Findings, Saved>;
  resampler(job: FitJob, saved: Saved, k: number): Resampler;
}

export function atK<Item extends { k: number }>(items: Item[], k: number): Item {
  return items[k - items[0].k];
}
