import { notice, type Notice } from '../../notices/notice';
import { excerptOf } from '../../notices/phrases';
import { InputError } from '../../core/problems';
import type { StepOf } from '../../settings/steps';
import { counted, quoted } from '../../core/wording';
import { cleanText, nameWords } from '../cells/cell-text';
import { entryText } from '../cells/coded-cells';
import { missingCodes } from '../cells/missing-codes';
import type { SourceColumn } from '../source-table';
import { recodeColumn, withTexts } from './recode-cells';

export const SEPARATORS = { semicolon: ';', pipe: '|', comma: ',', plus: '+', slash: '/' } as const;
export const MOST_ANSWERS = 60;
/** `120/80`, perhaps with a unit. */
export const PAIR = /^(\d+(?:[.,]\d+)?) ?\/ ?(\d+(?:[.,]\d+)?)(?: ?\p{L}+)?$/u;

const PRESSURE = /^(n?i?bp|abp|rr|ta|pressure|bloodpressure)$/;

interface Parts {
  columns: SourceColumn[];
  notices: Notice[];
  answers?: string[];
}

/** A mark within brackets is part of its answer, as in `Transport (bus, taxi)`. */
export const answersIn = (text: string, separator: string): string[] =>
  text
    .split(new RegExp(`[${separator}](?!(?<=\\([^)]*)[^(]*\\))`))
    .flatMap((answer) => answer.trim() || []);

/** The columns that one is split into. `blank` and `missing` say what its empty cells are. */
export function splitColumn(
  column: SourceColumn,
  step: StepOf<'split'>,
  { blank, missing }: { blank?: string; missing: string[] },
): Parts {
  const { name } = column;
  const { cells } = recodeColumn(column, { blank, notation: 'codes' });
  const codes = missingCodes(missing, '.');
  const texts = Array.from(cells.counts, (count, entry) => {
    const text = count > 0 ? cleanText(entryText(cells.pool, entry)) : '';
    return codes.hasText(text) ? '' : text;
  });
  const part = (label: string, textOf: (text: string, entry: number) => string): SourceColumn => ({
    name: `${name}: ${label}`,
    cells: withTexts(
      cells,
      texts.map((text, entry) => text && textOf(text, entry)),
    ),
    part: { of: name, label },
    rows: column.rows,
  });

  if (step.by === 'pair') {
    const isPressure = nameWords(name).some((word) => PRESSURE.test(word));
    const labels = isPressure ? ['systolic', 'diastolic'] : ['first', 'second'];
    // What is no pair stays in the first part, where it is reported as text among numbers.
    const columns = labels.map((label, side) =>
      part(label, (text) => PAIR.exec(text)?.[side + 1] ?? (side === 0 ? text : '')),
    );
    return { columns, notices: [] };
  }

  const separator = SEPARATORS[step.by];
  const lists = texts.map((text) => answersIn(text, separator));
  const found = distinctAnswers(lists.flat());
  const answers = step.answers ?? found;
  if (answers.length > MOST_ANSWERS) {
    const message = `${quoted(name)} holds ${counted(answers.length, 'different answer')}, and at most ${MOST_ANSWERS} can each have a column.`;
    throw new InputError('too-many-answers', message);
  }
  const isAmong = (list: string[], answer: string) =>
    list.some((other) => other.toLowerCase() === answer.toLowerCase());
  // An answer that the user or a saved project names may have the mark inside it, or be cut at it.
  const runOf = (text: string) =>
    ['', ...text.toLowerCase().split(separator), ''].map((one) => one.trim()).join('\n');
  const columns = answers.map((answer) =>
    part(answer, (text) => (runOf(text).includes(runOf(answer)) ? 'yes' : 'no')),
  );
  const others = found.filter((answer) => !isAmong(answers, answer));
  const unlisted = notice('unlisted-answers', { column: name, answers: excerptOf(others) });
  return { columns, answers, notices: others.length > 0 ? [unlisted] : [] };
}

/** One spelling of each, in an order that the rows do not affect. */
function distinctAnswers(answers: string[]): string[] {
  const spellings = [...new Set(answers)].sort().reverse();
  const byKey = new Map(spellings.map((answer) => [answer.toLowerCase(), answer]));
  return [...byKey.values()].sort(
    (one, other) => Number(one) - Number(other) || (one < other ? -1 : 1),
  );
}
