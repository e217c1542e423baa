import { DAY_MILLISECONDS } from '../cells/parse-date';

/** One row's answer from its arguments. NaN is missing, and true is 1. */
export type RowFunction = (args: Float64Array) => number;

interface Definition {
  /** The fewest arguments, where its usage does not show it. */
  least?: number;
  /** `alike` takes numbers or dates, and `same` gives what was taken. Both are numbers if left out. */
  takes?: 'truth' | 'date' | 'alike' | 'any';
  gives?: 'truth' | 'same';
  /** Absent where the evaluator has to look at the arguments' levels. */
  row?: RowFunction;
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

/** As R rounds: to the nearer of the two candidates, and to the even one from halfway. */
function round(value: number, digits: number): number {
  const scale = 10 ** Math.round(digits);
  if (Math.abs(value * scale) >= 1e15) return value;
  const [down, up] = [Math.floor(value * scale), Math.ceil(value * scale)];
  const lean = value - down / scale - (up / scale - value);
  return (lean < 0 || (lean === 0 && down % 2 === 0) ? down : up) / scale;
}

const ofOne = (apply: (x: number) => number): Definition => ({ row: (x) => apply(x[0]) });
const extreme = (pick: typeof Math.min): Definition => ({
  takes: 'alike',
  gives: 'same',
  row(args) {
    let found = args[0];
    for (let at = 1; at < args.length; at++) found = pick(found, args[at]);
    return found;
  },
});
const logical = (row: RowFunction): Definition => ({ row, takes: 'truth', gives: 'truth' });

const OPERATORS: Record<string, Definition> = {
  '+': { row: (x) => x[0] + x[1] },
  '-': { row: (x) => x[0] - x[1] },
  '*': { row: (x) => x[0] * x[1] },
  '/': { row: (x) => x[0] / x[1] },
  '^': { row: (x) => (x[0] === 1 ? 1 : x[0] ** x[1]) },
  'sign -': { row: (x) => -x[0] },
  'sign +': { row: (x) => x[0] },
  and: logical((x) => (x[0] === 0 || x[1] === 0 ? 0 : x[0] * x[1])),
  or: logical((x) => (x[0] === 1 || x[1] === 1 ? 1 : x[0] + x[1])),
  not: logical((x) => 1 - x[0]),
};

/** Its name and its number of arguments are read from its `usage`, where `…` stands for any number. */
function define(usage: string, says: string, definition: Definition = {}) {
  const [name, ...args] = usage.split(/[(,]/);
  const [least, most] = usage.includes('…') ? [1, Infinity] : [args.length, args.length];
  return { name, usage, says, least, most, ...definition };
}

export const FORMULA_HELP = [
  define('if(condition, a, b)', 'a where the condition is true, and b where it is false'),
  define('oneof(x, a, b, …)', 'Whether x is one of the values', { least: 2 }),
  define(
    'bands(x, 40, 60, …)',
    'The band of x. Each cut starts a band, and names in quotes can stand around the cuts',
    { least: 2 },
  ),
  define('first(a, b, …)', 'The first that is not missing'),
  define('same(a, b, …)', 'Whether all are known, and equal', { least: 2 }),
  define('duplicated(a, b, …)', 'Whether an earlier kept row has the same values, and gaps'),
  define('min(a, b, …)', 'The lowest or earliest', extreme(Math.min)),
  define('max(a, b, …)', 'The highest or latest', extreme(Math.max)),
  define('sum(a, b, …)', 'The total; missing if any is', { row: (x) => total(x) }),
  define('mean(a, b, …)', 'The mean; missing if any is', { row: (x) => total(x) / x.length }),
  define('meanof(n, a, b, …)', 'The mean of those that are not missing, if at least n are', {
    least: 2,
    row: (x) => (present(x, 1) >= x[0] ? total(x, 1, true) / present(x, 1) : NaN),
  }),
  define('count(a, b, …)', 'How many are not missing', { takes: 'any', row: (x) => present(x) }),
  define('missing(a, …)', 'Whether any is missing', {
    takes: 'any',
    gives: 'truth',
    row: (x) => Number(present(x) < x.length),
  }),
  define('abs(x)', 'The number without its sign', ofOne(Math.abs)),
  define('round(x, decimals)', 'Rounded, with a half going to the even digit as in R', {
    least: 1,
    row: (x) => round(x[0], x.length > 1 ? x[1] : 0),
  }),
  define('floor(x)', 'Rounded down, as an age is', ofOne(Math.floor)),
  define('sqrt(x)', 'The square root', ofOne(Math.sqrt)),
  define('log(x)', 'The natural logarithm', ofOne(Math.log)),
  define('log10(x)', 'The logarithm to base 10', ofOne(Math.log10)),
  define('exp(x)', 'e to the power of x', ofOne(Math.exp)),
  define('days(from, to)', 'The days from one date to another', {
    takes: 'date',
    row: (x) => x[1] - x[0],
  }),
  define('year(date)', 'The year of a date', {
    takes: 'date',
    row: (x) => new Date(x[0] * DAY_MILLISECONDS).getUTCFullYear(),
  }),
];

export const FUNCTIONS = new Map<string, Definition & { usage?: string; most?: number }>([
  ...Object.entries(OPERATORS),
  ...FORMULA_HELP.map((one) => [one.name, one] as const),
]);
