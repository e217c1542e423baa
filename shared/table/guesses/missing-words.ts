/** These may be what a test found, and not the lack of a result. */
const UNSETTLED = 'undetermined|indeterminate|unspecified|not evaluable|[cp]?[tnm]x';
const NOT_KNOWN = new RegExp(
  `^(${[
    'unk|unkn?own|missing|refused|refusal|declined|pending',
    'unavailable|inapplicable|unrecorded|untested|n\\.a|n[./]d|nd|n/k|d/?k|tbd',
    "(don'?t|do not|doesn'?t|does not) (know|remember|apply)|can'?t (say|remember)",
    '(refused?|declined?|prefers? not) to (say|answer|state|respond)',
    'not (known|done|applicable|available|recorded|reported|assessed|tested|measured|stated)',
    'not (specified|documented|asked|answered|performed|collected|evaluated|ascertained)',
    'no (data|answer|response|information|result)|(data|value|system) missing|missing (data|value)',
    'unbekannt|keine angabe|inconnue?|ne sait pas|desconocido|no sabe|sconosciuto|onbekend|nepoznato',
    UNSETTLED,
  ].join('|')})$`,
);

export const mayBeFinding = (text: string) => new RegExp(`\\b(${UNSETTLED})\\b`, 'i').test(text);

/** Whether a level or a value label says that there is no value: `Unknown`, `9 - Not done`. */
export function meansMissing(text: string): boolean {
  if (text.length > 60) return false;
  // An apostrophe keeps a spreadsheet from taking the dashes for a formula.
  if (/^'?(-{2,}|\?{2,}|\.{2,}|_+|[–—]+)$|^'-$/.test(text)) return true;
  const words = text
    .toLowerCase()
    .replaceAll('’', "'")
    .replaceAll('_', ' ')
    .replace(/^-?\d+ ?[-–=:.)]? ?|^[([]|[.)\]]$/g, '');
  return NOT_KNOWN.test(words) || words.split(/ ?\/ ?| or /).every((part) => NOT_KNOWN.test(part));
}

/** The levels that stand for no value. Some do so only by their company. */
export function missingWords(levels: string[]): string[] {
  const has = (pattern: RegExp) => levels.some((level) => pattern.test(level));
  // Beside one other level, these are the opposite of "granted" or "done".
  if (levels.length === 2 && has(/^(refused|declined|pending|not done)$/i)) return [];
  // Among states, TX is no tumour that could not be assessed, nor ND a test not done.
  const places = levels.filter((level) => /^[A-Z]{2}$/.test(level));
  const words = places.length > 2 ? levels.filter((level) => !places.includes(level)) : levels;
  const isDashEmpty = !has(/\+|^pos/i) && levels.length > 2;
  return words.filter((word) => meansMissing(word) || (word === '-' && isDashEmpty)).sort();
}
