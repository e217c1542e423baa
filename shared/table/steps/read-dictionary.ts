import { InputError } from '../../core/problems';
import { quoted } from '../../core/wording';
import { cleanText, foldText, nameWords } from '../cells/cell-text';
import { knownUnit } from '../cells/units';
import type { SourceColumn, SourceTable } from '../source-table';

/** What a dictionary says of one column. Texts that it does not give are empty. */
export interface Definition {
  name: string;
  label: string;
  unit: string;
  values: { value: string; label: string }[];
  missing: string[];
  hasUnreadValues?: boolean;
}

/** The headings of a dictionary's parts. A column is the first part that fits it. */
const HEADINGS = {
  missing: /missing|^na\b/,
  unit: /\bunits?\b/,
  choices: /choices|\b(value|code|level|category) (label|name|description|meaning)s?\b/,
  values: /\b(values?|codes?|coding|levels?|categories|options)\b/,
  label: /\b(label|description|question|title|meaning|definition)\b/,
  type: /^field type$/,
  note: /^field note$/,
};
const REDCAP_CHOICES = new Map([
  ['yesno', '0, No | 1, Yes'],
  ['truefalse', '0, False | 1, True'],
]);
const TICKS = valueNames('0, No | 1, Yes');
const LONGEST_RANGE = 100;

/** REDCap's data dictionary, or a plain sheet with a row for each column or for each of its values. */
export function readDictionary(
  dictionary: SourceTable,
  names: string[],
  file: string,
): { kind: 'redcap' | 'plain'; definitions: Definition[] } {
  const textsOf = ({ cells }: SourceColumn) =>
    Array.from({ length: cells.length }, (_, row) => cells.at(row));
  const wanted = new Set(names.map(foldText));
  const isWanted = (text: string) => wanted.has(text);
  const hits = dictionary.columns.map(
    (one) => new Set(textsOf(one).map(foldText).filter(isWanted)).size,
  );
  const named = dictionary.columns[hits.indexOf(Math.max(...hits))];
  const parts: Partial<Record<keyof typeof HEADINGS, SourceColumn>> = {};
  for (const column of dictionary.columns.filter((one) => one !== named)) {
    const heading = nameWords(column.name).join(' ');
    const part = Object.entries(HEADINGS).find(([, words]) => words.test(heading))?.[0] as
      keyof typeof HEADINGS | undefined;
    // A second label, after the codes, is theirs.
    if (part) parts[part === 'label' && parts.label && parts.values ? 'choices' : part] ??= column;
  }
  if (Object.keys(parts).length === 0)
    throw new InputError(
      'bad-dictionary',
      `${quoted(file)} is no dictionary. Beside the columns' names it needs a column headed label, unit, values or missing.`,
    );

  const isRedcap = Boolean(parts.type && parts.choices);
  const definitions = new Map<string, Definition>();
  let current: Definition | undefined;
  textsOf(named)
    .map(cleanText)
    .forEach((name, row) => {
      const raw = (part: keyof typeof HEADINGS) => parts[part]?.cells.at(row).trim() ?? '';
      const text = (part: keyof typeof HEADINGS) => withoutMarkup(raw(part));
      if (name)
        current = definitions.get(name) ?? { name, label: '', unit: '', values: [], missing: [] };
      if (!current || text('type') === 'descriptive') return;
      definitions.set(current.name, current);
      current.label ||= text('label');
      // REDCap has no field for units, and advises putting them in the note.
      const note = text('note');
      const isUnit = knownUnit(note) || /^(%|mmHg|[\p{L}\d^]+\/\S+)$/u.test(note);
      current.unit ||= text('unit') || (isUnit ? note : '');
      current.missing.push(...missingCodesIn(raw('missing')));

      const listsChoices = !isRedcap || /^(radio|dropdown|checkbox)$/.test(text('type'));
      const list =
        REDCAP_CHOICES.get(text('type')) ?? (listsChoices ? raw('choices') || raw('values') : '');
      const isOneValue =
        !isRedcap && text('values') && text('choices') && valueNames(list).length < 2;
      const values = isOneValue
        ? [{ value: text('values'), label: text('choices') }]
        : valueNames(list);
      if (values.length === 0 && /[=:]/.test(list)) current.hasUnreadValues = true;
      if (isRedcap && text('type') === 'checkbox') {
        definitions.delete(name);
        for (const { value, label } of values) {
          const box = `${name}___${value.toLowerCase().replace(/\W/g, '_')}`;
          const title = `${current.label}: ${label}`;
          definitions.set(box, { ...current, name: box, label: title, values: TICKS });
        }
      } else current.values.push(...values);
    });
  return { kind: isRedcap ? 'redcap' : 'plain', definitions: [...definitions.values()] };
}

function withoutMarkup(text: string): string {
  return cleanText(text.replace(/<\/?[a-z]+(\s[^<>]*=[^<>]*)?\s?\/?>|&nbsp;/gi, ' '));
}

/** `1, Male | 2, Female`, `1 = Male; 2 = Female` or one on each line; none unless all are such. */
function valueNames(list: string): Definition['values'] {
  const marks = [/[|\n]/, /;(?=\s*[^\s=:,;]+\s*[=:,])/, /,(?=\s*[^\s=:,]+\s*[=:])/];
  const items = list
    .split(marks.find((mark) => mark.test(list)) ?? '|')
    .map(withoutMarkup)
    .filter(Boolean);
  // A comma parts a code from its name only in REDCap's lists, or after a number and before a word.
  const pair = list.includes('|')
    ? /^([^\s=:,]+) ?[=:,] ?(.+)$/
    : /^([^\s=:,]+) ?(?:[=:]|(?<=\d),(?= ?\p{L})) ?(.+?)[;,]?$/u;
  const pairs = items.map((item) => pair.exec(item));
  return pairs.every(Boolean) ? pairs.map((found) => ({ value: found![1], label: found![2] })) : [];
}

/** `-9, 99`, `7 = Refused; 9 = Unknown` or `97 to 99`. */
function missingCodesIn(list: string): string[] {
  const named = /[=:]/.test(list) ? valueNames(list).map(({ value }) => value) : [];
  return (named.length > 0 ? named : list.split(/[,;|\n]/).map(cleanText)).flatMap((code) => {
    const [, low, high] = /^(-?\d+) ?(?:[-–]|to|thru) ?(-?\d+)$/.exec(code)?.map(Number) ?? [];
    const length = Math.abs(high - low) + 1;
    return length <= LONGEST_RANGE
      ? Array.from({ length }, (_, at) => String(Math.min(low, high) + at))
      : code || [];
  });
}
