import { remedyFlags } from '../../../shared/flags/remedy-flags';
import { silentMonitor, STAGES, type Monitor, type Progress } from '../../../shared/core/monitor';
import type { WordedNotice } from '../../../shared/notices/notice';

export interface OutputFlags {
  json?: boolean;
  quiet?: boolean;
  out?: string[];
}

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

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Does `work` with a progress bar if stderr is a terminal, and leaves the line clean. */
export async function withProgress<Output>(
  { quiet }: OutputFlags,
  work: (monitor: Monitor) => Output | Promise<Output>,
): Promise<Output> {
  const { stderr } = process;
  if (quiet || !stderr.isTTY || process.env.TERM === 'dumb') return work(silentMonitor);
  let drawnAt = -Infinity;
  const report = (progress: Progress) => {
    if (performance.now() - drawnAt < REDRAW_MILLISECONDS) return;
    drawnAt = performance.now();
    // A line that wraps could not be drawn over.
    stderr.write(CLEAR_LINE + barLine(progress).slice(0, (stderr.columns || 80) - 1));
  };
  try {
    return await work({ ...silentMonitor, report });
  } finally {
    stderr.write(CLEAR_LINE);
  }
}

function barLine({ stage, fraction, k, objective }: Progress): string {
  const done = Math.min(1, Math.max(0, fraction));
  const bar = '#'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
  const percent = `${Math.floor(done * 100)}%`.padStart(4);
  const details = [
    STAGES[stage],
    k && `K = ${k}`,
    objective && `best ${Number(objective.toPrecision(7))}`,
  ];
  return `[${bar}] ${percent} ${details.filter(Boolean).join(', ')}`;
}
