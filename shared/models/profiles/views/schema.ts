import * as z from 'zod';
import { count, figure, float64s, texts } from '../../../core/schema';
import { binningSchema } from '../features/bins';

/** Why a view's clusters may be no news. */
export const cautionSchema = z.object({
  code: z.enum(['repeats-column', 'follows-background']),
  columns: texts,
});

/** The columns whose effects were taken out. `isAutomatic` unless the user named them all. */
export const backgroundSchema = z.object({ columns: texts, isAutomatic: z.boolean() });

/** A background column as a few levels. A number lies between two of its `knots`. */
const covariateSchema = z.object({
  /** Its position among the table's features. */
  column: count,
  knots: float64s,
  /** For a category, each of its levels' place among those here, or -1 for one that was not seen. */
  placeOfLevel: z.array(z.int()).nullable(),
  /** For each class, the share of its rows at each level. */
  shares: z.array(float64s).min(1),
});

/** A column that is adjusted: on its straightened scale, a class's mean plus each level's effect. */
const responseSchema = z.object({
  column: count,
  /** The scale gives these `scores` to these `knots`. */
  knots: float64s,
  scores: float64s,
  /** For each covariate. */
  effects: z.array(float64s),
  means: float64s,
  variance: figure,
});

/** A discrete column that is adjusted: each of its levels becomes a bin in each stratum. */
const stratifiedSchema = binningSchema.extend({
  column: count,
  levels: count,
  isNominal: z.boolean(),
  /** Positions among the covariates. */
  by: z.array(count),
  /** For each combination of their levels, its stratum, or -1 for one that was not seen. */
  strata: z.array(z.int()),
});

export const adjustmentSchema = z
  .object({
    classShares: float64s,
    covariates: z.array(covariateSchema),
    responses: z.array(responseSchema),
    stratified: z.array(stratifiedSchema).optional(),
  })
  .refine(
    ({ classShares, covariates, responses, stratified = [] }) =>
      stratified.every(({ by }) => by.every((at) => at < covariates.length)) &&
      covariates.every(({ shares }) => shares.length === classShares.length) &&
      responses.every(
        ({ effects, knots, scores, means }) =>
          knots.length > 1 &&
          scores.length === knots.length &&
          means.length === classShares.length &&
          effects.length === covariates.length &&
          effects.every(({ length }, at) => length === covariates[at].shares[0].length),
      ),
  );

export type Caution = z.infer<typeof cautionSchema>;
export type Covariate = z.infer<typeof covariateSchema>;
export type Response = z.infer<typeof responseSchema>;
export type Stratified = z.infer<typeof stratifiedSchema>;
export type Adjustment = z.infer<typeof adjustmentSchema>;
