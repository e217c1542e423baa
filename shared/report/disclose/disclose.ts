import type { Course, CoursePoint, VisitFindings } from '../../analysis/courses';
import type { Agreement, Cohort, NamedValue, Result, VariableProfile } from '../../analysis/result';
import type { Check } from '../../analysis/robustness/schema';
import type { Rule, RuleFeature, Validation } from '../../analysis/rule/schema';
import { InputError } from '../../core/problems';
import { quoted } from '../../core/wording';
import { sum } from '../../maths/arrays';
import { columnTotals } from '../../maths/cross-table';
import { notice, type Notice } from '../../notices/notice';
import type { RunView } from '../../pipeline/run';
import { titleOf } from '../../table/titles';
import { reportOf } from '../model-reports';
import { allowFields, plain, type Allowed } from './allow-fields';
import { discloseCells } from './disclose-cells';
import { discloseOutcome } from './disclose-outcome';
import {
  discloseColumn,
  discloseCounts,
  discloseFlow,
  discloseStep,
  WITHHELD_VALUE,
} from './disclose-settings';
import { discloseVariable, poolLevels } from './disclose-variable';
import {
  anyCount,
  discloseNotice,
  FEWEST_ROWS,
  isFew,
  isSmall,
  WITHHELD,
  type Policy,
} from './policy';

const each =
  <Item>(rule: (item: Item, policy: Policy) => Item, policy: Policy) =>
  (items: Item[]) =>
    items.map((item) => rule(item, policy));

const none = () => [];
const gone = () => undefined;

const NO_FIGURES = { median: WITHHELD, lowerQuartile: WITHHELD, upperQuartile: WITHHELD };

/**
 * Under a limit, a point that is shown claims just that many patients: the true numbers would give
 * away, by subtraction, the few who left between two times.
 */
function disclosePoint(point: CoursePoint, { hideBelow }: Policy): CoursePoint {
  const { patients, median, lowerQuartile, upperQuartile } = point;
  const least = Math.max(hideBelow ?? 0, FEWEST_ROWS);
  if (patients < least) return { ...NO_FIGURES, patients: hideBelow ? WITHHELD : patients };
  return { patients: hideBelow ? least : patients, median, lowerQuartile, upperQuartile };
}

/** A time at which nothing is shown may be one patient's, so it goes too. */
function discloseCourse(course: Course, policy: Policy): Course {
  const clusters = course.clusters.map((own) => own.map((point) => disclosePoint(point, policy)));
  const isShown = (_: unknown, at: number) => clusters.some((own) => !Number.isNaN(own[at].median));
  return allowFields(course, {
    ...plain('name', 'title', 'unit', 'timeUnit', 'isPooled', 'windowEnd'),
    times: (times) => times.filter(isShown),
    clusters: () => clusters.map((own) => own.filter(isShown)),
  });
}

function discloseVisits(visits: VisitFindings, named: NamedValue[], policy: Policy) {
  const count = anyCount(policy);
  return allowFields<VisitFindings>(visits, {
    ...plain('name', 'time', 'test', 'since', 'landmark', 'hasTime', 'medianVisits'),
    ...{ rows: count, keptRows: count, patients: count },
    flow: (steps) => steps.map((step) => discloseFlow(step, named, policy)),
    summaries: plain('name', 'how'),
    typicalRows: none,
    courses: each(discloseCourse, policy),
  });
}

const RARE_LEVEL = 'A rarer level';

/** The ends of a range are single rows' values, and a category that few rows hold may name them. */
function discloseFeature(feature: RuleFeature, policy: Policy): RuleFeature {
  const least = policy.hideBelow ?? FEWEST_ROWS;
  const isNamed = (level: number) =>
    feature.type === 'ordinal' ||
    feature.bands.some(({ from, rows }) => from === level && rows >= least);
  return allowFields(feature, {
    ...plain('name', 'type', 'weight'),
    levels: (levels) => levels.map((level, at) => (isNamed(at) ? level : RARE_LEVEL)),
    low: () => WITHHELD,
    high: () => WITHHELD,
    bands: { ...plain('from', 'step', 'points'), rows: anyCount(policy) },
  });
}

function discloseValidation({ validation, features }: Rule, policy: Policy): Validation {
  const { crossTable, rows } = validation;
  const agreed = sum(crossTable.map((line, at) => line[at]));
  const hidesAgreement = [agreed, rows - agreed].some((count) => isSmall(count, policy));
  const hidesTable = crossTable.flat().some((count) => isSmall(count, policy));
  const estimate = (isHidden: boolean) => {
    const figure = (value: number) => (isHidden ? WITHHELD : value);
    return { value: figure, low: figure, high: figure };
  };
  const tally = { rows: anyCount(policy), agreed: anyCount(policy) };
  return allowFields(validation, {
    ...plain('folds', 'rows', 'meanProbability'),
    accuracy: estimate(hidesAgreement),
    crossTable: hidesTable ? () => [] : true,
    // The AUC of a single yes or no follows from the table's four counts, and gives them back.
    aucs: estimate(hidesAgreement || (hidesTable && features.length === 1)),
    byValues: { all: tally, some: tally, tooFew: tally },
  });
}

const discloseRule = (rule: Rule, policy: Policy): Rule =>
  allowFields(rule, {
    ...plain('start', 'fittedRows'),
    request: plain('size', 'barred'),
    features: each(discloseFeature, policy),
    validation: () => discloseValidation(rule, policy),
    notices: each(discloseNotice, policy),
  });

const discloseCheck = (check: Check, policy: Policy): Check =>
  allowFields(check, {
    ...plain('code', 'seed', 'model', 'column', 'k', 'evidence', 'adjustedRand'),
    level: isSmall(check.rows, policy) ? gone : true,
    rows: anyCount(policy),
  });

function discloseAgreement(agreement: Agreement, sizes: number[]): Agreement {
  const { label, accuracy, purity, adjustedRand, classes: bins } = agreement;
  const lines = agreement.crossTable.map((counts, index) => (isFew(sizes[index]) ? [] : counts));
  const totals = columnTotals([bins.map(() => 0), ...lines.filter((line) => line.length > 0)]);
  const { bins: classes, recount } = poolLevels({ bins, type: 'categorical' }, totals, {});
  const crossTable = lines.map((counts) => (counts.length > 0 ? recount(counts) : []));
  return { label, accuracy, purity, adjustedRand, classes, crossTable };
}

function discloseCohort(cohort: Cohort, firstFile: string, policy: Policy): Cohort {
  const count = anyCount(policy);
  const isTooSmall = cohort.sizes.some((size) => isSmall(size, policy));
  const notices = each(discloseNotice, policy);
  return allowFields(cohort, {
    fileName: true,
    // A folder may be named after a person or a hospital.
    path: () => (cohort.fileName === firstFile ? `${WITHHELD_VALUE}/${firstFile}` : undefined),
    choices: { ...plain('liftWhere', 'byRule', 'merged'), events: plain('column', 'value', 'of') },
    sizes: isTooSmall ? none : true,
    leftOut: count,
    variables: isTooSmall ? none : each(discloseVariable, policy),
    outcomes: isTooSmall ? none : each(discloseOutcome, policy),
    refit: {
      ...plain('suggestedK', 'evidence', 'adjustedRand'),
      accuracy: count,
      crossTable: policy.hideBelow ? none : true,
    },
    notices: (all) => [...notices(all), ...(isTooSmall ? [notice('cohort-withheld', {})] : [])],
  });
}

/** Names the features that hiding has taken out of the sentences and charts. */
function omissions(before: VariableProfile[], after: VariableProfile[], limit?: number): Notice[] {
  const isCharted = ({ contrast }: VariableProfile) =>
    contrast.scores.some((score) => score !== null);
  const columns = after
    .filter((one, at) => one.role === 'feature' && isCharted(before[at]) && !isCharted(one))
    .map(titleOf);
  return limit && columns.length > 0 ? [notice('features-withheld', { columns, limit })] : [];
}

function resultRules({ result, provenance }: RunView, policy: Policy): Allowed<Result> {
  const { hideBelow } = policy;
  const count = anyCount(policy);
  const variables = each(discloseVariable, policy)(result.variables);
  const notices = each(discloseNotice, policy);
  const sizes = result.clusters.map(({ size }) => size);
  // Exact shares would tell how many rows a cut misplaces.
  const rough = (share: number) => (hideBelow ? Math.floor(share * 20) / 20 : share);
  const cut = { order: true, agreement: rough, gain: rough } as const;
  return {
    ...plain('k', 'reference', 'usedFeatures', 'classification'),
    hiddenBelow: true,
    model: reportOf({ result }).shareable(count),
    search: { ...plain('sampled', 'stopReason'), convergence: plain('pass', 'objective') },
    rows: {
      ...{ used: true, read: count, leftOut: count, nearlyTied: count },
      incomplete: (rows) => rows && count(rows),
    },
    missingShare: count,
    steps: (steps) => steps.map((step) => discloseCounts(step, result.namedValues, policy)),
    flow: (steps) => steps.map((step) => discloseFlow(step, result.namedValues, policy)),
    visits: (visits) => visits && discloseVisits(visits, result.namedValues, policy),
    records: () => undefined,
    namedValues: none,
    quotedCells: () => ({ columns: [], values: [] }),
    clusters: { ...plain('name', 'size', 'silhouette'), medoid: () => 0 },
    silhouette: { ...plain('mean', 'structure', 'sampleSize'), curves: hideBelow ? none : true },
    stability: { ...plain('resamples', 'sampleSize'), clusters: plain('jaccard') },
    robustness: {
      ...plain('grade', 'isKGiven', 'evidence', 'consensus'),
      clusters: plain('jaccard', 'returns'),
      checks: each(discloseCheck, policy),
      // A method's refusal may quote a count.
      skipped: {
        ...plain('code', 'seed', 'model', 'column', 'reason'),
        level: gone,
        cause: hideBelow ? gone : true,
      },
    },
    comparedRuns: {
      ...plain('createdAt', 'name', 'k', 'adjustedRand'),
      ...plain('differences', 'added', 'dropped'),
    },
    variables: () => variables,
    continuum: {
      axes: {
        ...plain('name', 'share', 'error'),
        loadings: (all) =>
          all.flatMap(({ name, level, rows, loading }) =>
            isFew(rows) || isSmall(rows, policy) ? [] : { name, level, loading, rows: WITHHELD },
          ),
      },
      fittedRows: count,
      byAxis: { ...cut, axis: true },
      byTotal: { ...cut, items: true },
    },
    outcomes: each(discloseOutcome, policy),
    rule: (rule) => rule && discloseRule(rule, policy),
    cohort: (cohort) => cohort && discloseCohort(cohort, provenance.fileName, policy),
    agreement: (agreement) =>
      agreement && !hideBelow ? discloseAgreement(agreement, sizes) : null,
    map: {
      ...plain('sampled', 'landmarks'),
      points: hideBelow ? none : { ...plain('x', 'y', 'cluster'), row: () => undefined },
    },
    cautions: notices,
    notices: (all) => [...notices(all), ...omissions(result.variables, variables, hideBelow)],
  };
}

/**
 * The figures of a view that may be shared: no record of one person, and under `hideBelow` no small
 * count nor anything that would give one back. Every sentence is written from these afterwards.
 */
export function disclose(view: RunView, policy: Policy): RunView {
  const { hideBelow } = policy;
  const { result } = view;
  const tiny = result.clusters.find(({ size }) => isSmall(size, policy));
  if (tiny) {
    throw new InputError(
      'cluster-too-small',
      `${quoted(tiny.name)} has fewer than ${hideBelow} rows, and its size would follow from the others. Choose fewer clusters, or a lower limit for hidden counts.`,
    );
  }
  const roles = new Map(view.columns.map(({ name, role }) => [name, role]));
  const shown = allowFields<RunView>(
    { ...view, result: { ...result, hiddenBelow: hideBelow } },
    {
      provenance: plain('fileName', 'sha256', 'version', 'commit', 'createdAt'),
      settings: (settings) => ({
        ...settings,
        steps: settings.steps?.map((step) => discloseStep(step, result.namedValues, policy)),
        columns: settings.columns.map((choice) =>
          discloseColumn(
            roles.get(choice.name) === 'id' ? { ...choice, role: 'id' } : choice,
            result.namedValues,
            policy,
          ),
        ),
      }),
      reading: (reading) => reading,
      scatter: () => undefined,
      columns: plain('name', 'type', 'role', 'weight', 'title'),
      ...plain('suggestedK', 'isChecking', 'hasProbabilities', 'rank', 'noun'),
      groupings: { ...plain('k', 'kind', 'features'), cautions: each(discloseNotice, policy) },
      sweep: {
        ...plain('k', 'silhouette', 'lowestProbability'),
        sizes: hideBelow ? none : true,
        model: reportOf(view).shareable(anyCount(policy)),
      },
      result: resultRules(view, policy),
    },
  );
  return discloseCells(shown, result.quotedCells, policy);
}
