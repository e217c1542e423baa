import * as z from 'zod';
import { LIMITS } from '../core/limits';

/** A paper's clusters, as the user's table of them gave them. */
export const publishedCentresSchema = z
  .strictObject({
    file: z.string(),
    clusters: z.array(z.string()).min(2).max(LIMITS.clusters),
    /** Whether `centres` are z-scores, and not in each variable's own units. */
    areScores: z.boolean(),
    variables: z
      .array(
        z.strictObject({
          name: z.string(),
          mean: z.number(),
          sd: z.number().positive(),
          centres: z.array(z.number()),
        }),
      )
      .min(1),
  })
  .refine(({ clusters, variables }) =>
    variables.every(({ centres }) => centres.length === clusters.length),
  );

export type PublishedCentres = z.infer<typeof publishedCentresSchema>;
