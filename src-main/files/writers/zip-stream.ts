import { Zip, type ZipInputFile } from 'fflate';
import { constants, crc32, deflateRawSync } from 'node:zlib';

const DEFLATE = 8;
/** Pieces that end on a flush can be joined into one deflate stream. */
const PIECE = { level: 2, finishFlush: constants.Z_SYNC_FLUSH };

export type ZipEntry = [path: string, text: Iterable<string | Uint8Array>];

/** A zip archive, piece by piece. zlib does the compressing, being several times faster. */
export function* zipStream(entries: ZipEntry[]): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const archive = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for (const [filename, pieces] of entries) {
    const file: ZipInputFile = { filename, compression: DEFLATE, size: 0, crc: 0 };
    archive.add(file);
    for (const piece of pieces) {
      if (piece.length === 0) continue;
      const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
      file.size += bytes.length;
      file.crc = crc32(bytes, file.crc);
      file.ondata?.(null, deflateRawSync(bytes, PIECE), false);
      yield* ready.splice(0);
    }
    file.ondata?.(null, deflateRawSync(''), true);
  }
  archive.end();
  yield* ready;
}
