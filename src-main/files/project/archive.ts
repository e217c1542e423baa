import { promisify } from 'node:util';
import { deflate, inflateSync } from 'node:zlib';
import type { ZodType } from 'zod';
import type { Monitor } from '../../../shared/core/monitor';
import { Cancelled, InputError } from '../../../shared/core/problems';
import { damagedProject, tooLargeToSave } from './envelope';

// What an archive may take once unpacked. Saving applies the same limits, so a saved file opens.

const MEGABYTE = 2 ** 20;

export const ARCHIVE_LIMITS = {
  unpackedBytes: 8_000 * MEGABYTE,
  partBytes: 2 ** 31 - 1,
  parts: 1_000_000,
  /** As `measureIndex` counts them. The worker's heap must hold the index twice. */
  indexBytes: 1_500 * MEGABYTE,
  depth: 32,
};

/**
 * Any file may take this much, and so many times its size besides: more than fast zlib can pack.
 */
const [FREE_BYTES, MOST_GROWTH] = [32 * MEGABYTE, 256];

/** The size of the smallest file that may take this much memory. */
const sizeNeededFor = (unpackedBytes: number): number =>
  Math.ceil((unpackedBytes - FREE_BYTES) / MOST_GROWTH);

/** An index is in memory as bytes, as text and as values. */
const INDEX_COPIES = 3;
const [CONTAINER_BYTES, VALUE_BYTES] = [96, 24];

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\,[]{}');

/** How deeply this JSON nests, and roughly the memory that parsing it would take. */
function measureIndex(json: Uint8Array): { bytes: number; depth: number } {
  let bytes = INDEX_COPIES * json.length;
  let depth = 0;
  let deepest = 0;
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) {
      while (++at < json.length && json[at] !== QUOTE) if (json[at] === BACKSLASH) at++;
    } else if (byte === COMMA) bytes += VALUE_BYTES;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      bytes += CONTAINER_BYTES;
      deepest = Math.max(deepest, ++depth);
    }
  }
  return { bytes, depth: deepest };
}

interface Part {
  packed: Uint8Array;
  /** Once unpacked. */
  size: number;
}

const HEADER_BYTES = 8;
const deflateInBackground = promisify(deflate);

async function packPart(bytes: Uint8Array): Promise<Part> {
  // Few, large chunks: each one is a trip through the event loop, where other jobs may queue.
  const chunkSize = Math.min(bytes.length + 64, 2 ** 23);
  return { packed: await deflateInBackground(bytes, { level: 1, chunkSize }), size: bytes.length };
}

export function unpackPart({ packed, size }: Part): Buffer {
  const bytes = inflateSync(packed, {
    maxOutputLength: Math.min(size + 1, ARCHIVE_LIMITS.partBytes),
    chunkSize: Math.max(64, size + 1),
  });
  if (bytes.length !== size) throw new RangeError('A part has the wrong length.');
  return bytes;
}

export const joinParts = (parts: Part[]): Uint8Array[] =>
  parts.flatMap(({ packed, size }) => {
    const header = Buffer.alloc(HEADER_BYTES);
    header.writeUInt32LE(packed.length, 0);
    header.writeUInt32LE(size, 4);
    return [header, packed];
  });

/** Reads the headers alone, and unpacks nothing. */
export function splitParts(archive: Uint8Array): Part[] {
  const headers = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const parts: Part[] = [];
  let end = 0;
  do {
    const start = end + HEADER_BYTES;
    if (parts.length === ARCHIVE_LIMITS.parts) throw damagedProject('it has too many parts');
    end = start > archive.length ? start : start + headers.getUint32(end, true);
    if (end > archive.length) throw damagedProject('one of its parts is cut short');
    parts.push({ packed: archive.subarray(start, end), size: headers.getUint32(start - 4, true) });
  } while (end < archive.length);
  return parts;
}

// An archive is a JSON value, its index, whose typed arrays are kept beside it as binary parts.
// docs/development/project-format.md gives the layout.

const ARRAY_TYPES = {
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
};
type ArrayType = keyof typeof ARRAY_TYPES;

/** Without this, a list of a million wrong values would cost a million complaints. */
const FIRST_FAULT_ONLY: object = { abortEarly: true };

/** The memory that an archive takes once unpacked, or Infinity if it passes a limit. */
function memoryFor(parts: Pick<Part, 'size'>[], indexBytes = INDEX_COPIES * parts[0].size): number {
  const total = parts.slice(1).reduce((sum, { size }) => sum + size, indexBytes);
  const isWithinLimits =
    total <= ARCHIVE_LIMITS.unpackedBytes &&
    indexBytes <= ARCHIVE_LIMITS.indexBytes &&
    parts.length < ARCHIVE_LIMITS.parts &&
    parts.every(({ size }) => size <= ARCHIVE_LIMITS.partBytes);
  return isWithinLimits ? total : Infinity;
}

/** The same for archives that are kept inside another, from their headers. */
const memoryForInner = (archives: Uint8Array[]): number =>
  archives.reduce((sum, archive) => sum + memoryFor(splitParts(archive)), 0);

function checkMemory(unpackedBytes: number, archiveBytes: number): void {
  if (sizeNeededFor(unpackedBytes) <= archiveBytes) return;
  throw damagedProject('it would unpack to far more than any saved project of its size');
}

/** Packing twice multiplies the growth, so these answer to the size of the outer archive. */
export function checkInnerArchives(inner: Uint8Array[], outer: Uint8Array): void {
  checkMemory(memoryForInner(inner), outer.length);
}

/**
 * The archive's bytes, in pieces. `inner` are the arrays in `value` that are archives themselves.
 */
export async function packArchive(
  value: unknown,
  monitor: Monitor,
  inner: Uint8Array[] = [],
): Promise<Uint8Array[]> {
  const contents = separateArrays(value);
  const sizes = contents.map(({ length }) => ({ size: length }));
  const memory = Math.max(memoryFor(sizes, measureIndex(contents[0]).bytes), memoryForInner(inner));
  if (memory === Infinity) throw tooLargeToSave();
  const parts: Part[] = [];
  for (const bytes of contents) {
    monitor.checkpoint();
    parts.push(await packPart(bytes));
  }
  // Contents that pack too well to be believed are padded with a part that nothing uses.
  const shortfall = parts.reduce((left, part) => left - part.packed.length, sizeNeededFor(memory));
  if (shortfall > 0) parts.push({ packed: new Uint8Array(shortfall), size: 0 });
  return joinParts(parts);
}

/** The index, and then each array's bytes. */
function separateArrays(value: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  // Reads `this[key]` because a Buffer has turned itself into JSON before the replacer sees it.
  function replace(this: Record<string, unknown>, key: string, item: unknown) {
    if (typeof item === 'number' && !Number.isFinite(item)) return { $number: String(item) };
    const array = this[key];
    if (!ArrayBuffer.isView(array)) return item;
    const part = arrays.push(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    return { $array: arrayTypeOf(array), part };
  }
  try {
    return [Buffer.from(JSON.stringify(value, replace)), ...arrays];
  } catch (error) {
    // The text is longer than a string can be.
    throw error instanceof RangeError ? tooLargeToSave() : error;
  }
}

/**
 * The archive's value, with its arrays in shared memory. These are unpacked only after `schema` has
 * passed, so it sees their lengths but not their contents.
 */
export function unpackArchive<Value>(
  archive: Uint8Array,
  schema: ZodType<Value>,
  monitor: Monitor,
  upgrade = (contents: unknown) => contents,
): Value {
  try {
    const parts = splitParts(archive);
    const unfilled = new Map<Part, SharedArrayBuffer>();
    const value = upgrade(revive(readIndex(parts, archive.length), parts, unfilled));
    const checked = schema.safeParse(value, FIRST_FAULT_ONLY);
    if (!checked.success) {
      const place = checked.error.issues[0].path.join('.') || 'its index';
      throw damagedProject(`part of it is missing or wrong (${place})`);
    }
    for (const [part, buffer] of unfilled) {
      monitor.checkpoint();
      new Uint8Array(buffer).set(unpackPart(part));
    }
    return checked.data;
  } catch (error) {
    // A sound project that this computer has no room for is not damaged.
    const isExplained =
      error instanceof Cancelled || error instanceof InputError || /allocat/i.test(String(error));
    throw isExplained ? error : damagedProject('its contents cannot be unpacked');
  }
}

function readIndex(parts: Part[], archiveBytes: number): unknown {
  checkMemory(memoryFor(parts), archiveBytes);
  const json = unpackPart(parts[0]);
  const { bytes, depth } = measureIndex(json);
  if (depth > ARCHIVE_LIMITS.depth) throw damagedProject('its index is nested too deeply');
  checkMemory(memoryFor(parts, bytes), archiveBytes);
  return JSON.parse(json.toString());
}

/**
 * Puts back what JSON lacks, in place. Memory that is reserved but not yet filled costs nothing.
 */
function revive(item: unknown, parts: Part[], unfilled: Map<Part, SharedArrayBuffer>): unknown {
  if (typeof item !== 'object' || item === null) return item;
  const fields = item as Record<string | number, unknown>;
  if (fields.$number) return Number(fields.$number);
  if (Object.hasOwn(ARRAY_TYPES, fields.$array as string)) {
    const part = parts[Number(fields.part)];
    if (part === parts[0] || unfilled.has(part)) throw damagedProject('it uses one part twice');
    const buffer = new SharedArrayBuffer(part.size);
    unfilled.set(part, buffer);
    return Reflect.construct(ARRAY_TYPES[fields.$array as ArrayType], [buffer]);
  }
  for (const key of Array.isArray(item) ? item.keys() : Object.keys(item)) {
    if (typeof fields[key] === 'object') fields[key] = revive(fields[key], parts, unfilled);
  }
  return item;
}

function arrayTypeOf(array: ArrayBufferView): string {
  const match = Object.entries(ARRAY_TYPES).find(([, Type]) => array instanceof Type);
  if (!match) throw new TypeError(`A project cannot hold a ${array.constructor.name}.`);
  return match[0];
}
