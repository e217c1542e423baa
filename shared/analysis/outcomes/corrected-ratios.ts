import { sum } from '../../maths/arrays';
import { notice, type Notice } from '../../notices/notice';
import { countEvents, type EventSample } from './event-sample';
import type { Comparison, FittedRatios } from './fit-ratios';
import { waldRatio } from './inference';
import { bchWeights, type Misclassification } from './misclassification';
import { weightedCox } from './weighted-cox';

/** A class that is left with less than this of an event has no ratio. */
const LEAST_EVENTS = 0.5;

/** Log odds ratios against the last class, with robust errors. `counts` are by assigned cluster. */
function weightedOdds(counts: number[][], weights: number[][]) {
  const totals = weights[0].map((_, own) =>
    [0, 1].map((event) => sum(counts.map((line, cluster) => line[event] * weights[cluster][own]))),
  );
  const last = totals.length - 1;
  const logOdds = totals.map(([without, events]) => Math.log(events / without));
  return logOdds.slice(0, last).map((value, own) => {
    const squares = counts.flatMap((line, cluster) =>
      line.map((rows, event) => {
        const pull = (of: number) => weights[cluster][of] / totals[of][event];
        return rows * (pull(own) - pull(last)) ** 2;
      }),
    );
    return { logRatio: value - logOdds[last], error: Math.sqrt(sum(squares)) };
  });
}

/** The ratios of `crude` as they would be if each row's true class were known. */
export function correctedRatios(
  sample: EventSample,
  { partition, reference, monitor }: Comparison,
  crude: FittedRatios,
  misclassification: Misclassification | null,
): Pick<FittedRatios, 'ratios' | 'notices'> {
  const giveUp = (cause: Notice) => ({ ratios: new Map(), notices: [cause] });
  // The report says why a run has no rates. It is no fault of this outcome.
  if (!misclassification || crude.ratios.size === 0) return { ratios: new Map(), notices: [] };
  const all = bchWeights(misclassification.rates);
  if (!all) return giveUp(notice('not-corrected/overlap', {}));

  const { rows, events, times } = sample;
  const counts = countEvents(sample, partition);
  const isEstimable = (number: number) =>
    (times ? [1] : [0, 1]).every(
      (event) => sum(counts.map((line, at) => line[event] * all[at][number - 1])) >= LEAST_EVENTS,
    );
  const lacking = (cluster: number) =>
    notice('not-corrected/events', {
      cluster,
      isReference: cluster === reference,
      isTimed: !!times,
    });
  if (!isEstimable(reference)) return giveUp(lacking(reference));
  const others = [...crude.ratios.keys()].filter(isEstimable);
  const notices = [...crude.ratios.keys()].filter((number) => !isEstimable(number)).map(lacking);
  if (others.length === 0) return { ratios: new Map(), notices };

  const weights = all.map((line) => [...others, reference].map((number) => line[number - 1]));
  const weightsAt = (at: number) => weights[partition.cluster[rows[at]] - 1];
  const fits = times
    ? weightedCox({ times, events, weightsAt }, others.length, monitor)
    : weightedOdds(counts, weights);
  if (!fits) return giveUp(notice('not-corrected/unbounded', {}));
  if (!misclassification.hasGroups) notices.push(notice('corrected-without-groups', {}));
  const ratios = fits.map(
    ({ logRatio, error }, at) => [others[at], waldRatio(logRatio, error)] as const,
  );
  return { ratios: new Map(ratios), notices };
}
