import type { Monitor } from '../../core/monitor';
import { coxLikelihood } from './cox';
import type { EventSample } from './event-sample';
import { maximise, penalised, addSquare, flatSlope, predictor, type Likelihood } from './maximise';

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

/** The intercept must be among `terms`. */
function logisticLikelihood(terms: Float64Array[], events: Float64Array): Likelihood {
  const row = new Float64Array(terms.length);
  return (coefficients) => {
    const slope = flatSlope(terms.length);
    for (let at = 0; at < events.length; at++) {
      const logOdds = predictor(terms, at, coefficients, row);
      const risk = 1 / (1 + Math.exp(-logOdds));
      const logTotal = Math.max(logOdds, 0) + Math.log1p(Math.exp(-Math.abs(logOdds)));
      slope.value += events[at] * logOdds - logTotal;
      for (let i = 0; i < row.length; i++) slope.gradient[i] += (events[at] - risk) * row[i];
      addSquare(slope.information, row, risk * (1 - risk));
    }
    return slope;
  };
}
