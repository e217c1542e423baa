import type { Monitor } from '../../../core/monitor';
import type { Random } from '../../../maths/random';
import type { Column } from '../../../table/table';
import { countSizes, type Partition } from '../../partition';
import { stratifiedSample } from '../../stratified-sample';
import {
  CLEAR_LEAD,
  CLEAR_LEAD_PER_ROW,
  FITTED_CELLS,
  PILOT_ROWS,
  RANDOM_STARTS,
  RANDOM_START_WORK,
} from '../tuning';
import { binRows } from './binned-rows';
import { ClassFitter, type ClassFit } from './class-fitter';
import type { LatentClasses } from './latent-classes';

/**
 * Fits one class for each cluster of `start` to `rows`, skipping missing cells. Null if no fit
 * leaves a row in every class.
 */
export function fitLatentClasses(
  features: Column[],
  rows: Int32Array,
  start: Partition,
  random: Random,
  monitor: Monitor,
): { latentClasses: LatentClasses; converged: boolean } | null {
  const k = start.sizes.length;
  const mostRows = Math.max(PILOT_ROWS, Math.floor(FITTED_CELLS / features.length));
  const fitted = stratifiedSample(rows, [start], mostRows);
  const data = binRows(features, fitted);
  const everyone = fitted.map((_, member) => member);
  const cluster = Uint16Array.from(fitted, (row) => start.cluster[row]);
  const strata = [{ cluster, sizes: countSizes(cluster, k) }];
  const pilotMembers = stratifiedSample(everyone, strata, PILOT_ROWS);
  const pilot = new ClassFitter(data, pilotMembers, k, monitor);

  let best = pilot.improve(pilot.profilesOf((member) => cluster[member] - 1));
  let toBeat = best
    ? best.logLikelihood + (CLEAR_LEAD + CLEAR_LEAD_PER_ROW * pilotMembers.length)
    : -Infinity;
  const affordable = RANDOM_START_WORK / (pilotMembers.length * features.length * k);
  for (let tried = 1; tried <= Math.min(RANDOM_STARTS, affordable); tried++) {
    const rival = pilot.improve(pilot.profilesOf(() => random.below(k)));
    if (rival && rival.logLikelihood > toBeat) [best, toBeat] = [rival, rival.logLikelihood];
  }
  if (!best) return null;

  const isPilotAll = pilotMembers.length === fitted.length;
  const { logShares, scores, converged }: ClassFit = isPilotAll
    ? best
    : (new ClassFitter(data, everyone, k, monitor).improve(best) ?? best);
  const latentClasses = {
    logShares,
    features: data.features.map(({ cuts, firstBin, shares }) => ({
      cuts,
      scores: scores.slice(firstBin * k, (firstBin + shares.length) * k),
    })),
  };
  return { latentClasses, converged };
}
