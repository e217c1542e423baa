import { classesOf, scoreAgreement } from '../analysis/agreement';
import { describeAxes } from '../analysis/continuum/describe-axes';
import type { Places } from '../analysis/continuum/schema';
import { diagnose } from '../analysis/diagnostics/diagnose';
import { checkOpenDoubts, withLeaks } from '../analysis/diagnostics/open-doubts';
import { drawnRecords } from '../analysis/drawn-records';
import { clusterBasis, compareOutcomes } from '../analysis/outcomes/compare-outcomes';
import type { Description, Membership, VariableProfile } from '../analysis/result';
import { profileVariables } from '../analysis/variables/profile-variables';
import { wasCutShort } from '../colony/colony';
import { sum } from '../maths/arrays';
import { countNonZero, countSizes } from '../models/partition';
import { modelNamed } from '../models/registry';
import { usesScales } from '../models/setups';
import type { Monitor } from '../core/monitor';
import { notice, type Notice } from '../notices/notice';
import { worstFirst } from '../notices/worst-first';
import { skewNotices } from '../table/decisions/table-decisions';
import { plannedOutcomes, type PlannedOutcome } from '../table/planned-outcomes';
import { keptRows, ofKeptRows } from '../table/prepare/kept-rows';
import { waitsForUnit } from '../table/reshape/landmark';
import { stepCounts } from '../table/steps/step-summary';
import { featureColumns, type Table } from '../table/table';
import { coursesOf, type VisitFindings } from '../analysis/courses';
import type { ClusterOutcome } from '../analysis/outcomes/schema';
import { rowInFile } from '../table/reshape/visits';
import { durationWords } from '../core/wording';
import { namedValues, quotedCells } from './quoted-cells';
import { selectedClustering, groupingsOf, type Run, type GroupingOutline } from './run';
import { isUnfinished } from './follow-up';
import { withGrouping } from './run-changes';

/** Which rows of a table are in which of a run's clusters, and what is to be compared among them. */
export interface Plan {
  cluster: Uint16Array;
  /** On each axis of the run's continuum. */
  places?: Places[];
  /** Of the kept rows. */
  outcomes: PlannedOutcome[];
  /** 1-based rows of the table. */
  typicalRows: number[];
  mappedRows?: number[];
  /** What is known already of the rows and their placing. */
  notices: Notice[];
}

export function placingNotices(
  { cluster, tooLittle }: Pick<Membership, 'cluster' | 'tooLittle'>,
  kept: number,
): Notice[] {
  const [empty, doubtful] = [kept - countNonZero(cluster), tooLittle ? countNonZero(tooLittle) : 0];
  return [
    ...(empty > 0 ? [notice('rows-left-out', { rows: empty })] : []),
    ...(doubtful > 0 ? [notice('too-little-data', { rows: doubtful })] : []),
  ];
}

/** For the table that the run was fitted to. */
export function ownPlan(run: Run, table: Table): Plan {
  const { result, membership, mappedRows } = selectedClustering(run);
  const { stopReason } = result.search;
  const cohort = keptRows(table);
  const skewed = usesScales(run.settings.method) ? skewNotices(cohort) : [];
  return {
    cluster: membership.cluster,
    places: run.continuum?.places,
    mappedRows,
    outcomes: plannedOutcomes(cohort),
    typicalRows: result.clusters.map(({ medoid }) => medoid),
    notices: [
      ...worstFirst([...table.notices, ...skewed]),
      ...result.notices,
      ...(wasCutShort(stopReason)
        ? [notice('search-cut-short', { wasStopped: stopReason === 'stopped' })]
        : []),
      ...placingNotices(membership, cohort.rowCount),
    ],
  };
}

/** Table 1, outcomes and checks at the run's selected K, for its own rows or a second cohort. */
export function describe(run: Run, table: Table, plan: Plan, monitor: Monitor): Description {
  const { result } = selectedClustering(run);
  const cohort = keptRows(table);
  const cluster = ofKeptRows(table, plan.cluster);
  const partition = { cluster, sizes: countSizes(cluster, result.k) };
  const variables = profileVariables(cohort, partition, monitor);
  const label = cohort.columns.find(({ role }) => role === 'label');
  const classes = label && classesOf(label, cluster);
  const basis = modelNamed(run.model.name).basis(result.model, result.notices);
  const features = featureColumns(cohort);
  const profiles = variables.filter(({ role }) => role === 'feature');
  const usedFeatures = (basis.chosen ?? features).map(({ name }) => name);
  const doubted = { cohort, partition, profiles, usedFeatures };
  // Rows without a cluster have no value in any feature.
  const clustered = sum(partition.sizes);
  const observed = sum(features.map(({ missingCount }) => cohort.rowCount - missingCount));
  const cells = features.length * clustered;
  const places = (plan.places ?? []).map(({ scores, errors }) => ({
    scores: ofKeptRows(table, scores),
    errors: ofKeptRows(table, errors),
  }));
  const scores = plan.outcomes.length > 0 ? places.map((own) => new Float64Array(own.scores)) : [];
  return {
    variables,
    ...(places.length > 0 && {
      continuum: describeAxes(run.continuum!, places, cohort, variables, partition),
    }),
    ...(plan.mappedRows && {
      records: drawnRecords(table, variables, plan.places ?? [], plan.mappedRows),
    }),
    missingShare: cells && (cells - observed) / cells,
    agreement: classes ? scoreAgreement(partition, classes) : null,
    outcomes: compareOutcomes(
      cohort,
      plan.outcomes.filter(({ time }) => !waitsForUnit(time, table.notices)),
      partition,
      result.reference ?? 1,
      monitor,
      { ...clusterBasis(result, basis, features, profiles), scores },
    ).map((outcome) => withTiming(withLeaks(outcome, doubted), table)),
    cautions: [
      ...checkOpenDoubts(doubted),
      ...diagnose({
        basis,
        ...partition,
        columns: cohort.columns,
        features,
        profiles,
        typicalRows: plan.typicalRows.map(
          (row) => table.selection?.rows.indexOf(row - 1) ?? row - 1,
        ),
      }),
    ],
    notices: [
      ...plan.notices,
      ...(label && !classes ? [notice('label-unusable', { column: label.name })] : []),
    ],
    usedFeatures,
    steps: table.steps?.map(stepCounts) ?? [],
    flow: table.selection?.flow ?? [],
    ...(table.visits && { visits: describeVisits(table, plan, result.k, variables) }),
    namedValues: namedValues(table, run.cellRules),
    quotedCells: quotedCells(table, run.settings),
  };
}

/** `variables` come in the order in which their courses are to be shown. */
function describeVisits(
  table: Table,
  { cluster, typicalRows }: { cluster: Uint16Array; typicalRows: number[] },
  k: number,
  variables: VariableProfile[],
): VisitFindings | undefined {
  const { visits } = table;
  if (!visits) return undefined;
  const { landmark, unit, since } = visits.timeline;
  const names = variables.map(({ name }) => name);
  return {
    ...visits.counts,
    ...visits.names,
    since,
    landmark: landmark === undefined ? undefined : durationWords(landmark, unit),
    summaries: [...visits.summaries].map(([name, how]) => ({
      name: visits.madeOf.get(name) ?? name,
      how,
    })),
    typicalRows: typicalRows.map((row) => row && rowInFile(table, row)),
    courses: coursesOf(visits, names, cluster, k),
  };
}

/** The outcome with what must be known of when its features were measured, beside its figures. */
function withTiming(outcome: ClusterOutcome, { notices }: Table): ClusterOutcome {
  const timing = notices.filter(
    ({ code, params }) =>
      code === 'features-after-baseline' ||
      (code === 'landmark-unit' && params.time === outcome.followUp?.name) ||
      (code === 'landmark' && params.column === outcome.followUp?.name),
  );
  return timing.length > 0 ? { ...outcome, notices: [...timing, ...outcome.notices] } : outcome;
}

/** Each grouping gets the checks of the one on show, so that none is offered without its caution. */
export function outlineGroupings(
  run: Run,
  shown: Description,
  table: Table,
  monitor: Monitor,
): GroupingOutline[] {
  return groupingsOf(run).map((_, index) => {
    const own = withGrouping(run, index + 1);
    const { variables, usedFeatures, cautions } =
      own === run
        ? shown
        : describe(own, table, { ...ownPlan(own, table), outcomes: [], places: [] }, monitor);
    const { k, model, notices } = selectedClustering(own).result;
    return {
      k,
      kind: isUnfinished(own) ? null : modelNamed(model.name).basis(model, notices).evidence,
      features: variables.map(({ name }) => name).filter((name) => usedFeatures.includes(name)),
      cautions,
    };
  });
}
