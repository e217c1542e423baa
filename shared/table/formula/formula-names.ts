import { cleanText, foldText } from '../cells/cell-text';
import { matchLevels } from '../columns/match-levels';
import { FORMULA_HELP } from './functions';
import {
  FORMULA_LIMITS,
  BARE_NAME,
  COMPARISONS,
  isReserved,
  parseFormula,
  type FormulaNode,
  type Place,
} from './parse-formula';

export const nameInFormula = (name: string): string =>
  BARE_NAME.exec(name)?.[0] === name && !isReserved(name)
    ? name
    : `\`${name.replaceAll('`', '``')}\``;

/** The columns' names as the arguments of one function, as far as they fit in a formula. */
export function termsOf(columns: { name: string }[]): string[] {
  let room = FORMULA_LIMITS.length - 20;
  const terms = columns.map(({ name }) => nameInFormula(name));
  return terms.filter((term, at) => (room -= term.length + 2) > 0 || at === 0);
}

export const textInFormula = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

function nodesOf(text: string): FormulaNode[] {
  const nodes = [parseFormula(text)];
  for (const node of nodes) if (node.type === 'call') nodes.push(...node.args);
  return nodes.sort((one, other) => one.start - other.start);
}

const isColumn = (node: FormulaNode, name: string) =>
  node.type === 'column' && cleanText(node.name) === name;

/** The arguments of every one of these tests, and of every `oneof`, that is made on the column. */
const comparedWith = (text: string, column: string, tests: string[]) =>
  nodesOf(text).flatMap((node) => {
    const isTest = node.type === 'call' && [...tests, 'oneof'].includes(node.name);
    return isTest && node.args.some((arg) => isColumn(arg, column)) ? node.args : [];
  });

const replaced = (text: string, places: Place[], put: string) =>
  places.reduceRight(
    (whole, { start, end }) => whole.slice(0, start) + put + whole.slice(end),
    text,
  );

/** The columns that a formula uses, each once. */
export const formulaNames = (text: string): string[] => [
  ...new Set(nodesOf(text).flatMap((node) => (node.type === 'column' ? cleanText(node.name) : []))),
];

/** The values that `column` is tested for being equal to; without a column, every value. */
export function formulaValues(text: string, column?: string): string[] {
  const nodes = column === undefined ? nodesOf(text) : comparedWith(text, column, ['=', '!=']);
  return nodes.flatMap((node) => (node.type === 'value' ? String(node.value) : []));
}

export const renameInFormula = (text: string, from: string, to: string): string =>
  replaced(
    text,
    nodesOf(text).filter((node) => isColumn(node, from)),
    nameInFormula(to),
  );

/** Rewrites the level wherever it is compared with that column, and no other text. */
export function renameLevelInFormula(
  text: string,
  column: string,
  from: string,
  to: string,
): string {
  const places = comparedWith(text, column, COMPARISONS).filter(
    (arg) => arg.type === 'value' && matchLevels([String(arg.value)], [from])[0] === 0,
  );
  return replaced(text, places, textInFormula(to));
}

export interface Completion {
  insert: string;
  label: string;
  detail: string;
  kind: 'column' | 'function' | 'level';
}

const MOST_OPTIONS = 50;
/** Quoted text, a name in backticks or a word. The last may still be open. */
const TOKEN = /(["'`])(?:\\.|(?!\1).)*\1?|[\p{L}\p{M}\p{N}_.]+/gsu;

/** What may stand at the caret, and the text that it would replace. Titles are searched too. */
export function completeFormula(
  text: string,
  caret: number,
  columns: { name: string; title?: string; levels?: string[] }[],
): Place & { options: Completion[] } {
  const tokens = [...text.matchAll(TOKEN)].filter(({ index }) => index < caret);
  const last = tokens.at(-1);
  const token = last && last.index + last[0].length >= caret ? last : undefined;
  const [start, quote] = [token?.index ?? caret, token?.[1]];
  // An open quote runs to the end of the formula, which is not all to be replaced.
  const isWhole = token && (!quote || (token[0].length > 1 && token[0].endsWith(quote)));
  const typed = foldText(text.slice(start + (quote ? 1 : 0), caret));
  const options: Completion[] = [];

  if (quote && quote !== '`') {
    const named = tokens.map(([word]) => columns.find(({ name }) => nameInFormula(name) === word));
    for (const level of named.findLast(Boolean)?.levels ?? [])
      options.push({ insert: textInFormula(level), label: level, detail: '', kind: 'level' });
  } else if (quote || !/^[\d.]/.test(typed)) {
    for (const { name, title = '' } of columns)
      options.push({ insert: nameInFormula(name), label: name, detail: title, kind: 'column' });
    for (const { name, usage, says } of quote ? [] : FORMULA_HELP)
      options.push({ insert: `${name}(`, label: usage, detail: says, kind: 'function' });
  }
  const begun = options.filter(({ label }) => foldText(label).startsWith(typed));
  const holding = options.filter(
    ({ label, detail, kind }) =>
      kind !== 'function' && foldText(`${label} ${detail}`).includes(typed),
  );
  const end = isWhole ? start + token[0].length : caret;
  return { start, end, options: [...new Set([...begun, ...holding])].slice(0, MOST_OPTIONS) };
}
