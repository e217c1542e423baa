import { Classification } from './classification';
import { Lanes } from './lanes';
import { Doubles, Floats, Numbers } from './pointers';

/** A standardised scale. The means of its bins follow, and then their mean squares. */
@unmanaged
export class Scale {
  negentropy: f32;

  @inline get means(): Floats {
    return changetype<Floats>(this).from(1);
  }
}

/** Its bins' shares within their strata follow, then their logarithms, its levels' scores, its scales and the next feature. */
@unmanaged
export class Feature {
  private first!: f32;
  private size!: f32;
  /** A measurement has scales, and a discrete feature levels. */
  private scaleCount!: f32;
  private levelCount!: f32;
  /** Whether classes differ only along its scores, and not level by level. */
  isTilted: f32;
  entropy: f32;
  weight: f32;
  addedVariance: f32;

  @inline get firstBin(): i32 {
    return <i32>this.first;
  }

  @inline get bins(): i32 {
    return <i32>this.size;
  }

  @inline get scales(): i32 {
    return <i32>this.scaleCount;
  }

  @inline get levels(): i32 {
    return <i32>this.levelCount;
  }

  @inline get shares(): Floats {
    return changetype<Floats>(this).from(8);
  }

  @inline get logShares(): Floats {
    return this.shares.from(this.bins);
  }

  @inline get scores(): Floats {
    return this.logShares.from(this.bins);
  }

  @inline scale(at: i32): Scale {
    return changetype<Scale>(this.scores.from(this.levels + at * (1 + 2 * this.bins)));
  }

  @inline get next(): Feature {
    return changetype<Feature>(this.scale(this.scales));
  }
}

@unmanaged
export class Priors {
  rowsOfMean: f64;
  rowsOfVariance: f64;
  rowsPerBin: f64;
  strayShare: f64;
}

/** What the M-step reads and writes beside a classification. */
@unmanaged
export class Mixture {
  job: Classification;
  firstFeature: Feature;
  priors: Priors;
  isClassic: i32;
  /** These five have an entry for each feature, and `loadings` one for each of its factors. */
  used: Numbers<u8>;
  scaleOf: Numbers<u8>;
  variances: Doubles;
  netGains: Doubles;
  loadings: Doubles;
  /** Of each discrete feature's bins in each class; 0 until they are first fitted. */
  probabilities: Floats;
  /** The number of parameters, and their cost less the log of their prior. */
  totals: Doubles;
  /** The counts of the round before. */
  lastCounts: Floats;
  /** Scratch space: the sums over one feature's bins, of the counts and of them times a score. */
  sums: Floats;
  products: Floats;
  squares: Floats;
  smoothed: Floats;
  matrix: Doubles;
  stretches: Doubles;
  /** The factors' means by class, and the lower Cholesky factor of their covariance. */
  centres: Doubles;
  root: Doubles;
  /** Room for three regressions. */
  regressions: Doubles;
}

/**
 * What a set of parameters must gain in log-likelihood: one for each, as in AIC, and half of log n
 * for having the set at all. Under 1% of unrelated features pass, however many classes there are;
 * BIC would also turn away a feature that marks one class of six.
 */
export function costOf(parameters: i32, observed: f64): f64 {
  return parameters > 0 ? <f64>parameters + Lanes.log(max(observed, 2)) / 2 : 0;
}
