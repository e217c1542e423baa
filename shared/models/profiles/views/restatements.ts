import { sum } from '../../../maths/cross-table';
import { EXCEPTIONS_BY_CHANCE } from '../tuning';
import { countsOf, type Division } from './association';
import { MOST_LINKED_COLUMNS } from './tuning';

/** Typing errors may break a rule in this share of the rows that chance would. */
const STRAY = 0.03;

/** Whether one answer to a yes/no column leaves the other column a single value, its commonest. */
function implies(gate: Division, other: Division): boolean {
  const counts = countsOf(gate, other);
  return counts.some((closed, answer) => {
    const open = counts[1 - answer];
    const fixed = closed.indexOf(Math.max(...closed));
    const byChance = sum(closed) * (1 - (closed[fixed] + open[fixed]) / (sum(closed) + sum(open)));
    return byChance >= EXCEPTIONS_BY_CHANCE && sum(closed) - closed[fixed] <= STRAY * byChance;
  });
}

/**
 * Sets of three or more columns that restate one answer: the dummy columns of a category, or a
 * yes/no gate and its follow-ups.
 */
export function restatements(divisions: Division[], checkpoint: () => void): number[][] {
  const families: number[][] = [];
  const taken = new Set<number>();
  const gates = [...divisions.keys()].filter((at) => divisions[at].k === 2);
  for (const start of gates.length > MOST_LINKED_COLUMNS ? [] : gates) {
    if (taken.has(start)) continue;
    checkpoint();
    const implied = [...divisions.keys()].filter(
      (at) => at !== start && !taken.has(at) && implies(divisions[start], divisions[at]),
    );
    if (implied.length < 2) continue;
    families.push([start, ...implied]);
    for (const at of families.at(-1)!) taken.add(at);
  }
  return families;
}
