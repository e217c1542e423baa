import * as z from 'zod';
import { count, figure, float32s, float64s } from '../../core/schema';

/** `placeOnAxes` is written out for this many. */
export const MOST_AXES = 3;
/** Below this `gain` of a cut, most of what parts the clusters lies off the axis. */
export const ALONG = 0.5;

/** A feature, or one `level` of a category, as a normal score: `scores` at `values`, linear between. */
const termSchema = z.object({
  name: z.string(),
  level: count.nullable(),
  values: float64s,
  scores: float64s,
  /** Its correlation with each axis. */
  loadings: z.array(figure),
});

/** Each row's place on an axis and its standard error, in SDs of the places; NaN with no value. */
const placesSchema = z.object({ scores: float32s, errors: float32s });

/** Probabilistic principal components. There are no axes where no features clearly go together. */
export const continuumSchema = z
  .object({
    terms: z.array(termSchema),
    /** Each axis's share of the terms' variance, and the SD of the rows' expected places on it. */
    axes: z.array(z.object({ share: figure, deviation: figure })).max(MOST_AXES),
    /** The variance of a term that the axes leave over. */
    noise: figure,
    fittedRows: count,
    /** For each axis, of every row of the file. */
    places: z.array(placesSchema),
  })
  .refine(({ terms, axes, places }) =>
    [places, ...terms.map(({ loadings }) => loadings)].every(
      ({ length }) => length === axes.length,
    ),
  );

export type Term = z.infer<typeof termSchema>;
export type Places = z.infer<typeof placesSchema>;
export type Continuum = z.infer<typeof continuumSchema>;

export interface DescribedAxis {
  name: string;
  share: number;
  /** The root mean square of the rows' standard errors. */
  error: number;
  /** The strongest first. `rows` is how many have the `level`. */
  loadings: { name: string; level: string | null; rows: number; loading: number }[];
}

/** The clusters as bands of one number. */
export interface Cut {
  /** The clusters, from 0, from its low end to its high. */
  order: number[];
  /** The share of the rows that the best cut-offs put in their own cluster. */
  agreement: number;
  /** The share of the errors of naming the largest cluster that they avoid. */
  gain: number;
}

export interface DescribedContinuum {
  axes: DescribedAxis[];
  fittedRows: number;
  /** By the axis, from 0, that does it best, and by the total of a questionnaire's items. */
  byAxis: (Cut & { axis: number }) | null;
  byTotal: (Cut & { items: number }) | null;
}
