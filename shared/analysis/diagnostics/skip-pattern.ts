import { codeOfNo } from '../../table/decisions/yes-no';
import { codeOfValue } from '../../table/planned-outcomes';
import type { Column } from '../../table/table';

/** After a "no", so few rows may hold an answer all the same. */
const MOST_SLIPS = 0.01;
/**
 * So many rows would hold an answer after a "no", were it asked. Symptoms that only the ill have
 * can look like follow-ups, so yes/no questions need more such rows, and more of them must agree.
 */
const LEAST_EXPECTED = { amount: 15, yesNo: 30 };
const FEWEST_FOLLOW_UPS = { amount: 2, yesNo: 3 };
/** An amount that is asked for after a "yes" is seldom zero. */
const LEAST_ANSWERED = 0.8;

/** With so many values a column is a count or a dose, and no grade of a sign. */
const MOST_GRADES = 10;

type Kind = keyof typeof LEAST_EXPECTED;

function skippedAs(question: Column, gate: Column, closed: number): Kind | null {
  const no = codeOfNo(question);
  if (Number.isNaN(no)) return null;
  // Rows, and then answers, each where the gate is closed and where it is open.
  const counts = new Int32Array(4);
  for (let row = 0; row < gate.values.length; row++) {
    if (Number.isNaN(question.values[row] + gate.values[row])) continue;
    const side = +(gate.values[row] !== closed);
    counts[side]++;
    counts[2 + side] += +(question.values[row] !== no);
  }
  const [rows, answers] = [counts, counts.subarray(2)];
  const answered = answers[1] / rows[1];
  const kind = question.distinctCount > 2 && answered >= LEAST_ANSWERED ? 'amount' : 'yesNo';
  const slips = kind === 'amount' ? MOST_SLIPS * rows[0] : 0;
  return answers[0] <= slips && answered * rows[0] >= LEAST_EXPECTED[kind] ? kind : null;
}

/** The value of a column after which further questions may have been skipped; NaN if it has none. */
export function closingValue(gate: Column): number {
  // Where the question itself is not in the table, the first amount stands in for it.
  if (gate.distinctCount > MOST_GRADES) return gate.type === 'numeric' ? codeOfNo(gate) : NaN;
  if (gate.distinctCount < 2 || gate.distinctCount > 3) return NaN;
  // Surveys often code yes as 1 and no as 2.
  return [codeOfNo(gate), codeOfValue(gate, '2')].find((code) => code >= 0) ?? NaN;
}

/** The features that hold 0 or "no" wherever `gate` is `closed`, if they are enough for a pattern. */
export function followUpsOf(gate: Column, closed: number, features: Column[]): Column[] {
  if (Number.isNaN(closed)) return [];
  const kinds = features.map((other) => other !== gate && skippedAs(other, gate, closed));
  const skipped = features.filter((_, at) => kinds[at]);
  const fewest = FEWEST_FOLLOW_UPS[kinds.includes('amount') ? 'amount' : 'yesNo'];
  return skipped.length >= fewest ? skipped : [];
}
