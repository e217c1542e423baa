import { countBelow, tally } from '../maths/sorted-values';
import type { Monitor } from '../monitor';
import { columnOf, notice, publicCode, type Notice } from '../notices/notice';
import { worstFirst } from '../notices/worst-first';
import { splitStudy, type ColumnSettings, type ColumnStudy, type Settings } from '../settings';
import { encodeCells } from './cells/cell-encoder';
import { codesForColumn, usualMissing } from './cells/missing-codes';
import { scanNumbers } from './cells/scan-numbers';
import { columnChoices } from './columns/column-choices';
import {
  interpretColumn,
  readingChoice,
  type Interpretation,
  type InterpretedColumn,
} from './columns/interpret-column';
import { carryLevels, toPresentNames } from './columns/renamed-levels';
import { implausibleValues } from './decisions/implausible-values';
import { withNegativeCodes } from './decisions/negative-codes';
import { tableNotices } from './decisions/table-decisions';
import { givenRole, isFromRedcap, type GivenRole } from './guesses/bookkeeping';
import { columnDecimal, guessFileDecimal, type DecimalChoice } from './guesses/decimal-mark';
import { DESIGN, designColumns, designNotices } from './guesses/survey-design';
import { unknownValues } from './outcomes/check-outcomes';
import { withMergeTargets } from './prepare/recode-cells';
import { joinedColumns } from './prepare/join-columns';
import { fileRow, keptRows } from './prepare/kept-rows';
import { rowSteps } from './prepare/row-steps';
import { selectRows } from './prepare/select-rows';
import { splitColumns } from './prepare/split-columns';
import { rememberLast } from './remember';
import { combineVisits, withoutEchoes } from './reshape/combine-visits';
import { layoutAmong, withLayoutChoices } from './reshape/layout';
import { untilCombined } from './reshape/recognise';
import type { SourceColumn, SourceTable } from './source-table';
import type { Column, Table } from './table';

/** Each column as last interpreted, so that retagging one does not redo the others. */
const interpretOnce = rememberLast<InterpretedColumn>();

/**
 * Gives each column its type, role and values: the user's choice where there is one, else a guess.
 */
export function buildTable(
  asRead: SourceTable,
  settings: Pick<Settings, 'reading' | 'columns'>,
  monitor: Monitor,
): Table {
  const source = splitColumns(asRead, settings);
  const names = source.columns.map(({ name }) => name);
  const chosen = source.columns.reduce((all, column) => {
    const { recode } = settings.columns.find(({ name }) => name === column.name) ?? {};
    const carrier = recode && toPresentNames(withMergeTargets(column, recode));
    return carrier ? all.map((choice) => carryLevels(choice, column.name, carrier)) : all;
  }, settings.columns);
  const choices = withLayoutChoices(columnChoices(names, chosen), source.columns);
  let steps = 0;
  const step = () => {
    monitor.checkpoint();
    monitor.report({ stage: 'columns', fraction: steps++ / (2 * names.length) });
  };

  const coded = source.columns.map(({ cells }) => {
    step();
    const encoded = encodeCells(cells);
    scanNumbers(encoded);
    return encoded;
  });
  const fileMissing = settings.reading.missing ?? usualMissing(coded);
  const typedAsText = coded.filter((_, index) => !source.columns[index].declared?.decimal);
  const fileDecimal: DecimalChoice = settings.reading.decimal
    ? { mark: settings.reading.decimal, basis: 'given' }
    : guessFileDecimal(typedAsText, source.reading.delimiter);

  const notices = [...source.notices];
  const isRedcap = isFromRedcap(names);
  let hasLabel = [...choices.values()].some(({ role }) => role === 'label');
  const bookkeeping: string[] = [];
  const interpretations = new Map<string, InterpretedColumn>();
  const design = designColumns(source.columns);
  const joined = new Set(joinedColumns(settings.columns));
  const asTagged = source.columns.map((column, index) => {
    step();
    const { tags, study } = splitStudy(choices.get(column.name) ?? { name: column.name });
    const { role, scale } = tags;
    const choice = readingChoice(tags);

    const how: Interpretation = {
      choice,
      missing: codesForColumn(column.declared, fileMissing, choice.missing),
      decimal: columnDecimal(coded[index], column.declared?.decimal, choice.decimal, fileDecimal),
      isFirst: index === 0,
    };
    const interpreted = interpretOnce(column, how, () =>
      interpretColumn(column, coded[index], how, monitor),
    );
    interpretations.set(column.name, interpreted);
    const isReplaced = Boolean(choice.split) || joined.has(column.name);
    const origin = givenRole(column, isRedcap);
    let given =
      preparedRole(column, choices, joined) ?? (design.has(column.name) ? DESIGN : origin);
    if (given?.role === 'label' && hasLabel)
      given = { role: 'describe', reason: 'The file marks it as a class.' };
    hasLabel ||= given?.role === 'label' && !role;
    const tagged = tagColumn(interpreted, given, tags, isReplaced, notices);
    if (origin && !role && !isReplaced && tagged.role === 'ignore') bookkeeping.push(column.name);
    if (choice.split && choice.split !== 'pair') {
      tagged.notes!.answers = source.columns.flatMap(({ part }) =>
        part?.of === column.name ? part.label : [],
      );
    }
    return {
      ...tagged,
      cells: column.typed ?? tagged.cells,
      ...(scale && { scale }),
      study: { ...declaredWording(column, tagged), ...study },
    };
  });

  const ownCodes = settings.columns.flatMap(({ missing = [] }) => missing);
  const { columns, notices: amounts } = withNegativeCodes(asTagged, [...fileMissing, ...ownCodes]);
  notices.push(...amounts, ...codeNotices(columns, choices), ...designNotices(columns, design));

  const decimal = typedAsText.length > 0 ? fileDecimal.mark : null;
  const reading = { ...source.reading, decimal, missing: fileMissing };
  let table: Table = { rowCount: source.rowCount, columns, reading, notices };
  const rules = rowSteps([...choices.values()]);
  const subjectOf = (name: string) => ({
    column: columns[names.indexOf(name)],
    numbers: interpretations.get(name)!.numbers,
    renamed: choices.get(name)?.recode,
  });
  if (layoutAmong(choices.values()).patient)
    table = combineVisits({ table, sources: source.columns, choices, subjectOf, monitor });
  else if (rules.length > 0)
    table.selection = selectRows(rules, subjectOf, table.rowCount, notices);

  const cohort = keptRows(table);
  if (bookkeeping.length > 0) notices.push(notice('bookkeeping-columns', { names: bookkeeping }));
  notices.push(...unknownValues({ ...table, columns }), ...tableNotices(table, choices));
  // A wild value is looked for among all visits, since a mean or a slope would hide it.
  for (const [at, column] of (table.visits ? columns : cohort.columns).entries()) {
    const { name, values, notes } = column;
    const { role } = cohort.columns[at];
    const rowOf = (row: number) =>
      table.visits ? (source.columns[at].rows?.[row] ?? row) + 1 : fileRow(table, row);
    const { distinct } = interpretations.get(name)!;
    if (!distinct || role === 'id' || role === 'ignore' || notes?.isDate) continue;
    const all = table.selection && !table.visits ? tally(values).values : distinct;
    // A -10 that has a notice of its own is no wild value.
    const kept = amounts.some((one) => columnOf(one) === name)
      ? all.subarray(countBelow(all, 0))
      : all;
    notices.push(...implausibleValues(column, kept, choices.get(name)?.range, rowOf));
  }
  const isOpen = (one: Notice) =>
    !choices.get(columnOf(one) ?? '')?.dismissed?.includes(publicCode(one));
  return {
    ...table,
    notices: worstFirst(withoutEchoes(untilCombined(notices.filter(isOpen)), source.columns)),
  };
}

const isUsed = ({ role }: Pick<Column, 'role'>) => role !== 'ignore' && role !== 'id';

/** A misread cell also decides whether its row is kept, and when it was. */
const isRead = ({ role }: Pick<Column, 'role'>, choice?: ColumnSettings) =>
  isUsed({ role }) ||
  Boolean(choice?.where && role !== 'id') ||
  choice?.layout === 'time' ||
  choice?.layout === 'origin';

const codeNotices = (columns: Column[], choices: Map<string, ColumnSettings>): Notice[] =>
  columns.flatMap(({ name, role, notes }) =>
    notes?.suggestedMissing.length && isRead({ role }, choices.get(name))
      ? notice('suspected-missing-code', { column: name, codes: notes.suggestedMissing })
      : [],
  );

/** What the file calls a column and its values. */
function declaredWording({ declared = {} }: SourceColumn, { type }: Column): ColumnStudy {
  // Levels that are labels already must not be looked up again: the label "1" is not the code 1.
  const labels = declared.levels && type !== 'numeric' ? undefined : declared.valueLabels;
  return {
    title: declared.label || undefined,
    valueNames: labels?.map(({ value, label }) => ({ value, name: label || value })),
  };
}

/** The parts of a split column stand in for it, in its role. */
function preparedRole(
  { name, part }: SourceColumn,
  choices: Map<string, ColumnSettings>,
  joined: Set<string>,
): GivenRole | null {
  if (joined.has(name)) return { role: 'ignore', reason: 'Joined with others into one column.' };
  if (choices.get(name)?.split)
    return { role: 'ignore', reason: 'Split into the columns after it.' };
  const role = part && choices.get(part.of)?.role;
  return role === 'describe' || role === 'outcome'
    ? { role, reason: 'As the column that it was split from.' }
    : null;
}

/** Settles the role and adds what the user should know of the column to `notices`. */
function tagColumn(
  interpreted: InterpretedColumn,
  given: GivenRole | null,
  choice: ColumnSettings,
  isReplaced: boolean,
  notices: Notice[],
): Column {
  const { column, notes, isOverruled } = interpreted;
  // A survey's response ID is bookkeeping too, but names the rows.
  const overrules = given && !(interpreted.guess.role === 'id' && given.role === 'ignore');
  const guess = overrules ? { notice: undefined, ...given } : interpreted.guess;
  const isTyped = Boolean(choice.type ?? choice.levels?.length);
  const wanted = choice.role ?? (choice.oneRow ? 'id' : isTyped ? 'feature' : guess.role);
  const role = isReplaced && wanted === 'feature' ? 'ignore' : wanted;

  if (guess.notice && !isTyped && (guess.role === 'feature' ? isUsed({ role }) : !choice.role))
    notices.push(guess.notice);
  if (isRead({ role }, choice)) notices.push(...interpreted.notices);
  if (isUsed({ role }) || (!choice.role && !given)) notices.push(...interpreted.offers);

  const guessHolds = !isOverruled && (role === guess.role || guess.role === 'feature');
  const reason = guessHolds ? guess.reason : 'As you chose.';
  return { ...column, role, weight: choice.weight ?? 1, notes: { ...notes, reason } };
}
