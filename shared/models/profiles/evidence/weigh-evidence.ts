import type { ParallelExecutor } from '../../../compute/map-job';
import type { Monitor } from '../../../core/monitor';
import { Random } from '../../../maths/random';
import type { Samples } from '../features/samples-of';
import type { Classes } from '../fit/classes';
import type { Evidence } from '../schema';
import { detectable } from './detectable';
import { isCloseCall, isValley, showsGroups } from './reading-the-test';
import { areRelated } from './related';
import { testGroups } from './test-groups';

/** Apart from the search's streams, which are numbered by K. */
const RANDOM_STREAM = -4;

/** Whether the classes are groups, bands of a gradient or nothing. */
export function weighEvidence(
  executor: ParallelExecutor,
  { searched, fitted }: Samples,
  classes: Classes | null,
  seed: number,
  monitor: Monitor,
  isPicked = false,
): Evidence {
  const random = new Random(seed, RANDOM_STREAM);
  const test = classes && testGroups(executor, fitted, classes, random, monitor, isPicked);
  const isClose = test !== null && isCloseCall(test);
  if (test && showsGroups(test) && test.valleys?.some(isValley))
    return { kind: 'groups', k: test.k, test, isClose, detectable: null };
  const found =
    classes && areRelated(searched)
      ? ({ kind: 'gradient', k: classes.k } as const)
      : ({ kind: 'none', k: 1 } as const);
  return {
    ...found,
    test,
    isClose: isClose && found.k > 1,
    detectable: isPicked ? null : detectable(executor, searched, random),
  };
}
