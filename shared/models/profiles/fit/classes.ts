import type { Costed } from '../../../colony/colony';
import type { Form } from '../features/feature';

/** A classification and a set of features. */
export interface Start {
  form: Form;
  k: number;
  labels: Uint16Array;
  /** 1 for the features that the first rounds use, whether they pay or not. By default, all. */
  used?: Uint8Array;
  /** By feature, then factor. Empty without factors. */
  loadings: Float64Array;
  /** For each feature: its place in `scalesUnder`, and its variance within classes and factors. */
  scaleOf?: Uint8Array;
  variances?: Float64Array;
}

/** Latent classes fitted to a sample. `cost` is their penalty less their log-likelihood. */
export interface Classes extends Required<Start>, Costed {
  factors: number;
  logShares: Float64Array;
  /** See `lineLayout`. */
  table: Float32Array;
  /** Of each discrete feature's bins in each class, for EM to go on from. */
  probabilities: Float32Array;
  /** For each feature, by how much differing among the classes gains more than it costs. */
  netGains: Float64Array;
  /** These two are what the model has beyond one with no classes or factors. */
  logLikelihood: number;
  parameters: number;
  /** The share of the uncertainty about a row's class that its values remove: the entropy R². */
  distinctness: number;
  /** The mean entropy of the rows' probabilities. */
  entropy: number;
  /** The two classes that overlap most, and how far apart they are in standard deviations. */
  nearest: { first: number; second: number; separation: number };
  /** False if EM ended for any other reason than that the cost had settled. */
  converged: boolean;
}

export const inFours = (count: number) => 4 * Math.ceil(count / 4);

/**
 * A fitted model is a table with a line of `width` floats for each bin: `lanes` for the classes'
 * scores, as many again for each factor, and from `precision` on, for a feature's first bin, a
 * triangle of the factors.
 */
export function lineLayout(k: number, factors: number) {
  const lanes = inFours(k);
  const precision = lanes * (1 + factors);
  return {
    k,
    factors,
    lanes,
    precision,
    width: precision + inFours((factors * (factors + 1)) / 2),
  };
}

export type LineLayout = ReturnType<typeof lineLayout>;
