import { Random } from '../../shared/maths/random';
import { makeColumn, makeTable } from './tables';

// Synthetic cohorts in which the groups lie behind something more obvious. Size, names, skew, gaps
// and effects all vary with the seed.

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

class Cohort {
  constructor(seed) {
    this.random = new Random(seed, 78);
    this.rows = this.whole(450, 1_100);
    this.missing = [0, 0.05, 0.1, 0.15][this.random.below(4)];
    this.isSkewed = this.random.next() < 0.5;
    this.isNamed = this.random.next() < 0.5;
    this.shares = [0.42, 0.33, 0.25];
    this.sex = this.column(() => this.random.below(2));
    this.site = this.column(() => this.random.below(4));
    this.age = this.column(this.normal);
  }

  between = (low, high) => low + (high - low) * this.random.next();
  whole = (low, high) => low + this.random.below(high - low + 1);
  sign = () => (this.random.next() < 0.5 ? -1 : 1);
  normal = () =>
    Math.sqrt(-2 * Math.log(1 - this.random.next())) * Math.cos(2 * Math.PI * this.random.next());
  column = (make) => times(this.rows, make);
  noise = (count) => times(count, () => this.column(this.normal));
  pick(shares) {
    let left = this.random.next();
    return Math.max(
      0,
      shares.findIndex((share) => (left -= share) < 0),
    );
  }

  /** Columns on which the groups have the means that `meansOf` gives, which `possible` then knows. */
  planted(count, meansOf) {
    this.truth ??= this.column(() => this.pick(this.shares));
    this.scores ??= this.column(() => this.shares.map(Math.log));
    return times(count, (at) => {
      const means = meansOf(at);
      return this.truth.map((group, row) => {
        const value = means[group] + this.normal();
        if (this.random.next() < this.missing) return NaN;
        means.forEach((mean, other) => (this.scores[row][other] -= (value - mean) ** 2 / 2));
        return value;
      });
    });
  }

  groups(gap = this.between(1.2, 1.7), count = this.whole(6, 9)) {
    const isStepped = this.random.next() < 0.5;
    return this.planted(count, (at) => {
      const sign = this.sign();
      const placeOf = (group) =>
        isStepped ? ((group + at) % 3) * 0.8 : 1.25 * +((group + at) % 3 === 0);
      return this.shares.map((_, group) => sign * gap * placeOf(group));
    });
  }

  gapped = (cells) => cells.map((cell) => (this.random.next() < this.missing ? NaN : cell));
  block(count, correlation) {
    const trait = this.column(this.normal);
    return times(count, () =>
      this.gapped(
        trait.map(
          (value) => Math.sqrt(correlation) * value + Math.sqrt(1 - correlation) * this.normal(),
        ),
      ),
    );
  }

  blocks = () =>
    times(this.whole(6, 8), () => this.block(this.whole(3, 5), this.between(0.55, 0.85))).flat();

  bySex(columns = this.noise(this.whole(4, 7)).map(this.gapped)) {
    const size = this.between(1.4, 2.4);
    return columns.map((cells) => {
      const shift = size * this.sign() * this.between(0.8, 1.2);
      return cells.map((cell, row) => cell + shift * this.sex[row]);
    });
  }

  bySite(columns) {
    const size = this.between(0.8, 1.5);
    return columns.map((cells) => {
      const shifts = times(4, () => size * this.normal());
      return cells.map((cell, row) => cell + shifts[this.site[row]]);
    });
  }

  dummies() {
    const levels = this.whole(3, 5);
    const category = this.column(() => this.random.below(levels));
    return times(levels, (level) => category.map((own) => (own === level ? 'yes' : 'no')));
  }

  gate() {
    const share = this.between(0.3, 0.6);
    const isOpen = this.column(() => this.random.next() < share);
    const followUp = () =>
      isOpen.map((open) => (open ? Math.ceil(Math.exp(2 + 0.6 * this.normal())) : 0));
    this.unscaled = times(this.whole(3, 5), () => this.gapped(followUp()));
    return [isOpen.map((open) => (open ? 'yes' : 'no')), ...this.unscaled];
  }

  table(columns) {
    const measured = (cells) => {
      if (typeof cells[0] === 'string' || this.unscaled?.includes(cells)) return cells;
      return cells.map((value) => (this.isSkewed ? Math.exp(1 + 0.5 * value) : 50 + 8 * value));
    };
    const hasGaps = this.random.next() < 0.5;
    const known = [
      this.sex.map((sex) => 'FM'[sex]),
      this.site.map((site) => 'ABCD'[site]),
      this.age.map((age) => Math.round(60 + 12 * age)),
      this.column(() => (this.random.next() < 0.3 ? 'yes' : 'no')),
    ].map((cells) => (hasGaps ? this.gapped(cells) : cells));
    const names = [
      ...columns.map((_, at) => `x${at + 1}`),
      ...(this.isNamed ? ['sex', 'site', 'age', 'smoker'] : ['v1', 'v2', 'v3', 'v4']),
    ];
    const recorded = (cell) =>
      typeof cell === 'string' ? cell : Number.isNaN(cell) ? null : Number(cell.toPrecision(3));
    const features = [...columns.map(measured), ...known].map((cells, at) =>
      makeColumn(names[at], cells.map(recorded)),
    );
    const label = this.truth && makeColumn('truth', this.truth.map(String), { role: 'label' });
    return makeTable(label ? [...features, label] : features);
  }
}

export const BEHIND_THE_OBVIOUS = {
  sex: (c) => [...c.groups(), ...c.bySex()],
  site: (c) => c.bySite(c.groups()),
  age: (c) => [
    ...c.groups(),
    ...c.noise(6).map((cells) => c.gapped(cells.map((cell, row) => cell + 1.3 * c.age[row]))),
  ],
  'uneven over the sexes'(c) {
    const groups = c.groups();
    c.sex = c.truth.map((group) => +(c.random.next() < [0.8, 0.5, 0.15][group]));
    return [...c.bySex(groups.slice(0, 2)), ...groups.slice(2), ...c.bySex()];
  },
  blocks: (c) => [...c.groups(), ...c.blocks()],
  dummies: (c) => [...c.groups(), ...c.dummies(), ...c.dummies()],
  gate: (c) => [...c.groups(), ...c.gate()],
  'weak groups': (c) => [...c.groups(c.between(0.9, 1.05), 7), ...c.block(c.whole(5, 8), 0.8)],
  subgroups(c) {
    c.shares = [0.5, 0.27, 0.23];
    const [large, small] = [c.between(2.5, 3.5), c.between(0.9, 1.15)];
    return [
      ...c.planted(c.whole(6, 9), () => [0, large, large]),
      ...c.planted(c.whole(4, 5), () => [0, -small, small]),
    ];
  },
  twelve(c) {
    Object.assign(c, { shares: times(12, () => 1 / 12) });
    return c.planted(14, () => c.shares.map(() => 2.2 * c.random.below(3)));
  },
};

export const ONLY_THE_OBVIOUS = {
  'sex alone': (c) => [...c.block(6, 0.3), ...c.bySex()],
  'site alone': (c) => c.bySite(c.block(8, 0.3)),
  'blocks alone': (c) => c.blocks(),
  'dummies alone': (c) => [...c.block(6, 0), ...c.dummies(), ...c.dummies()],
  'gate alone': (c) => [...c.block(6, 0), ...c.gate()],
  'wide noise': (c) => [...c.block(60, 0), ...c.block(6, 0.6)],
};

/** Beside the label's groups, a second grouping that has nothing to do with them. */
export const SEVERAL_GROUPINGS = {
  'two groupings'(c) {
    const other = c.column(() => +(c.random.next() < 0.4));
    const shifted = (cells) => c.gapped(cells.map((cell, row) => cell + 1.5 * other[row]));
    c.other = other;
    return [...c.groups(), ...c.noise(6).map(shifted)];
  },
  'drowned subgroups'(c) {
    c.shares = [0.55, 0.25, 0.2];
    return [...c.planted(14, () => [0, 3.5, 3.5]), ...c.planted(4, () => [0, -0.95, 0.95])];
  },
};

/** `possible` is each row's group by the rule that knows the true means. */
export function layeredCohort(kind, seed, changes = {}) {
  const kinds = { ...BEHIND_THE_OBVIOUS, ...ONLY_THE_OBVIOUS, ...SEVERAL_GROUPINGS };
  const cohort = Object.assign(new Cohort(100 * seed + Object.keys(kinds).indexOf(kind)), changes);
  const table = cohort.table(kinds[kind](cohort));
  const possible = cohort.scores?.map((scores) => scores.indexOf(Math.max(...scores)));
  return { table, truth: cohort.truth, other: cohort.other, possible };
}
