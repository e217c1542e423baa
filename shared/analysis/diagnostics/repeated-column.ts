import { sum } from '../../maths/arrays';
import { divideByValue } from '../../models/association';
import { columnsFollowed, MARKS, MOST_KNOWN_LEVELS } from '../../models/follows-column';
import { notice, type Notice } from '../../notices/notice';
import { namesOf } from '../../table/decisions/yes-no';
import type { Column } from '../../table/table';
import { beyondChance } from '../variables/firmness';
import { closingValue, followUpsOf } from './skip-pattern';
import type { Subject } from './subject';

/**
 * A feature of a few values divides the rows by those. An amount, or a question that is no feature,
 * may only be the gate of a skip pattern, and divides them into "no" and the rest.
 */
function knownDivision(column: Column, isFeature: boolean) {
  const { values, distinctCount, role } = column;
  if (isFeature && distinctCount <= MOST_KNOWN_LEVELS)
    return { ...divideByValue(values), column, isOnlyGate: false, isAmount: false };
  const closed = role === 'label' || role === 'outcome' ? NaN : closingValue(column);
  if (Number.isNaN(closed)) return [];
  const sides = values.map((value) => (Number.isNaN(value) ? NaN : +(value === closed)));
  return { ...divideByValue(sides), column, isOnlyGate: true, isAmount: isFeature };
}

/** The other features are at chance if the clusters explain less than this of them, on average. */
const LEAST_EXPLAINED = 0.02;

function othersDiffer({ profiles, sizes }: Subject, followed: string[]): boolean {
  const explained = profiles
    .filter(({ name }) => !followed.includes(name))
    .map(({ effectSize, overall }) => beyondChance(effectSize, overall.observed, sizes.length));
  return sum(explained) >= LEAST_EXPLAINED * explained.length;
}

/** Fires when the clusters are little more than the levels of a column or two, and says which way. */
export function repeatedColumn(subject: Subject): Notice | null {
  const { basis, cluster, sizes, features, columns: all } = subject;
  const { evidence, chosen, takenOut = [], suspects = [] } = basis;
  // Where there are no groups at all, the verdict says so already.
  if (evidence === 'none' || sizes.length === 1) return null;
  const followed = columnsFollowed(
    { k: sizes.length, labels: new Int16Array(cluster).map((number) => number - 1) },
    all
      .filter(({ name }) => !takenOut.includes(name))
      .toSorted((first, second) => first.distinctCount - second.distinctCount)
      .flatMap((column) => knownDivision(column, features.includes(column)))
      .map((known) => ({ ...known, isBackground: suspects.includes(known.column.name) })),
    // By a distance, noise in the other columns blurs clusters that one column has made.
    chosen ? undefined : MARKS,
  );

  const used = (chosen ?? features).map(({ name }) => name);
  for (const { column: gate, isAmount } of followed) {
    // Where an amount stands in for the question, its follow-ups are zero in the same rows.
    const asked = isAmount ? followed.map(({ column }) => column) : features;
    const later = namesOf(followUpsOf(gate, closingValue(gate), asked));
    if (!later.some((name) => used.includes(name))) continue;
    const changes = later.map((name) => ({ name, role: 'describe' as const }));
    return notice('follows-skip-pattern', { columns: [gate.name, ...later], changes, steps: [] });
  }
  const columns = followed.flatMap(({ column, isOnlyGate }) => (isOnlyGate ? [] : column.name));
  if (columns.length === 0) return null;
  const canDrop = features.length > takenOut.length + columns.length;
  // A distance cannot take a column out, so it is at fault only if nothing else differs.
  if (!chosen)
    return othersDiffer(subject, columns) ? null : notice('repeated-categories', { columns });
  if (followed[0].isBackground)
    return notice('follows-background', {
      columns,
      beyond: canDrop ? [...takenOut, ...columns] : [],
    });
  return columns.length === 1
    ? notice('repeated-column', { column: columns[0], canDrop, k: sizes.length })
    : notice('repeated-column/several', { columns, canDrop });
}
