import type { Validation, Band, RuleFeature } from '../../analysis/rule/schema';
import { sum } from '../../maths/arrays';
import { columnTotals } from '../../maths/cross-table';
import type { RunView } from '../../pipeline/run';
import { levelTitles, withUnit } from '../../table/titles';

/** Each cluster's AUC against the rest, averaged. NaN where none has one. */
export function meanAuc({ aucs }: Validation): number {
  const values = aucs.flatMap((auc) => auc?.value ?? []);
  return sum(values) / values.length;
}

/** For each cluster: its rows, the rows that the rule put in it, and the rows that are both. */
export function clusterCounts({ crossTable }: Validation) {
  const named = crossTable.length > 0 ? columnTotals(crossTable) : [];
  return crossTable.map((line, at) => ({ members: sum(line), named: named[at], both: line[at] }));
}

/** A feature's name and levels in the words that the user gave them. */
export function inUsersWords({ name, levels }: RuleFeature, { result, settings }: RunView) {
  const variable = result.variables.find((one) => one.name === name);
  const study = settings.columns.find((one) => one.name === name);
  return { title: withUnit(variable ?? { name }), levels: levelTitles({ study }, levels) };
}

function numberLabel({ from, step }: Band, next?: Band): string {
  if (step !== undefined) return String(step);
  if (from === null) return next ? `under ${next.from}` : 'any value';
  return next ? `${from} to under ${next.from}` : `${from} or more`;
}

/** What each band holds. Cut-offs are given in full, since they decide the points. */
export function bandLabels({ type, bands }: RuleFeature, levels: string[]): string[] {
  return bands.map((band, at) => {
    const next = bands.at(at + 1);
    if (type === 'numeric') return numberLabel(band, next);
    const first = band.from ?? 0;
    const last = type === 'categorical' ? first : (next?.from ?? levels.length) - 1;
    return first === last ? levels[first] : `${levels[first]} to ${levels[last]}`;
  });
}
