import { createHash } from 'node:crypto';
import { InputError } from '../../../shared/core/problems';
import type { SourceFile } from '../../../shared/table/source-table';
import { loadFile } from '../load-file';

// The first line and the closing checksum are the same in every version of the format.

const FORMAT_VERSION = 4;
const SIGNATURE = 'WAGGLE PROJECT ';
const CHECKSUM_BYTES = 32;

const firstBytes = (file: SourceFile) => Buffer.from(file.bytes.subarray(0, 32)).toString('latin1');

const hasProjectExtension = (name: string): boolean => /\.waggle$/i.test(name);

/** By content, or else by name, so that a project with a ruined start is not read as a table. */
export function isProject(file: SourceFile): boolean {
  return firstBytes(file).startsWith(SIGNATURE) || hasProjectExtension(file.name);
}

export function damagedProject(cause: string): InputError {
  return new InputError(
    'project-damaged',
    `This project is damaged and cannot be opened: ${cause}. Try a backup, or copy the file again.`,
  );
}

export function seal(body: Uint8Array[]): Uint8Array[] {
  const pieces = [Buffer.from(`${SIGNATURE}${FORMAT_VERSION}\n`), ...body];
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return [...pieces, hash.digest()];
}

/** The body of a project file that is whole and of a version that this release can read. */
export function unseal(file: SourceFile): { version: number; body: Uint8Array } {
  const firstLine = new RegExp(`^${SIGNATURE}(\\d+)\n`).exec(firstBytes(file));
  if (!firstLine) {
    throw new InputError(
      'not-a-project',
      `"${file.name}" is not a Waggle project, or its beginning is damaged.`,
    );
  }
  const sealed = file.bytes.subarray(0, -CHECKSUM_BYTES);
  const checksum = createHash('sha256').update(sealed).digest();
  if (!checksum.equals(file.bytes.subarray(-CHECKSUM_BYTES))) {
    throw damagedProject('it was cut short or changed after it was saved');
  }
  const version = Number(firstLine[1]);
  if (version > FORMAT_VERSION) {
    throw new InputError(
      'project-newer',
      `"${file.name}" was saved by a newer release of Waggle (project format ${version}; this release reads up to ${FORMAT_VERSION}). Update Waggle to open it.`,
    );
  }
  return { version, body: sealed.subarray(firstLine[0].length) };
}

/** Above the limit for a table, since a project holds its table twice and every run beside it. */
const MOST_BYTES = 2_000 * 2 ** 20;

export function loadTableOrProject(path: string): Promise<SourceFile> {
  return loadFile(path, hasProjectExtension(path) ? MOST_BYTES : undefined);
}

export const tooLargeToSave = (): InputError =>
  new InputError(
    'project-too-large',
    'With all its runs this project would be too large to open again, so it was not saved. Export the results that you need, and keep fewer runs.',
  );

export function checkProjectSize(pieces: Uint8Array[]): Uint8Array[] {
  if (pieces.reduce((sum, { length }) => sum + length, 0) > MOST_BYTES) throw tooLargeToSave();
  return pieces;
}
