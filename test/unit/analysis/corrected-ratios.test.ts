import { expect, it } from 'vitest';
import { compareOutcomes } from '../../../shared/analysis/outcomes/compare-outcomes';
import { misclassificationRates } from '../../../shared/analysis/outcomes/misclassification';
import { sum } from '../../../shared/maths/arrays';
import { silentMonitor } from '../../../shared/core/monitor';
import { plannedOutcomes } from '../../../shared/table/planned-outcomes';
import {
  outcomesAmong,
  overlappingGroups,
  syntheticTrial,
  withKnownModel,
} from '../../support/outcome-study';
import { runOn, viewOf } from '../../support/run-clustering';
import { makeTable } from '../../support/tables';

const codesOf = ({ notices }) => notices.map(({ code }) => code);
const typical = (ratios) =>
  Math.exp(sum(ratios.map(({ ratio }) => Math.log(ratio))) / ratios.length);
const covering = (ratios) => ratios.filter(({ low, high }) => low < 6 && 6 < high).length;

it('removes the bias of hazard and odds ratios, with intervals that cover', () => {
  const found = Array.from({ length: 100 }, (_, seed) => {
    const cohort = overlappingGroups(seed, { rows: 600, gap: 1.25, ratio: 6 });
    const { classification, ...partition } = withKnownModel(cohort);
    const expected = classification.map((line, at) =>
      line.map((mean) => mean * partition.sizes[at]),
    );
    const table = makeTable(cohort.outcomes);
    return compareOutcomes(table, plannedOutcomes(table), partition, 1, silentMonitor, {
      features: [],
      expected,
    });
  });
  for (const outcome of [0, 1]) {
    const [crude, corrected] = ['crude', 'corrected'].map((model) =>
      found.map((outcomes) => outcomes[outcome].figures[1][model]),
    );
    expect(typical(crude)).toBeLessThan(4.3);
    expect(covering(crude)).toBeLessThan(55);
    expect(Math.abs(Math.log(typical(corrected) / 6))).toBeLessThan(0.07);
    expect(covering(corrected)).toBeGreaterThanOrEqual(90);
  }
});

it('estimates misclassification again, and takes that only if it is less', () => {
  const cohort = overlappingGroups(1, { rows: 3000, gap: 1.25 });
  const partition = withKnownModel(cohort);
  const misplaced = (stated) => {
    const expected = [
      [1 - stated, stated],
      [stated, 1 - stated],
    ];
    const rates = misclassificationRates(expected, cohort.features, partition, silentMonitor);
    return 0.6 * rates[0][1] + 0.4 * rates[1][0];
  };
  const truth = cohort.group.filter((own, row) => partition.cluster[row] !== own + 1).length / 3000;
  expect(Math.abs(misplaced(0.2) - truth)).toBeLessThan(0.015);
  expect(misplaced(0.05)).toBeCloseTo(0.05, 9);
});

it('corrects the ratios of a run of the recommended method', () => {
  const { features, outcomes } = overlappingGroups(1, { rows: 800, gap: 1.25, ratio: 6 });
  const table = makeTable([...features, ...outcomes]);
  const run = runOn(table, { model: 'profiles', k: 2, effort: 'quick' });
  const [{ crude, corrected }] = viewOf(run, table).result.outcomes[0].figures.slice(1);
  expect(corrected.ratio).toBeGreaterThan(1.2 * crude.ratio);
  expect(covering([corrected])).toBe(1);
});

const TRIAL = syntheticTrial(1, 200, 2);

it('changes no ratio where membership is certain', () => {
  for (const { figures } of outcomesAmong(
    TRIAL,
    {},
    {
      expected: [
        [100, 0],
        [0, 100],
      ],
    },
  ))
    expect(figures[1].corrected.ratio).toBeCloseTo(figures[1].crude.ratio, 8);
});

it('says when the clusters were not shown to be groups', () => {
  const codes = [true, false].map((hasGroups) =>
    codesOf(
      outcomesAmong(
        TRIAL,
        {},
        {
          expected: [
            [95, 5],
            [5, 95],
          ],
          hasGroups,
        },
      )[0],
    ),
  );
  expect(codes.map((own) => own.includes('corrected-without-groups'))).toEqual([false, true]);
});

it.each([
  [
    'not-corrected/overlap',
    [
      [51, 49],
      [49, 51],
    ],
  ],
  [
    'not-corrected/overlap',
    [
      [50, 50],
      [50, 50],
    ],
  ],
  [
    'not-corrected/events',
    [
      [56, 44],
      [44, 56],
    ],
  ],
])('says why there is none: %s', (code, expected) => {
  for (const outcome of outcomesAmong(TRIAL, {}, { expected })) {
    expect(outcome.figures[1].corrected).toBeNull();
    expect(codesOf(outcome)).toContain(code);
  }
});
