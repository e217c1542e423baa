import type { ClusterOutcome, Regression, SurvivalStep } from '../../analysis/outcomes/schema';
import type { Result } from '../../analysis/result';
import { listed } from '../../core/wording';
import { noticeJson } from '../../flags/remedy-flags';
import { wordNotice } from '../../notices/notice';
import type { RunView } from '../../pipeline/run';
import { listedInFull, pick, present, type Sentence } from '../format';
import { cite } from '../references';
import { sheetBlock, type Content } from '../section';
import {
  covariateList,
  estimateJson,
  eventTitle,
  hasCompeting,
  isCorrected,
  ratioJson,
  testJson,
  withLimits,
  type OutcomePart,
} from './outcome-format';
import { addedValuePart, alongAxesPart } from './prediction-parts';
import { treatmentPart } from './treatment-part';

/** In the report's order, after the outcome's own curves and ratios. */
export const OUTCOME_PARTS: OutcomePart[] = [treatmentPart, alongAxesPart, addedValuePart];

const isTimed = ({ kind }: ClusterOutcome) => kind === 'survival';
const isBinary = ({ kind }: ClusterOutcome) => kind === 'binary';

/** For the paragraph that goes into a paper. */
export function briefOutcomeMethods({ result: { outcomes, k } }: RunView): Sentence[] {
  if (outcomes.length === 0) return [];
  const fitted = outcomes.filter(({ crude }) => crude);
  const cox = fitted.some(hasCompeting) ? 'cause-specific Cox' : 'Cox';
  const models = present([fitted.some(isTimed) && cox, fitted.some(isBinary) && 'logistic']);
  const how = models.length > 0 ? ` by ${listed(models)} regression` : '';
  const correction = outcomes.some(isCorrected)
    ? `, with and without correction for misclassification ${cite('Bolck et al., 2004')}`
    : '';
  const hasTest = outcomes.some(({ interaction }) => interaction?.crude.test);
  return [
    `Outcomes played no part in forming the clusters${k > 1 ? `, and were compared among them in exploratory analyses${how}${correction}` : ''}.`,
    hasTest && 'The interaction of cluster and treatment was tested by the likelihood ratio.',
  ];
}

/** In full. */
export function outcomeMethods(view: RunView): Sentence[] {
  const { outcomes, k } = view.result;
  if (outcomes.length === 0) return [];
  const fitted = outcomes.filter(({ crude }) => crude);
  const tests = [...new Set(outcomes.flatMap(({ test }) => test?.name ?? []))].map((name) =>
    name.includes('’')
      ? name.replace(/^Gray.*/, `$& ${cite('Gray, 1988')}`)
      : `the ${name.replace(/^Log/, 'log')}`,
  );
  const adjusted = outcomes.find((outcome) => outcome.adjusted);

  return [
    `Outcomes (${listedInFull([...new Set(outcomes.map(eventTitle))])}) were not used to fit the clusters or to suggest their number.`,
    outcomes.some(isTimed) &&
      `Survival was estimated by the Kaplan–Meier method ${cite('Kaplan and Meier, 1958')} with 95% intervals on the log scale, the restricted mean as the area under that curve ${cite('Royston and Parmar, 2013')}, and median follow-up by the reverse method ${cite('Schemper and Smith, 1996')}.`,
    outcomes.some(hasCompeting) &&
      `With competing events, cumulative incidence was estimated ${cite('Aalen and Johansen, 1978')}, survival was free of either event, and hazard ratios were cause-specific.`,
    fitted.some(isTimed) &&
      `Hazard ratios came from Cox models ${cite('Cox, 1972')} with Efron’s method for ties, and proportional hazards were checked by a score test ${cite('Grambsch and Therneau, 1994')}.`,
    outcomes.some(isBinary) &&
      `Risks have Wilson intervals${fitted.some(isBinary) ? ', and odds ratios came from logistic regression' : ''}.`,
    adjusted &&
      `Adjusted models included ${covariateList(adjusted, view)}, and used the records in which these were complete.`,
    outcomes.some(isCorrected) &&
      `Crude ratios were also corrected for misclassification by BCH weights ${cite('Bolck et al., 2004', 'Vermunt, 2010')}. The rates of misclassification came from the model’s probabilities or, if that gave less misclassification, from a latent class model of the same features in bins; the robust intervals take them as known.`,
    tests.length > 0 && `Clusters were compared by ${listed(tests)}.`,
    ...OUTCOME_PARTS.map((part) => part.methods(outcomes)),
    k > 1 &&
      `These analyses were exploratory, ${outcomes.some(isCorrected) ? 'otherwise ' : ''}treated cluster membership as known, and were not corrected for multiple testing.`,
  ];
}

const regressionJson = (model: Regression | null) =>
  model && {
    ...pick(model, 'rows', 'events'),
    leftOut: { ...model.leftOut },
    proportionalHazards: testJson(model.proportionalHazards),
  };

const curveJson = (name: string, steps?: SurvivalStep[]) =>
  steps?.map(({ time, value, low, high }) => ({ time, [name]: value, low, high }));

function clusterJson({ kind, variable, figures }: ClusterOutcome, index: number) {
  const { observed, missing, counts, numbers } = variable.clusters[index];
  const own = figures[index];
  const byKind = {
    survival: {
      events: own?.events,
      median: estimateJson(own?.median),
      atRisk: own?.atRisk,
      curve: curveJson('survival', own?.curve),
      competingEvents: own?.competing,
      incidenceCurve: curveJson('incidence', own?.incidence),
      atHorizon: {
        survival: estimateJson(own?.atHorizon?.survival),
        incidence: estimateJson(own?.atHorizon?.incidence),
        restrictedMean: estimateJson(own?.atHorizon?.restrictedMean),
      },
    },
    binary: { events: own?.events, risk: estimateJson(own?.risk) },
    categorical: { counts },
    numeric: { ...numbers },
  };
  const ratios = {
    crude: ratioJson(own?.crude),
    adjusted: ratioJson(own?.adjusted),
    corrected: ratioJson(own?.corrected),
  };
  return { n: observed, missing, ...byKind[kind], ...ratios };
}

export const outcomeJson = (outcome: ClusterOutcome) => ({
  ...pick(outcome, 'name', 'kind'),
  event: outcome.event?.value,
  ...(outcome.followUp && {
    time: outcome.followUp.name,
    competing: outcome.otherValues?.competing.map(({ value }) => value),
    censored: outcome.otherValues?.none.map(({ value }) => value),
    horizon: outcome.followUp.scale?.horizon,
    medianFollowUp: estimateJson(outcome.followUp.median),
    atRiskTimes: outcome.followUp.times,
    negativeTimes: outcome.followUp.negative,
  }),
  levels: outcome.kind === 'categorical' ? outcome.variable.bins : undefined,
  test: testJson(outcome.test),
  ...pick(outcome, 'reference', 'covariates'),
  clusters: outcome.variable.clusters.map((_, index) => clusterJson(outcome, index)),
  models: { crude: regressionJson(outcome.crude), adjusted: regressionJson(outcome.adjusted) },
  ...(Object.assign({}, ...OUTCOME_PARTS.map((part) => part.json(outcome))) as object),
  notes: outcome.notices.map(wordNotice).map(noticeJson),
});

const BY_CLUSTER: OutcomePart['sheet'] = {
  name: 'Outcomes',
  rows: ({ test, variable, figures, followUp }) =>
    variable.clusters.map(({ observed, missing }, index) => {
      const { events, competing, risk, median, crude, adjusted, corrected, atHorizon } =
        figures[index] ?? {};
      const { survival, incidence, restrictedMean: mean } = atHorizon ?? {};
      const horizon = followUp?.scale?.horizon;
      return {
        ...{ cluster: index + 1, observed, missing, events },
        ...withLimits({ risk, median_time: median, crude_ratio: crude, adjusted_ratio: adjusted }),
        ...{ test: test?.name, p: test?.p, competing_events: competing, horizon },
        ...withLimits({ survival, incidence, restricted_mean: mean, corrected_ratio: corrected }),
      };
    }),
};

/** Every outcome of both cohorts, unrounded, with times in the unit of their column. */
export function outcomeSheets({ outcomes, cohort }: Result): Content[] {
  return [BY_CLUSTER, ...OUTCOME_PARTS.map(({ sheet }) => sheet)].map(({ name, rows }) => {
    const lines = [outcomes, cohort?.outcomes ?? []].flatMap((list, at) =>
      list.flatMap((one) => {
        const key = { cohort: at + 1, outcome: one.name, kind: one.kind, event: one.event?.value };
        return rows(one).map((cells) => ({ ...key, ...cells }));
      }),
    );
    const cells = lines.map((line) => Object.values(line).map((cell) => cell ?? null));
    return lines.length > 0 && sheetBlock(name, Object.keys(lines[0]), cells);
  });
}
