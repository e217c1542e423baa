export class Lanes {
  /** For numbers up to 0, to seven digits. */
  @inline static exp(value: v128): v128 {
    const scaled = f32x4.mul(f32x4.pmax(value, f32x4.splat(-40)), f32x4.splat(<f32>Math.LOG2E));
    const whole = f32x4.nearest(scaled);
    const x = f32x4.mul(f32x4.sub(scaled, whole), f32x4.splat(<f32>Math.LN2));
    let series = f32x4.add(f32x4.mul(x, f32x4.splat(1.0 / 720)), f32x4.splat(1.0 / 120));
    series = f32x4.add(f32x4.mul(x, series), f32x4.splat(1.0 / 24));
    series = f32x4.add(f32x4.mul(x, series), f32x4.splat(1.0 / 6));
    series = f32x4.add(f32x4.mul(x, series), f32x4.splat(0.5));
    series = f32x4.add(f32x4.mul(x, series), f32x4.splat(1));
    series = f32x4.add(f32x4.mul(x, series), f32x4.splat(1));
    // Adding 1.5 * 2^23 leaves the whole number in the lowest bits.
    return i32x4.add(series, i32x4.shl(f32x4.add(whole, f32x4.splat(12582912)), 23));
  }

  /** The library's own reads a table, which would lie where the team keeps its task board. */
  @inline static log(value: f64): f64 {
    // Counting from the root of a half puts the fraction near 1, where the series is short.
    const exponent = (reinterpret<i64>(value) - reinterpret<i64>(Math.SQRT1_2)) >> 52;
    const fraction = reinterpret<f64>(reinterpret<i64>(value) - (exponent << 52));
    const ratio = (fraction - 1) / (fraction + 1);
    const x = ratio * ratio;
    const tail = 1.0 / 9 + x * (1.0 / 11 + x * (1.0 / 13 + x * (1.0 / 15)));
    const series = 1 + x * (1.0 / 3 + x * (1.0 / 5 + x * (1.0 / 7 + x * tail)));
    return <f64>exponent * Math.LN2 + 2 * ratio * series;
  }

  @inline static largest(lanes: v128): v128 {
    const pairs = f32x4.pmax(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
    return f32x4.pmax(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2));
  }

  @inline static sum(lanes: v128): v128 {
    const pairs = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
    return f32x4.add(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2));
  }
}
