import { afterEach, expect, it, vi } from 'vitest';
import { throttleProgress } from '../../../src-main/worker/thread/serve-requests';

afterEach(() => vi.useRealTimers());

it('thins a flood of reports, but passes the first of each stage and K', () => {
  vi.useFakeTimers();
  const shown = [];
  const report = throttleProgress((progress) => shown.push(progress));
  for (let millisecond = 0; millisecond < 1_000; millisecond++) {
    report({ stage: 'search', fraction: millisecond / 1_000, k: 2 });
    vi.advanceTimersByTime(1);
  }
  expect(shown).toHaveLength(20);
  for (const k of [3, 4, 3, 4]) report({ stage: 'search', fraction: 1, k });
  expect(shown.slice(20).map(({ k }) => k)).toEqual([3, 4]);
});
