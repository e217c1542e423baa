import {
  silentMonitor,
  type Monitor,
  type Progress,
  type Stage,
} from '../../../shared/core/monitor';

const STAGE_NAMES: Record<Stage, string> = {
  reading: 'Reading',
  columns: 'Reading columns',
  distances: 'Comparing rows',
  search: 'Searching',
  proof: 'Proving',
  refining: 'Refining',
  evidence: 'Testing for groups',
  analysis: 'Describing',
  robustness: 'Repeating the analysis',
  stability: 'Checking stability',
  writing: 'Writing',
};

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Does `work` with a progress bar if stderr is a terminal, and leaves the line clean. */
export async function withProgress<Output>(
  { quiet }: { quiet?: boolean },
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
    STAGE_NAMES[stage],
    k && `K = ${k}`,
    objective && `best ${Number(objective.toPrecision(7))}`,
  ];
  return `[${bar}] ${percent} ${details.filter(Boolean).join(', ')}`;
}
