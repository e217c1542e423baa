import { sum } from '../../maths/arrays';
import { cramersV } from '../../maths/cross-table';
import { rank } from '../../maths/ranks';
import { columnsFollowed, MARKS, MOST_KNOWN_LEVELS } from '../../models/follows-column';
import type { Basis } from '../../models/model';
import { definitionOf, notice, type Notice } from '../../notices/notice';
import { namesOf } from '../../table/decisions/yes-no';
import type { Column } from '../../table/table';
import type { VariableProfile } from '../result';
import { closingValue, followUpsOf } from './skip-pattern';
import { beyondChance } from '../variables/effect-sizes';

/** What a check may look at. */
interface Subject {
  basis: Basis;
  /** Each row's, from 1, or 0. */
  cluster: Uint16Array;
  sizes: number[];
  columns: Column[];
  /** Empty, as are their `profiles`, when the distances were given as a matrix. */
  features: Column[];
  profiles: VariableProfile[];
  /** Each cluster's most typical row, as a position in `features`. None in a second cohort. */
  typicalRows: number[];
}

/** For a notice's remedy. `culprits` are the columns most to blame, worst first; one must stay. */
const againstGaps = ({ basis, features }: Subject, culprits: string[]) => ({
  step: basis.gapRemedy,
  toDrop: culprits.slice(0, features.length - 1),
});

/**
 * A feature of a few values divides the rows by those. An amount, or a question that is no feature,
 * may only be the gate of a skip pattern, and divides them into "no" and the rest.
 */
function knownDivision(column: Column, isFeature: boolean) {
  const { values, distinctCount, role } = column;
  const isOnlyGate = !isFeature || distinctCount > MOST_KNOWN_LEVELS;
  const closed = !isOnlyGate || role === 'label' || role === 'outcome' ? NaN : closingValue(column);
  if (isOnlyGate && Number.isNaN(closed)) return [];
  const ranked = rank(values);
  const [labels, place] = [new Int16Array(ranked.labels), ranked.values.indexOf(closed)];
  for (let row = 0; isOnlyGate && row < labels.length; row++)
    labels[row] = ranked.labels[row] < 0 ? -1 : +(ranked.labels[row] === place);
  return {
    k: isOnlyGate ? 2 : ranked.k,
    labels,
    column,
    isOnlyGate,
    isAmount: isOnlyGate && isFeature,
  };
}

/** The other features are at chance if the clusters explain less than this of them, on average. */
const AT_CHANCE = 0.02;

function othersDiffer({ profiles, sizes }: Subject, followed: string[]): boolean {
  const explained = profiles
    .filter(({ name }) => !followed.includes(name))
    .map(({ effectSize, overall }) => beyondChance(effectSize, overall.observed, sizes.length));
  return sum(explained) >= AT_CHANCE * explained.length;
}

/** Fires when the clusters are little more than the levels of a column or two, and says which way. */
function repeatedColumn(subject: Subject): Notice | null {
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

/** Below this, averaged over the features, gaps explain too little to be worth a warning. */
const LEAST_EXPLAINED = 0.02;

/** Fires when the clusters differ more in which cells are missing than in the values observed. */
function missingnessClusters(subject: Subject): Notice | null {
  const weights = new Map(subject.features.map(({ name, weight }) => [name, weight]));
  const features = subject.profiles
    .map((variable) => explained(variable, weights.get(variable.name) ?? 0))
    .sort((first, second) => second.byGaps - first.byGaps);
  const byGaps = sum(features.map((feature) => feature.byGaps));
  const byValues = sum(features.map((feature) => feature.byValues));
  if (byGaps <= byValues || byGaps <= LEAST_EXPLAINED * sum([...weights.values()])) return null;

  const culprits = features
    .filter((feature) => feature.byGaps >= features[0].byGaps / 2)
    .map(({ name }) => name);
  return notice('missingness-clusters', { columns: culprits, ...againstGaps(subject, culprits) });
}

/** How much of a feature's gaps, and of its values, the clusters explain beyond chance. */
function explained({ name, overall, clusters, effectSize }: VariableProfile, weight: number) {
  const rows = overall.observed + overall.missing;
  const gapEffect = cramersV(clusters.map(({ observed, missing }) => [observed, missing]));
  return {
    name,
    byGaps: weight * beyondChance(gapEffect, rows, clusters.length),
    byValues:
      (weight * beyondChance(effectSize, overall.observed, clusters.length) * overall.observed) /
      rows,
  };
}

/** A column with no more distinct numbers than this may well be a scale or a set of codes. */
const MOST_CODES = 15;
/** Leading zeros mark a code, not a measurement. */
const PLAIN_NUMBER = /^[-+−]?(?!0\d)\d*[.,]?\d+$/;

/** Fires when measurements count as either equal or wholly different. */
function exactMatching({ basis, features }: Subject): Notice | null {
  const matched = features.filter(
    (column) =>
      column.distinctCount > MOST_CODES &&
      (column.type === 'categorical' ? holdsNumbers(column) : basis.matchesExactly),
  );
  if (matched.length === 0) return null;

  return notice('exact-matching', {
    columns: matched.map(({ name }) => name),
    column: matched.length === 1 ? matched[0].name : undefined,
    mistyped: matched.filter(({ type }) => type === 'categorical').map(({ name }) => name),
    isByDistance: basis.matchesExactly,
  });
}

function holdsNumbers({ levels }: Column): boolean {
  return levels.every((level) => PLAIN_NUMBER.test(level));
}

const NEARLY_ALL = 0.9;

function isNearlyAllMissing({ overall }: VariableProfile): boolean {
  return overall.missing / (overall.missing + overall.observed) >= NEARLY_ALL;
}

function sparseColumn({ profiles, sizes, features }: Subject): Notice | null {
  const sparse = profiles
    .filter(isNearlyAllMissing)
    .sort((first, second) => second.overall.missing - first.overall.missing)
    // Even when every feature is sparse, the remedy must leave one to cluster on.
    .slice(0, features.length - 1);
  if (sparse.length === 0) return null;

  return notice('sparse-column', {
    columns: sparse.map(({ name }) => name),
    column: sparse.length === 1 ? sparse[0].name : undefined,
    share: sparse[sparse.length - 1].overall.missing / sum(sizes),
  });
}

const LEAST_ROWS = 5;
const LEAST_SHARE = 0.01;
/** Small clusters are no surprise when the table is small or K is large. */
const LEAST_SHARE_OF_AVERAGE = 0.25;

function tinyCluster({ sizes }: Subject): Notice | null {
  const [k, rows] = [sizes.length, sum(sizes)];
  const limit = Math.min(
    Math.max(LEAST_ROWS, LEAST_SHARE * rows),
    (LEAST_SHARE_OF_AVERAGE * rows) / k,
  );
  const clusters = sizes.flatMap((size, index) => (size < limit ? index + 1 : []));
  if (clusters.length === 0) return null;
  const largest = Math.max(...sizes.filter((size) => size < limit));
  return notice('tiny-cluster', { clusters, largest, k });
}

const CHECKS = [
  missingnessClusters,
  repeatedColumn,
  emptyMedoid,
  exactMatching,
  sparseColumn,
  tinyCluster,
];
/** A model that chooses its features and skips gaps is open to fewer faults. */
const CHECKS_WITHOUT_DISTANCE = [missingnessClusters, repeatedColumn, exactMatching, tinyCluster];

/** Signs that the clusters may mislead, the gravest first. */
export function diagnose(subject: Subject): Notice[] {
  const { chosen, cautions, isGiven } = subject.basis;
  if (isGiven) return cautions;
  const checks = chosen ? CHECKS_WITHOUT_DISTANCE : CHECKS;
  // A caution that was saved with the run stands in for today's check of the same thing.
  const isSaved = cautions.some((one) => definitionOf(one).doubt);
  const found = checks.flatMap((check) =>
    isSaved && check === repeatedColumn ? [] : (check(subject) ?? []),
  );
  return [
    ...found,
    ...cautions.filter((one) => subject.sizes.length > 1 || !definitionOf(one).doubt),
  ];
}

function emptyMedoid(subject: Subject): Notice | null {
  // No row can be blamed for lacking what nearly every row lacks.
  const sparse = new Set(subject.profiles.filter(isNearlyAllMissing).map(({ name }) => name));
  const features = subject.features.filter(({ name }) => !sparse.has(name));
  const weightOf = (columns: typeof features) => sum(columns.map(({ weight }) => weight));
  const empty = subject.typicalRows
    .map((row, index) => ({
      number: index + 1,
      gaps: features.filter(({ values }) => Number.isNaN(values[row])),
    }))
    .filter(({ gaps }) => weightOf(gaps) > weightOf(features) / 2);
  if (empty.length === 0) return null;

  const culprits = [...new Set(empty.flatMap(({ gaps }) => gaps))]
    .sort((first, second) => second.missingCount - first.missingCount)
    .slice(0, Math.max(...empty.map(({ gaps }) => gaps.length)))
    .map(({ name }) => name);
  const clusters = empty.map(({ number }) => number);
  return notice('empty-medoid', { clusters, ...againstGaps(subject, culprits) });
}
