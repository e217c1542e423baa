import { sum } from '../../maths/arrays';
import type { Column } from '../../table/table';
import { association } from '../association';
import { codingOf } from '../model';
import { isClassic, spacingOf } from './features/feature';
import { rowTotals, type Sample } from './features/sample';
import { withinStrata } from './features/scores';
import type { Classes } from './fit/classes';
import { finalPrecision } from './fit/fit-classes';
import type { FeatureUse, ProfileFindings, SavedFeature } from './schema';
import { SAME_VIEW } from './tuning';
import type { Cohort } from './views/cohort';
import type { JudgedView } from './views/find-views';

/** The whole model's figures. A fit counts from unrelated features, each with its own histogram. */
function goodnessOfFit(sample: Sample, classes: Classes) {
  const { features, rows } = sample;
  const terms = features.flatMap(({ shares, levels, weight }) =>
    Array.from(withinStrata(shares, levels), (share) => weight * Math.log(share)),
  );
  const unrelated = rowTotals(sample, Float64Array.from([0].concat(terms))).reduce((a, b) => a + b);
  const freeShares = features.map(({ shares, levels }) => shares.length - shares.length / levels);
  const logLikelihood = classes.logLikelihood + unrelated;
  const parameters = classes.parameters + sum(freeShares);
  const bic = parameters * Math.log(rows) - 2 * logLikelihood;
  return {
    logLikelihood,
    parameters,
    bic,
    isWhole: true,
    ...(isClassic(features) && { isClassic: true }),
  };
}

function featureUses(
  columns: Column[],
  { derived, order }: Cohort,
  { members, background }: JudgedView,
  { k, factors, used, netGains, loadings }: Classes,
): FeatureUse[] {
  const places = new Map(members.map((column, at) => [column, at]));
  return columns.map(({ name }, position) => {
    const at = places.get(position);
    const gain = at !== undefined && k > 1 ? netGains[at] : null;
    if (background.includes(position) && order.includes(position))
      return { name, use: 'background', gain, sources: [] };
    const sources = (derived.get(position) ?? []).map((source) => columns[source].name);
    if (at === undefined) {
      const use =
        sources.length > 0 ? 'derived' : order.includes(position) ? 'outside' : 'constant';
      return { name, use, gain, sources };
    }
    const isShared = loadings.subarray(at * factors, (at + 1) * factors).some(Boolean);
    return { name, use: used[at] ? 'used' : isShared ? 'shared' : 'no-difference', gain, sources };
  });
}

/** What a view's `classes` at one K amount to. `asked` is the background that the user named. */
export function findingsOf(
  columns: Column[],
  cohort: Cohort,
  view: JudgedView,
  classes: Classes,
  asked: number[],
): Omit<ProfileFindings, 'meanProbability'> {
  const { k, form, factors, entropy } = classes;
  const { survey, evidence, background, suspects } = view;
  const { fitted } = survey.samples;
  const namesOf = (some: number[]) => some.toSorted((a, b) => a - b).map((at) => columns[at].name);
  const told = k > 1 && evidence.k > 1 && k !== evidence.k && association(classes, view.classes!);
  return {
    name: 'profiles',
    form,
    factors,
    fittedRows: classes.labels.length,
    objective: classes.cost,
    ...goodnessOfFit(fitted, classes),
    criterion: isClassic(fitted.features) ? 'bic' : survey.choice?.gain ? 'gain' : 'summary',
    entropy: k > 1 ? 1 - entropy / Math.log(k) : null,
    tolerance: finalPrecision(fitted).tolerance,
    converged: classes.converged,
    features: featureUses(columns, cohort, view, classes),
    evidence,
    ...(view.adjustment && {
      background: {
        columns: namesOf(background.filter((at) => cohort.order.includes(at))),
        isAutomatic: background.length > asked.length,
      },
    }),
    ...(suspects.length > 0 && { suspects: namesOf(suspects) }),
    ...(told && { isNested: Math.max(told.ofFirst, told.ofSecond) >= SAME_VIEW }),
  };
}

/** How each column is binned, and its part in the distance: that in the classes on show. */
export function savedFeatures(
  columns: Column[],
  view: JudgedView,
  { used }: Classes,
): SavedFeature[] {
  const { features } = view.survey.samples.fitted;
  const places = new Map(features.map(({ column }, at) => [column, at]));
  return columns.map((column, position) => {
    const at = places.get(position);
    const coding = codingOf(column);
    if (at === undefined)
      return { ...coding, cuts: new Float64Array(), binOfLevel: null, firstBin: 0, spacing: null };
    const { cuts, binOfLevel, firstBin, shares, values } = features[at];
    const scores = values.at(0)?.means ?? spacingOf(features[at]);
    return {
      ...coding,
      cuts,
      binOfLevel,
      firstBin,
      spacing: used[at] || !used.includes(1) ? { shares, scores } : null,
    };
  });
}
