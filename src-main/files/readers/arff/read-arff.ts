import { notice } from '../../../../shared/notices/notice';
import { excerptOf } from '../../../../shared/notices/phrases';
import { InputError } from '../../../../shared/core/problems';
import { CellEncoder, type CodedCells } from '../../../../shared/table/cells/coded-cells';
import { matchLevels } from '../../../../shared/table/columns/match-levels';
import { uniqueNames } from '../../../../shared/table/columns/unique-names';
import type { SourceColumn, Declaration } from '../../../../shared/table/source-table';
import { quoted } from '../../../../shared/core/wording';
import { FoundLines, checkSize, advance, type ReadingJob } from '../reader';
import { RaggedRows } from '../layout/ragged-rows';
import { decodeText } from '../text/decode-text';
import { afterBreak, lineEnd } from '../text/lines';

type Lines = Generator<{ text: string; line: number }, void>;

/** A row may end in its weight, as in `, {0.5}`. */
const ROW_WEIGHT = /,\s*\{[\d.e+-]+\}$/i;

/** Weka's format: declared attributes, then dense or sparse rows. */
export async function readArff(bytes: Buffer, job: ReadingJob): Promise<SourceColumn[]> {
  const lines = meaningfulLines(await decodeText(bytes, job), job);
  const attributes = readAttributes(lines, job);
  const columns = attributes.map(() => new CellEncoder());
  const ragged = new RaggedRows(attributes.length, true);
  const unclosed = new FoundLines();
  let [rowCount, isWeighted] = [0, false];

  for (const { text: weighted, line } of lines) {
    const text = weighted.endsWith('}') ? weighted.replace(ROW_WEIGHT, '') : weighted;
    isWeighted ||= text !== weighted;
    let values: string[];
    if (text.startsWith('{')) {
      values = sparseRow(text, line, attributes);
    } else {
      const split = splitOnCommas(text);
      if (split.unclosed) unclosed.add(line);
      const spaced = split.values.length < attributes.length ? splitOnSpaces(text) : [];
      const usesSpaces = split.values.length === 1 || !spaced.some((value) => value.includes(','));
      values = ragged.fit(spaced.length > 1 && usesSpaces ? spaced : split.values, line);
    }
    values.forEach((value, column) =>
      columns[column].set(rowCount, cellOf(value, attributes[column])),
    );
    checkSize(++rowCount, attributes.length, job.limits);
  }

  job.notices.push(...ragged.notices(), ...unclosed.notices('unclosed-quote'));
  if (isWeighted) job.notices.push(notice('case-weights', {}));
  const names = uniqueNames(
    attributes.map(({ name }) => name),
    job.notices,
  );
  return attributes.map(({ declared }, index) => {
    const cells = columns[index].finish(rowCount);
    if (declared.levels) reportUndeclared(names[index], cells, declared.levels, job);
    return { name: names[index], cells, declared };
  });
}

function* meaningfulLines(bytes: Buffer, job: ReadingJob): Lines {
  let nextReport = 0;
  for (let [position, line] = [0, 1]; position < bytes.length; line++) {
    if (position >= nextReport) {
      advance(job, position / bytes.length);
      nextReport = position + 2 ** 16;
    }
    const end = lineEnd(bytes, position);
    const text = withoutComment(bytes.toString('utf8', position, end)).trim();
    if (text !== '') yield { text, line };
    position = afterBreak(bytes, end);
  }
}

/** Reads up to and including `@data`. */
function readAttributes(lines: Lines, job: ReadingJob): Attribute[] {
  const declarations: { text: string; line: number }[] = [];
  for (let next = lines.next(); !next.done; next = lines.next()) {
    const { text, line } = next.value;
    const previous = declarations.at(-1);
    if (/^@data\b/i.test(text))
      return declarations.map((each) => parseAttribute(each.text, each.line));
    if (/^@attribute/i.test(text)) checkSize(0, declarations.push({ text, line }), job.limits);
    else if (
      previous &&
      !text.startsWith('@') &&
      (text.startsWith('{') || /\{[^}]*$/.test(previous.text))
    )
      previous.text += ` ${text}`;
    else if (!/^@(relation|end|inputs?|outputs?)\b/i.test(text) && previous) {
      throw badArff(line, `holds ${quoted(text)} where @attribute or @data should be`);
    }
  }
  throw new InputError('bad-arff', 'The ARFF file has no @data line. It may be truncated.');
}

function sparseRow(text: string, line: number, attributes: Attribute[]): string[] {
  const pairs = text.includes('}') ? splitSparse(text.slice(1, text.lastIndexOf('}'))) : null;
  if (!pairs) throw badArff(line, 'is not a whole sparse row such as {0 5, 2 yes}');
  const values = attributes.map(({ omitted }) => omitted);
  for (const [index, value] of pairs) {
    if (index >= values.length)
      throw badArff(line, `gives a value to attribute ${index}, which is not declared`);
    values[index] = value;
  }
  return values;
}

function reportUndeclared(name: string, cells: CodedCells, levels: string[], job: ReadingJob) {
  const texts = [...new Set(cells.texts())];
  const places = matchLevels(texts, [...levels, '', '?']);
  const undeclared = texts.filter((_, index) => places[index] < 0).sort();
  if (undeclared.length === 0) return;
  job.notices.push(notice('undeclared-levels', { column: name, levels: excerptOf(undeclared) }));
}

interface Attribute {
  name: string;
  declared: Declaration;
  /** What a sparse row means by leaving it out. */
  omitted: string;
  /** Whether a quoted `'?'` is one of its categories. */
  hasMarkLevel?: boolean;
}

const NAME_AND_TYPE = /^@attribute\s*('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[^\s{]+)\s*(.*)$/is;

function badArff(line: number, fault: string): InputError {
  return new InputError('bad-arff', `Line ${line} of the ARFF file ${fault}.`);
}

/** Where `?` is a category, a missing cell is left empty. In free text `'?'` keeps its quotes. */
function cellOf(value: string, { declared, hasMarkLevel }: Attribute): string {
  if (value === QUOTED_MARK) return declared.type || declared.date ? '?' : value;
  return hasMarkLevel && value === '?' ? '' : value;
}

function parseAttribute(text: string, line: number): Attribute {
  const [, typedName, type] = NAME_AND_TYPE.exec(text) ?? [];
  if (!type) throw badArff(line, 'declares an attribute without a name or a type');
  const [name] = splitOnSpaces(typedName);
  const always: Declaration = { missing: ['?'] };

  if (type.startsWith('{')) {
    if (!type.includes('}'))
      throw badArff(line, `does not close the list of values of ${quoted(name)}`);
    const list = type.slice(1, type.lastIndexOf('}'));
    const typed = list.includes(',') ? splitOnCommas(list).values : splitOnSpaces(list);
    const hasMarkLevel = typed.includes(QUOTED_MARK);
    const levels = typed.map((level) => (level === QUOTED_MARK ? '?' : level));
    const declared: Declaration = {
      ...(!hasMarkLevel && always),
      type: 'categorical',
      levels,
      decimal: '.',
    };
    return { name, declared, omitted: typed[0] ?? '?', hasMarkLevel };
  }
  if (/^(numeric|real|integer)\b/i.test(type)) {
    return { name, declared: { ...always, type: 'numeric', decimal: '.' }, omitted: '0' };
  }
  if (/^date\b/i.test(type)) return { name, declared: { ...always, date: true }, omitted: '?' };
  if (/^string\b/i.test(type)) return { name, declared: { ...always, decimal: '.' }, omitted: '' };
  throw badArff(line, `gives ${quoted(name)} the type ${quoted(type)}, which Waggle cannot read`);
}

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
const QUOTED = String.raw`'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"`;
/** A value, then a comma or the end. Bare values may hold spaces and apostrophes. */
const COMMA_SEPARATED = new RegExp(String.raw`\s*(?:(?:${QUOTED})\s*|([^,]*))(,|$)`, 'sy');
const SPACE_SEPARATED = new RegExp(String.raw`${QUOTED}|(\S+)`, 'gs');
/** A regular expression would run out of stack on a much longer value. */
const LONGEST_QUOTED_LINE = 2 ** 20;

/** A quote opens only where a value starts, so that the apostrophe in `O'Neil` hides no comment. */
const QUOTED_OR_COMMENT = new RegExp(String.raw`(?<![^\s,{])(?:${QUOTED})|%`, 'gs');
/** A question mark in quotes is a value, not a missing one, so it keeps them for now. */
const QUOTED_MARK = "'?'";

/** As in Weka, a `%` outside quotes starts a comment wherever it stands. */
function withoutComment(line: string): string {
  if (!line.includes('%')) return line;
  for (const match of line.slice(0, LONGEST_QUOTED_LINE).matchAll(QUOTED_OR_COMMENT)) {
    if (match[0] === '%') return line.slice(0, match.index);
  }
  return line;
}

interface SplitValues {
  values: string[];
  /** Whether a value opens a quote that it never closes. */
  unclosed: boolean;
}

function splitOnCommas(line: string): SplitValues {
  if (!/['"]/.test(line) || line.length > LONGEST_QUOTED_LINE) {
    return { values: line.split(',').map((value) => value.trim()), unclosed: false };
  }
  const values: string[] = [];
  let unclosed = false;
  COMMA_SEPARATED.lastIndex = 0;
  for (let match = COMMA_SEPARATED.exec(line); match; match = COMMA_SEPARATED.exec(line)) {
    const opens = /^(['"])(?!.*\1)/s.test(match[3] ?? '');
    unclosed ||= opens;
    values.push(valueOf(match).slice(opens ? 1 : 0));
    if (match[4] !== ',') break;
  }
  return { values, unclosed };
}

function splitOnSpaces(line: string): string[] {
  return Array.from(line.slice(0, LONGEST_QUOTED_LINE).matchAll(SPACE_SEPARATED), valueOf);
}

/** The `index value` pairs of a sparse row, given without its braces. */
function splitSparse(body: string): [number, string][] | null {
  const pair = new RegExp(String.raw`\s*(?<index>\d+)\s+(?<value>${QUOTED}|[^,]*)\s*(?:,|$)`, 'sy');
  const pairs: [number, string][] = [];
  const end = body.trimEnd().length;
  while (pair.lastIndex < end) {
    const groups = pair.exec(body)?.groups;
    if (!groups) return null;
    pairs.push([Number(groups.index), splitOnCommas(groups.value).values[0]]);
  }
  return pairs;
}

function valueOf([, single, double, bare]: RegExpMatchArray): string {
  if ((single ?? double) === '?') return QUOTED_MARK;
  return bare?.trim() ?? (single ?? double).replace(/\\(.)/gs, (_, sign) => ESCAPES[sign] ?? sign);
}
