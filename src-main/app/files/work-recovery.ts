import type { SafeStorage } from 'electron';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../../shared/core/problems';
import type { Project } from '../../files/project/project';
import { readRecoveryHeader, type RecoveryHeader } from '../../files/project/recovery-copy';
import { explainWriteFailure } from '../../files/writers/write-atomically';
import { failureOf } from '../../worker/failures';
import type { AppParts } from '../app-parts';
import { DOCUMENT_FILTERS } from './file-types';

/** With the time that two writes take, this is the most work that a kill can lose. */
const INTERVAL_MS = 5_000;

interface System {
  /** Holds the copy and its drafts, and nothing else. */
  folder: string;
  release: string;
  keychain: Pick<SafeStorage, 'isEncryptionAvailable' | 'encryptString' | 'decryptString'>;
}

type Parts = Pick<AppParts, 'workspace' | 'dialogs' | 'messenger' | 'examples' | 'suggestions'>;

/** The digests of all the files that a project holds, wherever in it they are. */
function digestsIn(value: unknown): unknown[] {
  if (typeof value !== 'object' || !value || ArrayBuffer.isView(value)) return [];
  return 'sha256' in value ? [value.sha256] : Object.values(value).flatMap(digestsIn);
}

/**
 * Keeps an encrypted copy of unsaved work, and offers it back after a kill. Only one Waggle runs on
 * a profile, so a copy that is there at the start belongs to one that has died.
 */
export function workRecovery(parts: Parts, { folder, release, keychain }: System) {
  const { workspace, dialogs, messenger, examples, suggestions } = parts;
  const path = join(folder, 'unsaved-work');
  /** Set once the folder holds nothing that the user has still to be asked about. */
  let timer: NodeJS.Timeout | undefined;
  /** What was last written, or null once erased. */
  let kept: Project | null | undefined;
  let hasWarned = false;
  let lock: { secret: Uint8Array | null; wrappedSecret: string | null } | undefined;
  let lastTurn = Promise.resolve();

  const erase = () => rm(folder, { recursive: true, force: true, maxRetries: 5 });

  function newLock() {
    // False on Linux without a keyring, and on a Mac whose user denies access to the keychain.
    if (!keychain.isEncryptionAvailable()) return { secret: null, wrappedSecret: null };
    const secret = randomBytes(32);
    const wrappedSecret = keychain.encryptString(secret.toString('hex')).toString('base64');
    return { secret, wrappedSecret };
  }

  async function write(project: Project): Promise<void> {
    const { sourcePath, projectPath } = workspace;
    const { secret, wrappedSecret } = (lock ??= newLock());
    const isExample = examples.some(({ path }) => basename(path) === project.recipe.file.name);
    if (!secret && isExample && new Set(digestsIn(project)).size > 1) {
      const message = 'With no keychain, an example is no safe key to your own files.';
      throw new InputError('recovery-unsafe', message);
    }
    const header = { release, keptAt: Date.now(), sourcePath, projectPath, wrappedSecret };
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await workspace.writeRecoveryCopy({ path, project, header, secret });
  }

  async function bringUpToDate(): Promise<void> {
    const project = workspace.unsavedProject;
    if (!timer || project === kept) return;
    try {
      await (project ? write(project) : erase());
      [kept, hasWarned] = [project, false];
    } catch (error) {
      // Erasing is tried again at the next tick, and writing, which is costly, at the next change.
      kept = project ?? undefined;
      if (hasWarned || !project) return;
      hasWarned = true;
      const cause = failureOf(explainWriteFailure(error, path)).message;
      messenger.send('problem', {
        code: 'no-recovery-copy',
        message: `Save your project: Waggle cannot keep a recovery copy. ${cause}`,
      });
    }
  }

  const update = () => (lastTurn = lastTurn.then(bringUpToDate));

  async function restore(header: RecoveryHeader, table: string | null): Promise<void> {
    const { keptAt, sourcePath, wrappedSecret } = header;
    const key = wrappedSecret ? unwrap(wrappedSecret) : (table ?? header.projectPath ?? sourcePath);
    if (!key) throw new InputError('recovery-locked', 'Waggle does not know where the table is.');
    // Save must not replace, unasked, a project that somebody has changed since.
    const saved = header.projectPath && (await stat(header.projectPath).catch(() => null));
    const projectPath = saved && saved.mtimeMs <= keptAt ? header.projectPath : null;
    await workspace.recover({ path, key }, { sourcePath, projectPath });
  }

  function unwrap(wrappedSecret: string): Uint8Array {
    try {
      return Buffer.from(keychain.decryptString(Buffer.from(wrappedSecret, 'base64')), 'hex');
    } catch {
      throw new InputError('recovery-locked', "The system's keychain did not give up the key.");
    }
  }

  /** False if the user would rather close Waggle, and keep the copy for the next start. */
  async function offer(): Promise<boolean> {
    let header: RecoveryHeader | undefined;
    let table: string | null = null;
    for (;;) {
      try {
        if (!header) {
          header = await readRecoveryHeader(path);
          const name = basename(header.projectPath ?? header.sourcePath ?? 'a table');
          const isOtherRelease = header.release !== release;
          if (!(await dialogs.offerRecovery(name, header.keptAt, isOtherRelease))) return true;
        }
        await restore(header, table);
        return true;
      } catch (error) {
        const { code, message } = failureOf(error);
        const needsTable = header?.wrappedSecret === null && code !== 'recovery-damaged';
        const choice = await dialogs.askAfterFailedRecovery(message, needsTable);
        if (choice !== 'retry') return choice === 'discard';
        if (!needsTable) continue;
        const start = header?.sourcePath ? dirname(header.sourcePath) : suggestions.folder();
        table = (await dialogs.chooseFile('Find the table', start, DOCUMENT_FILTERS)) ?? table;
      }
    }
  }

  return {
    /** Offers what an earlier run left, and then keeps copies. False: Waggle is to close. */
    async start(): Promise<boolean> {
      if (existsSync(path) && !(await offer())) return false;
      timer = setInterval(update, INTERVAL_MS).unref();
      void update();
      return true;
    },

    /** Writes the copy now, or erases it if all is saved. */
    update,

    /** For when the user has saved the work or given it up, and for no other ending. */
    async finish(): Promise<void> {
      if (!timer) return;
      clearInterval(timer);
      timer = undefined;
      await lastTurn;
      await erase();
    },
  };
}
