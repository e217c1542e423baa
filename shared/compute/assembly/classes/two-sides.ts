// The long loops of fitting a split. Columns have `length` floats, a multiple of eight.
import { Lanes } from './lanes';
import { Floats } from './pointers';

export function dot(first: Floats, second: Floats, length: i32): f32 {
  let low = f32x4.splat(0);
  let high = low;
  for (let at = 0; at < length; at += 8) {
    low = f32x4.add(low, f32x4.mul(first.four(at), second.four(at)));
    high = f32x4.add(high, f32x4.mul(first.four(at + 4), second.four(at + 4)));
  }
  return f32x4.extract_lane(Lanes.sum(f32x4.add(low, high)), 0);
}

/** Makes `total` so many times itself, plus so many times `column`. */
export function blend(total: Floats, own: f32, column: Floats, times: f32, length: i32): void {
  for (let at = 0; at < length; at += 4) {
    const kept = f32x4.mul(total.four(at), f32x4.splat(own));
    total.setFour(at, f32x4.add(kept, f32x4.mul(column.four(at), f32x4.splat(times))));
  }
}

/**
 * Gives each row the probability whose log odds are `offset` plus `slope` times its place, and
 * returns how far they moved in all. `isRow` is 1, or 0 for padding.
 */
export function weighSides(
  upper: Floats,
  places: Floats,
  isRow: Floats,
  length: i32,
  offset: f32,
  slope: f32,
): f32 {
  let moved = f32x4.splat(0);
  for (let at = 0; at < length; at += 4) {
    const logOdds = f32x4.add(f32x4.splat(offset), f32x4.mul(places.four(at), f32x4.splat(slope)));
    const lesser = Lanes.exp(f32x4.neg(f32x4.abs(logOdds)));
    const own = v128.bitselect(lesser, f32x4.splat(1), f32x4.lt(logOdds, f32x4.splat(0)));
    const probability = f32x4.mul(
      isRow.four(at),
      f32x4.div(own, f32x4.add(lesser, f32x4.splat(1))),
    );
    moved = f32x4.add(moved, f32x4.abs(f32x4.sub(probability, upper.four(at))));
    upper.setFour(at, probability);
  }
  return f32x4.extract_lane(Lanes.sum(moved), 0);
}
