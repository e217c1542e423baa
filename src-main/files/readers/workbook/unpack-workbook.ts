import { crc32, inflateRawSync } from 'node:zlib';
import { fromBufferPromise } from 'yauzl';
import { sum } from '../../../../shared/maths/arrays';
import { InputError } from '../../../../shared/core/problems';
import { passwordProtected } from '../detect-format';
import { fileTooLarge, type ReadingJob } from '../reader';

/** A workbook is parsed whole, into objects that take several times the size of its XML. */
export const WORKBOOK_BYTES = 200 * 2 ** 20;

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const END_RECORD_BYTES = 22;
/** Pictures and the like hold no cells. */
const NEEDED = /(\.(xml|rels|bin|rdf)|^mimetype)$/i;

export function damagedWorkbook(): InputError {
  return new InputError(
    'damaged-file',
    'The workbook is damaged or truncated, as when a download or a copy stops early. Get a fresh copy, or open it in a spreadsheet program and save it again.',
  );
}

/** The parts of a zipped workbook. None may be larger than it claims or fail its checksum. */
export async function unpackWorkbook(zip: Buffer, job: ReadingJob) {
  const entries = await orDamaged(() => listEntries(zip));
  const total = sum(entries.map(({ entry }) => entry.uncompressedSize));
  if (total > WORKBOOK_BYTES) throw fileTooLarge('The workbook unpacks to', total, WORKBOOK_BYTES);

  const parts: [string, Buffer][] = [];
  for (const { name, entry, packed } of entries) {
    job.monitor.checkpoint();
    const maxOutputLength = Math.max(1, entry.uncompressedSize);
    const part = entry.compressionMethod
      ? await orDamaged(() => inflateRawSync(packed, { maxOutputLength }))
      : packed;
    if (part.length !== entry.uncompressedSize || crc32(part) !== entry.crc32)
      throw damagedWorkbook();
    parts.push([name, part]);
  }
  return Object.fromEntries(parts);
}

async function listEntries(zip: Buffer) {
  // yauzl refuses bytes after the archive's closing comment, which some downloads leave.
  const end = zip.lastIndexOf(END_RECORD) + END_RECORD_BYTES;
  const whole = zip.subarray(0, end + zip.readUInt16LE(end - 2));
  const archive = await fromBufferPromise(whole, { decodeStrings: false });
  const entries = [];
  for await (const entry of archive.eachEntry()) {
    if (entry.isEncrypted()) throw passwordProtected();
    const name = entry.fileNameRaw.toString().replaceAll('\\', '/');
    if (!NEEDED.test(name)) continue;
    const { fileDataStart: start } = await archive.readLocalFileHeaderPromise(entry);
    entries.push({ name, entry, packed: zip.subarray(start, start + entry.compressedSize) });
  }
  return entries;
}

/** A directory that cannot be read, or bytes that do not inflate, mean a damaged file. */
async function orDamaged<Result>(read: () => Result): Promise<Awaited<Result>> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof InputError ? error : damagedWorkbook();
  }
}
