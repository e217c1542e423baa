import jsep from 'jsep';
import { InputError } from '../../core/problems';
import { quoted, wholeNumber } from '../../core/wording';

export const FORMULA_LIMITS = { length: 4_000, depth: 40 } as const;

/** Where something stands in a formula's text. */
export interface Place {
  start: number;
  end: number;
}

/** An operator is a call too. A null value is `missing`. */
export type FormulaNode = Place &
  (
    | { type: 'value'; value: number | string | boolean | null }
    | { type: 'column'; name: string }
    | { type: 'call'; name: string; args: FormulaNode[] }
  );

export class FormulaError extends InputError implements Place {
  readonly start: number;
  readonly end: number;

  constructor(
    message: string,
    { start, end }: Place,
    /** What to put in that place. */
    readonly suggestion?: string,
    code = 'bad-formula',
  ) {
    super(code, `${message} (At character ${start + 1} of the formula.)`);
    [this.start, this.end] = [start, end];
  }
}

export const COMPARISONS = ['=', '!=', '<', '<=', '>', '>='];
/** From the loosest to the tightest, as in R. A sign and `^` are tighter still: see `readOperand`. */
const PRECEDENCE = [['or'], ['and'], ['not'], COMPARISONS, ['+', '-'], ['*', '/']];
const SPELLINGS: Record<string, string[]> = {
  or: ['OR', 'Or', '|', '||'],
  and: ['AND', 'And', '&', '&&'],
  not: ['NOT', 'Not', '!'],
  '=': ['=='],
  '!=': ['<>', '≠'],
  '<=': ['≤'],
  '>=': ['≥'],
};
const CONSTANTS = new Map(Object.entries({ true: true, false: false, missing: null }));
export const BARE_NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_.]*/u;
const TICKED_NAME = /^`((?:[^`]|``)*)`/;

const operators = new Map<string, string>();
jsep.removeAllBinaryOps();
jsep.removeAllUnaryOps();
PRECEDENCE.forEach((names, level) => {
  for (const name of names) {
    for (const spelling of [name, ...(SPELLINGS[name] ?? [])]) {
      operators.set(spelling, name);
      jsep.addBinaryOp(spelling, level + 1, name === 'not');
    }
  }
});

export const isReserved = (word: string): boolean =>
  operators.has(word) || CONSTANTS.has(word.toLowerCase());

type Scanner = jsep.HookScope & { depth?: number };
type Parsed = jsep.Expression | FormulaNode;

jsep.hooks.add('gobble-token', function (this: Scanner, env) {
  this.depth = (this.depth ?? 0) + 1;
  if (this.depth > FORMULA_LIMITS.depth)
    throw faultAt(this, `A formula can be nested ${FORMULA_LIMITS.depth} deep at most.`);
  env.node = readOperand(this) as unknown as jsep.Expression;
  this.depth--;
});

/** The formula as a tree, which is data: no part of it is ever run as code. */
export function parseFormula(text: string): FormulaNode {
  if (text.length > FORMULA_LIMITS.length) {
    const message = `A formula can have ${wholeNumber(FORMULA_LIMITS.length)} characters at most. Compute a part of it first.`;
    throw new FormulaError(message, { start: FORMULA_LIMITS.length, end: text.length });
  }
  try {
    return toNode(jsep(text), { start: 0, end: text.length });
  } catch (error) {
    const { index, description } = error as { index?: number; description?: string };
    if (index === undefined) throw error;
    const message =
      description === 'Expected )'
        ? 'A bracket is not closed.'
        : description!.startsWith('Variable names')
          ? 'Put * after a number to multiply, and backticks around a name that starts with a digit.'
          : `${description}.`;
    throw new FormulaError(message, { start: Math.min(index, text.length - 1), end: index + 1 });
  }
}

const faultAt = ({ index }: Scanner, message: string) =>
  new FormulaError(message, { start: index, end: index + 1 });

const call = (name: string, args: FormulaNode[], start: number, end: number): FormulaNode => ({
  type: 'call',
  name,
  args,
  start,
  end,
});

/** jsep binds a sign tighter than a power, but `-2^2` is -4, so both are read here. */
function readOperand(scanner: Scanner): Parsed {
  const { index: start, char } = scanner;
  const next = () => {
    const place = { start: scanner.index++, end: scanner.index };
    return toNode(scanner.gobbleToken()!, place);
  };
  if (char === '-' || char === '+') {
    const operand = next();
    return call(`sign ${char}`, [operand], start, operand.end);
  }
  const word = BARE_NAME.exec(scanner.expr.slice(start))?.[0];
  const operator = String(scanner.gobbleBinaryOp());
  scanner.index = start;
  // jsep has no loose prefix operator, so `not` is a binary one with nothing on its left.
  if (operators.get(operator) === 'not' && (word ?? operator) === operator)
    return { type: 'nothing', start };
  const base = readAtom(scanner);
  scanner.gobbleSpaces();
  if (scanner.char !== '^') return base;
  const exponent = next();
  return call('^', [base, exponent], start, exponent.end);
}

function readAtom(scanner: Scanner): FormulaNode {
  const { index: start, char } = scanner;
  const rest = scanner.expr.slice(start);
  const place = () => ({ start, end: scanner.index });
  if (char === '(') {
    scanner.index++;
    const inner = toNode(scanner.gobbleExpression()!, place());
    if (scanner.char !== ')')
      throw faultAt(scanner, 'An operator or a closing bracket is missing.');
    scanner.index++;
    return inner.type === 'call' ? { ...inner, ...place() } : inner;
  }
  if (/^\.?\d|^["']/.test(rest)) {
    const read = /["']/.test(char) ? scanner.gobbleStringLiteral() : scanner.gobbleNumericLiteral();
    return { type: 'value', value: read!.value as number | string, ...place() };
  }
  const [written, ticked] = TICKED_NAME.exec(rest) ?? BARE_NAME.exec(rest) ?? [];
  if (written === undefined || operators.has(written)) {
    if (char === '`') throw faultAt(scanner, 'A backtick is not closed.');
    const found = char ? `, not ${quoted(written ?? char)}` : '';
    throw faultAt(scanner, `A number, a name or text in straight quotes should come here${found}.`);
  }
  scanner.index += written.length;
  if (ticked !== undefined)
    return { type: 'column', name: ticked.replaceAll('``', '`'), ...place() };
  const word = written.toLowerCase();
  const opening = /^\s*\(/.exec(rest.slice(written.length));
  if (!opening) {
    const value = CONSTANTS.get(word);
    return {
      ...place(),
      ...(value === undefined ? { type: 'column', name: written } : { type: 'value', value }),
    };
  }
  scanner.index += opening[0].length;
  const parsed = scanner.gobbleArguments(')'.charCodeAt(0)) as unknown as Parsed[];
  const args = parsed.map((arg) => toNode(arg, place()));
  // jsep lets spaces stand for commas.
  if (args.length > 1 && !scanner.expr.slice(args[0].end, args[1].start).includes(','))
    throw new FormulaError(
      'A comma is missing here, or backticks around a name with spaces.',
      args[1],
    );
  return call(word, args, start, scanner.index);
}

/** Takes operands and the operators between them, and refuses all else that jsep knows. */
function toNode(parsed: Parsed, around: Place): FormulaNode {
  if ('end' in parsed) return parsed as FormulaNode;
  if (parsed.type === 'BinaryExpression') {
    const { operator, left, right } = parsed as jsep.BinaryExpression;
    const name = operators.get(operator)!;
    const second = toNode(right, around);
    if (name === 'not' && left.type === 'nothing')
      return call(name, [second], left.start as number, second.end);
    const first = toNode(left, around);
    const joined = call(name, [first, second], first.start, second.end);
    if (name === 'not') throw new FormulaError('Put "not" before a whole condition.', joined);
    const follows = operators.get(left.operator as string) ?? '';
    if (COMPARISONS.includes(name) && COMPARISONS.includes(follows))
      throw new FormulaError('Compare two at a time, as in age >= 18 and age < 65.', joined);
    return joined;
  }
  const parts = (parsed.body ?? []) as Parsed[];
  if (parts.length < 2) throw new FormulaError('The formula is not complete.', around);
  throw new FormulaError(
    'An operator is missing here. A name with spaces goes in backticks, and decimals have a point.',
    toNode(parts[1], around),
  );
}
