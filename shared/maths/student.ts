import tQuantile from '@stdlib/stats-base-dists-t-quantile';

/** The half-width of a 95% t interval, in standard errors. */
export const criticalT = (df: number): number => tQuantile(0.975, df);
