import type { Arena } from '../../../compute/arena';
import { paddedLength, type Address, type Kernels } from '../../../compute/kernels';
import { gather, sum } from '../../../maths/arrays';
import { countBelow, tally } from '../../../maths/sorted-values';
import type { Monitor } from '../../../core/monitor';
import type { Column } from '../../../table/table';
import type { ColumnTerm, ExactDistance } from './exact-distance';

const BLOCK_POINTS = 16;
const IS_RANGE = 1;
const HAS_GAPS = 2;
/** The kernel counts differing codes in bytes, each of which sees one code of four. */
const MOST_CODES = 4 * 255;
const CONTENTS_WORDS = 4;

/**
 * Points laid out for the distance kernels, in blocks of 16. A block is a run of slots, each with a
 * four-byte lane for every point:
 * - the point numbers;
 * - codes of a byte each, for the complete categories of weight 1;
 * - every other term's values, with NaN for a gap. In a summed distance a term with gaps has a
 *   second slot: what each point adds against a gap;
 * - for a mean, masks with a bit for each known value, among terms with gaps and of one weight.
 */
export interface Pack {
  address: Address;
  slots: number;
  /** The kernels' `Contents`. */
  contents: Address;
  isMean: boolean;
}

/** The position of a point's first word, counted from the start of its pack. */
function wordOf(point: number, slots: number): number {
  return (point >>> 4) * slots * BLOCK_POINTS + (point & 15);
}

export function packPoints(
  arena: Arena,
  { terms, isMean }: ExactDistance,
  features: Column[],
  rowOfPoint: Int32Array,
  addsExactly: boolean,
  monitor: Monitor,
): Pack {
  const hasGaps = ({ feature }: ColumnTerm) => features[feature].missingCount > 0;
  const hasTwoSlots = (term: ColumnTerm) => hasGaps(term) && !isMean;
  const fitsByte = ({ type, levels }: Column) => type !== 'numeric' && levels.length <= 256;
  // A sum that rounds is kept in the order of the columns, so that it repeats across releases.
  const coded = (isMean || addsExactly ? terms : [])
    .filter((term) => term.range === 0 && term.weight === 1 && !hasGaps(term))
    .filter((term) => fitsByte(features[term.feature]))
    .slice(0, MOST_CODES);
  const wide = terms.filter((term) => !coded.includes(term));
  const masks = isMean ? intoMasks(terms.filter(hasGaps)) : [];
  const codeSlots = Math.ceil(coded.length / 4);
  const slots = 1 + codeSlots + wide.length + wide.filter(hasTwoSlots).length + masks.length;

  const contents = arena.zeros(Int32Array, CONTENTS_WORDS + 2 * (wide.length + masks.length));
  const weights = new Float32Array(contents.buffer, contents.byteOffset, contents.length);
  contents.set([codeSlots, wide.length, masks.length]);
  weights[3] = sum(terms.map((term) => (hasGaps(term) ? 0 : term.weight)));
  [...wide, ...masks.map(([first]) => first)].forEach((term, index) => {
    const word = CONTENTS_WORDS + 2 * index;
    contents[word] = (term.range > 0 ? IS_RANGE : 0) | (hasGaps(term) ? HAS_GAPS : 0);
    weights[word + 1] = term.weight;
  });

  const words = arena.zeros(Int32Array, paddedLength(rowOfPoint.length) * slots);
  const floats = new Float32Array(words.buffer, words.byteOffset, words.length);
  const valuesOf = ({ feature }: ColumnTerm) => {
    monitor.checkpoint();
    return gather(features[feature].values, rowOfPoint);
  };
  for (let point = 0; point < rowOfPoint.length; point++) words[wordOf(point, slots)] = point;
  coded.forEach((term, index) => {
    const lanes = words.subarray((1 + (index >> 2)) * BLOCK_POINTS);
    packCodes(lanes, slots, valuesOf(term), 8 * (index & 3));
  });
  let offset = (1 + codeSlots) * BLOCK_POINTS;
  for (const term of wide) {
    const values = valuesOf(term);
    if (term.range > 0) packRange(floats.subarray(offset), slots, values, term);
    else packMatch(floats.subarray(offset), slots, values, features[term.feature]);
    offset += BLOCK_POINTS;
    if (!hasTwoSlots(term)) continue;
    packGaps(floats.subarray(offset), slots, values, term);
    offset += BLOCK_POINTS;
  }
  for (const mask of masks) {
    mask.forEach((term, bit) => packKnown(words.subarray(offset), slots, valuesOf(term), bit));
    offset += BLOCK_POINTS;
  }
  return { address: words.byteOffset, slots, contents: contents.byteOffset, isMean };
}

/** Runs of up to 32 terms of one weight. */
function intoMasks(terms: ColumnTerm[]): ColumnTerm[][] {
  const masks: ColumnTerm[][] = [];
  for (const term of terms) {
    const open = masks.find((mask) => mask[0].weight === term.weight && mask.length < 32);
    if (open) open.push(term);
    else masks.push([term]);
  }
  return masks;
}

function packCodes(lanes: Int32Array, slots: number, values: Float64Array, shift: number): void {
  for (let point = 0; point < values.length; point++)
    lanes[wordOf(point, slots)] |= values[point] << shift;
}

function packKnown(lanes: Int32Array, slots: number, values: Float64Array, bit: number): void {
  for (let point = 0; point < values.length; point++)
    if (!Number.isNaN(values[point])) lanes[wordOf(point, slots)] |= 1 << bit;
}

function packRange(lanes: Float32Array, slots: number, values: Float64Array, term: ColumnTerm) {
  const { weight, low, range } = term;
  for (let point = 0; point < values.length; point++)
    lanes[wordOf(point, slots)] = weight * ((values[point] - low) / range);
}

function packMatch(lanes: Float32Array, slots: number, values: Float64Array, { type }: Column) {
  // Single precision could make two numbers equal, so numbers are matched by their rank.
  const ranked = type === 'numeric' ? tally(values).values : null;
  for (let point = 0; point < values.length; point++) {
    const value = values[point];
    lanes[wordOf(point, slots)] =
      ranked && !Number.isNaN(value) ? countBelow(ranked, value) : value;
  }
}

function packGaps(lanes: Float32Array, slots: number, values: Float64Array, term: ColumnTerm) {
  for (let point = 0; point < values.length; point++) {
    const added = Number.isNaN(values[point]) ? term.betweenGaps : term.againstGap(values[point]);
    lanes[wordOf(point, slots)] = term.weight * added;
  }
}

/** Copies some points into a pack of their own, to be the targets of `distanceRow`. */
export function gatherPoints(arena: Arena, pack: Pack, points: Int32Array): Address {
  const { slots } = pack;
  const gathered = arena.zeros(Int32Array, paddedLength(points.length) * slots);
  const all = new Int32Array(arena.memory.buffer, pack.address);
  for (let index = 0; index < points.length; index++) {
    const from = wordOf(points[index], slots);
    const to = wordOf(index, slots);
    for (let word = 0; word < slots * BLOCK_POINTS; word += BLOCK_POINTS) {
      gathered[to + word] = all[from + word];
    }
  }
  return gathered.byteOffset;
}

/** Writes the distances from point `source` to targets `start` up to `end`, multiples of 16. */
export function distanceRow(
  kernels: Kernels,
  pack: Pack,
  source: number,
  targets: Address,
  start: number,
  end: number,
  out: Address,
): void {
  kernels.distanceRow(
    pack.contents,
    pack.address + 4 * wordOf(source, pack.slots),
    targets + 4 * wordOf(start, pack.slots),
    (end - start) / BLOCK_POINTS,
    out,
    pack.isMean,
  );
}
