import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../../shared/core/problems';
import { decodeProject } from '../../files/project/decode-project';
import { encodeProject } from '../../files/project/encode-project';
import type { Project } from '../../files/project/project';
import { decryptCopy, encryptCopy, type RecoveryHeader } from '../../files/project/recovery-copy';
import { writeAtomically } from '../../files/writers/write-atomically';
import { load } from './file-jobs';
import type { JobContext } from './job-context';

/** With no `secret`, the copy is locked with the table's own file. */
export async function writeRecoveryCopy(
  input: { path: string; project: Project; header: RecoveryHeader; secret: Uint8Array | null },
  { monitor }: JobContext,
): Promise<void> {
  const { path, project, header, secret } = input;
  // To store the cells, this thread would have to read the whole table again at every change.
  const pieces = await encodeProject({ project, version: header.release, sourceOf: null, monitor });
  const content = encryptCopy(header, pieces, secret ?? project.recipe.file.bytes);
  await writeAtomically(path, content, { protect: [] });
}

/** `key` is the secret, or the path of the table or of any project that holds it. */
export async function readRecoveryCopy(
  { path, key }: { path: string; key: Uint8Array | string },
  context: JobContext,
): Promise<Project> {
  const secret = typeof key === 'string' ? await tableBytes(key, context) : key;
  const bytes = decryptCopy(await readFile(path), secret);
  if (bytes) return decodeProject({ name: basename(path), bytes }, context.monitor);
  const name = typeof key === 'string' ? `"${basename(key)}"` : "The system's key";
  throw new InputError('recovery-locked', `${name} is not the same as when the work was done.`);
}

async function tableBytes(path: string, context: JobContext): Promise<Uint8Array> {
  const loaded = await load(path, context);
  return ('project' in loaded ? loaded.project.recipe : loaded).file.bytes;
}
