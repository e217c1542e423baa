import type { Result } from '../analysis/result';
import { listed, rounded, wholeNumber } from '../core/wording';
import type { Heading } from './tables/text-table';

/** Stands where there is nothing to show. */
export const NO_VALUE = '–';

/** Stands for a small count, or a figure that would give one away. */
export const HIDDEN = '*';

export const orHidden = (value: number, show: (value: number) => string) =>
  Number.isNaN(value) ? HIDDEN : show(value);

export function fixed(value: number, decimals: number): string {
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace('-', '') : text;
}

/** A silhouette, a Jaccard index or another score of about 0 to 1. */
export const score = (value: number | null): string =>
  value === null ? NO_VALUE : fixed(value, 2);

/** Never rounds a few to "0%", nor nearly all to "100%". */
export function percent(share: number, decimals = 0): string {
  const step = 10 ** -decimals;
  const text = fixed(100 * share, decimals);
  if (share > 0 && Number(text) === 0) return `<${fixed(step, decimals)}%`;
  if (share < 1 && Number(text) === 100) return `>${fixed(100 - step, decimals)}%`;
  return `${text}%`;
}

/** A quantity of any size, with no more decimals than `digits` significant digits need. */
export function quantity(value: number, digits = 5): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-5 || size >= 1e12)) return value.toExponential(2);
  return rounded(value, digits).replace(/^-?\d{4,}/, (whole) => wholeNumber(Number(whole)));
}

export function shorten(text: string, length: number): string {
  const characters = [...text];
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join('')}…`;
}

/** The text in lines of at most `length` characters. Only a word longer than a line is broken. */
export function wrap(text: string, length: number): string[] {
  const pieces = new RegExp(
    `\\S.{0,${length - 1}}(?= |$)|\\S{1,${length - 1}}[_/-]|\\S{1,${length}}`,
    'gu',
  );
  return text.replace(/\s+/g, ' ').trim().match(pieces) ?? [''];
}

export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A cluster's name, led by its number once renamed, since charts and exports use the number. */
export function clusterLabel({ clusters }: Pick<Result, 'clusters'>, cluster: number): string {
  const { name } = clusters[cluster - 1];
  return isRenamed(name, cluster) ? `${cluster} · ${name}` : name;
}

export const clusterHeadings = (
  result: Pick<Result, 'clusters'>,
  detailOf?: (cluster: Result['clusters'][number]) => string | undefined,
): Heading[] =>
  result.clusters.map((own, at) => ({
    text: clusterLabel(result, at + 1),
    detail: detailOf?.(own),
    cluster: at + 1,
  }));

export const isRenamed = (name: string, cluster: number): boolean => name !== `Cluster ${cluster}`;

/** What `&&` leaves where there is nothing to say or show. */
export type Absent = null | undefined | false | 0 | '';
export type Sentence = string | Absent;

export const present = <Item>(items: (Item | Absent)[]) => items.filter(Boolean) as Item[];

export const paragraph = (sentences: Sentence[]): string => present(sentences).join(' ');

export const listedInFull = (items: string[]): string => listed(items, items.length, Infinity);

/** The named fields alone, so that none leaks into JSON from an inner type. */
export const pick = <Value, Field extends keyof Value>(value: Value, ...fields: Field[]) =>
  Object.fromEntries(fields.map((field) => [field, value[field]])) as Pick<Value, Field>;
