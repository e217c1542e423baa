import { InputError } from '../../core/problems';
import { definedFields } from '../../settings/same-settings';
import type { ColumnSettings } from '../../settings/settings';
import { LAYOUT_PARTS, type LayoutPart, type StepOf, type Summary } from '../../settings/steps';
import { quoted } from '../../core/wording';
import { encodeCells } from '../cells/coded-cells';
import { Form } from '../cells/parse-number';
import { countForms, scanNumbers } from '../cells/scan-numbers';
import type { SourceColumn } from '../source-table';

export type Layout = StepOf<'visits'>;

/** A column's settings, with what the step that combines visits says of it. */
export type Choice = ColumnSettings & { layout?: LayoutPart; perPatient?: Summary[] };

export const SUMMARY_WORDS: Record<Summary, string> = {
  first: 'first',
  last: 'last',
  mean: 'mean',
  min: 'lowest',
  max: 'highest',
  slope: 'shrunk slope',
  'plain-slope': 'plain slope',
};

/** Programs know the shrunk slope's column by this name. */
export const summaryName = (name: string, how: Summary): string =>
  `${name}: ${how === 'slope' ? how : SUMMARY_WORDS[how]}`;

/** Whether a column of a long table is spread into the tests' columns. */
export const isSpread = (part?: LayoutPart): boolean =>
  part === 'test' || part === 'value' || part === 'unit';

export const isSlope = (how?: Summary) => how === 'slope' || how === 'plain-slope';

export const needsNumbers = (how?: Summary): boolean => how === 'mean' || isSlope(how);

export function refuseLayout(message: string): never {
  throw new InputError('bad-visits', message);
}

export function checkLayout(layout: Layout): void {
  const names = LAYOUT_PARTS.flatMap((part) => layout[part] ?? []);
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice) refuseLayout(`${quoted(twice)} is given two parts in combining the rows. Choose one.`);
  for (const { column, hows } of layout.time ? [] : (layout.summaries ?? []))
    if (hows.some((how) => how === 'last' || isSlope(how)))
      refuseLayout(`The last value or the slope of ${quoted(column)} needs the time of each row.`);
  if (!layout.test !== !layout.value)
    refuseLayout('A long table needs both a column that names each test and one with its result.');
}

/** IDs are numbers only if all are plain ones, since any other would count as missing. */
function idReading({ cells }: SourceColumn): Partial<ColumnSettings> {
  const coded = encodeCells(cells);
  const scan = scanNumbers(coded);
  const arePlain =
    scan.numberCount + coded.counts[0] === coded.length &&
    countForms(scan, Form.long | Form.leadingZero) === 0;
  return arePlain
    ? { type: 'numeric', notation: 'plain', levels: undefined }
    : { type: 'categorical', notation: 'codes', levels: undefined };
}

function impliedBy(column: SourceColumn, own: Choice): Partial<ColumnSettings> {
  if (own.layout === 'patient') return { ...idReading(column), role: 'id' };
  if (isSpread(own.layout)) return { role: 'ignore' };
  if (own.layout === 'time' || own.layout === 'origin')
    return { type: own.levels?.length ? 'ordinal' : 'numeric', role: own.role ?? 'ignore' };
  return needsNumbers(own.perPatient?.[0]) ? { type: 'numeric', levels: undefined } : {};
}

/** The choices of the column that a further summary was made of, and of a long table's results. */
interface Relatives {
  parent?: Choice;
  value?: ColumnSettings;
  /** Whether a name in the step stands for this column. */
  isNamed(name?: string): boolean;
}

/** What a made column takes from the one that it was made of. */
function inherited(
  { summary, test }: SourceColumn,
  own: Choice,
  { parent, value }: Relatives,
): Choice {
  if (summary) {
    const { type, role, levels, missing, decimal, strayText, notation } = parent ?? {};
    const { range, blank, cellUnit, dateOrder, unit, title } = parent ?? {};
    const reading = { type, levels, missing, decimal, strayText, notation, range, blank };
    const isAsked = parent?.perPatient?.includes(summary.how);
    return {
      ...{ ...reading, cellUnit, dateOrder, unit, title },
      role: role === 'describe' ? role : undefined,
      ...own,
      perPatient: isAsked ? [summary.how] : undefined,
    };
  }
  if (!test || !value) return own;
  const missing = [...(value.missing ?? []), ...(own.missing ?? [])];
  return {
    ...{ decimal: value.decimal, strayText: value.strayText, unit: test.unit },
    ...own,
    missing: missing.length > 0 ? missing : undefined,
    cellUnit: test.isConverted ? test.unit : own.cellUnit,
  };
}

/** The choice with what follows from the layout: an ID is an ID, and a time is a number. */
export function withLayout(
  column: SourceColumn,
  given: ColumnSettings,
  step: Layout,
  relatives: Relatives,
): Choice {
  const layout = LAYOUT_PARTS.find((part) => relatives.isNamed(step[part]));
  const perPatient = step.summaries?.find((one) => relatives.isNamed(one.column))?.hows;
  const own = inherited(column, { ...given, layout, perPatient }, relatives);
  return definedFields({ ...own, ...impliedBy(column, own) });
}

/** The columns with a further one for each further way in which a column is summarised. */
export function withSummaries(
  columns: SourceColumn[],
  howsOf: (column: SourceColumn) => Summary[] | undefined,
): SourceColumn[] {
  const taken = new Set(columns.map(({ name }) => name));
  return columns.flatMap((column) => {
    const further = [...new Set(howsOf(column))].slice(1).map((how) => ({
      ...column,
      name: summaryName(column.name, how),
      part: { of: column.name, label: SUMMARY_WORDS[how] },
      summary: { of: column.name, how },
    }));
    return [column, ...further.filter(({ name }) => !taken.has(name))];
  });
}
