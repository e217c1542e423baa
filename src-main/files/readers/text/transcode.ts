import iconv from 'iconv-lite';

import { InputError } from '../../../../shared/core/problems';
import { quoted } from '../../../../shared/core/wording';
import { advance, type ReadingJob } from '../reader';

const CHUNK_BYTES = 2 ** 20;

export function decoderFor(encoding: string): (bytes: Buffer) => string {
  checkEncoding(encoding);
  return (bytes) => iconv.decode(bytes, encoding);
}

export function transcodeToUtf8(bytes: Buffer, encoding: string, job: ReadingJob): Buffer {
  checkEncoding(encoding);
  const decoder = iconv.getDecoder(encoding);
  const chunks: Buffer[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    advance(job, 0);
    chunks.push(Buffer.from(decoder.write(bytes.subarray(start, start + CHUNK_BYTES))));
  }
  return Buffer.concat([...chunks, Buffer.from(decoder.end() ?? '')]);
}

export function isKnownEncoding(encoding: string): boolean {
  // iconv-lite also knows some ways of writing bytes that are no text encodings.
  return iconv.encodingExists(encoding) && !/^(hex|base64)$/i.test(encoding);
}

function checkEncoding(encoding: string): void {
  if (isKnownEncoding(encoding)) return;
  throw new InputError(
    'unknown-encoding',
    `${quoted(encoding)} is not a known text encoding. Try utf-8, utf-16le, windows-1252 or windows-1250.`,
  );
}
