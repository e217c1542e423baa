import { expect, it } from 'vitest';
import { correlation, correlationMatrix } from '../../../shared/maths/correlation';
import { forwardSelection } from '../../../shared/maths/forward-selection';
import { Random } from '../../../shared/maths/random';
import { describeWithR } from '../../support/requirements';
import { numbersFromR, rVector } from '../../support/run-r';

const random = new Random(1);
const noise = () => Float64Array.from({ length: 200 }, () => random.next());
const plus = (first, second, times) => first.map((value, row) => value + times * second[row]);
const [a, b, c] = [noise(), noise(), noise()];
const columns = [plus(a, b, 0.5), b, c, plus(b, noise(), 0.05)];
const target = plus(plus(plus(noise(), a, 3), c, 1), b, -0.3);
const steps = (isAllowed) => [
  ...forwardSelection(
    correlationMatrix(columns.length, (i, j) => correlation(columns[i], columns[j])),
    Float64Array.from(columns, (column) => correlation(column, target)),
    isAllowed,
  ),
];

it('passes over a column that is barred, or that the chosen ones all but determine', () => {
  const chosen = (isAllowed) =>
    steps(isAllowed)
      .map(({ at }) => at)
      .sort();
  expect(chosen(() => true)).toHaveLength(3);
  expect(chosen((at) => at !== 1)).toEqual([0, 2, 3]);
});

describeWithR('forward selection', () => {
  it('leaves what lm leaves after each step', () => {
    const found = steps(() => true);
    const expected = numbersFromR(`
      x <- cbind(${found.map(({ at }) => rVector(columns[at]))}); y <- ${rVector(target)}
      cat(sapply(1:3, function(n) 1 - summary(lm(y ~ x[, 1:n]))$r.squared))`);
    expect(found.map(({ unexplained }) => unexplained)).toEqual(
      expected.map((one) => expect.closeTo(one, 5)),
    );
  });
});
