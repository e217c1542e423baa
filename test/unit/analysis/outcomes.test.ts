import { expect, it } from 'vitest';
import { compareOutcomes } from '../../../shared/analysis/outcomes/compare-outcomes';
import { testCounts } from '../../../shared/analysis/outcomes/count-tests';
import { quantile } from '../../../shared/maths/summarise-numbers';
import { countSizes } from '../../../shared/models/partition';
import { silentMonitor } from '../../../shared/core/monitor';
import { messageOf, publicCode } from '../../../shared/notices/notice';
import { Random } from '../../../shared/maths/random';
import { plannedOutcomes } from '../../../shared/table/planned-outcomes';
import { describeWithR } from '../../support/requirements';
import { numbersFromR } from '../../support/run-r';
import { makeColumn, makeTable } from '../../support/tables';
import { kaplanMeier } from '../../../shared/analysis/outcomes/survival-curves';

const column = (name, cells, study = {}, role = 'outcome') =>
  makeColumn(name, Array.from(cells), { role, study });

function outcomesOf({ cluster, time, died, covariates = [], more = [] }, reference = 1) {
  const numbers = Uint16Array.from(cluster);
  const table = makeTable([
    column('time', time, { survival: [{ event: 'died', value: '1' }] }),
    column('died', died, { event: '1' }),
    ...more,
    ...covariates.map((cells, at) => column(`x${at}`, cells, { adjust: true }, 'feature')),
  ]);
  const partition = { cluster: numbers, sizes: countSizes(numbers, Math.max(...cluster)) };
  return compareOutcomes(table, plannedOutcomes(table), partition, reference, silentMonitor);
}

function simulated(seed) {
  const random = new Random(seed);
  const draw = (make) => Array.from({ length: 150 + 10 * seed }, (_, row) => make(row));
  const cluster = draw((row) => 1 + (row % (2 + (seed % 3))));
  return {
    cluster,
    time: draw((row) => Math.ceil((-20 * Math.log(1 - random.next())) / cluster[row])),
    died: draw(() => Number(random.next() < 0.7)),
    covariates: [
      draw(() => (random.next() < 0.1 ? null : 40 + random.below(40))),
      draw(() => 'abc'[random.below(3)]),
    ],
  };
}

const vector = (cells) =>
  `c(${cells.map((cell) => JSON.stringify(cell ?? NaN).replace('null', 'NA'))})`;

const scriptFor = ({ cluster, time, died, covariates }) => `
  g <- factor(${vector(cluster)}); t <- ${vector(time)}; d <- ${vector(died)}
  a <- ${vector(covariates[0])}; b <- ${vector(covariates[1])}; h <- relevel(g, "2")
  wald <- function(m) { i <- grep("^h", names(coef(m))); c(t(exp(cbind(coef(m), confint.default(m))[i, , drop = FALSE]))) }
  cox <- function(f) { m <- coxph(f, eps = 1e-11); c(wald(m), cox.zph(m)$table["h", c(1, 3)]) }
  odds <- function(f) wald(glm(f, binomial, start = coef(glm(f, binomial)), epsilon = 1e-14))
  km <- survfit(Surv(t, d) ~ g); s <- summary(km, times = median(t), extend = TRUE); x <- chisq.test(g, d, correct = FALSE)
  cat(survdiff(Surv(t, d) ~ g)$chisq, t(summary(km)$table[, 7:9]), rbind(s$surv, s$lower, s$upper),
    cox(Surv(t, d) ~ h), cox(Surv(t, d) ~ h + a + b), odds(d ~ h), odds(d ~ h + a + b), x$statistic, x$p.value,
    sapply(split(d, g), function(y) prop.test(sum(y), length(y), correct = FALSE)$conf.int),
    kruskal.test(t, g)$p.value, "\\n")`;

function figuresFor(data) {
  const [survival, binary, numeric] = outcomesOf({ ...data, more: [column('stay', data.time)] }, 2);
  const ratios = ({ figures }, model) =>
    figures.flatMap(({ [model]: own }) => (own ? [own.ratio, own.low, own.high] : []));
  const cox = (model) => [
    ...ratios(survival, model),
    survival[model].proportionalHazards.statistic,
    survival[model].proportionalHazards.p,
  ];
  const interval = ({ value, low, high }) => [value, low, high];
  const middle = quantile(Float64Array.from(data.time).sort(), 0.5);
  const curveOf = (index) => {
    const rows = [...data.time.keys()]
      .filter((row) => data.cluster[row] === index + 1)
      .sort((a, b) => data.time[a] - data.time[b]);
    return kaplanMeier(
      ...[data.time, data.died].map((cells) => Float64Array.from(rows, (row) => cells[row])),
    );
  };
  return [
    survival.test.statistic,
    ...survival.figures.flatMap(({ median }) => interval(median)),
    ...survival.figures.flatMap((_, index) =>
      interval(curveOf(index).findLast(({ time }) => time <= middle)),
    ),
    ...[cox('crude'), cox('adjusted'), ratios(binary, 'crude'), ratios(binary, 'adjusted')].flat(),
    ...[binary.test.statistic, binary.test.p],
    ...binary.figures.flatMap(({ risk }) => [risk.low, risk.high]),
    numeric.test.p,
  ];
}

function expectSameAsR(tables) {
  const theirs = numbersFromR(`library(survival)\n${tables.map(scriptFor).join('\n')}`);
  const ours = tables.flatMap(figuresFor);
  expect(ours.map((value) => value === null)).toEqual(theirs.map(Number.isNaN));
  const errors = ours.map((value, at) =>
    value === null || value === theirs[at] ? 0 : Math.abs(value / theirs[at] - 1),
  );
  expect(Math.max(...errors)).toBeLessThan(1e-6);
}

describeWithR('outcomes against R', () => {
  it('agree on seeded tables with ties and gaps', () =>
    expectSameAsR(Array.from({ length: 12 }, (_, seed) => simulated(seed))));

  it('agree on Fisher’s test', () => {
    const { test } = testCounts([
      [3, 1, 6],
      [0, 7, 2],
      [4, 4, 1],
    ]);
    expect(test.p).toBeCloseTo(
      numbersFromR('cat(fisher.test(matrix(c(3,1,6,0,7,2,4,4,1), 3))$p.value)')[0],
      9,
    );
  });

  it('agree on the Mayo pbc trial, by stage', () => {
    const cells = numbersFromR(
      'p <- subset(survival::pbc, stage > 0); cat(with(p, rbind(pmax(stage - 1, 1), time, status == 2, age, sex == "f")))',
    );
    const [cluster, time, died, ...covariates] = [0, 1, 2, 3, 4].map((field) =>
      cells.filter((_, at) => at % 5 === field),
    );
    expectSameAsR([{ cluster, time, died, covariates }]);
  });
});

const base = simulated(1);
const codes = ({ notices }) => notices.map(publicCode);

it('gives a cluster without events no ratio, and none at all against it', () => {
  const data = {
    ...base,
    died: base.died.map((died, row) => (base.cluster[row] === 3 ? 0 : died)),
  };
  for (const outcome of outcomesOf(data)) {
    expect(outcome.figures.map(({ crude }) => crude !== null)).toEqual([false, true, false]);
    expect(codes(outcome)).toContain('no-events');
  }
  expect(messageOf(outcomesOf(data, 3)[0].notices[0])).toContain('Choose another reference');
});

it('names separation and collinearity', () => {
  for (const outcome of outcomesOf({ ...base, covariates: [base.died] }))
    expect([codes(outcome), outcome.adjusted]).toEqual([['separation'], null]);
  const [age] = base.covariates;
  const [twice] = outcomesOf({
    ...base,
    covariates: [age, age.map((years) => years && 12 * years)],
  });
  expect(codes(twice)).toEqual(['collinear']);
  expect(twice.figures).toEqual(outcomesOf({ ...base, covariates: [age] })[0].figures);
  expect(outcomesOf({ ...base, covariates: [base.cluster] })[0].adjusted).toBeNull();
});

it('leaves out negative and missing times, and says so', () => {
  const [outcome] = outcomesOf({ ...base, time: [-1, null, ...base.time.slice(2)] });
  expect([codes(outcome), outcome.crude.leftOut.noOutcome]).toEqual([
    ['negative-time', 'missing-time'],
    2,
  ]);
});
