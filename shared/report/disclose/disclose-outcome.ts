import type {
  AddedValue,
  AtHorizon,
  ClusterOutcome,
  Effects,
  EventFigures,
  Interaction,
  SurvivalStep,
  TitledValue,
} from '../../analysis/outcomes/schema';
import type { GroupProfile, VariableProfile } from '../../analysis/result';
import { sum } from '../../maths/arrays';
import { notice, type Notice } from '../../notices/notice';
import { allowFields, plain, type Allowed } from './allow-fields';
import { discloseVariable } from './disclose-variable';
import {
  anyCount,
  discloseNotice,
  FEWEST_ROWS,
  isFew,
  isSmall,
  tellsNothing,
  WITHHELD,
  type Policy,
} from './policy';

const estimate = plain('value', 'low', 'high');
const ratio = plain('ratio', 'low', 'high', 'p');
const test = plain('name', 'statistic', 'df', 'p');
const nothing = () => null;
const noEstimate = () => ({ value: WITHHELD, low: WITHHELD, high: WITHHELD });

/** The rows of a cluster that have the outcome, and as many as the report lets a reader assume. */
interface ShownCluster {
  rows: number;
  claimed: number;
  events: number;
}

const anySmall = (counts: number[], policy: Policy) =>
  counts.some((count) => isSmall(count, policy));

/** A value that few rows hold may be a note on one patient. It stays in the list, unnamed. */
const valueRule = (policy: Policy) => (values: TitledValue[]) =>
  values.map(({ value, title, rows }) =>
    rows < (policy.hideBelow ?? FEWEST_ROWS)
      ? { value: '', title: '', rows: WITHHELD }
      : { value, title, rows: anyCount(policy)(rows) },
  );

/** Even without its figures, a note that a cluster has no events would tell what is hidden. */
const noticeRule = (withheld: Notice | false, policy: Policy) => (all: Notice[]) =>
  withheld
    ? [...all.filter(tellsNothing), withheld]
    : all.map((one) => discloseNotice(one, policy));

/** A curve whose steps are enough events apart: from each other, its end and the horizon. */
function coarseCurve(curve: SurvivalStep[], byHorizon: number, policy: Policy): SurvivalStep[] {
  const total = curve.at(-1)?.events ?? 0;
  let shown = 0;
  return curve.filter(({ events }) => {
    if (anySmall([events - shown, total - events, Math.abs(byHorizon - events)], policy))
      return false;
    shown = events;
    return true;
  });
}

function figureRules(own: EventFigures, { rows, claimed }: ShownCluster, policy: Policy) {
  const count = anyCount(policy);
  const { events, competing = 0, atHorizon } = own;
  const byHorizon = atHorizon?.events ?? 0;
  // Survival free of both events, less the incidence of one, tells how many had the other.
  const hidesCompeting = anySmall(
    [competing, rows - events - competing, claimed - events - competing],
    policy,
  );
  const horizonRules = (at: AtHorizon): Allowed<AtHorizon> => {
    const hidesAll = anySmall([at.events, events - at.events, at.atRisk], policy);
    const hidesFree =
      hidesAll || hidesCompeting || anySmall([at.competing, competing - at.competing], policy);
    return {
      incidence: hidesAll ? noEstimate : estimate,
      survival: hidesFree ? noEstimate : estimate,
      restrictedMean: hidesFree ? noEstimate : estimate,
      ...{ events: count, competing: count, atRisk: count },
    };
  };
  const coarse = (curve: SurvivalStep[]) => coarseCurve(curve, byHorizon, policy);
  return {
    events: true,
    competing: hidesCompeting ? () => WITHHELD : true,
    risk: estimate,
    median: hidesCompeting ? noEstimate : estimate,
    curve: own.incidence && policy.hideBelow ? () => [] : coarse,
    incidence: (curve) => curve && coarse(curve),
    censoredAt: policy.hideBelow ? () => [] : true,
    atHorizon: (at) => at && allowFields(at, horizonRules(at)),
    atRisk: policy.hideBelow ? () => [] : true,
  } satisfies Partial<Allowed<EventFigures>>;
}

/** `clusters` has null for one that is withheld. */
function discloseInteraction(
  interaction: Interaction,
  clusters: (ShownCluster | null)[],
  policy: Policy,
): Interaction {
  const isHidden = interaction.arms.map((arms, index) => {
    const whole = clusters[index];
    if (!arms || !whole) return true;
    const { control, treated } = arms;
    // Those in neither arm follow from the cluster's totals.
    const neither = {
      rows: whole.claimed - control.rows - treated.rows,
      events: whole.events - control.events - treated.events,
    };
    const counts = [control, treated, neither].flatMap(({ rows, events }) => [
      events,
      rows - events,
    ]);
    return isFew(control.rows) || isFew(treated.rows) || anySmall(counts, policy);
  });
  const hidesAny = isHidden.includes(true);
  const shown =
    <Item>(rule: Allowed<Item>) =>
    (all: (Item | null)[]) =>
      all.map((own, index) => (own && !isHidden[index] ? allowFields(own, rule) : null));
  const effects: Allowed<Effects | null> = {
    test: hidesAny ? nothing : test,
    ratios: shown<NonNullable<Effects['overall']>>(ratio),
    overall: hidesAny ? nothing : ratio,
  };
  const arm = plain('rows', 'events');
  return allowFields(interaction, {
    ...plain('name', 'title', 'isRandomised'),
    control: valueRule(policy),
    treated: valueRule(policy),
    arms: shown<NonNullable<Interaction['arms'][number]>>({ control: arm, treated: arm }),
    crude: effects,
    adjusted: effects,
    notices: noticeRule(hidesAny && notice('withheld/arms', {}), policy),
  });
}

const addedValueRules = (policy: Policy): Allowed<AddedValue | null | undefined> => ({
  rows: anyCount(policy),
  events: anyCount(policy),
  features: plain('used', 'of'),
  concordance: plain('covariates', 'clusters', 'features', 'both'),
  gains: { overCovariates: estimate, overFeatures: estimate, besideFeatures: estimate },
});

/**
 * A row with no time changes no estimate, just as one that is censored at zero. So where such rows
 * are few they are counted among the censored, and only the number of rows that were used is hidden.
 */
function withUntimedAsCensored(variable: VariableProfile, policy: Policy): VariableProfile {
  const untimed = variable.clusters.map(({ missing, counts: [censored] }) =>
    isSmall(missing, policy) && !isSmall(censored, policy) ? missing : 0,
  );
  const joined = (group: GroupProfile, rows: number): GroupProfile => ({
    ...group,
    observed: group.observed + rows,
    missing: group.missing - rows,
    counts: group.counts.with(0, group.counts[0] + rows),
  });
  const shown = discloseVariable(
    {
      ...variable,
      overall: joined(variable.overall, sum(untimed)),
      clusters: variable.clusters.map((group, at) => joined(group, untimed[at])),
    },
    policy,
  );
  const clusters = shown.clusters.map((group, at) =>
    untimed[at] > 0 ? { hidden: 'missing' as const, ...group } : group,
  );
  return { ...shown, clusters };
}

export function discloseOutcome(outcome: ClusterOutcome, policy: Policy): ClusterOutcome {
  const variable = (outcome.followUp ? withUntimedAsCensored : discloseVariable)(
    outcome.variable,
    policy,
  );
  const clusters = outcome.variable.clusters.map(({ observed, counts }, index) =>
    isFew(observed) || variable.clusters[index].hidden === 'all'
      ? null
      : { rows: observed, claimed: variable.clusters[index].observed, events: counts[1] },
  );
  const withholdsAny = clusters.includes(null);
  const hidesRatios = !clusters[outcome.reference - 1];
  const count = anyCount(policy);

  const ratios = {
    crude: hidesRatios ? nothing : ratio,
    adjusted: hidesRatios ? nothing : ratio,
    // It mixes the counts of every cluster.
    corrected: withholdsAny ? nothing : ratio,
  };
  // That a model could be fitted at all says that a withheld cluster has events.
  const regression = (model: 'crude' | 'adjusted'): Allowed<ClusterOutcome['crude']> => {
    const showsRatio = outcome.figures.some((own, index) => own?.[model] && clusters[index]);
    if (hidesRatios || !showsRatio) return nothing;
    const total = withholdsAny ? () => WITHHELD : count;
    return {
      ...{ rows: total, events: total, proportionalHazards: test },
      leftOut: { noOutcome: total, noCovariate: total, clusterNotComparable: total },
    };
  };
  return allowFields(outcome, {
    ...plain('name', 'kind', 'reference', 'covariates'),
    variable: () => variable,
    event: plain('value', 'title', 'code'),
    otherValues: { competing: valueRule(policy), none: valueRule(policy) },
    followUp: {
      ...plain('name', 'title', 'times', 'otherwise'),
      negative: count,
      endedEarly: (rows) => rows && count(rows),
      scale: plain('unit', 'size', 'horizon'),
      median: withholdsAny ? () => undefined : estimate,
    },
    test: withholdsAny ? nothing : test,
    figures: (all) =>
      all.map((own, index) => {
        const shown = clusters[index];
        return own && shown && allowFields(own, { ...figureRules(own, shown, policy), ...ratios });
      }),
    crude: regression('crude'),
    adjusted: regression('adjusted'),
    interaction: (own) => own && discloseInteraction(own, clusters, policy),
    addedValue: withholdsAny ? nothing : addedValueRules(policy),
    slopes: withholdsAny ? () => undefined : estimate,
    alongAxes: withholdsAny
      ? nothing
      : {
          ...{ crude: ratio, adjusted: ratio },
          // Fifths and clusters overlap, so their counts could be subtracted from each other.
          risks: policy.hideBelow ? () => [] : { score: true, risk: estimate },
          prediction: { concordance: true, rival: true, overClusters: estimate },
        },
    notices: noticeRule(withholdsAny && notice('withheld', {}), policy),
  });
}
