import { sum } from '../../maths/arrays';
import type { Partition } from '../../models/partition';
import { notice, type Notice } from '../../notices/notice';
import type { ClusterFault } from '../../notices/outcome-notices';
import { columnTitle } from '../../table/titles';
import { extent } from '../../table/value-counts';
import { testProportionalHazards } from './cox';
import { completeRows, countEvents, samplePart, type EventSample } from './event-sample';
import {
  countTerms,
  EVENTS_A_TERM,
  fitTerms,
  indicatorTerm,
  MOST_TERMS,
  type Comparison,
  type ModelTerm,
} from './regress';
import type { Ratio, Regression } from './schema';

export interface FittedRatios {
  /** By cluster number. */
  ratios: Map<number, Ratio>;
  regression: Regression | null;
  notices: Notice[];
}

/** The clusters that have a finite ratio, and what is the matter with each of the others. */
function comparableClusters(sample: EventSample, partition: Partition) {
  const faults = countEvents(sample, partition).map(([without, happened]): ClusterFault | null => {
    if (happened === 0) return without === 0 ? 'empty' : 'none';
    return without === 0 && !sample.times ? 'all' : null;
  });
  return { faults, numbers: faults.flatMap((fault, index) => (fault ? [] : index + 1)) };
}

/**
 * Hazard ratios if the sample has times, else odds ratios, of each cluster against the reference.
 */
export function fitRatios(whole: EventSample, comparison: Comparison): FittedRatios {
  const { partition, reference, covariates } = comparison;
  const model = covariates.length > 0 ? 'adjusted' : 'crude';
  const notices: Notice[] = [];
  const giveUp = (cause: Notice): FittedRatios => ({
    ratios: new Map(),
    regression: null,
    notices: [...notices, cause],
  });

  const complete = completeRows(whole, covariates);
  const { faults, numbers } = comparableClusters(complete, partition);
  const lacksCovariates = complete.rows.length < whole.rows.length;
  if (numbers.length < 2)
    return giveUp(notice('no-events/all', { model, isTimed: !!whole.times, lacksCovariates }));
  const fault = faults[reference - 1];
  if (fault)
    return giveUp(
      notice('no-events/reference', { model, cluster: reference, fault, lacksCovariates }),
    );
  faults.forEach((fault, index) => {
    if (fault)
      notices.push(notice('no-events/cluster', { cluster: index + 1, fault, lacksCovariates }));
  });

  const sample = samplePart(complete, (row) => !faults[partition.cluster[row] - 1]);
  const { rows, events, times } = sample;
  const others = numbers.filter((number) => number !== reference);
  if (others.length + countTerms(covariates) > MOST_TERMS)
    return giveUp(notice('too-many-terms', { model, most: MOST_TERMS }));

  const clusterTerms = others.map((number) =>
    indicatorTerm(rows, (row) => partition.cluster[row] === number),
  );
  const fit = fitTerms(sample, comparison, clusterTerms);
  const { terms, dropped, coefficients } = fit;
  if (dropped.some(({ covariate }) => !covariate))
    return giveUp(notice('collinear/clusters', { model }));
  for (const column of new Set(dropped.map(({ covariate }) => covariate!)))
    notices.push(notice('collinear/covariate', { title: columnTitle(column) }));
  if (fit.ratios.includes(null)) {
    const culprit = widestEffect(terms, coefficients).covariate;
    return giveUp(notice('separation', { model, title: culprit ? columnTitle(culprit) : '' }));
  }

  if (fit.hasFewEvents) notices.push(notice('few-events', { model, least: EVENTS_A_TERM }));
  const ratios = others.map((number, at) => [number, fit.ratios[at]!] as const);
  const values = terms.map((term) => term.values);
  const regression = {
    rows: rows.length,
    events: sum(events),
    leftOut: {
      noOutcome: sum(partition.sizes) - whole.rows.length,
      noCovariate: whole.rows.length - complete.rows.length,
      clusterNotComparable: complete.rows.length - rows.length,
    },
    proportionalHazards:
      times &&
      testProportionalHazards({ terms: values, times, events }, coefficients, others.length),
  };
  return { ratios: new Map(ratios), regression, notices };
}

function widestEffect(terms: ModelTerm[], coefficients: Float64Array): ModelTerm {
  const effects = terms.map(({ values }, at) => {
    const [low, high] = extent(values);
    return Math.abs(coefficients[at]) * (high - low) || 0;
  });
  return terms[effects.indexOf(Math.max(...effects))];
}
