import { groupBy } from '../../maths/arrays';
import type { VariableProfile } from '../result';

const FEWEST_ITEMS = 4;
/** From yes or no to a scale of 0 to 10. */
const MOST_ANSWERS = 11;

/** The largest set of features that are answered on one short scale, and the steps of that scale. */
export function questionnaireOf(variables: VariableProfile[]) {
  const features = variables.filter(({ role }) => role === 'feature');
  const offered = features.filter(
    ({ type, bins }) =>
      bins.length > 1 &&
      bins.length <= (type === 'categorical' ? 2 : MOST_ANSWERS) &&
      bins.every((bin) => (type === 'numeric' ? /^-?\d+$/.test(bin) : bin)),
  );
  const scales = groupBy(offered, ({ bins }) => bins.join('\n'));
  const [same = []] = [...scales.values()].sort((first, second) => second.length - first.length);
  const answers = same[0]?.bins ?? [];
  // Nobody may have given an item its rarest answer, but a yes or no is not on a longer scale.
  const items = offered.filter(
    ({ bins }) => 2 * bins.length > answers.length && bins.every((bin) => answers.includes(bin)),
  );
  // Most tables have a few yes/no columns, which are then no questionnaire.
  const isChance = answers.length === 2 && 2 * items.length <= features.length;
  return items.length < FEWEST_ITEMS || isChance ? null : { answers, items };
}
