import pluralize from 'pluralize';
import { DOUBT_NOTICES } from '../notices/doubt-notices';
import type { RunView } from '../pipeline/run';
import { capitalise } from './format';
import type { Block, Section } from './section';

// Reports are written in rows. One last pass puts in the word for what a row is.

/** Under these, a row is known not to be one patient. */
const NOT_ONE_EACH = ['follows-repeats', 'follows-long-table', 'follows-shared-ids'];

/** The user's word; else "patient" where rows have an ID, an outcome or visits. */
export function nounOf({ noun, columns, result }: RunView): string {
  if (noun) return pluralize.singular(noun);
  const hasPatients =
    result.visits ?? columns.some(({ role }) => role === 'id' || role === 'outcome');
  const isDoubted =
    !result.visits && result.cautions.some(({ code }) => NOT_ONE_EACH.includes(code));
  return hasPatients && !isDoubted ? 'patient' : 'row';
}

/** "Row 12" and "rows of the file" are about the file, and "rows each" about a patient's visits. */
const ROWS = /\b(a )?(row|record|patient)(s?)\b(?! \d| (?:of|in) the file| each| an? | for each)/;
const QUOTATION = /“[^”]*”|"[^"]*"/;

/** Rewrites a text about the clustered rows in their noun. The user's own words stay as they are. */
export function inNoun(view: RunView): (text: string) => string {
  const noun = nounOf(view);
  if (noun === 'row') return (text) => text;
  const { variables, outcomes, clusters, agreement, cohort } = view.result;
  const own = [
    ...view.columns.flatMap(({ name, title = '' }) => [name, title]),
    ...[...variables, ...outcomes.map(({ variable }) => variable)].flatMap(({ bins }) => bins),
    ...clusters.map(({ name }) => name),
    ...(agreement?.classes ?? []),
    ...[view.provenance.fileName, cohort?.fileName ?? ''],
  ]
    .filter((text) => /\b(row|record|patient)s?\b/i.test(text))
    .sort((first, second) => second.length - first.length);
  const pattern = new RegExp(`${QUOTATION.source}|${ROWS.source}`, 'gi');
  const isOwn = (text: string, at: number, word: string) =>
    own.some((name) => name.includes(word) && text.startsWith(name, at - name.indexOf(word)));
  return (text) =>
    text.replace(pattern, (match, article = '', word?: string, s = '', at = 0) => {
      if (!word || isOwn(text, at + article.length, word + s)) return match;
      const lead = article && (/^[aeiou]/i.test(noun) ? 'an ' : 'a ');
      const said = lead + (s ? pluralize.plural(noun) : noun);
      return /^[A-Z]/.test(match) ? capitalise(said) : said;
    });
}

/** The fields of a block, at any depth, that hold our own prose. */
const PROSE = ['title', 'caption', 'note', 'text', 'corner', 'meaning', 'facts', 'description'];

function reworded<Value>(value: Value, say: (text: string) => string, isProse = false): Value {
  if (typeof value === 'string') return (isProse ? say(value) : value) as Value;
  if (Array.isArray(value)) return value.map((item) => reworded(item, say, isProse)) as Value;
  if (value?.constructor !== Object) return value;
  const fields = Object.entries(value).map(([field, item]) => [
    field,
    // A figure's name is prose, where a cluster's is the user's and a text's is the workbook's key.
    reworded(item, say, PROSE.includes(field) || (field === 'name' && 'value' in Object(value))),
  ]);
  return Object.fromEntries(fields);
}

/** The methods word their own, and what else is on their tab tells of the file. */
export function sectionsInNoun(sections: Section[], view: RunView): Section[] {
  const say = inNoun(view);
  const block = (one: Block, tab: Section['tab']): Block => {
    if (one.kind === 'sheet' || (one.kind === 'text' && one.isCode)) return one;
    if (one.kind !== 'cautions') return reworded(one, say);
    // A doubt about a table, the first or a second cohort's, is about its rows as rows.
    const notices = one.notices.map((notice) =>
      tab !== 'top' || notice.code in DOUBT_NOTICES
        ? notice
        : { ...notice, message: say(notice.message) },
    );
    return { ...one, notices };
  };
  return sections.map((one) =>
    one.tab === 'methods'
      ? one
      : { ...one, title: say(one.title), blocks: one.blocks.map((each) => block(each, one.tab)) },
  );
}
