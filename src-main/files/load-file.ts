import { open, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { LIMITS } from '../../shared/core/limits';
import { InputError } from '../../shared/core/problems';
import type { SourceFile } from '../../shared/table/source-table';
import { fileTooLarge } from './readers/reader';

const NOT_FOUND = ['file-not-found', 'was not found. It may have been moved, renamed or deleted.'];
const DENIED = [
  'file-denied',
  'cannot be read: permission was denied, or another program has locked it.',
];
const CAUSES: Record<string, string[]> = {
  ENOENT: NOT_FOUND,
  ENOTDIR: NOT_FOUND,
  EACCES: DENIED,
  EPERM: DENIED,
  EBUSY: [
    'file-locked',
    'is locked by another program, such as Excel. Close it there and try again.',
  ],
};

/** A file's bytes. One past the size limit is refused unread. */
export async function loadFile(
  path: string,
  mostBytes: number = LIMITS.fileBytes,
): Promise<SourceFile> {
  const name = basename(path);
  try {
    const status = await stat(path);
    if (status.isDirectory())
      throw new InputError('not-a-file', `"${name}" is a folder, not a file.`);
    if (status.size > mostBytes) throw fileTooLarge(`"${name}" is`, status.size, mostBytes);
    return { name, bytes: await readBytes(path, status.isFile() ? status.size : 0, mostBytes) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = 'an unknown fault' } = error as NodeJS.ErrnoException;
    const [problem, cause] = CAUSES[code] ?? ['file-unreadable', `could not be read (${code}).`];
    throw new InputError(problem, `"${name}" ${cause}`);
  }
}

async function readBytes(path: string, expected: number, mostBytes: number): Promise<Uint8Array> {
  const handle = await open(path);
  try {
    // A file comes in one piece. A pipe tells its size only by ending.
    const highWaterMark = Math.max(expected, 2 ** 16);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of handle.createReadStream({ autoClose: false, highWaterMark })) {
      size += chunk.length;
      if (size > mostBytes) throw fileTooLarge('The input is over', size, mostBytes);
      chunks.push(chunk);
    }
    return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  } finally {
    await handle.close();
  }
}
