import { notice, type Notice } from '../../notices/notice';
import { excerptOf } from '../../notices/phrases';
import { quoted, quotedList } from '../../core/wording';
import { matchLevels } from '../columns/match-levels';
import { FormulaError, type FormulaNode } from './parse-formula';
import { applied, converted, levelNumbers, lookedUp, unified, valueTerm, type Term } from './terms';

/** Whether each holds when the left side is less, equal and greater. */
const OUTCOMES: Record<string, number[]> = {
  '=': [0, 1, 0],
  '!=': [1, 0, 1],
  '<': [1, 0, 0],
  '<=': [1, 1, 0],
  '>': [0, 0, 1],
  '>=': [0, 1, 1],
};

export function compared(node: FormulaNode, test: string, sides: Term[], notices: Notice[]): Term {
  const absent = sides.find(({ kind }) => kind === 'missing');
  if (absent) throw new FormulaError('To ask whether x is missing, write missing(x).', absent.node);
  const isTurned = sides[0].node.type === 'value';
  const [subject, other] = isTurned ? sides.toReversed() : sides;
  const [less, equal, greater] = isTurned ? OUTCOMES[test].toReversed() : OUTCOMES[test];
  const terms = comparable(subject, asStored(other, subject), less === greater, notices);
  // A date with no time stands for its whole day.
  const isDay =
    terms[1].kind === 'date' && other.node.type === 'value' && !other.levels[0].includes(':');
  return applied(node, 'truth', terms, (x) => {
    const value = isDay ? Math.floor(x[0]) : x[0];
    return value < x[1] ? less : value > x[1] ? greater : value === x[1] ? equal : NaN;
  });
}

/** The name that a value was given stands for that value. */
function asStored(term: Term, { column, levels }: Term): Term {
  const names = column?.study?.valueNames;
  if (!names || term.node.type !== 'value' || term.kind !== 'text') return term;
  if (matchLevels(term.levels, levels)[0] >= 0) return term;
  const titles = names.map(({ name }) => name);
  const named = names[matchLevels(term.levels, titles)[0]];
  return named ? valueTerm({ ...term.node, value: named.value }) : term;
}

/** Both sides as numbers that compare as the sides do. */
function comparable(subject: Term, other: Term, isEquality: boolean, notices: Notice[]): Term[] {
  const { node, levels, isOrdered } = subject;
  const numbers = levelNumbers(subject);
  if (subject.kind !== 'text' || other.kind === 'date') return unified([subject, other]).terms;
  const noteUnknown = (value: string) => {
    if (node.type === 'column')
      notices.push(
        notice('unknown-value', { column: node.name, value, levels: excerptOf(levels) }),
      );
  };

  if (other.kind === 'text') {
    const together = unified([subject, other]);
    const isKnown = together.levels.length === levels.length;
    if (isEquality && !isKnown && other.node.type === 'value') noteUnknown(other.levels[0]);
    if (isEquality || (isOrdered && isKnown)) return together.terms;
  } else if (isEquality && !numbers.every(Number.isNaN)) {
    const value = other.node.type === 'value' && Number(other.node.value);
    if (value !== false && !numbers.includes(value)) noteUnknown(String(value));
    // A word among numbers is there, and equals none of them.
    const known = numbers.map((number) => (Number.isNaN(number) ? Infinity : number));
    return [lookedUp(subject, 'number', known), converted(other, 'number')];
  }
  if (node.type === 'column' && levels.length > 0 && numbers.every(Number.isNaN)) {
    const advice =
      isEquality || isOrdered
        ? `Give one of its values in quotes: ${quotedList(levels)}.`
        : 'Its categories have no order: use = or !=, or make it ordinal.';
    throw new FormulaError(
      `${quoted(node.name)} cannot be compared with this. ${advice}`,
      other.node,
    );
  }
  return [subject, other].map((term) => converted(term, 'number'));
}
