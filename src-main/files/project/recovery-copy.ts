import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { open } from 'node:fs/promises';
import * as z from 'zod';
import { InputError } from '../../../shared/core/problems';

// A recovery copy is a line of JSON, its header, and then a whole project file under AES-256-GCM:
// a salt, a check of the secret, the ciphertext and its tag. Only the header can be read.

const headerSchema = z.object({
  release: z.string(),
  keptAt: z.number(),
  sourcePath: z.string().nullable(),
  projectPath: z.string().nullable(),
  /** The secret as the system's keychain wrapped it. Null: the secret is the table's own file. */
  wrappedSecret: z.string().nullable(),
});
export type RecoveryHeader = z.infer<typeof headerSchema>;

const CIPHER = 'aes-256-gcm';
const [SALT_BYTES, CHECK_BYTES, TAG_BYTES] = [32, 20, 16];
const MOST_HEADER_BYTES = 2 ** 18;

const damagedCopy = () => new InputError('recovery-damaged', 'The recovery copy is damaged.');

/** Not a plain hash of the secret: reports print the SHA-256 of a table's file. */
function deriveKeys(secret: Uint8Array, salt: Uint8Array) {
  const derived = createHmac('sha512', salt).update(secret).digest();
  const check = derived.subarray(-CHECK_BYTES);
  return { key: derived.subarray(0, 32), nonce: derived.subarray(32, 44), check };
}

export function* encryptCopy(header: RecoveryHeader, project: Uint8Array[], secret: Uint8Array) {
  const line = Buffer.from(`${JSON.stringify(header)}\n`);
  const salt = randomBytes(SALT_BYTES);
  const { key, nonce, check } = deriveKeys(secret, salt);
  const cipher = createCipheriv(CIPHER, key, nonce).setAAD(line);
  yield* [line, salt, check];
  for (const piece of project) yield cipher.update(piece);
  yield* [cipher.final(), cipher.getAuthTag()];
}

/** The project file within, or null if the copy was made with another secret. */
export function decryptCopy(copy: Buffer, secret: Uint8Array): Uint8Array | null {
  const saltAt = copy.indexOf('\n') + 1;
  const checkAt = saltAt + SALT_BYTES;
  const bodyAt = checkAt + CHECK_BYTES;
  if (copy.length < bodyAt + TAG_BYTES) throw damagedCopy();
  const { key, nonce, check } = deriveKeys(secret, copy.subarray(saltAt, checkAt));
  if (!check.equals(copy.subarray(checkAt, bodyAt))) return null;
  const decipher = createDecipheriv(CIPHER, key, nonce).setAAD(copy.subarray(0, saltAt));
  const project = decipher
    .setAuthTag(copy.subarray(-TAG_BYTES))
    .update(copy.subarray(bodyAt, -TAG_BYTES));
  try {
    decipher.final();
  } catch {
    throw damagedCopy();
  }
  return project;
}

export async function readRecoveryHeader(path: string): Promise<RecoveryHeader> {
  const file = await open(path);
  const { buffer } = await file
    .read({ buffer: Buffer.alloc(MOST_HEADER_BYTES) })
    .finally(() => file.close());
  try {
    return headerSchema.parse(JSON.parse(buffer.toString('utf8', 0, buffer.indexOf('\n'))));
  } catch {
    throw damagedCopy();
  }
}
