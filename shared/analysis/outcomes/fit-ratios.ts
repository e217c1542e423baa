import { sum } from '../../maths/arrays';
import type { Partition } from '../../models/partition';
import { notice, withoutRepeats, type Notice } from '../../notices/notice';
import type { ClusterFault } from '../../notices/outcome-notices';
import { codeOfValue } from '../../table/outcomes/held-values';
import type { Treatment } from '../../table/planned-outcomes';
import { columnTitle } from '../../table/titles';
import { extent } from '../../table/value-counts';
import { testCounts } from './count-tests';
import { testProportionalHazards } from './cox';
import { completeRows, countEvents, samplePart, valuesIn, type EventSample } from './event-sample';
import { chiSquareResult } from './inference';
import {
  countTerms,
  EVENTS_A_TERM,
  fitTerms,
  indicatorTerm,
  MOST_TERMS,
  type Comparison,
  type ModelTerm,
} from './regress';
import type { Effects, Interaction, Ratio, Regression } from './schema';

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

/** Arms that differ between clusters with a p-value below this were hardly drawn by lot. */
const UNEVEN_BELOW = 0.001;

type Test = (row: number) => boolean;

/** For the control arm and then the treated: each cluster's rows without and with the event. */
const armCounts = (sample: EventSample, isTreated: Test, { partition }: Comparison) =>
  [false, true]
    .map((arm) => samplePart(sample, (row) => isTreated(row) === arm))
    .map((part) => countEvents(part, partition));

/** A model of the clusters, the covariates and `effects`: its likelihood, and their ratios. */
function fitEffects(sample: EventSample, effects: Test[], comparison: Comparison) {
  const { cluster, sizes } = comparison.partition;
  const term = (holds: Test) => indicatorTerm(sample.rows, holds);
  const clusters = sizes.map((_, at) => term((row) => cluster[row] === at + 1));
  return fitTerms(sample, comparison, effects.map(term), clusters);
}

/** Adds to `notices` why a figure is absent. */
function treatmentEffects(
  whole: EventSample,
  isTreated: Test,
  comparison: Comparison,
  notices: Notice[],
): Effects {
  const { partition, covariates } = comparison;
  const { cluster, sizes } = partition;
  const model = covariates.length > 0 ? 'adjusted' : 'crude';
  const nothing = (cause: Notice) => {
    notices.push(cause);
    return { test: null, ratios: sizes.map(() => null), overall: null };
  };
  if (2 * sizes.length - 1 + countTerms(covariates) > MOST_TERMS)
    return nothing(notice('too-many-terms', { model, most: MOST_TERMS }));

  const sample = completeRows(whole, covariates);
  const arms = armCounts(sample, isTreated, comparison);
  // Rows whose outcome is certain add nothing to the likelihood at its highest, and have no ratio.
  const varies = ([without, events]: number[]) => events > 0 && (without > 0 || !!sample.times);
  const compared = [...sizes.keys()].filter((at) => arms.every((arm) => varies(arm[at])));
  if (compared.length === 0) return nothing(notice('no-interaction/events', { model }));
  const varied = sizes.map((_, at) =>
    varies([0, 1].map((event) => arms[0][at][event] + arms[1][at][event])),
  );
  const inVaried = samplePart(sample, (row) => varied[cluster[row] - 1]);
  const common = fitEffects(inVaried, [isTreated], comparison);
  const apart = fitEffects(
    samplePart(sample, (row) => varies(arms[Number(isTreated(row))][cluster[row] - 1])),
    compared.map((at) => (row) => cluster[row] === at + 1 && isTreated(row)),
    comparison,
  );
  if (apart.ratios.includes(null)) return nothing(notice('no-interaction/unbounded', { model }));

  const lacksCovariates = sample.rows.length < whole.rows.length;
  sizes.forEach((_, at) => {
    if (compared.includes(at)) return;
    const [without, events] = arms.map((arm) => arm[at]).find((counts) => !varies(counts))!;
    const fault = events > 0 ? 'all' : without > 0 ? 'none' : 'empty';
    notices.push(notice('no-events/arm', { cluster: at + 1, fault, lacksCovariates }));
  });
  const withBothArms = sizes.filter((_, at) => arms.every((arm) => sum(arm[at]) > 0)).length;
  const statistic = Math.max(0, 2 * (apart.logLikelihood - common.logLikelihood));
  const test = chiSquareResult('Likelihood-ratio test', statistic, withBothArms - 1);
  if (!test && sizes.length > 1) notices.push(notice('no-interaction/arms', { model }));
  if (compared.some((at) => arms.some((arm) => arm[at][1] < EVENTS_A_TERM)))
    notices.push(notice('few-events/arm', { least: EVENTS_A_TERM }));
  return {
    test,
    ratios: sizes.map((_, at) => apart.ratios[compared.indexOf(at)] ?? null),
    overall: common.ratios[0],
  };
}

/** The treatment's ratio within each cluster, and whether it differs between them. */
export function treatmentByCluster(
  whole: EventSample,
  { column, control }: Treatment,
  comparison: Comparison,
): Interaction {
  const code = codeOfValue(column, control);
  const isTreated = (row: number) => column.values[row] !== code;
  const sample = completeRows(whole, [column]);
  const [controls, treated] = armCounts(sample, isTreated, comparison).map((arm) =>
    arm.map(([without, events]) => ({ rows: without + events, events })),
  );
  const valuesOf = (arm: boolean) => valuesIn(column, sample, (row) => isTreated(row) === arm);
  const title = columnTitle(column);
  const isRandomised = column.study?.randomised ?? false;
  const left = whole.rows.length - sample.rows.length;
  const balance = testCounts([controls, treated].map((arm) => arm.map(({ rows }) => rows))).test;
  const notices: Notice[] = [];
  if (!isRandomised) notices.push(notice('not-randomised', { column: column.name, title }));
  if (balance && balance.p < UNEVEN_BELOW) notices.push(notice('uneven-arms', { title }));
  if (valuesOf(true).length !== 1 && treated.some(({ rows }) => rows))
    notices.push(notice('arms-pooled', { title }));
  if (left > 0) notices.push(notice('missing-treatment', { title, rows: left }));
  const covariates = comparison.covariates.filter(({ name }) => name !== column.name);
  const effects = (covariates: Comparison['covariates']) =>
    treatmentEffects(sample, isTreated, { ...comparison, covariates }, notices);
  const crude = effects([]);
  const adjusted = covariates.length > 0 && crude.ratios.some(Boolean) ? effects(covariates) : null;
  return {
    name: column.name,
    title,
    control: valuesOf(false),
    treated: valuesOf(true),
    isRandomised,
    arms: controls.map((control, at) => ({ control, treated: treated[at] })),
    crude,
    adjusted,
    notices: withoutRepeats(notices),
  };
}
