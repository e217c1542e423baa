import type { VariableProfile } from '../result';

const FEWEST_ITEMS = 4;
/** From yes or no to a scale of 0 to 10. */
const MOST_ANSWERS = 11;

/** The largest set of features that are answered on one short scale, and the steps of that scale. */
export function questionnaireOf(variables: VariableProfile[]) {
  const offered = variables.filter(
    ({ role, type, bins }) =>
      role === 'feature' &&
      bins.length > 1 &&
      bins.length <= (type === 'categorical' ? 2 : MOST_ANSWERS) &&
      bins.every((bin) => (type === 'numeric' ? /^-?\d+$/.test(bin) : bin)),
  );
  const scales = new Map(offered.map(({ bins }) => [bins.join('\n'), bins]));
  // Nobody may have given an item its rarest answer, but a yes or no is not on a longer scale.
  const isOn = (answers: string[], { bins }: VariableProfile) =>
    2 * bins.length > answers.length && bins.every((bin) => answers.includes(bin));
  const [largest] = [...scales.values()]
    .map((answers) => ({ answers, items: offered.filter((item) => isOn(answers, item)) }))
    .sort((first, second) => second.items.length - first.items.length);
  return largest?.items.length >= FEWEST_ITEMS ? largest : null;
}
