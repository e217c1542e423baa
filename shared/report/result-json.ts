import type { Places } from '../analysis/continuum/schema';
import type { Cohort, GroupProfile, VariableProfile } from '../analysis/result';
import { noticeJson } from '../flags/remedy-flags';
import { hasOption } from '../models/setups';
import { cautionJson, messageOf } from '../notices/notice';
import { inVisitRows } from '../pipeline/cohort-rows';
import {
  groupingsOf,
  selectedClustering,
  type Assignment,
  type Grouping,
  type GroupingOutline,
  type Run,
  type RunView,
} from '../pipeline/run';
import type { Settings } from '../settings/settings';
import { LAYOUT_PARTS, type Step } from '../settings/steps';
import type { Table } from '../table/table';
import { clusterSentence, suggestedNames } from './cluster-sentence';
import { findingsText } from './findings';
import { flowJson, stepJson, visitFlowJson, visitsJson } from './flow-json';
import { pick } from './format';
import { reportOf } from './model-reports';
import { allNotices, wordForNewRows } from './notices';
import { outcomeJson } from './outcomes/outcome-parts';
import { robustnessJson } from './sections/robustness-section';
import { ruleJson } from './sections/rule-section';
import { verdict } from './verdict';

// Programs depend on these names, so each is spelt out here and none leaks in from an inner type.

const numbersOrNull = (clusters: Uint16Array) => Array.from(clusters, (cluster) => cluster || null);

const finiteNumbers = (values: Float64Array) =>
  Array.from(values, (value) => (Number.isFinite(value) ? value : null));

/** Single-precision values, without the false digits that widening them would add. */
const roundedNumbers = (values: Float32Array) =>
  Array.from(values, (value) => (Number.isFinite(value) ? Math.round(value * 1e6) / 1e6 : null));

function placesJson(own: Places, table?: Table) {
  const { scores, errors } = inVisitRows(table, own);
  return { scores: roundedNumbers(scores), standardErrors: roundedNumbers(errors) };
}

const groupJson = ({ numbers, ...group }: GroupProfile) => ({
  ...pick(group, 'observed', 'missing', 'counts'),
  median: numbers?.median ?? null,
  lowerQuartile: numbers?.lowerQuartile ?? null,
  upperQuartile: numbers?.upperQuartile ?? null,
  mean: numbers?.mean ?? null,
  standardDeviation: numbers?.standardDeviation ?? null,
});

const variableJson = (variable: VariableProfile) => ({
  name: variable.name,
  label: variable.title,
  ...pick(variable, 'unit', 'type', 'role', 'effectSize', 'bins'),
  overall: groupJson(variable.overall),
  byCluster: variable.clusters.map(groupJson),
});

export const cohortJson = ({ refit, notices, ...cohort }: Cohort) => ({
  file: cohort.fileName,
  ...pick(cohort, 'sizes', 'leftOut'),
  variables: cohort.variables.map(variableJson),
  outcomes: cohort.outcomes.map(outcomeJson),
  refit: refit && pick(refit, 'adjustedRand', 'accuracy', 'crossTable', 'suggestedK', 'evidence'),
  notes: notices.map(messageOf),
  warnings: notices.map(wordForNewRows).map(noticeJson),
});

const groupingJson = (grouping: Grouping, outline: GroupingOutline, table?: Table) => ({
  ...pick(outline, 'k', 'kind'),
  caution: cautionJson(outline),
  features: outline.features,
  clusters: numbersOrNull(inVisitRows(table, selectedClustering(grouping).membership).cluster),
});

/** What `waggle cluster --json` prints and a .json export holds. A table of patients must be given. */
export function resultJson(run: Run, view: RunView, table?: Table) {
  const { result } = view;
  const membership = inVisitRows(table, selectedClustering(run).membership);
  const { agreement, rows, stability, visits } = result;
  const report = reportOf(view);
  const names = suggestedNames(result);
  return {
    k: result.k,
    ...report.json(view),
    medoids: visits?.typicalRows ?? result.clusters.map(({ medoid }) => medoid),
    silhouette: result.silhouette?.mean ?? null,
    silhouetteSampleSize: result.silhouette?.sampleSize ?? null,
    stability: stability?.clusters.map(({ jaccard }) => jaccard),
    stabilityResamples: stability?.resamples,
    stabilitySampleSize: stability?.sampleSize,
    robustness: result.robustness && robustnessJson(view, result.robustness),
    agreement: agreement
      ? pick(agreement, 'accuracy', 'purity', 'adjustedRand', 'label', 'classes', 'crossTable')
      : undefined,
    findings: findingsText(view),
    verdict: verdict(view),
    warnings: allNotices(result).map(noticeJson),
    rowCounts: {
      read: visits?.rows ?? rows.read,
      ...pick(rows, 'used', 'leftOut', 'incomplete', 'nearlyTied'),
    },
    steps: result.steps.map(stepJson),
    flow: [...visitFlowJson(visits), ...result.flow.map(flowJson)],
    visits: visits && visitsJson(visits),
    missingShare: result.missingShare,
    ...pick(result.search, 'sampled', 'stopReason'),
    suggestedK: run.suggestedK,
    sweep: view.sweep.map((point) => ({
      k: point.k,
      ...report.sweepJson(point),
      silhouette: point.silhouette,
    })),
    clusterSummaries: result.clusters.map((cluster, index) => ({
      ...pick(cluster, 'name', 'size', 'silhouette'),
      description: clusterSentence(result, index),
      suggestedName: names[index],
    })),
    variables: result.variables.map(variableJson),
    dimensions: (result.continuum?.axes ?? []).map(({ name, share, loadings }, at) => ({
      name,
      share,
      loadings: Object.fromEntries(
        loadings.map(({ name, level, loading }) => [level ? `${name}=${level}` : name, loading]),
      ),
      ...placesJson(run.continuum!.places[at], table),
    })),
    outcomes: result.outcomes.map(outcomeJson),
    cohort: result.cohort && cohortJson(result.cohort),
    rule: result.rule ? ruleJson(result.rule) : null,
    file: { name: run.provenance.fileName, sha256: run.provenance.sha256 },
    version: run.provenance.version,
    commit: run.provenance.commit ?? null,
    settings: settingsJson(run.settings),
    ...(hasOption(run.model.name, 'view') && {
      view: view.rank,
      views: groupingsOf(run).map((grouping, at) =>
        groupingJson(grouping, view.groupings[at], table),
      ),
    }),
    clusters: numbersOrNull(membership.cluster),
    rowDistances: finiteNumbers(membership.distance),
    rowSilhouettes: roundedNumbers(membership.silhouette),
    rowHasTooLittle: membership.tooLittle && Array.from(membership.tooLittle, Boolean),
    rowNearlyTiedWith: numbersOrNull(membership.tiedWith),
    rowProbabilities: membership.probability && roundedNumbers(membership.probability),
    rowAgreements: membership.agreement && roundedNumbers(membership.agreement),
  };
}

/** What `waggle assign --json` prints. */
export function assignmentJson(placed: Assignment, table?: Table) {
  const assignment = inVisitRows(table, placed);
  return {
    warnings: assignment.notices.map(wordForNewRows).map(noticeJson),
    clusters: numbersOrNull(assignment.cluster),
    rowDistances: finiteNumbers(assignment.distance),
    rowHasTooLittle: Array.from(assignment.tooLittle, Boolean),
    dimensions: (placed.places ?? []).map((own) => placesJson(own, table)),
    rowIsFar: Array.from(assignment.far, Boolean),
    rowProbabilities: assignment.probability && roundedNumbers(assignment.probability),
  };
}

type Fields = [column: string | undefined, fields: object];

/** Earlier releases gave these steps among the settings of a column. */
function columnFields(step: Step, steps: Step[]): Fields[] {
  switch (step.kind) {
    case 'where': {
      const where = steps
        .filter((one) => one.kind === 'where')
        .flatMap(({ column, test, values }, place) =>
          column === step.column ? { test, values, step: place } : [],
        );
      return [[step.column, { where }]];
    }
    case 'oneRow':
      return [[step.column, { oneRow: step.which }]];
    case 'recode':
      return [[step.column, { recode: step.levels.filter(({ from, to }) => from !== to) }]];
    case 'split':
      return [[step.column, { split: step.by, answers: step.answers }]];
    case 'form':
    case 'join':
      return [[step.columns[0], { [step.kind]: step.columns.slice(1) }]];
    case 'visits': {
      const { sinceFirst, window, landmark, commonest, summaries = [] } = step;
      return [
        ...LAYOUT_PARTS.map((layout): Fields => [step[layout], { layout }]),
        [step.time, { sinceFirst, window, landmark }],
        [step.test, { commonest }],
        ...summaries.map(({ column, hows }): Fields => [column, { perPatient: hows }]),
      ];
    }
    default:
      return [];
  }
}

/** Programs depend on finding a column's rules, recoding and part in visits beside its name. */
function settingsJson(settings: Settings) {
  const { steps = [] } = settings;
  const columns = new Map<string, object>(settings.columns.map((one) => [one.name, one]));
  for (const [name, fields] of steps.flatMap((step) => columnFields(step, steps)))
    if (name !== undefined) columns.set(name, { name, ...columns.get(name), ...fields });
  return { ...settings, columns: [...columns.values()] };
}
