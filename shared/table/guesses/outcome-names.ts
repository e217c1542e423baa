import { hasWord, nameWords } from '../cells/cell-text';

const OUTCOME =
  /death|dead$|^died|deceased|mortality|^relapse|^recurr|^readmi|^censor|^(cnsr|alive|outcomes?|surv(ival|ived)?|futime)$/;
const TREATMENT = /^(trt|treat|treatment|rx|placebo|randomi[sz](ed|ation)|allocation)$/;
const TIME_OR_STATUS = /^(time|days|weeks|months|years|status|event)$/;
const ENDPOINT = /^(os|[pdre]fs|follow|followup|fu)$/;
/** Beside other words, "time", "status" and "arm" are as in "clotting time" or "smoking status". */
const FILLER = /^(d|t|to|of|at|up|last|vital|overall|study|trial|obs|time|status|event|arm|\d+)$/;
const BACKGROUND = /^(history|hx|prior|previous|family|baseline)$/;

/** What a column's name suggests that it records, if that came after the baseline. */
export function resemblanceOf(name: string): 'outcome' | 'treatment' | null {
  const has = (pattern: RegExp) => hasWord(name, pattern);
  if (has(BACKGROUND)) return null;
  const isBare = nameWords(name).every((word) => FILLER.test(word));
  if (has(TREATMENT) || (isBare && has(/^arm$/))) return 'treatment';
  return has(OUTCOME) || (has(TIME_OR_STATUS) && (isBare || has(ENDPOINT))) || isStay(name)
    ? 'outcome'
    : null;
}

export const isStay = (name: string): boolean =>
  /\bs?los\b|length of.* stay/.test(nameWords(name).join(' '));

/** Which of two values means yes; -1 if they are not a yes and a no. */
export const yesAmong = (values: string[]): number =>
  values.length === 2 && values.some((value) => /^(0|n|no|false|absent|negative)$/i.test(value))
    ? values.findIndex((value) => /^(1|y|yes|true|present|positive)$/i.test(value))
    : -1;
