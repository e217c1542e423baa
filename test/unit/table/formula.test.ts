import { describe, expect, it } from 'vitest';
import { silentMonitor } from '../../../shared/core/monitor';
import { Random } from '../../../shared/maths/random';
import { messageOf } from '../../../shared/notices/notice';
import { encodeCells } from '../../../shared/table/cells/coded-cells';
import { DEFAULT_MISSING } from '../../../shared/table/cells/missing-codes';
import { interpretColumn } from '../../../shared/table/columns/interpret-column';
import {
  bandsFormula,
  bmiFormula,
  scoreFormula,
  timeBetweenFormula,
} from '../../../shared/table/formula/build-formula';
import {
  evaluateCondition,
  evaluateFormula,
  formulaColumn,
} from '../../../shared/table/formula/evaluate-formula';
import {
  completeFormula,
  formulaNames,
  nameInFormula,
  renameInFormula,
  renameLevelInFormula,
} from '../../../shared/table/formula/formula-names';
import { FORMULA_LIMITS } from '../../../shared/table/formula/parse-formula';
import { seeds } from '../../support/random-tables';
import { sourceOf, valuesOf } from '../../support/read-table';
import { describeWithR } from '../../support/requirements';
import { runR, rVector } from '../../support/run-r';

const interpreted = (source) => {
  const how = {
    choice: { name: source.name },
    missing: [...DEFAULT_MISSING],
    decimal: { mark: '.', basis: 'given' },
  };
  const { column, notes, numbers } = interpretColumn(
    source,
    encodeCells(source.cells),
    how,
    silentMonitor,
  );
  return { column: { ...column, notes }, numbers };
};

function scopeOf(cells, declared = {}) {
  const { rowCount, columns } = sourceOf(cells);
  const subjects = new Map(
    columns.map((one) => [one.name, interpreted({ ...one, declared: declared[one.name] })]),
  );
  return { rowCount, names: [...subjects.keys()], subjectOf: (name) => subjects.get(name) };
}

const WARD = scopeOf(
  {
    age: [39, 40, '', 71],
    sex: ['Female', 'Male', 'Female', ''],
    smoker: ['yes', 'no', '', 'yes'],
    pain: ['mild', 'severe', 'moderate', 'mild'],
    site: ['north', 'south', 'north', 'east'],
    'body weight': [60, 80, 100, 50],
    height: [150, 200, 200, 100],
    admitted: ['2024-02-27', '2023-12-31 18:00', '', '2024-01-01'],
    left: ['2024-03-01', '2024-01-01 06:00', '2024-01-01', '2024-01-15'],
  },
  { sex: { levels: ['Male', 'Female'], codes: [1, 2] } },
);
const answers = (text, scope = WARD) =>
  valuesOf(interpreted(formulaColumn('x', evaluateFormula(text, scope))).column);
function faultOf(text) {
  try {
    evaluateCondition(text, WARD);
  } catch (error) {
    return { ...error, message: error.message, place: text.slice(error.start, error.end) };
  }
}

describe('a formula', () => {
  it.each([
    ['sex = "female"', ['yes', 'no', 'yes', null]],
    ['2 == sex', ['yes', 'no', 'yes', null]],
    ['40 <= age', ['no', 'yes', null, 'yes']],
    ['smoker OR age < 40', ['yes', 'no', null, 'yes']],
    ['not smoker and not(missing(age))', ['no', 'yes', 'no', 'no']],
    ['pain >= "moderate"', ['no', 'yes', 'yes', 'no']],
    ['oneof(site, "east", "south")', ['no', 'yes', 'no', 'yes']],
    ['if(age < 40, "young", if(age > 70, site, missing))', ['young', null, null, 'east']],
    ['first(age, `body weight`) + smoker', [40, 40, null, 72]],
    ['count(age, sex, admitted)', [3, 3, 1, 2]],
    ['days(admitted, left)', [3, 0.5, null, 14]],
    ['left - admitted', [3, 0.5, null, 14]],
    ['admitted = "2023-12-31"', ['no', 'yes', null, 'no']],
    ['min(admitted + 30, left)', ['2024-03-01', '2024-01-01 06:00:00', null, '2024-01-15']],
    ['year(admitted)', [2024, 2023, null, 2024]],
    ['0.1 + 0.2', [0.3, 0.3, 0.3, 0.3]],
  ])('%s', (text, expected) => expect(answers(text)).toEqual(expected));

  it('tells of a value that no row has, and of answers that are not finite', () => {
    const said = (text) => evaluateFormula(text, WARD).notices.map(messageOf).join();
    expect(said('site = "west"')).toContain('No row of "site" has the value "west"');
    expect(said('sex = 0')).toContain('No row of "sex" has the value "0"');
    expect(said('1 / (age - 40)')).toContain('no finite answer in 1 row');
    expect(answers('1 / (age - 40)')[1]).toBe(null);
  });

  it.each([
    ['agee > 3', 'agee', /Did you mean "age"/, 'age'],
    ['weight > 3', 'weight', /Did you mean/, 'height'],
    ['`body wieght` > 3', '`body wieght`', /Did you mean/, '`body weight`'],
    ['sqr(age) > 3', 'sqr', /no function/, 'sqrt'],
    ['sex = Female', 'Female', /goes in quotes/],
    ['body weight > 3', 'weight > 3', /backticks/],
    ['age > 1,5', '5', /decimals have a point/],
    ['min(age 3) > 1', '3', /comma/],
    ['18 <= age < 65', '18 <= age < 65', /two at a time/],
    ['age >', '', /should come here/],
    ['(age > 3', '', /closing bracket/],
    ['abs(age', 'e', /not closed/],
    ['not', 'n', /should come here/],
    ['age', 'age', /neither true nor false/],
    ['sex', 'sex', /neither true nor false/],
    ['site + 1 > 2', 'site', /holds text such as "east"/],
    ['site < "south"', '"south"', /no order/],
    ['site = 1', '1', /one of its values in quotes/],
    ['age = missing', 'missing', /missing\(x\)/],
    ['admitted > "01/02/2024"', '"01/02/2024"', /not a date/],
    ['admitted > 2024-01-31', '2024-01-31', /not a date/],
    ['log(age, 2) > 1', 'log(age, 2)', /log\(x\)/],
    ['bands(age, 60, 40) = 1', 'bands(age, 60, 40)', /lowest to the highest/],
    ['', '', /not complete/],
  ])('refuses %s at its place', (text, place, message, suggestion) => {
    expect(faultOf(text)).toMatchObject({
      place,
      message: expect.stringMatching(message),
      suggestion,
    });
  });

  it.each([
    'constructor("return 1")()',
    '__proto__',
    'this',
    'age["x"]',
    '[1]',
    'age ? 1 : 2',
    'process.exit(1)',
  ])('knows nothing of JavaScript: %s', (text) =>
    expect(faultOf(text).code).toMatch(/bad-formula|unknown-column/),
  );

  it('holds to its limits of length and nesting', () => {
    const nested = (depth) => `${'('.repeat(depth - 1)}true${')'.repeat(depth - 1)}`;
    expect(faultOf(nested(FORMULA_LIMITS.depth))).toBeUndefined();
    expect(faultOf(nested(FORMULA_LIMITS.depth + 1)).message).toContain('nested');
    const longest = `11${'+1'.repeat(FORMULA_LIMITS.length / 2 - 1)}`;
    expect(answers(longest)[0]).toBe(10 + FORMULA_LIMITS.length / 2);
    expect(faultOf(`${longest} `).message).toContain('characters at most');
  });

  it('gives any string of its own words an answer, or an error with a place', () => {
    const words =
      'age sex left site "a" "" 1 . ( ) , + - ^ = < ! ` " ? ; not and if( min( bands( oneof( days( missing'.split(
        ' ',
      );
    const random = new Random(1);
    for (let round = 0; round < 2000; round++) {
      const text = seeds(1 + random.below(7))
        .map(() => words[random.below(words.length)])
        .join(' ');
      expect(faultOf(text)?.start ?? 0, text).toBeGreaterThanOrEqual(0);
      expect(faultOf(text)?.name ?? 'InputError', text).toBe('InputError');
    }
  });
});

describe('the names in a formula', () => {
  it('are listed and rewritten, and nothing else is', () => {
    const text = 'min(min, `min`) > 2 and site = "min" or oneof(sex, "MIN", "b") or "min" != sex';
    expect(formulaNames(text)).toEqual(['min', 'site', 'sex']);
    expect(renameInFormula(text, 'min', 'a b')).toBe(text.replace('min, `min`', '`a b`, `a b`'));
    expect(renameLevelInFormula(text, 'sex', 'min', '5"')).toBe(
      'min(min, `min`) > 2 and site = "min" or oneof(sex, "5\\"", "b") or "5\\"" != sex',
    );
  });

  it.each(['and', 'True', '2nd', 'a`b', 'Größe', 'a.b', 'not.done', 'x (mg/dL)', 'a\\b'])(
    'can be %s',
    (name) => {
      expect(formulaNames(`${nameInFormula(name)} + 1`)).toEqual([name]);
    },
  );

  it('are completed from names, titles, functions and levels', () => {
    const columns = [
      { name: 'LBXSCR', title: 'Creatinine (mg/dL)' },
      { name: 'my sex', levels: ['Female', 'Male'] },
    ];
    const completed = (typed) => {
      const text = typed.replace('|', '');
      const { start, end, options } = completeFormula(text, typed.indexOf('|'), columns);
      return options.map(({ insert }) => text.slice(0, start) + insert + text.slice(end));
    };
    expect(completed('2 * creat| + 1')).toEqual(['2 * LBXSCR + 1']);
    expect(completed('sq|')).toEqual(['sqrt(']);
    expect(completed('`my s| = 1')).toEqual(['`my sex` = 1']);
    expect(completed('`my sex` = "ma|"')).toEqual(['`my sex` = "Male"', '`my sex` = "Female"']);
    expect(completed('1|')).toEqual([]);
  });
});

describe('a built formula', () => {
  it('scores a scale', () => {
    const scope = scopeOf({ a: [1, 2, '', ''], b: [5, '', '', 1], c: [2, 3, 4, 4] });
    const score = { items: ['a', 'b', 'c'], reversed: ['b'], range: [1, 5] };
    expect(answers(scoreFormula({ ...score, how: 'sum' }), scope)).toEqual([4, null, null, null]);
    expect(answers(scoreFormula({ ...score, how: 'sum', mostMissing: 1 }), scope)).toEqual([
      4,
      7.5,
      null,
      13.5,
    ]);
    expect(
      answers(scoreFormula({ ...score, how: 'mean', mostMissing: 2 }), scope).slice(1),
    ).toEqual([2.5, 4, 4.5]);
  });

  it('gives ordered bands, times and BMI', () => {
    const bands = bandsFormula({ column: 'age', cuts: [65, 40] });
    expect(interpreted(formulaColumn('x', evaluateFormula(bands, WARD))).column).toMatchObject({
      type: 'ordinal',
      levels: ['under 40', '40 to under 65', '65 or more'],
      values: Float64Array.of(0, 1, NaN, 2),
    });
    expect(answers(bandsFormula({ column: 'age', cuts: [40], names: ['young', 'old'] }))).toEqual([
      'young',
      'old',
      null,
      'old',
    ]);
    expect(answers(timeBetweenFormula({ from: 'admitted', to: 'left', unit: 'weeks' }))[3]).toBe(2);
    const body = { weight: 'body weight', height: 'height' };
    expect(answers(bmiFormula({ ...body, weightUnit: 'kg', heightUnit: 'cm' })).slice(1)).toEqual([
      20, 25, 50,
    ]);
    expect(answers(bmiFormula({ ...body, weightUnit: 'lb', heightUnit: 'in' }))[3]).toBeCloseTo(
      (703.07 * 50) / 100 ** 2,
      4,
    );
  });
});

describeWithR('random formulas', () => {
  it('equal R’s, with its precedence and missing values', () => {
    const random = new Random(30);
    const pick = (items) => items[random.below(items.length)];
    const cell = () => (random.next() < 0.2 ? NaN : (random.below(41) - 12) / 4);
    const data = Object.fromEntries(['a', 'b', 'c'].map((name) => [name, seeds(25).map(cell)]));
    // Both languages get the same text, without brackets of its own, so that each applies its precedence.
    const NUMBERS = [
      'N + N',
      'N - N',
      'N * N',
      'N / N',
      '-N',
      '(N)',
      'abs(N) ^ -2',
      'a ^ 2 ^ 2',
      'min(N, N)',
      'max(N, N, N)',
      'sum(N, (T))',
      'mean(N, N)',
      'count(N, N)',
      'round(N)',
      'round(N, 1)',
      'floor(N)',
      'sqrt(N)',
      'log(N)',
      'exp(b)',
      'if(T, N, N)',
    ];
    const TRUTHS = [
      'N < N',
      'N <= N',
      'N > N',
      'N >= N',
      'N == N',
      'N != N',
      'T and T',
      'T or T',
      'not T',
      '(T)',
      'missing(N)',
    ];
    const grown = (text, depth) =>
      text.replace(/[NT]/g, (kind) =>
        depth > 0
          ? grown(pick(kind === 'N' ? NUMBERS : TRUTHS), depth - 1)
          : pick(kind === 'N' ? ['a', 'b', 'c', '2', '.5'] : ['a > 1', 'b < c']),
      );
    const formulas = seeds(400).map((at) => grown(at % 2 ? 'N' : 'T', 1 + (at % 3)));
    const inR = (text) =>
      text
        .replaceAll('and', '&')
        .replace(/\bor\b/g, '|')
        .replaceAll('not', '!')
        .replaceAll('if(', 'iff(');
    const lines = runR(`
      ${Object.entries(data)
        .map(([name, values]) => `${name} <- ${rVector(values)}`)
        .join('\n')}
      min <- pmin; max <- pmax; missing <- is.na; sum <- function(x, y) x + y; mean <- function(x, y) (x + y) / 2
      count <- function(x, y) (!is.na(x)) + (!is.na(y)); iff <- function(t, x, y) ifelse(rep_len(t, 25), x, y)
      ${formulas.map((text) => `cat(rep_len(as.numeric(${inR(text)}), 25), "\\n")`).join('\n')}`)
      .trim()
      .split('\n');
    const scope = scopeOf(data);
    expect(lines).toHaveLength(formulas.length);
    formulas.forEach((text, at) => {
      const expected = lines[at].trim().split(' ').map(Number);
      const close = expected.map((value) =>
        Number.isFinite(value) ? expect.closeTo(value, 10 - Math.log10(1 + Math.abs(value))) : NaN,
      );
      expect([...evaluateFormula(text, scope).values], text).toEqual(close);
    });
  });
});
