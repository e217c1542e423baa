import { sum } from '../../shared/maths/arrays';
import { normalDensity, normalQuantile } from '../../shared/maths/normal';
import { Random } from '../../shared/maths/random';

// Synthetic cohorts whose every property is drawn from the seed. Each column is a generalised
// linear model of the group, a severity and the background, so the best possible rule is known.

const STREAM = 611;
/** Puts a logit on about the scale of a normal score. */
const LOGITS_PER_SD = 1.7;
/** Where a row's unknown severity is integrated out. */
const SEVERITIES = Array.from({ length: 17 }, (_, at) => (at - 8) / 2.5);

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const logistic = (logit) => 1 / (1 + Math.exp(-logit));

class Draws extends Random {
  between = (low, high) => low + (high - low) * this.next();
  oneOf = (options) => options[this.below(options.length)];
  normal = () => normalQuantile(this.between(1e-9, 1 - 1e-9));
  shuffled = (items) => Array.from(this.sample(items.length, items.length), (at) => items[at]);

  weighted(weights) {
    let left = this.next() * sum(weights);
    return weights.findIndex((weight, at) => (left -= weight) < 0 || at === weights.length - 1);
  }
}

// A kind of column draws a `value` at a linear predictor `mean`, knows its `likelihood` there, and
// writes it as a `cell`.

const measurement = (draws, cell) => ({
  value: (mean) => mean + draws.normal(),
  likelihood: (value, mean) => normalDensity(value - mean),
  cell: (value) => Number(cell(value).toPrecision(4)),
});

const answer = (draws, levels, likelihood) => ({
  value: (mean) => draws.weighted(levels.map((_, level) => likelihood(level, mean))),
  likelihood,
  cell: (level) => levels[level],
});

/** Proportional odds. */
function orderedAnswer(draws, levels) {
  const middle = draws.between(-0.6, 0.9);
  const cuts = [
    -Infinity,
    ...times(levels.length - 1, (at) => middle + at + 1 - levels.length / 2),
  ];
  const above = (level, mean) => logistic(LOGITS_PER_SD * (mean - (cuts[level] ?? Infinity)));
  return answer(draws, levels, (level, mean) => above(level, mean) - above(level + 1, mean));
}

const KINDS = {
  normal(draws) {
    const unit = 10 ** draws.between(0, 2);
    return measurement(draws, (score) => unit * (1 + 0.06 * score));
  },
  skewed(draws) {
    const [unit, skew] = [10 ** draws.between(0, 2), draws.between(0.3, 0.7)];
    return measurement(draws, (score) => unit * Math.exp(skew * score));
  },
  scale: (draws) =>
    orderedAnswer(
      draws,
      times(draws.oneOf([4, 5, 7]), (at) => at + 1),
    ),
  'yes/no': (draws) => orderedAnswer(draws, ['no', 'yes']),
  /** A multinomial logit. */
  category(draws) {
    const levels = ['amber', 'blue', 'coral', 'dun'].slice(0, draws.oneOf([3, 4]));
    const slopes = draws.shuffled(levels.map((_, at) => (2.4 * at) / (levels.length - 1)));
    const intercepts = levels.map(() => draws.between(-0.5, 0.5));
    return answer(draws, levels, (level, mean) => {
      const odds = slopes.map((slope, at) => Math.exp(intercepts[at] + slope * mean));
      return odds[level] / sum(odds);
    });
  },
};

export const COLUMN_KINDS = {
  measurements: ['normal', 'skewed'],
  mixed: Object.keys(KINDS),
  questionnaire: ['scale', 'yes/no'],
};

/** For each group, its place on each marker, before the places are scaled. */
const LAYOUTS = {
  'all markers': (draws, k, markers) => times(k, () => times(markers, draws.normal)),
  'own markers': (_, k, markers) =>
    times(k, (group) => times(markers, (marker) => Number(marker % k === group))),
  subgroups(draws, k, markers) {
    const axis = times(markers, draws.normal);
    return times(k, (group) => axis.map((step) => (group % 2 ? step : -step) + draws.normal()));
  },
};

/** The cells of a background column, and `effect`, which draws its shift of one other column. */
const BACKGROUNDS = {
  sex: (draws, rows) => levelsBehind(draws, rows, ['female', 'male']),
  site: (draws, rows) => levelsBehind(draws, rows, ['north', 'east', 'south', 'west']),
  age(draws, rows) {
    const cells = times(rows, () => 25 + draws.below(61));
    const effect = (slope = draws.between(-0.07, 0.07)) => cells.map((age) => slope * (age - 55));
    return { cells, effect };
  },
};

function levelsBehind(draws, rows, levels) {
  const cells = times(rows, () => draws.oneOf(levels));
  function effect() {
    const shifts = new Map(levels.map((level) => [level, draws.between(-1.3, 1.3)]));
    return cells.map((level) => shifts.get(level));
  }
  return { cells, effect };
}

function designOf(draws, overrides) {
  const drawnK = draws.next() < 0.25 ? 1 : 2 + draws.weighted([6, 6, 4, 2, 2, 1, 1, 1]);
  const k = overrides.k ?? drawnK;
  return {
    k,
    rows: Math.max(50 * k, Math.round(150 * 16 ** draws.next())),
    kinds: draws.oneOf(Object.values(COLUMN_KINDS)),
    /** The columns on which groups differ. */
    markers: k + 5 + draws.below(12),
    layout: draws.oneOf(Object.keys(LAYOUTS)),
    /** Of the nearest two groups' linear predictors, in standard deviations of a measurement. */
    separation: draws.between(3.5, 7.5),
    /** The most by which one group can outnumber another. */
    imbalance: draws.oneOf([1, 2, 5]),
    /** The slope of each marker on a score that varies within groups. */
    severity: draws.oneOf(k === 1 ? [0, 0.6, 1, 1.5] : [0, 0, 0.4, 0.7]),
    noiseColumns: draws.oneOf([0, 3, 8, 20]),
    /** Sets of columns that go together, and have nothing to do with the groups. */
    blocks: draws.oneOf([0, 0, 1, 2, 3]),
    background: draws.oneOf([null, null, ...Object.keys(BACKGROUNDS)]),
    /** Changes nothing but that column's name. */
    isBackgroundNamed: draws.next() < 0.5,
    missing: draws.oneOf([0, 0.05, 0.15, 0.3]),
    /** So many neighbouring columns are missing together. */
    panelWidth: draws.oneOf([1, 1, 4]),
    ...overrides,
  };
}

/** For each marker, the mean of each group. They are centred, so that answers straddle their cuts. */
function groupMeans(draws, { k, markers, layout, separation }) {
  const places = LAYOUTS[layout](draws, k, markers);
  const distances = places.flatMap((own, group) =>
    places.slice(0, group).map((other) => Math.hypot(...own.map((at, j) => at - other[j]))),
  );
  const stretch = separation / Math.min(...distances);
  return times(markers, (marker) => {
    const own = places.map((place) => stretch * place[marker]);
    return own.map((mean) => mean - sum(own) / k);
  });
}

/** No row is left empty, since a reader would skip it. */
function makeGaps(draws, columns, { rows, missing, panelWidth }) {
  for (let row = 0; row < rows; row++) {
    const isLost = times(Math.ceil(columns.length / panelWidth), () => draws.next() < missing);
    if (isLost.every(Boolean)) continue;
    columns.forEach(({ values }, at) => {
      if (isLost[Math.floor(at / panelWidth)]) values[row] = null;
    });
  }
}

function likeliestGroup(markers, shares, severities, row) {
  const observed = markers.filter(({ values }) => values[row] !== null);
  const likelihoodAt = (group, severity) =>
    observed.reduce(
      (product, { kind, values, means, slope, shifts }) =>
        product * kind.likelihood(values[row], means[group] + slope * severity + shifts[row]),
      normalDensity(severity),
    );
  const posterior = shares.map(
    (share, group) => share * sum(severities.map((severity) => likelihoodAt(group, severity))),
  );
  return posterior.indexOf(Math.max(...posterior));
}

/**
 * `columns` has the cells under each name, with null for a gap. `overrides` fixes any part of the
 * design. Where there are groups, `truth` has each row's, and `bestRule()` gives those that the
 * true parameters make likeliest.
 */
export function randomCohort(seed, overrides = {}) {
  const draws = new Draws(seed, STREAM);
  const design = designOf(draws, overrides);
  const { k, rows } = design;
  const shares = times(k, () => design.imbalance ** draws.next());
  const groups = times(rows, () => draws.weighted(shares));
  const background = design.background && BACKGROUNDS[design.background](draws, rows);

  function column(meanOf) {
    const kind = KINDS[draws.oneOf(design.kinds)](draws);
    const shifts = background && draws.next() < 0.5 ? background.effect() : times(rows, () => 0);
    return { kind, shifts, values: shifts.map((shift, row) => kind.value(meanOf(row) + shift)) };
  }
  function block() {
    const [factor, slope] = [times(rows, draws.normal), draws.between(0.8, 2)];
    return times(3 + draws.below(4), () => column((row) => slope * factor[row]));
  }
  const severity = times(rows, draws.normal);
  const markers = groupMeans(draws, design).map((means) => {
    const slope = design.severity * (draws.next() < 0.3 ? -1 : 1);
    return { means, slope, ...column((row) => means[groups[row]] + slope * severity[row]) };
  });
  const measured = draws.shuffled([
    ...markers,
    ...times(design.noiseColumns, () => column(() => 0)),
    ...times(design.blocks, block).flat(),
  ]);
  makeGaps(draws, measured, design);

  const cells = measured.map(({ kind, values }) =>
    values.map((value) => (value === null ? null : kind.cell(value))),
  );
  if (background) cells.splice(draws.below(cells.length + 1), 0, background.cells);
  const nameOf = (own, at) =>
    design.isBackgroundNamed && own === background?.cells ? design.background : `x${at + 1}`;
  const columns = Object.fromEntries(cells.map((own, at) => [nameOf(own, at), own]));
  const severities = design.severity ? SEVERITIES : [0];
  const bestRule = () => times(rows, (row) => likeliestGroup(markers, shares, severities, row));
  return { name: `seed ${seed}`, design, columns, ...(k > 1 && { truth: groups, bestRule }) };
}
