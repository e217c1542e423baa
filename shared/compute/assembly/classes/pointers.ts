// Addresses that can be indexed. The library's arrays have headers, which the host does not write.

@unmanaged
export class Floats {
  [key: i32]: f32;

  @inline @operator('[]') get(index: i32): f32 {
    return load<f32>(changetype<usize>(this) + 4 * <usize>index);
  }

  @inline @operator('[]=') set(index: i32, value: f32): void {
    store<f32>(changetype<usize>(this) + 4 * <usize>index, value);
  }

  @inline from(index: i32): Floats {
    return changetype<Floats>(changetype<usize>(this) + 4 * <usize>index);
  }

  @inline four(index: i32): v128 {
    return v128.load(changetype<usize>(this) + 4 * <usize>index);
  }

  @inline setFour(index: i32, value: v128): void {
    v128.store(changetype<usize>(this) + 4 * <usize>index, value);
  }

  @inline addFour(index: i32, value: v128): void {
    this.setFour(index, f32x4.add(this.four(index), value));
  }

  /** One float in every lane. */
  @inline splat(index: i32): v128 {
    return v128.load32_splat(changetype<usize>(this) + 4 * <usize>index);
  }

  /** `count` is a multiple of four. */
  @inline clear(count: i32): void {
    for (let at = 0; at < count; at += 4) this.setFour(at, f32x4.splat(0));
  }
}

@unmanaged
export class Numbers<T> {
  [key: i32]: T;

  @inline @operator('[]') get(index: i32): T {
    return load<T>(changetype<usize>(this) + sizeof<T>() * <usize>index);
  }

  @inline @operator('[]=') set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + sizeof<T>() * <usize>index, value);
  }

  @inline from(index: i32): Numbers<T> {
    return changetype<Numbers<T>>(changetype<usize>(this) + sizeof<T>() * <usize>index);
  }
}

export type Doubles = Numbers<f64>;
export type Bins = Numbers<u16>;
