import { remedyFlags } from '../../../shared/flags/remedy-flags';
import type { WordedNotice } from '../../../shared/notices/word-notice';

/** A reader such as `head` may stop listening early, which is no fault. */
export function tolerateClosedPipes(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || error.code === 'EOF') return;
    printNote(`error: The result could not be written (${error.message}).`);
    process.exitCode = 2;
  });
}

/** Control characters in a user's text would break the layout or drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

export function printLines(lines: string[]): void {
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function printNote(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printNotices(notices: WordedNotice[]): void {
  for (const { message, remedies } of notices) {
    printNote(`warning: ${message}`);
    for (const remedy of remedies) printNote(`  ${remedy.label}: ${remedyFlags(remedy)}`);
  }
}

/** Lines of aligned columns under a header. Those at `rightAligned` hold numbers. */
export function alignColumns(header: string[], rows: string[][], rightAligned: number[]): string[] {
  const lines = [header, ...rows].map((cells) => cells.map(printable));
  const widths = header.map((_, column) =>
    Math.max(...lines.map((cells) => cells[column]?.length ?? 0)),
  );
  const pad = (cell: string, column: number) =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return lines.map((cells) => cells.map(pad).join('  ').trimEnd());
}
