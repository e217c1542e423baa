import type { Monitor } from '../../core/monitor';
import { notice, type Notice } from '../../notices/notice';
import { splitStudy, type ColumnStudy } from '../../settings/settings';
import type { Step } from '../../settings/steps';
import { codeNotices, withSharedCodes } from '../decisions/shared-codes';
import {
  designColumns,
  designNotices,
  givenRole,
  isFromRedcap,
  leftOut,
  type GivenRole,
} from '../guesses/bookkeeping';
import type { Choice } from '../reshape/layout';
import type { SourceColumn } from '../source-table';
import { columnsNamed } from '../steps/edit-steps';
import type { Column } from '../table';
import type { ColumnReader } from './column-reader';
import type { InterpretedColumn } from './interpret-column';

const DESIGN = leftOut('Is part of the survey’s design');

/** What the steps make of a column. */
interface Use {
  /** Why other columns stand in for it. */
  replaced?: string;
  isInput: boolean;
  isId: boolean;
}

function useOf(name: string, steps: Step[]): Use {
  const kinds = steps.flatMap((step) => (columnsNamed(step).includes(name) ? step.kind : []));
  return {
    replaced: kinds.includes('join')
      ? 'Joined with others into one column.'
      : kinds.includes('split')
        ? 'Split into the columns after it.'
        : undefined,
    isInput: kinds.some((kind) => kind === 'where' || kind === 'keep' || kind === 'compute'),
    isId: kinds.includes('oneRow'),
  };
}

/** Gives columns their types, roles and values: the user's choice where there is one, else a guess. */
export function tagColumns(
  sources: SourceColumn[],
  reader: ColumnReader,
  steps: Step[],
  monitor: Monitor,
) {
  const notices: Notice[] = [];
  const isRedcap = isFromRedcap(reader.names);
  let hasLabel = reader.names.some((name) => reader.given(name).role === 'label');
  const bookkeeping: string[] = [];
  const choices = new Map(sources.map((column) => [column.name, reader.choiceOf(column)]));
  const interpretations = new Map<string, InterpretedColumn>();
  const design = designColumns(sources);
  const named = new Set(steps.flatMap(columnsNamed));
  const uses = sources.map(({ name }) => useOf(name, named.has(name) ? steps : []));
  const asTagged = sources.map((column, index) => {
    monitor.checkpoint();
    monitor.report({ stage: 'columns', fraction: (1 + index / sources.length) / 2 });
    const [choice, use] = [choices.get(column.name)!, uses[index]];
    const { role, scale } = choice;
    const interpreted = reader.interpret(column, choice);
    interpretations.set(column.name, interpreted);
    const origin = givenRole(column, isRedcap);
    let given = preparedRole(column, use, choices) ?? (design.has(column.name) ? DESIGN : origin);
    if (given?.role === 'label' && hasLabel)
      given = { role: 'describe', reason: 'The file marks it as a class.' };
    hasLabel ||= given?.role === 'label' && !role;
    const tagged = tagColumn(interpreted, given, choice, use, notices);
    if (origin && !role && !use.replaced && tagged.role === 'ignore') bookkeeping.push(column.name);
    const renamed = reader.renamesOf(column.summary?.of ?? column.name);
    return {
      ...tagged,
      cells: column.typed ?? tagged.cells,
      ...(scale && { scale }),
      ...(renamed.length > 0 && { renamed }),
      study: { ...declaredWording(column, tagged), ...splitStudy(choice).study },
    };
  });

  const { columns, notices: amounts } = withSharedCodes(asTagged, (name) => [
    ...reader.missing,
    ...(choices.get(name)!.missing ?? []),
  ]);
  const inFile = columns.flatMap(({ notes }) => notes?.suggestedMissing ?? []);
  const codes = columns.flatMap((column, at) =>
    isRead(column, choices.get(column.name)!, uses[at]) ? codeNotices(column, inFile) : [],
  );
  notices.push(...amounts, ...codes, ...designNotices(columns, design));
  if (bookkeeping.length > 0) notices.push(notice('bookkeeping-columns', { names: bookkeeping }));
  return { sources, columns, choices, interpretations, notices };
}

export type Tagged = ReturnType<typeof tagColumns>;

const isUsed = ({ role }: Pick<Column, 'role'>) => role !== 'ignore' && role !== 'id';

/** A misread cell also decides whether its row is kept, when it was, and what is computed of it. */
const isRead = ({ role }: Pick<Column, 'role'>, { layout }: Choice, { isInput }: Use) =>
  isUsed({ role }) || (isInput && role !== 'id') || layout === 'time' || layout === 'origin';

/** What the file calls a column and its values. */
function declaredWording({ declared = {} }: SourceColumn, { type }: Column): ColumnStudy {
  // Levels that are labels already must not be looked up again: the label "1" is not the code 1.
  const labels = declared.levels && type !== 'numeric' ? undefined : declared.valueLabels;
  return {
    title: declared.label || undefined,
    ...(declared.unit && { unit: declared.unit }),
    valueNames: labels?.map(({ value, label }) => ({ value, name: label || value })),
  };
}

/** The parts of a split column stand in for it, in its role. */
function preparedRole(
  { part }: SourceColumn,
  { replaced }: Use,
  choices: Map<string, Choice>,
): GivenRole | null {
  if (replaced) return { role: 'ignore', reason: replaced };
  const role = part && choices.get(part.of)?.role;
  return role === 'describe' || role === 'outcome'
    ? { role, reason: 'As the column that it was split from.' }
    : null;
}

/** Settles the role and adds what the user should know of the column to `notices`. */
function tagColumn(
  interpreted: InterpretedColumn,
  given: GivenRole | null,
  choice: Choice,
  use: Use,
  notices: Notice[],
): Column {
  const { column, notes, isOverruled } = interpreted;
  // A survey's response ID is bookkeeping too, but names the rows.
  const overrules = given && !(interpreted.guess.role === 'id' && given.role === 'ignore');
  const guess = overrules ? { notice: undefined, ...given } : interpreted.guess;
  const isTyped = Boolean(choice.type ?? choice.levels?.length);
  const wanted = choice.role ?? (use.isId ? 'id' : isTyped ? 'feature' : guess.role);
  const role = use.replaced && wanted === 'feature' ? 'ignore' : wanted;

  if (guess.notice && !isTyped && (guess.role === 'feature' ? isUsed({ role }) : !choice.role))
    notices.push(guess.notice);
  if (isRead({ role }, choice, use)) notices.push(...interpreted.notices);
  if (!use.replaced && (isUsed({ role }) || (!choice.role && !given)))
    notices.push(...interpreted.offers);

  const guessHolds = !isOverruled && (role === guess.role || guess.role === 'feature');
  const reason = guessHolds ? guess.reason : 'As you chose.';
  return { ...column, role, weight: choice.weight ?? 1, notes: { ...notes, reason } };
}
