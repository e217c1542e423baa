import { expect, it } from 'vitest';
import { TimeLeft } from '../../../src-renderer/job-words';

function estimateAfter(seconds, fractionAt) {
  const timeLeft = new TimeLeft();
  let estimate;
  for (let tenth = 0; tenth <= 10 * seconds; tenth++) {
    estimate = timeLeft.estimate(tenth / 10, fractionAt(tenth / 10));
  }
  return estimate;
}

it('is exact at a steady pace', () => {
  expect(estimateAfter(30, (seconds) => seconds / 100)).toBeCloseTo(70);
});

it('is not misled by a quick first stage', () => {
  expect(estimateAfter(5, (seconds) => (seconds ? 0.5 + seconds / 1000 : 0))).toBeCloseTo(495);
});

it('gives no estimate at first, or while nothing moves', () => {
  expect(estimateAfter(1, (seconds) => seconds / 100)).toBeNull();
  expect(estimateAfter(10, () => 0.3)).toBeNull();
});
