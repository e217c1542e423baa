import type { Rule, RuleFeature, Validation } from '../../analysis/rule/schema';
import { sum } from '../../maths/arrays';
import { allowFields, plain } from '../disclose/allow-fields';
import { discloseNotice } from '../disclose/disclose-notice';
import { anyCount, FEWEST_ROWS, isSmall, WITHHELD, type Policy } from '../disclose/policy';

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

export const discloseRule = (rule: Rule, policy: Policy): Rule =>
  allowFields(rule, {
    ...plain('start', 'fittedRows'),
    request: plain('size', 'barred'),
    features: (features) => features.map((feature) => discloseFeature(feature, policy)),
    validation: () => discloseValidation(rule, policy),
    notices: (notices) => notices.map((one) => discloseNotice(one, policy)),
  });
