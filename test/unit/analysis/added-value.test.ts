import { expect, it } from 'vitest';
import { Random } from '../../../shared/maths/random';
import { normalFrom, outcomesAmong, waitFor } from '../../support/outcome-study';
import { makeColumn } from '../../support/tables';

/** The clusters are the opposite quarters of x and y, which no straight line tells apart. */
function addedValues(logRisk, { rows = 600, isReversed = false, hasAge = false } = {}) {
  const random = new Random(3);
  const people = Array.from({ length: rows }, () => {
    const [x, y, noise] = [0, 1, 2].map(() => normalFrom(random));
    const cluster = x * y > 0 ? 1 : 2;
    const [censored, event] = [
      2 * random.next(),
      waitFor(random, 0.4 * Math.exp(logRisk({ x, cluster }))),
    ];
    return {
      x,
      y,
      cluster,
      age: cluster + noise / 20,
      time: Math.min(censored, event),
      status: +(event < censored),
    };
  });
  if (isReversed) people.reverse();
  const cells = (name) => people.map((person) => person[name]);
  const names = ['cluster', 'time', 'status', ...(hasAge ? ['age'] : [])];
  const features = ['x', 'y'].map((name) => makeColumn(name, cells(name)));
  return outcomesAmong(
    Object.fromEntries(names.map((name) => [name, cells(name)])),
    {},
    { features },
  );
}

const signs = ({ addedValue }) =>
  Object.values(addedValue.gains).map(({ low, high }) => (low > 0) - (high < 0));

it.each([
  ['the clusters hold the risk', ({ cluster }) => 1.2 * cluster - 1.8, {}, [1, 1, 1]],
  ['a feature does', ({ x }) => x, {}, [0, -1, 0]],
  ['nothing does', () => 0, {}, [0, 0, 0]],
  [
    'a covariate repeats the clusters',
    ({ cluster }) => 1.2 * cluster - 1.8,
    { hasAge: true },
    [0, 0, 0],
  ],
])('judges the gains where %s', (_, logRisk, options, expected) => {
  expect(addedValues(logRisk, options).map(signs)).toEqual([expected, expected]);
});

it('does not depend on the order of the rows', () => {
  const [first, second] = [false, true].map(
    (isReversed) => addedValues(({ x }) => x, { isReversed })[1].addedValue,
  );
  expect(first.concordance.both).toBeCloseTo(second.concordance.both, 9);
});

it('says when there are too few events', () => {
  const [{ addedValue, notices }] = addedValues(() => 0, { rows: 40 });
  expect(addedValue).toBeNull();
  expect(notices.map(({ code }) => code)).toContain('no-added-value/events');
});

it('says when no row can be ranked against another', () => {
  const cluster = Array.from({ length: 40 }, (_, row) => 1 + (row % 2));
  const ones = cluster.map(() => 1);
  const [{ addedValue, notices }] = outcomesAmong(
    { cluster, time: ones, status: ones },
    {},
    { features: [makeColumn('x', cluster)] },
  );
  expect([addedValue, notices.at(-1).code]).toEqual([null, 'no-added-value/order']);
});
