import type { Result } from '../../analysis/result';
import type { StopReason } from '../../colony/colony';
import { colonySize } from '../../models/setups';
import type { RunView } from '../../pipeline/run';
import { releaseName } from '../../core/release';
import { counted, wholeNumber } from '../../core/wording';
import { capitalise, percent } from '../format';
import type { Fact } from '../section';

const ENDINGS: Record<StopReason, string> = {
  proven: 'when no better solution could exist',
  stalled: 'when it no longer improved',
  budget: 'at the end of its budget',
  'time-limit': 'at the time limit',
  stopped: 'when the user stopped it',
};

export function tiesNote({ rows: { nearlyTied, used } }: Result): string | null {
  if (!nearlyTied) return null;
  const verb = nearlyTied === 1 ? 'is' : 'are';
  return `${counted(nearlyTied, 'row')} (${percent(nearlyTied / used)}) ${verb} tied or nearly tied between two clusters.`;
}

function howRead({ reading }: RunView): string {
  const parts = [
    reading.format === 'text' ? 'delimited text' : reading.format.toUpperCase(),
    reading.sheet !== null && `sheet “${reading.sheet}”`,
    reading.encoding?.toUpperCase(),
    reading.delimiter !== null && `separator ${JSON.stringify(reading.delimiter)}`,
    reading.decimal === ',' && 'decimal comma',
  ];
  return capitalise(parts.filter(Boolean).join(', '));
}

/** `name` is the search's. */
export function searchFacts({ settings, result: { search } }: RunView, name: string): Fact[] {
  const { bees, passes, iterations } = colonySize(settings.method);
  const colony = `${counted(bees, 'bee')}, ${wholeNumber(passes)} ${passes === 1 ? 'pass' : 'passes'}, at most ${counted(iterations, 'iteration')}`;
  return [
    ['Search', `${name}: ${colony}${search.sampled ? ', starting on samples' : ''}`],
    ['Search ended', capitalise(ENDINGS[search.stopReason])],
  ];
}

/** What was run, on which file. */
export function runFacts(view: RunView): Fact[] {
  const { provenance, settings } = view;
  const sources = (settings.steps ?? []).flatMap((step) => ('source' in step ? step.source : []));
  const further = new Map(
    sources.flatMap(({ file, name }) => (file ? [[`SHA-256 of ${name}`, file]] : [])),
  );
  return [
    ['File', provenance.fileName],
    ['SHA-256', provenance.sha256],
    ...further,
    ['Read as', howRead(view)],
    ['Seed', `${settings.method.seed}`],
    ['Software', `Waggle ${releaseName(provenance)}`],
    ['Run at', `${provenance.createdAt.slice(0, 16).replace('T', ' ')} UTC`],
  ];
}
