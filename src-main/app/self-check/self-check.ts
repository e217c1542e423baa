import { app } from 'electron';
import { release } from 'node:os';
import { resolve } from 'node:path';
import { checkTarget, writeAtomically } from '../../files/writers/write-atomically';
import type { AppParts } from '../app-parts';
import { printPdf } from '../files/print-pdf';
import { LOCATIONS } from '../locations';
import { checkInstallation } from './check-installation';

const FLAG = 'self-check';

export const isSelfCheckLaunch = (): boolean => app.commandLine.hasSwitch(FLAG);

async function check({ examples, messenger, release: name }: AppParts) {
  const { passed, lines } = await checkInstallation({
    buildFolder: LOCATIONS.buildFolder,
    version: app.getVersion(),
    examples,
    pageHasAnswered: () => messenger.firstAnswer,
    printPdf,
  });
  const { platform, arch, versions } = process;
  const system = `Waggle ${name}, Electron ${versions.electron}, ${platform} ${release()} ${arch}`;
  const headline = passed ? 'This installation works.' : 'This installation has a fault.';
  return { passed, headline, details: [system, ...lines].join('\n') };
}

/** What the Help menu's item does. A click while a check is under way is ignored. */
export function selfCheckFromMenu(parts: AppParts): () => Promise<void> {
  let isChecking = false;
  return async () => {
    if (isChecking) return;
    isChecking = true;
    const checked = check(parts).finally(() => (isChecking = false));
    await parts.dialogs.showWhile(checked, {
      message: 'Checking this installation',
      detail: 'This takes a few seconds, and does not touch your work.',
    });
    const outcome = await checked;
    if (!parts.window.isDestroyed()) await parts.dialogs.showCheck(outcome);
  };
}

/** `--self-check[=FILE]` ends with 0 only if all is well. Windows gives a window no console. */
export async function selfCheckAndExit(parts: AppParts): Promise<void> {
  // Closing the window must not pass for success.
  app.once('will-quit', () => app.exit(1));
  try {
    const name = app.commandLine.getSwitchValue(FLAG);
    const options = { protect: [] };
    if (name) await checkTarget(resolve(name), options);
    const { passed, headline, details } = await check(parts);
    const report = `${details}\n${headline}`;
    if (name) await writeAtomically(resolve(name), `${report}\n`, options);
    console.log(report);
    app.exit(passed ? 0 : 1);
  } catch (error) {
    console.error((error as Error).message);
    app.exit(1);
  }
}
