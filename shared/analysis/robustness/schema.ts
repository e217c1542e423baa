import * as z from 'zod';
import { EVIDENCE_KINDS } from '../../models/model';
import { count, figure, texts } from '../../core/schema';
import { MODEL_NAMES } from '../../settings/vocabulary';

/** What a check changes. */
const changeSchema = z.object({
  code: z.enum(['seed', 'subsample', 'method', 'complete-cases', 'without-feature', 'within']),
  seed: count.optional(),
  model: z.enum(MODEL_NAMES).optional(),
  column: z.string().optional(),
  level: z.string().optional(),
});

const checkSchema = changeSchema.extend({
  rows: figure,
  k: count,
  evidence: z.enum(EVIDENCE_KINDS).nullable(),
  adjustedRand: figure,
});

const skippedSchema = changeSchema.extend({
  reason: z.enum([
    'one-cluster',
    'matrix',
    'no-gaps',
    'few-rows',
    'one-feature',
    'no-column',
    'refused',
  ]),
  /** The method's own words, where it refused. */
  cause: z.string().optional(),
});

export const robustnessSchema = z.object({
  grade: z.enum(['firm', 'mixed', 'fragile']),
  /** Whether K was the user's choice, and so the same in every rerun. */
  isKGiven: z.boolean(),
  /** The result's own verdict on groups. */
  evidence: z.enum(EVIDENCE_KINDS).nullable(),
  checks: z.array(checkSchema),
  skipped: z.array(skippedSchema),
  /** Over the reruns: each cluster's mean Jaccard index, and how often it came back. */
  clusters: z.array(z.object({ jaccard: figure, returns: count })),
  /** For two clusters: how often a rerun put a row of the one with a row of the other. */
  consensus: z.array(z.array(figure)),
});

/** Another run that the user set beside this one. `createdAt` tells which. */
export const comparedRunSchema = z.object({
  createdAt: z.string(),
  name: z.string(),
  k: count,
  adjustedRand: figure,
  /** In words that quote no cell, since they go into reports. */
  differences: texts,
  /** The features that only it had, and that only it lacked. */
  added: texts,
  dropped: texts,
});

export type Change = z.infer<typeof changeSchema>;
export type Check = z.infer<typeof checkSchema>;
export type Skipped = z.infer<typeof skippedSchema>;
export type Robustness = z.infer<typeof robustnessSchema>;
