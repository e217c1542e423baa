import type { VariableProfile } from '../../analysis/result';
import { wholeNumber } from '../../core/wording';

const MOST_LINES = 30;

/** As many of `ranked` as a chart has room for, and an ending for its caption if that is not all. */
export function leadingVariables(ranked: VariableProfile[], described: string) {
  const note = ` Shown are the ${MOST_LINES} ${described} of ${wholeNumber(ranked.length)}.`;
  return { variables: ranked.slice(0, MOST_LINES), note: ranked.length > MOST_LINES ? note : '' };
}
