import { DAY_MILLISECONDS } from '../cells/parse-date';

/** One row's answer from its arguments. NaN is missing, and true is 1. */
export type RowFunction = (args: Float64Array) => number;

export interface FormulaFunction {
  /** The least and the most arguments. */
  arity: [number, number];
  /** `alike` takes numbers or dates, and `same` gives what was taken. Both are numbers if left out. */
  takes?: 'truth' | 'date' | 'alike' | 'any';
  gives?: 'truth' | 'same';
  /** Absent where the evaluator has to look at the arguments' levels. */
  row?: RowFunction;
  /** How it is written, and what it gives. Operators have none. */
  help?: [usage: string, says: string];
}

function total(args: Float64Array, from = 0, skipsMissing = false): number {
  let sum = 0;
  for (let at = from; at < args.length; at++) sum += skipsMissing ? args[at] || 0 : args[at];
  return sum;
}

function present(args: Float64Array, from = 0): number {
  let count = 0;
  for (let at = from; at < args.length; at++) if (!Number.isNaN(args[at])) count++;
  return count;
}

const extreme = (pick: typeof Math.min) => (args: Float64Array) => {
  let found = args[0];
  for (let at = 1; at < args.length; at++) found = pick(found, args[at]);
  return found;
};

/** As R rounds: to the nearer of the two candidates, and to the even one from halfway. */
function round(value: number, digits: number): number {
  const scale = 10 ** Math.round(digits);
  if (Math.abs(value * scale) >= 1e15) return value;
  const [down, up] = [Math.floor(value * scale), Math.ceil(value * scale)];
  const lean = value - down / scale - (up / scale - value);
  return (lean < 0 || (lean === 0 && down % 2 === 0) ? down : up) / scale;
}

const ofOne = (apply: (x: number) => number, ...help: [string, string]): FormulaFunction => ({
  arity: [1, 1],
  row: (args) => apply(args[0]),
  help,
});
const operator = (row: RowFunction): FormulaFunction => ({ arity: [1, 2], row });
const logical = (row: RowFunction): FormulaFunction => ({
  ...operator(row),
  takes: 'truth',
  gives: 'truth',
});
const MANY: [number, number] = [1, Infinity];

export const FUNCTIONS = new Map<string, FormulaFunction>(
  Object.entries({
    '+': operator((x) => x[0] + x[1]),
    '-': operator((x) => x[0] - x[1]),
    '*': operator((x) => x[0] * x[1]),
    '/': operator((x) => x[0] / x[1]),
    '^': operator((x) => (x[0] === 1 ? 1 : x[0] ** x[1])),
    'sign -': operator((x) => -x[0]),
    'sign +': operator((x) => x[0]),
    and: logical((x) => (x[0] === 0 || x[1] === 0 ? 0 : x[0] * x[1])),
    or: logical((x) => (x[0] === 1 || x[1] === 1 ? 1 : x[0] + x[1])),
    not: logical((x) => 1 - x[0]),
    if: {
      arity: [3, 3],
      help: ['if(condition, a, b)', 'a where the condition is true, and b where it is false'],
    },
    oneof: { arity: [2, Infinity], help: ['oneof(x, a, b, …)', 'Whether x is one of the values'] },
    bands: {
      arity: [2, Infinity],
      help: [
        'bands(x, 40, 60, …)',
        'The band of x. Each cut starts a band, and names in quotes can stand around the cuts',
      ],
    },
    first: { arity: MANY, help: ['first(a, b, …)', 'The first that is not missing'] },
    same: { arity: [2, Infinity], help: ['same(a, b, …)', 'Whether all are known, and equal'] },
    duplicated: {
      arity: MANY,
      help: ['duplicated(a, b, …)', 'Whether an earlier kept row has the same values, and gaps'],
    },
    min: {
      arity: MANY,
      takes: 'alike',
      gives: 'same',
      row: extreme(Math.min),
      help: ['min(a, b, …)', 'The lowest or earliest'],
    },
    max: {
      arity: MANY,
      takes: 'alike',
      gives: 'same',
      row: extreme(Math.max),
      help: ['max(a, b, …)', 'The highest or latest'],
    },
    sum: {
      arity: MANY,
      row: (x) => total(x),
      help: ['sum(a, b, …)', 'The total; missing if any is'],
    },
    mean: {
      arity: MANY,
      row: (x) => total(x) / x.length,
      help: ['mean(a, b, …)', 'The mean; missing if any is'],
    },
    meanof: {
      arity: [2, Infinity],
      row: (x) => (present(x, 1) >= x[0] ? total(x, 1, true) / present(x, 1) : NaN),
      help: ['meanof(n, a, b, …)', 'The mean of those that are not missing, if at least n are'],
    },
    count: {
      arity: MANY,
      takes: 'any',
      row: (x) => present(x),
      help: ['count(a, b, …)', 'How many are not missing'],
    },
    missing: {
      arity: MANY,
      takes: 'any',
      gives: 'truth',
      row: (x) => Number(present(x) < x.length),
      help: ['missing(a, …)', 'Whether any is missing'],
    },
    abs: ofOne(Math.abs, 'abs(x)', 'The number without its sign'),
    round: {
      arity: [1, 2],
      row: (x) => round(x[0], x.length > 1 ? x[1] : 0),
      help: ['round(x, decimals)', 'Rounded, with a half going to the even digit as in R'],
    },
    floor: ofOne(Math.floor, 'floor(x)', 'Rounded down, as an age is'),
    sqrt: ofOne(Math.sqrt, 'sqrt(x)', 'The square root'),
    log: ofOne(Math.log, 'log(x)', 'The natural logarithm'),
    log10: ofOne(Math.log10, 'log10(x)', 'The logarithm to base 10'),
    exp: ofOne(Math.exp, 'exp(x)', 'e to the power of x'),
    days: {
      arity: [2, 2],
      takes: 'date',
      row: (x) => x[1] - x[0],
      help: ['days(from, to)', 'The days from one date to another'],
    },
    year: {
      ...ofOne(
        (day) => new Date(day * DAY_MILLISECONDS).getUTCFullYear(),
        'year(date)',
        'The year of a date',
      ),
      takes: 'date',
    },
  } satisfies Record<string, FormulaFunction>),
);

export const FORMULA_HELP = [...FUNCTIONS].flatMap(([name, { help }]) =>
  help ? { name, usage: help[0], says: help[1] } : [],
);
