import { countBelow, type Tally } from '../../../maths/sorted-values';
import {
  SMALLEST_SIDE,
  TIED_SHARE,
  VALLEY_HEIGHT,
  VALLEY_STANDARD_ERRORS,
  VALLEY_WIDTH,
} from '../tuning';

/**
 * The first bin of the upper hump, if the values have two: a window between them holds clearly
 * fewer values than the fullest on either side.
 */
export function valleyOf(
  { values, counts }: Tally,
  cuts: Float64Array,
  transform: (value: number) => number,
): number | undefined {
  const below = new Float64Array(counts.length + 1);
  for (let at = 0; at < counts.length; at++) below[at + 1] = below[at] + counts[at];
  const [scores, observed] = [values.map(transform), below[counts.length]];
  const rowsBelow = (score: number) => below[countBelow(scores, score)];
  // Values beyond the furthest score are tied, and no hump.
  const clipped = [rowsBelow(scores[0] + 1e-9), observed - rowsBelow(scores[scores.length - 1])];
  const isPile = (count: number) => count > TIED_SHARE * observed;
  if (clipped.some(isPile)) return undefined;
  const windows = Array.from(cuts, (cut) => {
    const centre = transform(cut);
    return rowsBelow(centre + VALLEY_WIDTH / 2) - rowsBelow(centre - VALLEY_WIDTH / 2);
  });
  const depths = windows.map((count, at) => {
    const hump = Math.min(Math.max(...windows.slice(0, at + 1)), Math.max(...windows.slice(at)));
    const isDeep = count < VALLEY_HEIGHT * hump && hump > SMALLEST_SIDE * observed;
    return isDeep ? (hump - count) / Math.sqrt(hump + count) : 0;
  });
  const deepest = Math.max(...depths);
  return deepest > VALLEY_STANDARD_ERRORS ? depths.indexOf(deepest) + 1 : undefined;
}
