import { sameSettings } from '../same-settings';
import type { Step, StepChange, StepOf, StepSource } from '../steps';
import { inUsualPlace, stepOn } from '../table/steps/edit-steps';
import type { FlagValue } from './flag';
import { listItem, listOf, listOfPairs } from './list-syntax';
import { writeVisitFlags } from './visit-flags';

/** The flags that each make a step, or say more of the one before. Those of visits stand apart. */
export const STEP_FLAGS = {
  transpose: { value: '', help: 'the file has its patients in columns' },
  merge: {
    value: 'FILE[#SHEET]',
    help: 'add its columns to the rows that it shares a key with; every row stays',
  },
  by: {
    value: 'COLS',
    help: 'the key of every merge (default: guessed); NAME=OTHER where the files differ',
  },
  repeats: {
    value: 'HOW',
    help: 'where the merged file repeats a key: first, last, visits, or a COL to make yes/no columns of',
  },
  matching: { value: 'HOW', help: 'exact or loose: whether the keys 007 and 7 are different' },
  append: { value: 'FILE[#SHEET]', help: 'add its rows; columns are matched by name' },
  dictionary: { value: 'FILE', help: 'labels, units, value names and missing codes' },
  compute: { value: 'NAME=FORMULA', help: "a new column, as in 'bmi=weight / height^2'" },
  keep: {
    value: 'FORMULA',
    help: "keep the rows of which it is true, as in 'egfr < 60 or acr >= 30'",
  },
  form: {
    value: 'COL=A,B',
    help: 'COL and these are one form: where all are blank or unticked, they count as missing',
  },
  join: { value: 'COL=A,B', help: 'make one category of COL and these other yes/no columns' },
  recode: { value: 'COL=A=NEW,B=NEW', help: 'rename levels; those given one name are merged' },
  split: {
    value: 'COL=HOW',
    help: 'make columns of a pair such as 120/80, or of answers listed by semicolon, comma, pipe, plus or slash',
  },
  answers: { value: 'COL=A,B', help: 'the answers that --split gives a column (default: all)' },
  where: {
    value: 'CONDITION',
    help: "keep these rows, as in 'age>=18' or 'site=A,B'; = != < <= > >=",
  },
  oneRow: { value: 'COL=WHICH', help: 'keep the first or last row of each ID in COL' },
  inOrder: {
    value: '',
    help: 'take --recode, --where, --visits and the like where they are typed too',
  },
};

/**
 * The steps that flags make without --in-order. Those that earlier releases had keep the order that
 * they had there, and all renames of one column are made at once.
 */
export const inUsualOrder = (typed: Step[]): Step[] =>
  typed.reduce((steps: Step[], step) => {
    const earlier = step.kind === 'recode' && stepOn(steps, 'recode', step.column);
    if (!earlier) return inUsualPlace(steps, step);
    return steps.with(steps.indexOf(earlier), {
      ...earlier,
      levels: [...earlier.levels, ...step.levels],
    });
  }, []);

const sourceText = ({ file, name, reading }: StepSource, ownName: string) =>
  (file === undefined ? ownName : name) + (reading?.sheet ? `#${reading.sheet}` : '');

const keyText = ({ by = [] }: StepOf<'merge'>) =>
  by.map(({ left, right }) => [...new Set([left, right])].map(listItem).join('=')).join();

function repeatsText({ repeats }: StepOf<'merge'>): string | undefined {
  if (typeof repeats !== 'object') return repeats;
  return listItem(repeats.list) + (repeats.values ? `=${listOf(repeats.values)}` : '');
}

/** `ownName` is the first file's, which `#SHEET` alone stands for too. */
export function writeStep(step: StepChange, ownName = ''): FlagValue[] {
  const of = (column: string, value: string) => `${listItem(column)}=${value}`;
  switch (step.kind) {
    case 'turn':
      return [['--transpose', true]];
    case 'merge':
      return [
        ['--merge', sourceText(step.source, ownName)],
        ['--by', keyText(step) || undefined],
        ['--repeats', repeatsText(step)],
        ['--matching', step.matching],
      ];
    case 'append':
    case 'dictionary':
      return [[`--${step.kind}`, sourceText(step.source, ownName)]];
    case 'compute':
      return [['--compute', of(step.name, step.formula)]];
    case 'keep':
      return [['--keep', step.formula]];
    case 'where': {
      const { column, test, values } = step;
      // With spaces around them, no shell takes < or > for its own.
      return [
        ['--where', [listItem(column), test, listOf(values)].join(/[<>]/.test(test) ? ' ' : '')],
      ];
    }
    case 'oneRow':
      return [['--one-row', of(step.column, step.which)]];
    case 'recode': {
      const changes = step.levels.filter(({ from, to }) => from !== to);
      const pairs = listOfPairs(changes.map(({ from, to }) => [from, to]));
      return [['--recode', pairs !== '' && of(step.column, pairs)]];
    }
    case 'split':
      return [
        ['--split', of(step.column, step.by)],
        ['--answers', step.answers && of(step.column, listOf(step.answers))],
      ];
    case 'join':
    case 'form':
      return [[`--${step.kind}`, of(step.columns[0], listOf(step.columns.slice(1)))]];
    case 'visits':
      return writeVisitFlags(step);
  }
}

export function writeStepFlags(steps: Step[] = [], ownName: string): FlagValue[] {
  const flags = steps.flatMap((step) => writeStep(step, ownName));
  const keys = flags.flatMap(([flag, value]) => (flag === '--by' ? [value] : []));
  const isShared = new Set(keys).size === 1;
  // A --by that stands alone is every merge's. Otherwise each has its own, if only an empty one.
  const keyed = flags.flatMap(([flag, value]): FlagValue[] =>
    flag !== '--by' ? [[flag, value]] : isShared ? [] : [[flag, value ?? '']],
  );
  return [
    ...keyed,
    ['--by', isShared && keys[0]],
    ['--in-order', !sameSettings(inUsualOrder(steps), steps)],
  ];
}
