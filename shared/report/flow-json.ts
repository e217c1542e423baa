import type { VisitFindings } from '../analysis/courses';
import { ruleWords, type FlowStep } from '../table/prepare/row-steps';
import type { VisitCounts } from '../table/reshape/visits';
import type { StepCounts } from '../table/steps/step-summary';
import { stepWords } from '../table/steps/step-words';
import { pick } from './format';

// Programs depend on these names. They stand apart so that `inspect` need not load the whole report.

export const flowJson = (step: FlowStep) => ({
  rule: ruleWords(step),
  ...pick(step, 'removed', 'missing', 'kept', 'added'),
});

export const stepJson = (counts: StepCounts) => ({
  kind: counts.step.kind,
  words: stepWords(counts.step),
  ...pick(counts, 'rows', 'columns', 'matched'),
});

export const visitCountsJson = (counts: VisitCounts) => ({
  id: counts.name,
  ...pick(counts, 'rows', 'keptRows', 'patients', 'medianVisits'),
});

/** The steps from the file's rows to patients. Those that choose among the patients follow them. */
export function visitFlowJson(counts?: VisitCounts) {
  if (!counts) return [];
  const rule = `rows are combined into patients by “${counts.name}”`;
  return [...counts.flow.map(flowJson), { rule, removed: 0, missing: 0, kept: counts.patients }];
}

export const visitsJson = (visits: VisitFindings) => ({
  ...visitCountsJson(visits),
  summaries: visits.summaries.map(({ name, how }) => ({ name, how })),
  courses: visits.courses.map((course) => ({
    ...pick(course, 'name', 'timeUnit', 'times'),
    byCluster: course.clusters.map((points) =>
      points.map((point) => pick(point, 'patients', 'median', 'lowerQuartile', 'upperQuartile')),
    ),
  })),
});
