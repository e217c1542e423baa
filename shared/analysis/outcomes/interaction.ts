import { sum } from '../../maths/arrays';
import { notice, withoutRepeats, type Notice } from '../../notices/notice';
import { codeOfValue } from '../../table/outcomes/held-values';
import type { Treatment } from '../../table/planned-outcomes';
import { columnTitle } from '../../table/titles';
import { testCounts } from './count-tests';
import { completeRows, countEvents, samplePart, valuesIn, type EventSample } from './event-sample';
import { chiSquareResult } from './inference';
import {
  countTerms,
  EVENTS_A_TERM,
  fitTerms,
  indicatorTerm,
  MOST_TERMS,
  type Comparison,
} from './regress';
import type { Effects, Interaction } from './schema';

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
