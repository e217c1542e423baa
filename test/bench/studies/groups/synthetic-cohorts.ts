import { Random } from '../../../../shared/maths/random';
import { sum } from '../../measuring';

// Synthetic cohorts whose groups lie behind a more obvious structure, and others that only look
// grouped. They share no code with the cohorts of the unit tests.

const MISSING = 0.1;
const LABS = 'albumin urea ferritin lactate alt platelets crp sodium ldh calcium ck tsh'.split(' ');

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const distance = (a, b) => Math.hypot(...a.map((value, at) => value - b[at]));
const leastDistance = (points) =>
  Math.min(...points.flatMap((a, at) => points.slice(0, at).map((b) => distance(a, b))));

class Cohort {
  columns = {};

  constructor(random, rows) {
    Object.assign(this, { random, rows });
    this.isMale = this.each(() => random.next() < 0.5);
    this.site = this.each(() => this.pick([0.3, 0.3, 0.2, 0.2]));
  }

  each = (make) => times(this.rows, make);
  between = (low, high) => low + (high - low) * this.random.next();
  sign = () => (this.random.next() < 0.5 ? -1 : 1);
  normal = () =>
    Math.sqrt(-2 * Math.log(1 - this.random.next())) * Math.sin(this.between(0, 2 * Math.PI));

  pick(shares) {
    let left = this.random.next() * sum(shares);
    return shares.findIndex((share, at) => (left -= share) < 0 || at === shares.length - 1);
  }

  /** Records standard scores in some unit, skewed or not, with gaps. Returns the cells. */
  measure(name, scores) {
    const [unit, isSkewed] = [10 ** this.between(0, 2), this.random.next() < 0.4];
    const recorded = (score) => unit * (isSkewed ? Math.exp(0.35 * score) : 1 + 0.08 * score);
    return (this.columns[name] = scores.map((score) =>
      this.random.next() < MISSING ? null : Number(recorded(score).toPrecision(4)),
    ));
  }

  /** Centres of `k` groups, of which the nearest two are `apart` standard deviations apart. */
  centres(k, width, apart) {
    const draws = times(30, () => times(k, () => times(width, () => this.between(-1, 1))));
    const evenest = draws.reduce((a, b) => (leastDistance(b) > leastDistance(a) ? b : a));
    return evenest.map((centre) => centre.map((at) => (at * apart) / leastDistance(evenest)));
  }

  /** Draws the groups and their labs. `best` is the class that the true parameters make likeliest. */
  groups({
    centres = this.centres(3, 7, 4.7),
    sharesOf = () => [0.45, 0.33, 0.22],
    shift = () => 0,
  } = {}) {
    this.truth = this.each((row) => this.pick(sharesOf(row)));
    const logOdds = this.each((row) => sharesOf(row).map(Math.log));
    centres[0].forEach((_, lab) => {
      const scores = this.each((row) => centres[this.truth[row]][lab] + this.normal());
      const shifted = scores.map((score, row) => score + shift(row, lab));
      this.measure(LABS[lab], shifted).forEach((cell, row) => {
        if (cell === null) return;
        centres.forEach((centre, g) => (logOdds[row][g] -= (scores[row] - centre[lab]) ** 2 / 2));
      });
    });
    this.best = logOdds.map((odds) => odds.indexOf(Math.max(...odds)));
  }

  block(name, width, correlation) {
    const shared = this.each(this.normal);
    const score = (value) => correlation ** 0.5 * value + (1 - correlation) ** 0.5 * this.normal();
    times(width, (at) => this.measure(`${name}_${'abcdefghijklmnopqrst'[at]}`, shared.map(score)));
  }

  noise = (width) => times(width, (at) => this.measure(`marker${at + 1}`, this.each(this.normal)));

  shiftedBySex() {
    for (const name of ['height', 'haemoglobin', 'creatinine', 'grip', 'urate', 'hdl']) {
      const shift = this.sign() * this.between(1.4, 2.4);
      this.measure(
        name,
        this.isMale.map((isMale) => shift * isMale + this.normal()),
      );
    }
  }

  dummies() {
    for (const [name, shares] of Object.entries({ ward: [4, 3, 2, 2], payer: [5, 3, 2] })) {
      const level = this.each(() => this.pick(shares));
      shares.forEach((_, at) => {
        this.columns[`${name}_${'abcd'[at]}`] = level.map((value) => Number(value === at));
      });
    }
  }

  /** With the usual background, under one of its usual names, and the columns in any order. */
  finish() {
    const [sex, site] = this.sign() > 0 ? ['sex', 'site'] : ['gender', 'centre'];
    const columns = Object.entries({
      ...this.columns,
      [sex]: this.isMale.map((isMale) => (isMale ? 'male' : 'female')),
      [site]: this.site.map((at) => 'ABCD'[at]),
      age: this.each(() => Math.round(Math.max(18, 58 + 13 * this.normal()))),
      smoker: this.each(() => (this.random.next() < 0.25 ? 'yes' : 'no')),
    });
    const order = [...this.random.sample(columns.length, columns.length)];
    const id = ['patient_id', this.each((row) => `S${1001 + row}`)];
    return Object.fromEntries([id, ...order.map((at) => columns[at])]);
  }
}

export const BEHIND_THE_OBVIOUS = {
  'sex shifts six other columns'(c) {
    c.groups();
    c.shiftedBySex();
  },
  'sites shift the same labs'(c) {
    const shifts = times(4, () => times(7, () => 1.2 * c.normal()));
    c.groups({ shift: (row, lab) => shifts[c.site[row]][lab] });
  },
  'eight correlated blocks'(c) {
    c.groups();
    times(8, (at) => c.block(`panel${at + 1}`, 4, c.between(0.6, 0.85)));
  },
  'dummy columns'(c) {
    c.groups();
    c.dummies();
  },
  'a gate question'(c) {
    c.groups();
    const drinks = c.each(() => c.random.next() < 0.55);
    c.columns.drinks = drinks.map((does) => (does ? 'yes' : 'no'));
    const typical = { drink_years: 20, drink_days: 12, units: 14, binges: 5, drink_cost: 60 };
    for (const [name, median] of Object.entries(typical)) {
      c.columns[name] = drinks.map((does) =>
        does ? Math.ceil(median * Math.exp(0.45 * c.normal())) : 0,
      );
    }
  },
  'weak groups, a strong block'(c) {
    c.groups({ centres: c.centres(3, 7, 3.1) });
    c.block('panel', 8, 0.8);
  },
  'a split within a split'(c) {
    const large = times(6, () => c.sign() * c.between(1.3, 1.9));
    const small = times(4, () => c.sign() * c.between(1, 1.3));
    const scaled = (values, by) => values.map((value) => by * value);
    const centres = [
      [...large, ...scaled(small, 0)],
      [...scaled(large, -1), ...small],
      [...scaled(large, -1), ...scaled(small, -1)],
    ];
    c.groups({ centres, sharesOf: () => [0.55, 0.27, 0.18] });
  },
  'twelve groups'(c) {
    const shares = times(12, () => c.between(1, 2));
    c.groups({ centres: c.centres(12, 12, 4.6), sharesOf: () => shares });
  },
};

/** What a search behind the obvious could lose. */
export const EASILY_LOST = {
  'groups uneven over the sexes'(c) {
    c.groups({ sharesOf: (row) => (c.isMale[row] ? [0.65, 0.25, 0.1] : [0.15, 0.35, 0.5]) });
    c.shiftedBySex();
  },
  'groups in one column'(c) {
    c.groups({ centres: [[-2.5], [2.5]], sharesOf: () => [0.6, 0.4] });
    c.noise(5);
  },
};

export const ONLY_LOOK_GROUPED = {
  'a curved continuum'(c) {
    const stage = c.each(() => c.between(-1.7, 1.7));
    const score = (lab) => (at) => 1.5 * (lab % 2 ? at : at ** 2 - 1) + 0.8 * c.normal();
    times(8, (lab) => c.measure(LABS[lab], stage.map(score(lab))));
  },
  'a fanning continuum'(c) {
    const stage = c.each(() => c.random.next());
    const score = (lab) => (at) => (lab < 3 ? 3 * at : 0) + (0.3 + 2 * at) * c.normal();
    times(9, (lab) => c.measure(LABS[lab], stage.map(score(lab))));
  },
  'dummy columns alone'(c) {
    c.dummies();
    c.noise(5);
  },
  '70 rows of 530 columns'(c) {
    c.block('panel', 20, 0.7);
    c.noise(505);
  },
  'a shared missing code'(c) {
    const isUntested = c.each(() => c.random.next() < 0.15);
    for (const lab of LABS.slice(0, 4))
      c.columns[lab] = isUntested.map((is) => (is ? 999 : Math.round(60 + 11 * c.normal())));
    c.noise(4);
  },
  'sex shifts six columns, no groups'(c) {
    c.shiftedBySex();
    c.noise(7);
  },
};

const KINDS = { ...BEHIND_THE_OBVIOUS, ...EASILY_LOST, ...ONLY_LOOK_GROUPED };
const ROWS = { 'twelve groups': 1_200, '70 rows of 530 columns': 70 };

export function syntheticCohort(name, seed) {
  const random = new Random(seed, 500 + Object.keys(KINDS).indexOf(name));
  const cohort = new Cohort(random, ROWS[name] ?? 600 + random.below(301));
  KINDS[name](cohort);
  return { name, columns: cohort.finish(), truth: cohort.truth, best: cohort.best };
}
