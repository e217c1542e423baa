import { InputError } from '../core/problems';
import type { Address } from './kernels';

const PAGE_BYTES = 65_536;
/** 2 GiB, as the kernels are compiled for. */
const MAXIMUM_PAGES = 32_768;
const CACHE_LINE_BYTES = 64;

type Numbers = Uint8Array | Uint16Array | Int32Array | Float32Array | Float64Array;

interface ArrayType<View> {
  new (buffer: ArrayBufferLike, address: number, length: number): View;
  BYTES_PER_ELEMENT: number;
}

/** Hands out the kernels' shared memory as a stack. An array's address is its `byteOffset`. */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MAXIMUM_PAGES, shared: true });
  /** The first page belongs to the thread team. */
  private top = PAGE_BYTES;

  /** Space with whatever was there before. */
  reserve(bytes: number): Address {
    const address = this.top;
    const top = address + Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const shortfall = top - this.memory.buffer.byteLength;
    try {
      if (shortfall > 0) this.memory.grow(Math.ceil(shortfall / PAGE_BYTES));
    } catch {
      throw new InputError(
        'out-of-memory',
        `This run needs ${Math.ceil(top / 2 ** 20)} MB for its distances, which is not available. ` +
          'Lower the memory budget, or use fewer rows or columns.',
      );
    }
    this.top = top;
    return address;
  }

  zeros<View>(type: ArrayType<View>, length: number): View {
    const bytes = length * type.BYTES_PER_ELEMENT;
    const address = this.reserve(bytes);
    new Int32Array(this.memory.buffer, address, Math.ceil(bytes / 4)).fill(0);
    return new type(this.memory.buffer, address, length);
  }

  placed<View extends Numbers>(values: View): View {
    const address = this.reserve(values.byteLength);
    const type = values.constructor as ArrayType<View>;
    const copy = new type(this.memory.buffer, address, values.length);
    copy.set(values);
    return copy;
  }

  /** One of the kernels' structs, from its fields in order: whole numbers, and arrays that lie here. */
  struct(fields: (number | ArrayBufferView)[]): Address {
    const words = fields.map((field) => (typeof field === 'number' ? field : field.byteOffset));
    return this.placed(new Int32Array(words)).byteOffset;
  }

  /** Takes back all that `work` reserves. */
  scope<Outcome>(work: () => Outcome): Outcome {
    const top = this.top;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }
}
