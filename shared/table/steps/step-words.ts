import type { Step, StepOf, StepSource } from '../../settings/steps';
import { counted, listed } from '../../core/wording';
import { ruleWords } from '../prepare/row-steps';

const named = (name: string) => `“${name}”`;
const allNamed = (names: string[], most = 5) => listed(names.map(named), names.length, most);

export function sourceWords({ file, name, reading }: StepSource): string {
  if (!reading?.sheet) return name;
  return `the sheet ${named(reading.sheet)}${file === undefined ? '' : ` of ${name}`}`;
}

function mergeWords({ source, by = [], repeats }: StepOf<'merge'>): string {
  const keys = by.map(({ left, right }) =>
    left === right ? named(left) : `${named(left)} (there ${named(right)})`,
  );
  const how =
    typeof repeats === 'object'
      ? `, with a yes/no column for each ${named(repeats.list)}`
      : repeats === 'visits'
        ? ', with a row for each of its visits'
        : repeats && `, taking the ${repeats} row of each`;
  return `Merge ${sourceWords(source)}${keys.length > 0 ? ` by ${listed(keys)}` : ''}${how ?? ''}`;
}

export function computeWords({ formula, builder }: StepOf<'compute'>): string {
  switch (builder?.kind) {
    case 'score': {
      const { how, items, reversed = [], mostMissing } = builder;
      return [
        `the ${how} of ${allNamed(items, 12)}`,
        reversed.length > 0 && `with ${allNamed(reversed, 12)} reversed`,
        mostMissing &&
          `${how === 'sum' ? 'prorated for' : 'allowing'} up to ${mostMissing} missing`,
      ]
        .filter(Boolean)
        .join(', ');
    }
    case 'bands':
      return `bands of ${named(builder.column)}, cut at ${listed(builder.cuts, builder.cuts.length, 12)}`;
    case 'time':
      return `the ${builder.unit} from ${named(builder.from)} to ${named(builder.to)}`;
    case 'bmi':
      return `the BMI from ${named(builder.weight)} (${builder.weightUnit}) and ${named(builder.height)} (${builder.heightUnit})`;
    case undefined:
      return formula;
  }
}

function recodeWords({ column, levels }: StepOf<'recode'>): string {
  const changes = levels.flatMap(({ from, to }) =>
    from === to ? [] : `${from} to ${to || 'missing'}`,
  );
  return `In ${named(column)}, rename ${listed(changes)}`;
}

function visitWords({ patient, time, test, window, landmark }: StepOf<'visits'>): string {
  return [
    `Combine the ${test ? 'results' : 'visits'} of each ${named(patient)}`,
    time && `in the order of ${named(time)}`,
    test && `with a column for each ${named(test)}`,
    window?.from && `from ${window.from}`,
    window?.to && `up to ${window.to}`,
    landmark && `with a landmark at ${landmark}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** What a step does, for the user who made it: these words quote whatever was typed. */
export function stepWords(step: Step): string {
  switch (step.kind) {
    case 'turn':
      return 'Turn the table, so that its columns become rows';
    case 'merge':
      return mergeWords(step);
    case 'append':
      return `Add the rows of ${sourceWords(step.source)}`;
    case 'dictionary':
      return `Take labels, units and codes from ${sourceWords(step.source)}`;
    case 'compute':
      return `Compute ${named(step.name)} as ${computeWords(step)}`;
    case 'keep':
      return `Keep if ${step.formula}`;
    case 'where':
      return `Keep if ${ruleWords({ ...step, name: step.column })}`;
    case 'oneRow':
      return `Keep the ${step.which} row of each ${named(step.column)}`;
    case 'complete':
      return 'Keep if no feature is missing, after all other steps';
    case 'recode':
      return recodeWords(step);
    case 'split':
      return `Split ${named(step.column)} into ${step.by === 'pair' ? 'its two numbers' : 'a yes/no column for each answer'}`;
    case 'join':
      return `Join ${allNamed(step.columns)} into one category`;
    case 'form':
      return `Count ${named(step.columns[0])} and ${counted(step.columns.length - 1, 'other field')} as missing where their form is empty`;
    case 'visits':
      return visitWords(step);
  }
}
