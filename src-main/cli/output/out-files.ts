import { extname } from 'node:path';
import type { Monitor } from '../../../shared/core/monitor';
import { Cancelled, InputError, badOption } from '../../../shared/core/problems';
import type { CsvOptions } from '../../../shared/report/export-formats';
import { checkTarget, writeAtomically, type Content } from '../../files/writers/write-atomically';
import { withProgress, printNote, type OutputFlags } from './streams';

interface OutFile<Format> {
  path: string;
  format: Format;
  protect: string[];
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Refuses, before any work is done, a file that could not be written afterwards. */
export async function checkOutFiles<Format extends string>(
  { out = [], semicolons }: OutputFlags & CsvOptions,
  formats: readonly Format[],
  protect: string[],
): Promise<OutFile<Format>[]> {
  const files: OutFile<Format>[] = [];
  for (const path of new Set(out)) {
    const format = formats.find((known) => extname(path).toLowerCase() === `.${known}`);
    if (!format) {
      const extensions = formats.map((known) => `.${known}`).join(', ');
      throw new InputError(
        'unknown-format',
        `--out "${path}" must have one of these extensions: ${extensions}.`,
      );
    }
    await checkTarget(path, { protect });
    files.push({ path, format, protect });
  }
  if (semicolons && !files.some(({ format }) => format === 'csv'))
    badOption('--semicolons applies to CSV only. Add --out FILE.csv.');
  return files;
}

export async function writeOutFiles<Format>(
  files: OutFile<Format>[],
  flags: OutputFlags,
  contentOf: (format: Format, monitor: Monitor) => Promise<Content>,
): Promise<void> {
  for (const { path, format, protect } of files) {
    await withProgress(flags, async (shown) => {
      // Elsewhere Ctrl-C ends the process at once. Here the half-written draft must go first.
      let interrupted = false;
      const interrupt = () => (interrupted = true);
      const checkpoint = () => {
        if (interrupted) throw new Cancelled();
      };
      const content = await contentOf(format, { ...shown, checkpoint });
      for (const signal of STOP_SIGNALS) process.once(signal, interrupt);
      try {
        await writeAtomically(path, content, { protect });
        checkpoint();
      } finally {
        for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
      }
    });
    const caution =
      format === 'waggle'
        ? ' It holds all of your data, so keep it as safe as the source file.'
        : '';
    if (!flags.quiet) printNote(`Wrote "${path}".${caution}`);
  }
}
