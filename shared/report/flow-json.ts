import { ruleWords, type FlowStep } from '../table/prepare/row-steps';
import type { StepCounts } from '../table/steps/step-summary';
import { stepWords } from '../table/steps/step-words';

/** Apart from the result's JSON, so that `inspect` need not load the whole report. */
export const flowJson = ({ removed, missing, kept, added, ...step }: FlowStep) => ({
  rule: ruleWords(step),
  removed,
  missing,
  kept,
  added,
});

export const stepJson = ({ step, rows, columns, matched }: StepCounts) => ({
  kind: step.kind,
  words: stepWords(step),
  rows,
  columns,
  matched,
});
