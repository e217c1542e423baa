import * as z from 'zod';

// What is saved is declared once, as a schema, and its type follows from that.

const arrayOf = <Items>(Type: new () => Items) => z.custom<Items>((value) => value instanceof Type);

export const bytes = arrayOf<Uint8Array>(Uint8Array);
export const uint16s = arrayOf<Uint16Array>(Uint16Array);
export const uint32s = arrayOf<Uint32Array>(Uint32Array);
export const float32s = arrayOf<Float32Array>(Float32Array);
export const float64s = arrayOf<Float64Array>(Float64Array);

/** Any number: a sum of huge values may have overflowed, and must still be saved. */
export const figure = z.custom<number>((value) => typeof value === 'number');
export const count = z.int().min(0, { abort: true });
export const texts = z.array(z.string());
