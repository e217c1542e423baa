import { describe, expect, it } from 'vitest';
import { applyRule, placePatient } from '../../../shared/analysis/rule/apply-rule';
import { crossValidate, fitRule, validationOf } from '../../../shared/analysis/rule/fit-rule';
import {
  fitMultinomial,
  interceptOf,
  RIDGE,
  termOf,
} from '../../../shared/analysis/rule/multinomial';
import { fillNormal } from '../../../shared/maths/normal';
import { codingOf } from '../../../shared/models/model';
import { silentMonitor as monitor } from '../../../shared/core/monitor';
import { Random } from '../../../shared/maths/random';
import { messageOf } from '../../../shared/notices/notice';
import { describeIf } from '../../support/requirements';
import { hasRPackages, numbersFromR, rVector } from '../../support/run-r';
import { makeColumn } from '../../support/tables';
import { cutBands, roundestBetween } from '../../../shared/analysis/rule/fit-card';

/** Synthetic: "a" marks cluster 2, "b" cluster 3, "echo" repeats "a", and the rest is noise. */
function cohort({ rows = 450, noise = 4, shift = 2.5, missing = 0.1, seed = 1 } = {}) {
  const random = new Random(seed);
  const cluster = Uint16Array.from({ length: rows }, (_, row) => 1 + (row % 3));
  const normal = (marked) => {
    const values = new Float64Array(rows);
    fillNormal(values, random);
    return Array.from(
      values,
      (value, row) => 50 + 10 * (value + shift * +(cluster[row] === marked)),
    );
  };
  const a = normal(2);
  const cells = { a, echo: a.map((value) => 2 * value), b: normal(3) };
  for (let at = 0; at < noise; at++) cells[`noise${at}`] = normal(0);
  const features = Object.entries(cells).map(([name, values]) => {
    const isGap = (row) => (name === 'echo' ? row % 2 === 0 : random.next() < missing);
    const column = makeColumn(
      name,
      values.map((value, row) => (isGap(row) ? null : value)),
    );
    return { coding: codingOf(column), values: column.values };
  });
  return { features, cluster, k: 3, size: 2, monitor };
}

function agreementOn(rule, { features, cluster }) {
  const columns = rule.features.map(({ name }) => features.find((one) => one.coding.name === name));
  const placed = (row) =>
    applyRule(
      rule,
      columns.map(({ values }) => values[row]),
    ).cluster;
  return cluster.filter((number, row) => placed(row) === number).length / cluster.length;
}

describe('a bedside rule', () => {
  const job = cohort();
  const rule = fitRule(job, 1);

  it('takes one feature for each fact, and not the same fact twice', () => {
    expect(rule.features.map(({ name }) => name).sort()).toEqual(['a', 'b']);
  });

  it('agrees with new patients as often as it says', () => {
    const fresh = agreementOn(rule, cohort({ rows: 6_000, seed: 2 }));
    const { low, high } = rule.validation.accuracy;
    expect(fresh).toBeGreaterThan(Math.max(0.74, low));
    expect(fresh).toBeLessThan(high);
  });

  it('is not flattered by choosing among many useless features', () => {
    const useless = { ...cohort({ rows: 90, noise: 120, shift: 0, missing: 0 }), size: 4 };
    const chance = fitRule(useless, 1);
    expect(agreementOn(chance, useless)).toBeGreaterThan(0.65);
    expect(chance.validation.accuracy.value).toBeLessThan(0.47);
    expect(chance.notices.map(({ code }) => code)).toContain('rule-disagrees');
  });

  it('does not depend on the order of the rows', () => {
    const features = job.features.map((one) => ({ ...one, values: one.values.toReversed() }));
    expect(fitRule({ ...job, features, cluster: job.cluster.toReversed() }, 1)).toEqual(rule);
  });

  it('does not learn from which values are missing', () => {
    const noise = job.features.at(-1);
    const values = noise.values.map((value, row) => (job.cluster[row] === 1 ? value : NaN));
    const features = [{ ...noise, values }];
    expect(() => fitRule({ ...job, features }, 1)).toThrow(/None of the features/);
  });

  it('counts rows with gaps, and those with no value as misses', () => {
    const { byValues, crossTable, rows } = rule.validation;
    const [a, , b] = job.features.map(({ values }) => [...values].map(Number.isNaN));
    const empty = a.filter((isGap, row) => isGap && b[row]).length;
    expect(byValues.tooFew).toEqual({ rows: empty, agreed: 0 });
    expect(crossTable.reduce((total, line) => total + line[3], 0)).toBe(empty);
    expect(byValues.some.rows).toBe(a.filter((isGap, row) => isGap !== b[row]).length);
    expect(rows).toBe(450);
  });

  it('refuses a table too small to test it on', () => {
    expect(() => fitRule(cohort({ rows: 24 }), 1)).toThrow(/at least 30/);
  });
});

describe('cut-offs', () => {
  it.each([
    [3.1, 9.5, 5],
    [0.021, 0.0304, 0.03],
    [-7, 2, 0],
    [-18, -11, -15],
    [0, 1, 1],
    [0.2, 0.3, 0.3],
  ])('the roundest above %d and up to %d is %d', (low, high, roundest) => {
    expect(roundestBetween(low, high).value).toBe(roundest);
  });

  it('names the steps of a short score', () => {
    const values = Float64Array.from({ length: 200 }, (_, row) => 1 + (row % 4));
    const cluster = Uint16Array.from(values, (value) => Math.min(value, 3));
    expect(cutBands('numeric', values, cluster, 3).map(({ step }) => step)).toEqual([
      1,
      2,
      undefined,
    ]);
  });

  it('finds both edges of a middle band', () => {
    const values = Float64Array.from({ length: 300 }, (_, row) => row / 10);
    const cluster = Uint16Array.from(values, (value) => (value >= 12 && value < 15 ? 2 : 1));
    expect(cutBands('numeric', values, cluster, 2).map(({ from }) => from)).toEqual([null, 12, 15]);
  });
});

describe('one patient', () => {
  const feature = (name) => ({
    ...{ name, type: 'numeric', low: 1, high: 9 },
    bands: [
      { from: null, points: [4, 0] },
      { from: 5, points: [0, 6] },
    ],
  });
  const card = { start: [2, 0], features: ['a', 'b', 'c'].map(feature) };
  const place = (...typed) => {
    const { placed, note } = placePatient(card, typed, ['a', 'b', 'c']);
    return { totals: placed?.totals, odds: placed?.probabilities, note: note && messageOf(note) };
  };

  it('adds up the card, with a cut-off in the band that it starts', () => {
    expect(place('5', '4,9', '7.5')).toMatchObject({ totals: [6, 12], note: undefined });
    expect(place('1', '1', '').odds[0]).toBeCloseTo(10 / 11, 12);
  });

  it('gives one note, the gravest, and no answer that cannot be relied on', () => {
    expect(place('50')).toEqual({ note: 'Too few values to go on: enter at least 2 of the 3.' });
    expect(place('1,200', '2', '3')).toEqual({ note: expect.stringMatching(/number for "a"/) });
    expect(place('50', '0').note).toMatch(/^"a" and "b" are outside the range/);
    expect(place('5', '5').note).toMatch(/^Without "c"/);
  });
});

describeIf(hasRPackages('nnet', 'pROC'), 'R with nnet and pROC', 'the rule against R', () => {
  const job = cohort({ rows: 240, shift: 1.5 });

  it('fits what nnet fits, with gaps and a category', () => {
    const terms = job.features.slice(0, 3).map(({ values }, at) => {
      const cuts = at === 1 ? [100, 130] : [50, 65];
      const bandOfRow = Int8Array.from(values, (value) =>
        Number.isNaN(value) ? -1 : cuts.filter((cut) => value >= cut).length,
      );
      const sizes = [0, 1, 2].map((band) => bandOfRow.filter((own) => own === band).length);
      return termOf(bandOfRow, sizes, at < 2);
    });
    const predictors = terms.flatMap(({ bandOfRow, design }) =>
      design[0].map((_, at) => rVector(Array.from(bandOfRow, (band) => design[band]?.[at] ?? 0))),
    );
    const [cost, ...weights] = numbersFromR(`
      fit <- nnet::nnet(cbind(${predictors}), nnet::class.ind(${rVector(job.cluster)}), size = 0,
        skip = TRUE, softmax = TRUE, decay = ${RIDGE}, rang = 0, reltol = 1e-16, maxit = 5000, trace = FALSE)
      cat(fit$value, t(matrix(fit$wts, ncol = 3)))`);
    const fit = fitMultinomial([interceptOf(240), ...terms], job.cluster, 3, { tolerance: 1e-10 });
    expect(fit.cost).toBeCloseTo(cost, 8);
    expect(weights).toHaveLength(24);
    weights.forEach((weight, at) => expect(fit.coefficients[at]).toBeCloseTo(weight, 6));
  });

  it('gives the AUCs and intervals of pROC, and the interval of prop.test', () => {
    const heldOut = crossValidate(job, Int32Array.from(job.cluster.keys()));
    const { aucs, accuracy } = validationOf(heldOut, job);
    const scores = [0, 1, 2].map((at) => rVector(heldOut.map((one) => one.probabilities[at])));
    const expected = numbersFromR(`
      truth <- ${rVector(heldOut.map(({ row }) => job.cluster[row]))}
      named <- ${rVector(heldOut.map(({ cluster }) => cluster))}
      scores <- cbind(${scores})
      for (k in 1:3) cat(pROC::ci.auc(pROC::roc(truth == k, scores[, k], direction = "<", quiet = TRUE)), "")
      agreement <- prop.test(sum(truth == named), length(truth), correct = FALSE)
      cat(agreement$conf.int[1], agreement$estimate, agreement$conf.int[2])`);
    const found = [...aucs, accuracy].flatMap(({ low, value, high }) => [low, value, high]);
    expect(expected).toHaveLength(12);
    expected.forEach((figure, at) => expect(found[at]).toBeCloseTo(figure, 9));
  });
});
