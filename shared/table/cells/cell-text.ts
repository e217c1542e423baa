const PLAIN = /^[!-<>-~]+( [!-~]+)*$/;
const INVISIBLE = /[\u200b\u200e\u200f\u2060\ufeff\u00ad]|(?!\s)\p{Cc}/gu;
/** The wide forms of ASCII that East Asian keyboards type. */
const FULL_WIDTH = /[\uff01-\uff5e]/g;
/** How exports stop a spreadsheet from dropping leading zeros. */
const TEXT_FORMULA = /^="(.*)"$/;

/** A cell without what nobody sees: padding, doubled spaces, zero-width marks, split accents. */
export function cleanText(text: string): string {
  if (PLAIN.test(text)) return text;
  const visible = text.replace(INVISIBLE, '').replace(/\s+/g, ' ').trim();
  return visible
    .replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'))
    .replace(TEXT_FORMULA, '$1')
    .normalize('NFC');
}

/** What two spellings of one word have in common. */
export function foldText(text: string): string {
  return cleanText(text).toLowerCase();
}

/** The lower-case words of a column name: `patientID_2` gives patient, id, 2. */
export function nameWords(name: string): string[] {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  return spaced.match(/\p{L}+|\d+|#/gu) ?? [];
}

export const hasWord = (name: string, pattern: RegExp): boolean =>
  nameWords(name).some((word) => pattern.test(word));

/** Whether the name's words, run together, fit the pattern. */
export const isCalled = (name: string, pattern: RegExp) => pattern.test(nameWords(name).join(''));

/** The item of this name, which another file may spell in another case. */
export const namedAlike = <Named extends { name: string }>(items: Named[], name: string) =>
  items.find((one) => one.name === name) ??
  items.find((one) => foldText(one.name) === foldText(name));
