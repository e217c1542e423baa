import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../../shared/core/problems';
import { advance, type ReadingJob } from '../reader';
import { ByteReader, damagedFile } from '../statistical/byte-reader';
import { decoderFor, isKnownEncoding } from '../text/transcode';

/** Null is NA. */
export type RValue = number | string | null;

/** As much of an R object as a table needs. Functions and the like are passed over, never run. */
export interface RObject {
  type?: 'logical' | 'number' | 'text';
  length: number;
  /** A vector's values are read from the file when they are asked for. */
  at(index: number): RValue;
  /** The bytes of a vector of doubles, in which bit64 keeps its integers. */
  doubles?: Buffer;
  items: RObject[];
  /** Of a pairlist's items. */
  tags: string[];
  attributes: Map<string, RObject>;
}

/** The types of R's serialization format, from "R Internals". */
const TYPE = {
  ...{ symbol: 1, environment: 4, special: 7, builtin: 8, string: 9, logical: 10, integer: 13 },
  ...{ double: 14, complex: 15, strings: 16, list: 19, expressions: 20, bytecode: 21, pointer: 22 },
  ...{
    weakReference: 23,
    raw: 24,
    s4: 25,
    compact: 238,
    sharedUse: 243,
    sharedCall: 244,
    nil: 254,
    reference: 255,
  },
};
/** Pairlists, closures, promises, calls and dots. */
const PAIRS = [2, 3, 5, 6, 17];
const PAIRS_WITH_ATTRIBUTES = [239, 240];
/** Persistent names, packages and namespaces. */
const NAMED_ENVIRONMENTS = [247, 248, 249];
const CONSTANTS = [241, 242, 250, 251, 252, 253, TYPE.nil];
const FLAG = { attributes: 1 << 9, tag: 1 << 10, latin1: 1 << 14, utf8: 1 << 15 };
const NA_INTEGER = -(2 ** 31);
const DEEPEST = 500;
/** Each takes some hundred bytes of memory, but as few as four of the file. */
const MOST_OBJECTS = 3_000_000;

const NOTHING: RObject = { length: 0, at: () => null, items: [], tags: [], attributes: new Map() };
const vector = (type: RObject['type'], length: number, at: RObject['at']): RObject => ({
  ...NOTHING,
  type,
  length,
  at,
});

const unreadable = (why: string) =>
  new InputError(
    'not-a-table',
    `The R file ${why}. In R, save the table alone with saveRDS(table, "table.rds").`,
  );

/** The one object of an .rds file, or the pairlist of those in an .RData file. */
export function readObjects(bytes: Buffer, job: ReadingJob): RObject {
  const reader = new ByteReader(bytes, false, 'R');
  if (bytes.toString('latin1', 0, 2) === 'RD') reader.take(5);
  if (!reader.skips('X\n')) throw unreadable('was not saved in the usual binary form');
  const [version] = reader.list(() => reader.integer(), 3);
  const native = version > 2 ? reader.counted().toString('latin1') : '';
  const given =
    job.options.encoding ??
    (isKnownEncoding(native) && !/utf|ansi|ascii/i.test(native) ? native : undefined);
  job.report.encoding = given ?? 'utf-8';
  const [decodeNative, decodeLatin1] = [given ?? 'windows-1252', 'windows-1252'].map(decoderFor);
  const references: RObject[] = [];
  let [depth, objects] = [0, 0];

  const textAt = (at: number): string | null => {
    const [flags, length] = [bytes.readInt32BE(at), bytes.readInt32BE(at + 4)];
    if (length < 0) return null;
    const text = bytes.subarray(at + 8, at + 8 + length);
    if (flags & FLAG.latin1) return decodeLatin1(text);
    if (flags & FLAG.utf8 || (!given && isUtf8(text))) return text.toString();
    // Before R 3.5 a file did not name its encoding, so the choice is shown and can be changed.
    job.report.encoding = given ?? 'windows-1252';
    return decodeNative(text);
  };
  const strings = (length: number): RObject => {
    if (length < 0 || 8 * length > reader.remaining)
      throw damagedFile('R', 'a list is longer than the file');
    const starts = new Uint32Array(length).map(() => {
      const start = reader.position;
      if ((reader.integer() & 0xff) !== TYPE.string)
        throw damagedFile('R', 'a text is out of place');
      reader.take(Math.max(0, reader.integer()));
      return start;
    });
    return vector('text', length, (index) => (index < length ? textAt(starts[index]) : null));
  };
  const numbers = (type: RObject['type'], size: 4 | 8): RObject => {
    const length = reader.integer();
    const data = reader.take(length * size);
    const at = (index: number) => {
      if (index >= length) return null;
      const value = size === 4 ? data.readInt32BE(4 * index) : data.readDoubleBE(8 * index);
      return Number.isNaN(value) || (size === 4 && value === NA_INTEGER) ? null : value;
    };
    return { ...vector(type, length, at), doubles: size === 8 ? data : undefined };
  };
  const withAttributes = (object: RObject): RObject => {
    const { items, tags } = item();
    return { ...object, attributes: new Map(tags.map((tag, at) => [tag, items[at]])) };
  };
  const nested = <Result>(read: () => Result): Result => {
    if (++depth > DEEPEST || ++objects > MOST_OBJECTS)
      throw unreadable('holds too much besides tables');
    if (objects % 256 === 0) advance(job, reader.position / bytes.length / 4);
    const result = read();
    depth--;
    return result;
  };
  const item = (flags = reader.integer()): RObject => nested(() => readItem(flags));

  function readItem(flags: number): RObject {
    const type = flags & 0xff;
    if (CONSTANTS.includes(type)) return NOTHING;
    if (PAIRS.includes(type)) return pairlist(flags);
    if (type === TYPE.reference) return references[(flags >> 8 || reader.integer()) - 1] ?? NOTHING;
    if (type === TYPE.symbol) return references[references.push(strings(1)) - 1];
    if (type === TYPE.compact) return withAttributes(expanded(item(), item()));
    if (NAMED_ENVIRONMENTS.includes(type) || type === TYPE.environment) {
      references.push(NOTHING);
      reader.integer();
      if (type === TYPE.environment) reader.list(() => item(), 4);
      else strings(reader.integer());
      return NOTHING;
    }
    const object = contents(type);
    return flags & FLAG.attributes ? withAttributes(object) : object;
  }

  function contents(type: number): RObject {
    if (type === TYPE.logical) return numbers('logical', 4);
    if (type === TYPE.integer) return numbers('number', 4);
    if (type === TYPE.double) return numbers('number', 8);
    if (type === TYPE.strings) return strings(reader.integer());
    if (type === TYPE.list || type === TYPE.expressions)
      return { ...NOTHING, items: reader.list(() => item()) };
    if (type === TYPE.pointer || type === TYPE.weakReference) {
      references.push(NOTHING);
      if (type === TYPE.pointer) reader.list(() => item(), 2);
    } else if ([TYPE.special, TYPE.builtin, TYPE.raw].includes(type)) reader.counted();
    else if (type === TYPE.complex) reader.take(16 * reader.integer());
    else if (type === TYPE.bytecode) {
      reader.integer();
      nested(skipBytecode);
    } else if (type !== TYPE.s4) throw damagedFile('R', 'an object is of no known type');
    return NOTHING;
  }

  function pairlist(flags: number): RObject {
    const list: RObject = { ...NOTHING, items: [], tags: [] };
    for (; PAIRS.includes(flags & 0xff); flags = reader.integer()) {
      if (flags & FLAG.attributes) item();
      list.tags.push(flags & FLAG.tag ? String(item().at(0) ?? '') : '');
      list.items.push(item());
    }
    item(flags);
    return list;
  }

  function skipBytecode(): void {
    item();
    reader.list(() => nested(skipConstant));
  }

  function skipConstant(): void {
    let type = reader.integer();
    if (type === TYPE.bytecode) return skipBytecode();
    if (type === TYPE.sharedUse) return void reader.integer();
    if (type === TYPE.sharedCall) [, type] = reader.list(() => reader.integer(), 2);
    if (PAIRS_WITH_ATTRIBUTES.includes(type)) item();
    item();
    if (PAIRS.includes(type) || PAIRS_WITH_ATTRIBUTES.includes(type))
      reader.list(() => nested(skipConstant), 2);
  }

  return item();
}

/** A vector that R keeps in a short form (ALTREP), such as `1:100`. */
function expanded(info: RObject, state: RObject): RObject {
  const form = String(info.items[0]?.at(0));
  const [inner = NOTHING] = state.items;
  if (form.startsWith('wrap_')) return inner;
  if (form === 'deferred_string') {
    const written = (value: RValue) =>
      typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(15)) : value;
    return vector('text', inner.length, (index) => written(inner.at(index))?.toString() ?? null);
  }
  if (!/^compact_(int|real)seq$/.test(form)) return NOTHING;
  const [length, start, step] = [0, 1, 2].map((at) => Number(state.at(at)));
  if (!Number.isInteger(length) || length < 0) throw damagedFile('R', 'a sequence has no length');
  return vector('number', length, (index) => start + index * step);
}
