import { gunzipSync } from 'node:zlib';
import { LIMITS } from '../../../../shared/core/limits';
import { Cancelled, InputError } from '../../../../shared/core/problems';
import { COMPRESSED, notATable, R_SIGNATURE } from '../detect-format';
import { fileTooLarge, advance, type ReadingJob } from '../reader';
import { damagedFile } from '../statistical/byte-reader';

const tooLarge = () =>
  fileTooLarge('Unpacked, the file is at least', LIMITS.fileBytes + 1, LIMITS.fileBytes);

/** What R saved, out of the gzip, bzip2 or xz in which it packs it. */
export async function unpackR(bytes: Buffer, job: ReadingJob): Promise<Buffer> {
  const start = bytes.toString('latin1', 0, 8);
  if (R_SIGNATURE.test(start)) return bytes;
  const chunks: Buffer[] = [];
  let size = 0;
  const take = (chunk: Uint8Array) => {
    advance(job, 0);
    if ((size += chunk.length) > LIMITS.fileBytes) throw tooLarge();
    if (
      chunk.length > 0 &&
      chunks.push(Buffer.from(chunk)) === 1 &&
      !R_SIGNATURE.test(chunks[0].toString('latin1', 0, 8))
    )
      throw notATable(`The file is ${COMPRESSED}`);
  };
  try {
    if (start.startsWith('\x1f\x8b'))
      return gunzipSync(bytes, { maxOutputLength: LIMITS.fileBytes });
    await (start.startsWith('BZh') ? unpackBzip2 : unpackXz)(bytes, take);
    return Buffer.concat(chunks);
  } catch (error) {
    if (error instanceof InputError || error instanceof Cancelled) throw error;
    throw (error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE'
      ? tooLarge()
      : damagedFile('R', 'it does not unpack');
  }
}

async function unpackBzip2(bytes: Buffer, take: (chunk: Uint8Array) => void): Promise<void> {
  const stream = (await import('unbzip2-stream')).default();
  stream.on('data', take).on('error', (error) => {
    throw error;
  });
  stream.end(bytes);
}

async function unpackXz(bytes: Buffer, take: (chunk: Uint8Array) => void): Promise<void> {
  const { XzReadableStream } = (await import('xz-decompress')).default;
  for await (const chunk of new XzReadableStream(
    new Blob([bytes as Uint8Array<ArrayBuffer>]).stream(),
  ))
    take(chunk);
}
