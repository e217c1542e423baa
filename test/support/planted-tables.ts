import { Random } from '../../shared/maths/random';
import { makeColumn, makeTable } from './tables';

// Synthetic tables whose groups, or lack of them, are known.

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** The makings of one table. A column is a list of cells. */
class Planter {
  constructor(seed) {
    this.random = new Random(seed, 77);
    this.rows = 500 + this.random.below(401);
    this.informative = 7 + this.random.below(4);
    this.shares = [0.4, 0.33, 0.27];
    this.missing = 0.15;
  }

  with = (changes) => Object.assign(this, changes);
  normal = () =>
    Math.sqrt(-2 * Math.log(1 - this.random.next())) * Math.cos(2 * Math.PI * this.random.next());
  /** The factor that makes a normal number Student's t with three degrees of freedom. */
  heavy = () => Math.sqrt(3 / (this.normal() ** 2 + this.normal() ** 2 + this.normal() ** 2));
  column = (make) => times(this.rows, make);
  pick(shares) {
    let left = this.random.next();
    return Math.max(
      0,
      shares.findIndex((share) => (left -= share) < 0),
    );
  }

  /** Each group's place on each feature: -1, 0 or 1, so that any two groups differ on most. */
  places(count) {
    this.truth ??= this.column(() => this.pick(this.shares));
    const k = this.shares.length;
    let order;
    return times(count, (feature) => {
      if (feature % k === 0) order = this.random.sample(k, k);
      const sign = this.random.next() < 0.5 ? -1 : 1;
      return this.truth.map((group) => sign * (((order[group] + feature) % k) % 3) - sign);
    });
  }

  /** Groups 1.5 standard deviations of `noise` apart. */
  measures(noise = this.normal, count = this.informative) {
    return this.places(count).map((places) => places.map((place, row) => 1.5 * place + noise(row)));
  }

  /** One population whose columns all correlate by `correlation`. */
  oneTrait(count, correlation) {
    const trait = this.column(this.normal);
    return times(count, () =>
      trait.map(
        (value) => Math.sqrt(correlation) * value + Math.sqrt(1 - correlation) * this.normal(),
      ),
    );
  }

  yesNo = (chance) => (this.random.next() < chance ? 'yes' : 'no');
  poisson(mean) {
    let count = 0;
    for (let product = this.random.next(); product > Math.exp(-mean); count++)
      product *= this.random.next();
    return count;
  }

  bodySize() {
    const height = this.column(() => 170 + 9 * this.normal());
    const weight = height.map((value) => 75 * (value / 170) ** 2 * Math.exp(0.17 * this.normal()));
    const index = weight.map((value, row) => value / (height[row] / 100) ** 2);
    const classOf = (value) => (value < 25 ? 'normal' : value < 30 ? 'overweight' : 'obese');
    return [height, weight, index, index.map(classOf), weight.map((value) => 2.2046 * value)];
  }

  /** Unrelated columns that are no bell curves: mostly zeros, a detection limit, and a small count. */
  lumpy = () => [
    this.column(() => (this.random.next() < 0.5 ? 0 : 10 + 30 * this.random.next())),
    this.column(() => Math.max(1, Math.exp(this.normal()))),
    this.column(() => this.poisson(0.8)),
  ];

  /** Makes half of the columns missing at one site of three. */
  siteGaps(columns) {
    const site = this.column(() => this.random.below(3));
    return columns.map((cells, at) =>
      cells.map((cell, row) => (at % 2 && site[row] === 0 ? null : cell)),
    );
  }

  table(columns) {
    const demographics = [
      this.column(() => (this.random.next() < 0.5 ? 'F' : 'M')),
      this.column(() => this.yesNo(0.3)),
      this.column(() => this.yesNo(0.2)),
      this.column(() => ['north', 'south', 'east', 'west'][this.random.below(4)]),
      this.column(() => Math.round(60 + 12 * this.normal())),
    ];
    const recorded = (cell) => {
      if (cell === null || this.random.next() < this.missing) return null;
      return typeof cell === 'number' ? Number(cell.toPrecision(3)) : cell;
    };
    const names = [
      ...columns.map((_, at) => `x${at + 1}`),
      'sex',
      'smoking',
      'diabetes',
      'site',
      'age',
    ];
    const features = [...columns, ...demographics].map((cells, at) =>
      makeColumn(names[at], cells.map(recorded)),
    );
    const label = this.truth
      ? [makeColumn('truth', this.truth.map(String), { role: 'label' })]
      : [];
    return makeTable([...features, ...label]);
  }
}

const each = (columns, change) =>
  columns.map((cells, at) => cells.map((cell, row) => change(cell, at, row)));
const labs = (columns) => each(columns, (value) => 50 + 8 * value);
const skewed = (columns) => each(columns, (value) => Math.exp(1 + 0.7 * value));

export const WITH_GROUPS = {
  plain: (p) => labs(p.measures()),
  'skewed labs': (p) => skewed(p.measures()),
  'noise columns': (p) => labs([...p.measures(), ...times(24, () => p.column(p.normal))]),
  mistyped: (p) =>
    each(labs(p.measures()), (value) =>
      p.random.next() < 0.005 ? value * 10 ** (1 + p.random.below(2)) : value,
    ),
  'a group of 5%': (p) => labs(p.with({ shares: [0.55, 0.4, 0.05] }).measures()),
  'correlated block': (p) => labs([...p.measures(), ...p.oneTrait(5, 0.87)]),
  'shared severity'(p) {
    const severity = p.column(p.normal);
    return skewed(p.measures((row) => 0.85 * (severity[row] + p.normal())));
  },
  'yes/no symptoms': (p) => each(p.places(18), (place) => p.yesNo(place > 0 ? 0.8 : 0.12)),
  'five groups, mixed'(p) {
    p.with({ shares: [0.26, 0.22, 0.2, 0.17, 0.15], rows: 900 });
    return [
      ...labs(p.measures(p.normal, 10)),
      ...each(p.places(4), (place) => p.yesNo(0.5 + 0.38 * place)),
      ...each(p.places(3), (place) => 'abc'[p.random.next() < 0.7 ? place + 1 : p.random.below(3)]),
    ];
  },
  '40% missing': (p) => labs(p.with({ missing: 0.4, informative: 12 }).measures()),
  'site-wise gaps': (p) => p.siteGaps(labs(p.with({ informative: 10 }).measures())),
  'detection limit': (p) => each(skewed(p.measures()), (value) => Math.max(value, 1.4)),
  '120 rows': (p) => labs(p.with({ rows: 120 }).measures()),
  counts: (p) => each(p.places(p.informative), (place) => p.poisson([1, 3.5, 7.5][place + 1])),
  'heavy tails': (p) =>
    labs(p.with({ rows: 4_000, informative: 10 }).measures(() => 0.75 * p.normal() * p.heavy())),
  'derived columns'(p) {
    const measures = labs(p.measures());
    const [first, second] = measures;
    const derived = [
      first.map((value, row) => value + second[row]),
      first.map((value) => (value > 52 ? 'high' : 'low')),
    ];
    return [...measures, ...derived, ...p.bodySize()];
  },
  'lumpy noise': (p) => [...labs(p.measures()), ...p.lumpy()],
};

export const WITHOUT_GROUPS = {
  independent: (p) => labs(p.oneTrait(8, 0)),
  correlated: (p) => labs(p.oneTrait(8, 0.5)),
  'correlated, skewed': (p) => skewed(p.oneTrait(6, 0.65)),
  'correlated, heavy-tailed'(p) {
    const scale = p.with({ rows: 2_000 }).column(p.heavy);
    return labs(each(p.oneTrait(8, 0.5), (value, _, row) => value * scale[row]));
  },
  questionnaire: (p) =>
    each(p.oneTrait(10, 0.55), (value, at) =>
      Math.min(5, Math.max(1, Math.round(2 + at / 6 + 1.3 * value))),
    ),
  checklist: (p) => each(p.oneTrait(12, 0.5), (value, at) => (value > at / 8 - 0.5 ? 'yes' : 'no')),
  'two traits, site-wise gaps': (p) =>
    p.siteGaps(labs([...p.oneTrait(5, 0.6), ...p.oneTrait(5, 0.6)])),
  'derived columns, no groups': (p) => [...labs(p.oneTrait(4, 0)), ...p.bodySize()],
  'lumpy, no groups': (p) => [...labs(p.oneTrait(4, 0)), ...p.lumpy()],
};

/** `k` is 1 for a family without groups; otherwise the label `truth` holds them. */
export function plantedTable(family, seed, changes = {}) {
  const families = { ...WITH_GROUPS, ...WITHOUT_GROUPS };
  const planter = new Planter(100 * seed + Object.keys(families).indexOf(family)).with(changes);
  const table = planter.table(families[family](planter));
  return { table, k: planter.truth ? planter.shares.length : 1 };
}
