import type { Monitor } from '../../core/monitor';
import { coxLikelihood } from './cox';
import type { EventSample } from './event-sample';
import { logisticLikelihood } from './logistic';
import { maximise, penalised } from './maximise';

/** Cox's model if the sample has times, else a logistic one, whose intercept comes last. */
export function regress(
  { events, times }: Pick<EventSample, 'events' | 'times'>,
  terms: Float64Array[],
  monitor: Monitor,
  penalties: number[] = [],
) {
  const likelihood = times
    ? coxLikelihood({ terms, times, events })
    : logisticLikelihood([...terms, events.map(() => 1)], events);
  return maximise(penalised(likelihood, penalties), terms.length + (times ? 0 : 1), monitor);
}
