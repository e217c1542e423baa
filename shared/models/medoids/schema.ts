import * as z from 'zod';
import { count, figure, float64s } from '../../core/schema';
import { DISTANCES } from '../../settings/vocabulary';
import { featureModelSchema } from './distance/distance-model';
import { latentClassesSchema } from './refine/latent-classes';
const name = z.literal('medoids');
const distance = z.enum([...DISTANCES, 'matrix']);

export const medoidFindingsSchema = z.object({
  name,
  distance,
  /** With `refined`, the objective and its bound belong to the partition before refining. */
  objective: figure,
  lowerBound: figure.nullable(),
  provenOptimal: z.boolean(),
  /** Set if the bound was asked for once the clusters had been found. */
  provedAfter: z.boolean().optional(),
  /** Whether the table is small enough for a lower bound to be computed on request. */
  provable: z.boolean(),
  refined: z
    .object({
      movedRows: count,
      meanProbability: figure,
      /** False if EM ended at its limit of rounds. */
      converged: z.boolean().optional(),
    })
    .nullable(),
});

const classifierSchema = z
  .object({
    k: count,
    /** In tie-breaking order; `cluster` is 1-based. */
    medoids: z.array(z.object({ cluster: count, values: float64s })),
    /** The furthest that any clustered row is from its own medoid. */
    radius: figure,
    /** Null unless refined. The classes are in the order of `medoids`. */
    latentClasses: latentClassesSchema.nullable(),
    /** The 0-based rows that the search chose, to which the objective and its bound belong. */
    searchMedoids: z.array(count),
  })
  .refine(({ k, medoids }) => medoids.length === k);

export const savedMedoidsSchema = z.object({
  name,
  distance,
  /** Empty when the distances were given as a matrix. */
  features: z.array(featureModelSchema),
  classifiers: z.array(classifierSchema),
});

export type MedoidFindings = z.infer<typeof medoidFindingsSchema>;
export type Classifier = z.infer<typeof classifierSchema>;
export type SavedMedoids = z.infer<typeof savedMedoidsSchema>;
