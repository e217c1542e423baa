import { inflateSync } from 'node:zlib';
import { LIMITS } from '../../../../shared/core/limits';
import { wholeNumber } from '../../../../shared/core/wording';
import { fileTooLarge, advance, type ReadingJob } from '../reader';
import { damagedSav, type Dictionary } from './read-dictionary';

export const SYSTEM_MISSING = -Number.MAX_VALUE;

const Code = { padding: 0, end: 252, literal: 253, spaces: 254, missing: 255 };
const SLOTS_BETWEEN_REPORTS = 20_000;

/** Gives each case in turn as uncompressed slots of 8 bytes. The buffer is reused. */
export function* readCases(dictionary: Dictionary, job: ReadingJob): Generator<Buffer> {
  const { compression, caseCount, slotCount, reader } = dictionary;
  const data =
    compression === 'zlib' ? inflateBlocks(dictionary, job) : reader.take(reader.remaining);
  const source = compression === 'none' ? plainSlots(data) : bytecodeSlots(data, dictionary);
  const record = Buffer.alloc(8 * slotCount);
  const reportEvery = Math.ceil(SLOTS_BETWEEN_REPORTS / slotCount);

  for (let count = 0; count !== caseCount; count++) {
    if (count % reportEvery === 0) advance(job, source.position() / Math.max(1, data.length));
    let slot = 0;
    while (slot < slotCount && source.next(record, 8 * slot)) slot++;
    if (slot === 0 && caseCount < 0) return;
    if (slot < slotCount) {
      const expected = caseCount < 0 ? '' : ` of ${wholeNumber(caseCount)}`;
      throw damagedSav(`it ends after ${wholeNumber(count)}${expected} cases`);
    }
    yield record;
  }
}

interface SlotSource {
  /** Writes the next slot at `offset`; false at the end of the data. */
  next(record: Buffer, offset: number): boolean;
  position(): number;
}

function copySlot(data: Buffer, position: number, record: Buffer, offset: number): boolean {
  if (position + 8 > data.length) return false;
  for (let byte = 0; byte < 8; byte++) record[offset + byte] = data[position + byte];
  return true;
}

function plainSlots(data: Buffer): SlotSource {
  let position = 0;
  return {
    next: (record, offset) => copySlot(data, (position += 8) - 8, record, offset),
    position: () => position,
  };
}

/** Blocks of eight one-byte codes, each followed by the slots that its codes could not express. */
function bytecodeSlots(data: Buffer, { bias, reader }: Dictionary): SlotSource {
  const meanings = Buffer.alloc(8 * 256, ' ');
  for (let code = 1; code < 256; code++) {
    if (code === Code.spaces) continue;
    const value = code === Code.missing ? SYSTEM_MISSING : code - bias;
    if (reader.littleEndian) meanings.writeDoubleLE(value, 8 * code);
    else meanings.writeDoubleBE(value, 8 * code);
  }
  let [codeAt, codesEnd, position] = [0, 0, 0];
  const next = (record: Buffer, offset: number) => {
    for (;;) {
      if (codeAt === codesEnd) [codeAt, codesEnd] = [position, (position += 8)];
      const code = data[codeAt++] ?? Code.end;
      if (code === Code.end) return false;
      if (code === Code.literal) return copySlot(data, (position += 8) - 8, record, offset);
      if (code !== Code.padding) return copySlot(meanings, 8 * code, record, offset);
    }
  };
  return { next, position: () => position };
}

/** A .zsav file holds the bytecode in zlib blocks, which a trailer lists. */
function inflateBlocks({ reader }: Dictionary, job: ReadingJob): Buffer {
  reader.take(8);
  const trailer = reader.over(reader.bytes);
  trailer.take(reader.long() + 20);
  const blocks = trailer.list(() => {
    trailer.take(8);
    return { start: trailer.long(), size: trailer.integer() >>> 0, packedSize: trailer.integer() };
  });
  const total = blocks.reduce((sum, { size }) => sum + size, 0);
  if (total > LIMITS.fileBytes)
    throw fileTooLarge('The SPSS file unpacks to', total, LIMITS.fileBytes);

  const parts = blocks.map(({ start, size, packedSize }) => {
    job.monitor.checkpoint();
    try {
      return inflateSync(reader.bytes.subarray(start, start + packedSize), {
        maxOutputLength: size,
      });
    } catch {
      throw damagedSav('its compressed data cannot be unpacked');
    }
  });
  return Buffer.concat(parts);
}
