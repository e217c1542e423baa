import { badOption } from '../core/problems';

// A backslash makes the comma, equals sign or backslash after it an ordinary character.

const unescape = (text: string) => text.replace(/\\([\\,=])/g, '$1');

function positionsOf(separator: ',' | '=', text: string): number[] {
  const marks = [...text.matchAll(/\\[\\,=]|[,=]/g)];
  return marks.filter(([mark]) => mark === separator).map(({ index }) => index);
}

/** The items of a list, each still with its backslashes. */
export function escapedItems(text: string): string[] {
  const ends = [...positionsOf(',', text), text.length];
  return ends.map((end, item) => text.slice(item === 0 ? 0 : ends[item - 1] + 1, end));
}

export const splitList = (text: string): string[] => escapedItems(text).map(unescape);

/** A list of column names. One name typed exactly as it stands needs no backslashes. */
export function splitNames(text: string, known: Set<string>): string[] {
  const names = splitList(text).filter((name) => name.trim() !== '');
  return known.has(text) && !names.every((name) => known.has(name)) ? [text] : names;
}

/** Splits `NAME=VALUE` at the first `=` that follows a known name. The value stays escaped. */
export function splitPair(
  text: string,
  usage: string,
  known = new Set<string>(),
): [string, string] {
  const pairs = positionsOf('=', text).flatMap((position): [string, string][] => {
    const [name, value] = [text.slice(0, position), text.slice(position + 1)];
    return [
      [unescape(name), value],
      [name, value],
    ];
  });
  if (pairs.length === 0) badOption(`Write ${usage}, not "${text}".`);
  return pairs.find(([name]) => known.has(name)) ?? pairs[0];
}

export const listItem = (text: string) => text.replace(/[\\,=]/g, '\\$&');
export const listOf = (items: string[]) => items.map(listItem).join(',');

/** How the value of a flag is read and written, when it is a list or one text. */
export const LIST = { read: splitList, write: listOf };
export const TEXT = { read: unescape, write: listItem };

/** The pairs of `A=X,B=Y`. */
export const splitPairs = (text: string, usage: string): [string, string][] =>
  escapedItems(text).map((item) => {
    const [name, value] = splitPair(item, usage);
    return [name, unescape(value)];
  });

export const listOfPairs = (pairs: [string, string][]): string =>
  pairs.map((pair) => pair.map(listItem).join('=')).join();
