import { notice, type Notice } from '../../../../shared/notices/notice';
import { InputError } from '../../../../shared/core/problems';
import type { ColumnType } from '../../../../shared/settings/vocabulary';
import type { ByteReader } from '../statistical/byte-reader';
import { isKnownEncoding } from '../text/transcode';
import { damagedSav, type Dictionary, type StoredVariable } from './read-dictionary';

/** A variable as the user knows it, with what the extension records add. */
export interface Variable extends StoredVariable {
  name: Buffer;
  measure: ColumnType | undefined;
  /** The stretches of a case that hold its text: several when it is over 255 bytes. */
  segments: { slot: number; width: number }[];
}

const Subtype = {
  machine: 3,
  display: 11,
  longNames: 13,
  longTexts: 14,
  encoding: 20,
  longLabels: 21,
  longMissing: 22,
};
const MEASURES = [undefined, 'categorical', 'ordinal', 'numeric'] as const;
/** Windows' numbers for the code pages that are not simply called `cp` and their number. */
const CODE_PAGES: Record<number, string> = {
  10000: 'macintosh',
  20866: 'koi8-r',
  20932: 'euc-jp',
  21866: 'koi8-u',
  51932: 'euc-jp',
  51949: 'euc-kr',
  54936: 'gb18030',
  65001: 'utf-8',
};
/** A very long text takes one segment for each so many bytes of its width. */
const SEGMENT_SHARE = 252;

export function describeVariables(dictionary: Dictionary, notices: Notice[]): Variable[] {
  const { variables: stored } = dictionary;
  const longNames = pairsIn(dictionary, Subtype.longNames);
  const longWidths = pairsIn(dictionary, Subtype.longTexts);
  const display = integersIn(dictionary, Subtype.display);
  const displayStep = display.length / stored.length;

  const variables: Variable[] = [];
  for (let index = 0; index < stored.length;) {
    const shortName = keyOf(stored[index].shortName);
    const count = Math.ceil(Number(longWidths.get(shortName) ?? 1) / SEGMENT_SHARE);
    if (!(count >= 1 && index + count <= stored.length))
      throw damagedSav('a long text is ill defined');
    const longName = longNames.get(shortName);
    variables.push({
      ...stored[index],
      name: longName ? Buffer.from(longName, 'latin1') : stored[index].shortName,
      measure: Number.isInteger(displayStep) ? MEASURES[display[index * displayStep]] : undefined,
      segments: stored.slice(index, (index += count)),
    });
  }
  addLongTextValues(dictionary, variables, notices);
  return variables;
}

/** The encoding that the file names, if it names one. */
export function declaredEncoding(dictionary: Dictionary): string | undefined {
  const named = dictionary.extensions.get(Subtype.encoding)?.toString('latin1').toLowerCase();
  const numbered = codePageName(integersIn(dictionary, Subtype.machine)[7]);
  // Old files claim ASCII whatever they hold.
  return [named, numbered].find((name) => name && !name.includes('ascii') && isKnownEncoding(name));
}

function codePageName(number: number): string {
  if (number >= 1250 && number <= 1258) return `windows-${number}`;
  if (number > 28590 && number <= 28606) return `iso-8859-${number - 28590}`;
  return CODE_PAGES[number] ?? `cp${number}`;
}

/** Texts over 8 bytes wide have their value labels and missing values in records of their own. */
function addLongTextValues(dictionary: Dictionary, variables: Variable[], notices: Notice[]): void {
  const labels = entriesIn(dictionary, Subtype.longLabels, (body) => {
    body.take(4);
    return body.list(() => ({ value: body.counted(), label: body.counted() }));
  });
  const missing =
    entriesIn(dictionary, Subtype.longMissing, (body) => {
      const [count, length] = [body.unsigned(1), body.integer()];
      return body.list(() => body.take(length), count);
    }) ??
    // Older writers repeat the length before each value.
    entriesIn(dictionary, Subtype.longMissing, (body) =>
      body.list(() => body.counted(), body.unsigned(1)),
    );

  for (const variable of variables.filter(({ width }) => width > 0)) {
    variable.labels = labels?.get(keyOf(variable.name)) ?? variable.labels;
    variable.missingValues = missing?.get(keyOf(variable.name)) ?? variable.missingValues;
  }
  const lost: ('value labels' | 'missing codes')[] = [];
  if (!labels) lost.push('value labels');
  if (!missing) lost.push('missing codes');
  if (lost.length > 0) notices.push(notice('skipped-record', { lost }));
}

/** A record of variables' names, each followed by an entry. Null if it does not parse. */
function entriesIn<Entry>(
  { reader, extensions }: Dictionary,
  subtype: number,
  readEntry: (body: ByteReader) => Entry,
): Map<string, Entry> | null {
  const body = reader.over(extensions.get(subtype) ?? Buffer.alloc(0));
  const entries = new Map<string, Entry>();
  try {
    while (body.remaining > 0) entries.set(keyOf(body.counted()), readEntry(body));
    return entries;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function keyOf(name: Buffer): string {
  return name
    .toString('latin1')
    .replace(/[ \0]+$/, '')
    .toUpperCase();
}

/** A record of `SHORTNAME=value` pairs. */
function pairsIn({ extensions }: Dictionary, subtype: number): Map<string, string> {
  const pairs = (extensions.get(subtype)?.toString('latin1') ?? '').split(/[\t\0]+/);
  return new Map(
    pairs.map((pair) => pair.split('=')).map(([name, value]) => [name.toUpperCase(), value]),
  );
}

function integersIn({ extensions, reader }: Dictionary, subtype: number): number[] {
  const body = reader.over(extensions.get(subtype) ?? Buffer.alloc(0));
  return body.list(() => body.integer(), body.remaining >> 2);
}
