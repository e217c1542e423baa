import type { Result } from '../analysis/result';
import type { RunView } from '../pipeline/run';
import { counted, listed } from '../core/wording';
import { percent, quantity, wrap } from './format';

const MOST_WEIGHTS_NAMED = 5;
/** In characters: a title that a sentence can carry, and the start of a stem that is kept. */
const LONGEST = { title: 60, stem: 30 };
/** A survey's question and one of its items, as Qualtrics, Google Forms and REDCap join them. */
const STEM_AND_ITEM = [
  /^(.{12,}) [-–] (.+)$/,
  /^(.{12,}) \[(.+)\]$/,
  /^(.{12,}) \(choice=(.+)\)$/,
  /^(.{12,}[?:…]) (.+)$/,
];

/** Unquoted, a title with a comma or of four words would run into the sentence around it. */
const PHRASE = /, |(\p{L}+ ){3}\p{L}/u;

function cut(text: string, length: number): string {
  const [first, ...rest] = wrap(text, length);
  return rest.length > 0 ? `${first}…` : first;
}

/** Titles for use in a sentence. Items lose the stem that they share, unless it tells them apart. */
export function briefTitles(titles: string[]): string[] {
  const parts = titles.map((title) => {
    const [, stem, item] = STEM_AND_ITEM.map((form) => form.exec(title)).find(Boolean) ?? [];
    return { stem, item };
  });
  const brief = parts.map(({ stem, item }, at) => {
    const title = titles[at];
    const isShared = parts.some((other, place) => place !== at && other.stem === stem);
    if (!stem || (!isShared && title.length <= LONGEST.title))
      return title.length > LONGEST.title || PHRASE.test(title)
        ? `“${cut(title, LONGEST.title)}”`
        : title;
    const isAsked = isShared && !parts.some((other) => other.item === item && other.stem !== stem);
    return `“${isAsked ? '' : `${cut(stem, LONGEST.stem)} `}${cut(item, LONGEST.title)}”`;
  });
  return brief.map((text, at) =>
    brief.indexOf(text) === brief.lastIndexOf(text) ? text : titles[at],
  );
}

/** The same without a unit such as (mg/dL), for where no figure follows. */
export function bareTitles(titles: string[]): string[] {
  const bare = titles.map((title) => title.replace(/ \([^()]*[/%][^()]*\)$/, ''));
  const isSole = (text: string) => bare.indexOf(text) === bare.lastIndexOf(text);
  return briefTitles(bare.map((text, at) => (isSole(text) ? text : titles[at])));
}

export const featuresOf = ({ columns }: RunView) =>
  columns.filter(({ role, weight }) => role === 'feature' && weight > 0);

export function weightsSentence(view: RunView): string {
  const weighted = featuresOf(view).filter(({ weight }) => weight !== 1);
  if (weighted.length === 0) return 'All features had equal weight.';
  const named = listed(weighted.map(({ name, weight }) => `${name} (${quantity(weight)})`));
  const exceptions =
    weighted.length > MOST_WEIGHTS_NAMED ? counted(weighted.length, 'feature') : named;
  return `Features had a weight of 1, except for ${exceptions}.`;
}

/** `handling` says what the model did about a gap. */
export function gapsSentence(
  { rows, missingShare, hiddenBelow }: Result,
  handling: string,
): string {
  if (hiddenBelow && rows.incomplete !== 0) return `Missing values were not imputed: ${handling}.`;
  return rows.incomplete
    ? `Missing values (${percent(missingShare, 1)} of feature values, in ${counted(rows.incomplete, 'record')}) were not imputed: ${handling}.`
    : 'The records clustered had no missing values.';
}
