import { countBelow } from '../../../maths/sorted-values';
import type { Valley } from './reading-the-test';
import {
  HIGHEST_DEEP_FLOOR,
  HIGHEST_FLOOR,
  LEAST_DEPTH,
  SEPARATE_FLOOR,
  UNEVEN_PEAKS,
  WINDOWS,
} from './tuning';

/** Windows move from one class's centre to the other's in so many steps, and a little beyond. */
const [STEPS, BEYOND] = [20, 3];
const CENTRES = Array.from({ length: STEPS + 2 * BEYOND + 1 }, (_, at) => (at - BEYOND) / STEPS);

/**
 * How far the rows thin out between two centres, at 0 and 1. Of three windows of one width, a
 * single hump never leaves the middle one emptiest. Classes that are stretched along the line look
 * like pieces of a continuum, so more is asked of them.
 */
export function measureDip(places: number[], isStretched = false): Omit<Valley, 'outline'> {
  const ascending = Float64Array.from(places).sort();
  let [depth, needed, floor] = [0, LEAST_DEPTH.even, 1];
  for (const width of WINDOWS) {
    const counts = CENTRES.map(
      (at) => countBelow(ascending, at + width / 2) - countBelow(ascending, at - width / 2),
    );
    const apart = Math.round(width * STEPS);
    for (let step = apart; step < counts.length - apart; step++) {
      const low = counts[step];
      const [peak, higher] = [counts.slice(0, step - apart + 1), counts.slice(step + apart)]
        .map((side) => Math.max(...side))
        .sort((first, second) => first - second);
      if (low >= peak) continue;
      // The root of the likelihood ratio holds for small counts too.
      const term = (count: number) => count && count * Math.log((2 * count) / (low + peak));
      const errors = Math.sqrt(2 * (term(low) + term(peak)));
      const bar = LEAST_DEPTH[!isStretched && higher >= UNEVEN_PEAKS * peak ? 'uneven' : 'even'];
      if (errors / bar > depth / needed) [depth, needed] = [errors, bar];
      floor = Math.min(floor, low / peak);
    }
  }
  const highest = depth >= 2 * needed ? HIGHEST_DEEP_FLOOR : HIGHEST_FLOOR;
  return { depth, needed, floor, highest: isStretched ? SEPARATE_FLOOR : highest };
}
