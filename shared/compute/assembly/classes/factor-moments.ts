// Parameter expansion (Liu, Rubin and Wu, 1998). The model's factors have mean 0 and variance 1, and
// where features have little noise EM takes hundreds of rounds to make them so. Moving the moments
// that they do have into the means and loadings takes a few.
import { Mixture } from './mixture';
import { factorise, Regression } from './regression';

export function measureMoments(mixture: Mixture): void {
  const job = mixture.job;
  const k = job.k;
  const factors = job.factors;
  const totals = job.counts;
  const centres = mixture.centres;
  // Every feature with loadings needs class means to take the factors' up.
  let mayCentre = true;
  for (let at = 0; at < job.features; at++)
    if (!mixture.used[at] && mixture.loadings[at * factors] !== 0) mayCentre = false;
  let rows: f64 = 0;
  for (let group = 0; group < k; group++) rows += totals[group];
  for (let i = 0, entry = job.lanes * (1 + factors); i < factors; i++) {
    for (let group = 0; group < k; group++)
      centres[i * k + group] =
        mayCentre && totals[group] > 0 ? totals[job.lanes * (1 + i) + group] / totals[group] : 0;
    for (let j = 0; j <= i; j++, entry++) {
      let product = <f64>totals[entry];
      for (let group = 0; group < k; group++)
        product -= totals[group] * centres[i * k + group] * centres[j * k + group];
      mixture.root[i * factors + j] = product / rows;
    }
  }
  factorise(mixture.root, factors);
}

export function absorbMoments(mixture: Mixture, fit: Regression, hasMeans: bool): void {
  const factors = mixture.job.factors;
  const loadings = fit.loadings;
  for (let i = 0; i < factors; i++) {
    for (let group = 0; hasMeans && group < fit.k; group++)
      fit.means[group] += loadings[i] * mixture.centres[i * fit.k + group];
    let loading: f64 = 0;
    for (let j = i; j < factors; j++) loading += loadings[j] * mixture.root[j * factors + i];
    loadings[i] = loading;
  }
}
