import { Random } from '../../shared/maths/random';
import { makeColumn, makeTable } from './tables';

// Synthetic tables on either side of the line between groups and none. A kind returns its columns.

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

class Drawer {
  missing = 0.1;

  constructor(random, rows) {
    Object.assign(this, { random, rows: rows ?? 300 + random.below(700) });
  }

  with = (changes) => Object.assign(this, changes);
  between = (low, high) => low + (high - low) * this.random.next();
  normal = () =>
    Math.sqrt(-2 * Math.log(1 - this.random.next())) * Math.cos(this.between(0, 2 * Math.PI));
  sign = () => (this.random.next() < 0.5 ? -1 : 1);
  column = (make) => times(this.rows, make);
  noise = (count) => times(count, () => this.column(this.normal));
  even = () => this.column(() => this.between(-1.7, 1.7));
  pick(shares) {
    let left = this.random.next() * shares.reduce((a, b) => a + b);
    return shares.findIndex((share, at) => (left -= share) < 0 || at === shares.length - 1);
  }

  /** Columns whose mean, and perhaps spread, follow each row's `stage`. */
  along(stage, count, meanOf, spreadOf) {
    const spread = this.between(0.4, 0.9);
    return times(count, (at) => {
      const [sign, scale] = [this.sign(), this.between(0.8, 1.3)];
      return stage.map(
        (place) => sign * scale * meanOf(place, at) + (spreadOf?.(place) ?? spread) * this.normal(),
      );
    });
  }

  block = (count, spread) =>
    this.along(this.column(this.normal), count, Number, spread && (() => spread));

  dummies(shares, from = 0) {
    const level = this.column(() => this.pick(shares));
    return shares.map((_, at) => level.map((value) => Number(value === at))).slice(from);
  }

  /** Groups whose nearest two centres are `apart` standard deviations apart. */
  groups(shares, count, apart) {
    const centres = shares.map((_, group) =>
      times(count, (at) => ((at + group) % shares.length ? 0 : 1) + 0.2 * this.normal()),
    );
    const gaps = centres.flatMap((a, at) =>
      centres.slice(0, at).map((b) => Math.hypot(...a.map((value, index) => value - b[index]))),
    );
    const [group, scale] = [this.column(() => this.pick(shares)), apart / Math.min(...gaps)];
    return times(count, (at) => group.map((own) => scale * centres[own][at] + this.normal()));
  }

  beside = (make) => [this.column(make), ...this.noise(4)];
}

const each = (columns, change) => columns.map((cells) => cells.map(change));
const halfSquared = (place, at) => (at % 2 ? place : place ** 2 - 1);

/** In view while the verdict's constants were chosen, on seeds below 200. */
export const NO_GROUPS = {
  'curve, even stage': (d) => d.along(d.even(), 8, halfSquared),
  'curve, normal stage': (d) => d.along(d.column(d.normal), 10, halfSquared),
  'markers that rise in turn': (d) =>
    d.along(d.even(), 8, (place, at) => 1.5 * Math.tanh(2 * (place - (at - 3.5) / 2.5))),
  'fan either way': (d) =>
    d.along(
      d.even(),
      9,
      (place, at) => (at < 3 ? place : 0),
      (place) => 1.3 + 0.65 * place,
    ),
  'fan, a side for each column': (d) =>
    d.along(
      d.column(() => Math.abs(d.normal())),
      8,
      (place) => 1.5 * place * d.sign(),
    ),
  'two even traits': (d) => [...d.along(d.even(), 5, Number), ...d.along(d.even(), 5, Number)],
  'dummy columns': (d) => [...d.dummies([4, 3, 2, 2]), ...d.dummies([5, 3, 2]), ...d.noise(4)],
  'wide, one block': (d) => [...d.with({ rows: 70 }).block(25), ...d.noise(300)],
  'wide noise': (d) => d.with({ rows: 40 }).noise(150),
  'one skewed column': (d) => d.beside(() => Math.exp(1.2 * d.normal())),
  'one column at a limit': (d) => d.beside(() => Math.max(-0.6, d.normal())),
  'one even column': (d) => d.beside(() => d.between(0, 1)),
  'arc of waves': (d) => d.along(d.even(), 8, (place, at) => 1.5 * Math.sin(1.2 * place + at)),
  'hinges, skewed stage': (d) =>
    d.along(
      d.column(() => -Math.log(1 - d.random.next())),
      8,
      (place, at) => 1.5 * Math.max(0, place - at / 4),
    ),
};

/** No constant was chosen on these: keep it so. */
export const NO_GROUPS_HELD_OUT = {
  'cubic, 3,000 rows': (d) =>
    d.along(d.with({ rows: 3_000 }).even(), 9, (place, at) => place ** (1 + (at % 3)) / 1.3),
  'curved questionnaire': (d) =>
    each(d.along(d.column(d.normal), 12, halfSquared), (value) =>
      Math.max(1, Math.min(5, Math.round(3 + value))),
    ),
  'fan of skewed labs': (d) =>
    each(
      d.along(d.column(d.normal), 10, Number, (place) => Math.exp(0.6 * place)),
      (value) => Math.exp(0.4 * value),
    ),
  'dummies less a reference': (d) => [
    ...d.with({ missing: 0 }).dummies([3, 3, 2, 1, 1], 1),
    ...d.dummies([1, 1, 1], 1),
  ],
  'wide, three blocks': (d) => [
    ...times(3, () => d.with({ rows: 50 }).block(15)).flat(),
    ...d.noise(200),
  ],
  'one heaped column': (d) =>
    d.beside(() => {
      const step = d.random.next() < 0.7 ? 10 : 1;
      return step * Math.round((130 + 12 * d.normal()) / step);
    }),
  'one column of many zeros': (d) => d.beside(() => (d.random.next() < 0.4 ? 0 : 8 + d.normal())),
  'markers that peak in turn': (d) =>
    d.along(d.even(), 10, (place, at) => 3 * Math.exp(-((place - (at - 4.5) / 2.5) ** 2) / 2)),
  'growth that speeds up': (d) =>
    d.along(d.even(), 8, (place, at) => Math.exp((at % 2 ? 0.8 : -0.8) * place)),
  'a saddle of two traits'(d) {
    const [first, second] = d.noise(2);
    const product = first.map((value, row) => value * second[row]);
    return [first, second, product].flatMap((trait) => d.along(trait, 4, Number));
  },
};

export const GROUPS = {
  'three, 4.5 SD apart': (d) => [...d.groups([9, 7, 4], 7, 4.5), ...d.noise(3)],
  'three, 3.5 SD apart': (d) => [...d.groups([9, 7, 4], 7, 3.5), ...d.noise(3)],
  'a tenth, 5 SD apart': (d) => d.groups([9, 1], 8, 5),
  'two in one column': (d) => d.beside(() => 4 * d.pick([1, 1]) + d.normal()),
  'wide, three groups': (d) => [...d.with({ rows: 70 }).groups([1, 1, 1], 30, 8), ...d.noise(300)],
};

export const GROUPS_HELD_OUT = {
  'two, 4 SD apart': (d) => d.groups([3, 2], 6, 4),
  'six, 5 SD apart': (d) => d.with({ rows: 900 }).groups([3, 3, 2, 2, 2, 1], 12, 5),
  'three in a row': (d) =>
    d.along(
      d.column(() => d.pick([1, 1, 1])),
      8,
      (group) => 1.7 * group,
      () => 1,
    ),
  'three, on five-point items': (d) =>
    each(d.groups([4, 3, 3], 12, 5), (value) => Math.max(1, Math.min(5, Math.round(2 + value)))),
  'three, 150 rows': (d) => d.with({ rows: 150 }).groups([4, 3, 3], 8, 5),
};

const KINDS = { ...NO_GROUPS, ...NO_GROUPS_HELD_OUT, ...GROUPS, ...GROUPS_HELD_OUT };

export function borderlineTable(kind, seed, rows) {
  const drawer = new Drawer(new Random(seed, 900 + Object.keys(KINDS).indexOf(kind)), rows);
  const columns = each(KINDS[kind](drawer), (cell) =>
    drawer.random.next() < drawer.missing ? null : Number(cell.toPrecision(4)),
  );
  return makeTable(columns.map((cells, at) => makeColumn(`x${at + 1}`, cells)));
}
