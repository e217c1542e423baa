import { compareOutcomes } from '../../shared/analysis/outcomes/compare-outcomes';
import { sum } from '../../shared/maths/arrays';
import { countSizes } from '../../shared/models/partition';
import { silentMonitor } from '../../shared/core/monitor';
import { Random } from '../../shared/maths/random';
import { plannedOutcomes } from '../../shared/table/planned-outcomes';
import { makeColumn, makeTable } from './tables';

export const normalFrom = (random) =>
  Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());

export const waitFor = (random, hazard) => -Math.log(1 - random.next()) / hazard;

/** Time to `status` 1, and that event as yes or no. `study` adds to each column's settings. */
export function outcomeColumns({ time, status, arm, age }, study = {}) {
  const column = (name, cells, role, own) =>
    cells ? [makeColumn(name, cells, { role, study: { ...own, ...study[name] } })] : [];
  return [
    ...column('time', time, 'outcome', { survival: [{ event: 'status', value: '1' }] }),
    ...column('status', status, 'outcome', { event: '1' }),
    ...column('arm', arm, 'describe', { control: '0' }),
    ...column('age', age, 'describe', { adjust: true }),
  ];
}

/** Those outcomes among given clusters. */
export function outcomesAmong(data, study = {}, basis = {}) {
  const table = makeTable(outcomeColumns(data, study));
  const cluster = Uint16Array.from(data.cluster);
  const partition = { cluster, sizes: countSizes(cluster, Math.max(...cluster)) };
  const known = { features: [], ...basis };
  return compareOutcomes(table, plannedOutcomes(table), partition, 1, silentMonitor, known);
}

/** A synthetic trial with tied times, in which `status` 2 competes with 1. */
export function syntheticTrial(seed, rows = 240, k = 3) {
  const random = new Random(seed);
  const draw = (make) => Array.from({ length: rows }, (_, row) => make(row));
  const cluster = draw((row) => 1 + (row % k));
  const arm = draw(() => (random.next() < 0.05 ? null : random.below(2)));
  const waits = draw((row) => [
    waitFor(random, 0.02),
    waitFor(random, 0.02 * cluster[row] * (arm[row] && cluster[row] === 2 ? 0.4 : 1)),
    waitFor(random, 0.04 / cluster[row]),
  ]);
  return {
    cluster,
    arm,
    time: waits.map((own) => Math.ceil(Math.min(...own))),
    status: waits.map((own) => own.indexOf(Math.min(...own))),
    age: draw(() => (random.next() < 0.05 ? null : 40 + random.below(40))),
  };
}

/**
 * Synthetic groups, `gap` standard deviations apart in each of four features. The second has `ratio`
 * times the first's odds of `died`, and hazard of `status`. `third` is the share of a further group,
 * and `correlation` that of the features within a group.
 */
export function overlappingGroups(seed, design) {
  const { rows, gap, ratio, share = 0.4, third = 0, correlation = 0, missing = 0 } = design;
  const random = new Random(seed);
  const group = Array.from({ length: rows }, () =>
    random.next() < third ? 2 : Number(random.next() < share),
  );
  const severity = group.map(() => Math.sqrt(correlation) * normalFrom(random));
  const features = [-1, -1, 2, 2].map((ofThird, at) => {
    const cells = group.map((own, row) => {
      const value =
        gap * [0, 1, ofThird][own] +
        severity[row] +
        Math.sqrt(1 - correlation) * normalFrom(random);
      return random.next() < missing ? null : design.isSkewed ? Math.exp(value / 2) : value;
    });
    return makeColumn(`x${at + 1}`, cells);
  });
  const odds = group.map((own) => 0.25 * [1, ratio, 2][own]);
  const died = odds.map((own) => Number(random.next() < own / (1 + own)));
  const waits = odds.map((own) => [2 * random.next(), waitFor(random, own)]);
  const time = waits.map((own) => Math.min(...own));
  const status = waits.map(([censored, event]) => Number(event < censored));
  const outcomes = [
    ...outcomeColumns({ time, status }, { status: { event: undefined } }),
    makeColumn('died', died, { role: 'outcome' }),
  ];
  return { group, features, outcomes, gap, share };
}

/** The clusters of those rows by the model that made them, and their mean probabilities. */
export function withKnownModel({ group, features, gap, share }) {
  const second = group.map((_, row) => {
    const evidence = sum(features.map(({ values }) => gap * (values[row] - gap / 2)));
    return 1 / (1 + ((1 - share) / share) * Math.exp(-evidence));
  });
  const cluster = Uint16Array.from(second, (chance) => (chance > 0.5 ? 2 : 1));
  const sizes = countSizes(cluster, 2);
  const classification = sizes.map((size, at) => {
    const chance = sum(second.filter((_, row) => cluster[row] === at + 1)) / size;
    return [1 - chance, chance];
  });
  return { cluster, sizes, classification };
}
