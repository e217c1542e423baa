import { sum } from '../../maths/cross-table';
import { ownPartOf } from './evidence/test-groups';
import { areAllApart, doAnyTouch, isBridged } from './evidence/valleys';
import { isClassic } from './features/feature';
import type { Sample } from './features/sample';
import type { Classes } from './fit/classes';
import {
  BLURRED_BY_SLICING,
  CLEAR_CLASSES,
  COST_OF_DOUBT,
  FEWEST_ROWS_IN_A_CLASS,
  LEAST_GAIN_PER_ROW,
  NEGLIGIBLE_GAIN,
  NEGLIGIBLE_SHARE_OF_GAIN,
  SHARPER_ELBOW,
  SLICED_PAIR_SHARE,
  UNSLICED_PAIR_SHARE,
} from './tuning';

export interface Elbow {
  best: Classes;
  /** What the last of its classes gained. */
  gain: number;
  /** How many times more the last of its classes gained than the next one did. */
  sharpness: number;
}

/** The lower convex hull of cost against K: each corner, and the gain for each class that led to it. */
export function cornersOf(costs: number[]): { k: number; gain: number }[] {
  const corners = [];
  for (let from = 0; from < costs.length - 1;) {
    const gains = costs.slice(from + 1).map((cost, step) => (costs[from] - cost) / (step + 1));
    const gain = Math.max(...gains);
    if (!(gain > 0)) break;
    from += 1 + gains.indexOf(gain);
    corners.push({ k: from + 1, gain });
  }
  return corners;
}

/** Each corner of `fits`, which are for successive K. `areAll` says that no more can be fitted. */
function elbowsOf(fits: Classes[], areAll = false): Elbow[] {
  const corners = cornersOf(fits.map(({ cost }) => cost));
  const negligible = NEGLIGIBLE_GAIN + NEGLIGIBLE_SHARE_OF_GAIN * (corners.at(0)?.gain ?? 0);
  return corners.map(({ k: place, gain }, at) => {
    const best = fits[place - 1];
    const next = corners.at(at + 1)?.gain ?? (place < fits.length || areAll ? 0 : gain);
    // Slicing one population also gains less each time, by about this ratio.
    const bySlicing = best.k / (best.k - 1);
    return { best, gain, sharpness: gain / (next + negligible) / bySlicing };
  });
}

const hasOutlierClass = ({ rows }: Sample, { form, logShares }: Classes): boolean =>
  form === 'correlated' && Math.exp(Math.min(...logShares)) * rows < FEWEST_ROWS_IN_A_CLASS;

/**
 * The fit after which the gains fall most sharply (Ceulemans and Kiers, 2006). On real tables BIC
 * goes on to slice every group, so it chooses only for the classic model.
 */
export const elbowOf = (sample: Sample, fits: Classes[], areAll = false): Elbow =>
  elbowsOf(fits, areAll)
    .filter(({ best }) => !hasOutlierClass(sample, best))
    .reduce(
      (best, elbow) =>
        isClassic(sample.features) || elbow.sharpness > best.sharpness ? elbow : best,
      { best: fits[0], gain: 0, sharpness: 0 },
    );

const gainsEnough = ({ rows }: Sample, { gain }: Elbow) => gain >= (LEAST_GAIN_PER_ROW / 2) * rows;

/** Beside factors a class is no slice of a gradient, so a second elbow shows subgroups. */
export function secondElbowOf(sample: Sample, fits: Classes[], first: Classes): Classes | null {
  const next = elbowOf(sample, fits.slice(first.k - 1));
  const isClear = next.sharpness > 1 && next.best.distinctness >= CLEAR_CLASSES;
  return first.form === 'correlated' && isClear && gainsEnough(sample, next) ? next.best : null;
}

/** Whether all that `finer` adds is to cut up two columns, out of many that set `coarse` apart. */
function slicesPair(coarse: Classes, finer: Classes): boolean {
  const shareOfBestTwo = (gains: number[]) => {
    const sorted = gains.map((gain) => Math.max(0, gain)).sort((a, b) => b - a);
    return sum(sorted.slice(0, 2)) / sum(sorted);
  };
  const added = Array.from(finer.netGains, (gain, at) => gain - coarse.netGains[at]);
  return (
    finer.distinctness < coarse.distinctness &&
    shareOfBestTwo(added) > SLICED_PAIR_SHARE &&
    shareOfBestTwo([...coarse.netGains]) < UNSLICED_PAIR_SHARE
  );
}

/** A fit before `best`, if the further classes bring more doubt than they gain or slice a pair. */
export function withoutSlices(
  { rows }: Sample,
  fits: Classes[],
  best: Classes,
  arePicked: boolean,
) {
  const costWithDoubt = ({ cost, entropy }: Classes) => cost + COST_OF_DOUBT * rows * entropy;
  const isBetter = (fit: Classes) =>
    costWithDoubt(fit) < costWithDoubt(best) ||
    // Columns that were picked for going together often still do so within a class.
    (arePicked && fit.distinctness >= best.distinctness + BLURRED_BY_SLICING);
  const coarser = fits.slice(1, best.k - 1);
  return (
    coarser.findLast((fit) => fit.distinctness >= CLEAR_CLASSES && isBetter(fit)) ??
    coarser.find((fit) => arePicked && slicesPair(fit, best)) ??
    best
  );
}

/**
 * The elbow goes by gain alone, where one large split drowns small ones and a tail passes for a
 * class. So it gives way to fewer or more classes that are plainly apart.
 */
export function settleK(sample: Sample, fits: Classes[], elbow: Classes, arePicked: boolean) {
  if (isClassic(sample.features)) return elbow;
  const best = withoutSlices(sample, fits, elbow, arePicked);
  const holds = (test: typeof isBridged, fit: Classes) =>
    test(ownPartOf(sample, fit), fit.labels, sample.features.length);
  const areApart = (fit: Classes) => fit.distinctness >= CLEAR_CLASSES && holds(areAllApart, fit);
  const elbows = elbowsOf(fits);
  let finest = best;
  for (const finer of elbows.filter((each) => each.best.k > best.k)) {
    if (!gainsEnough(sample, finer) || !areApart(finer.best)) break;
    finest = finer.best;
  }
  if (finest !== best || best.k < 3) return finest;
  // A broad class of stray rows lies between all the others, and hides their valleys.
  const coarser = fits[best.k - 2];
  if (coarser.distinctness >= CLEAR_CLASSES && holds(isBridged, best) && areApart(coarser))
    return coarser;
  // Between elbows that are about as sharp, the valleys decide: no two classes may touch.
  const sharpest = Math.max(...elbows.map(({ sharpness }) => sharpness));
  const rival = elbows.findLast(
    (each) =>
      each.best.k < best.k && SHARPER_ELBOW * each.sharpness > sharpest && areApart(each.best),
  );
  if (!rival) return best;
  return fits.slice(rival.best.k, best.k).findLast((fit) => !holds(doAnyTouch, fit)) ?? rival.best;
}

/** Of `items`, one for each K of a range, that for this K or else for the nearer end. */
export const nearestToK = <Item extends { k: number }>(items: Item[], k: number): Item =>
  items.find((item) => item.k >= k) ?? items[items.length - 1];
