import type { Step, StepOf } from '../../../shared/settings/steps';
import {
  bandsFormula,
  bmiFormula,
  scoreFormula,
  timeBetweenFormula,
} from '../../../shared/table/formula/build-formula';

export type Builder = NonNullable<StepOf<'compute'>['builder']>;
export type SourceStep = StepOf<'merge' | 'append' | 'dictionary'>;
export type FormName = Step['kind'] | Builder['kind'];

interface Form {
  title: string;
  hint: string;
  /** What it starts from. A step with a file starts from the file that is chosen. */
  blank?: Step;
}

const built = (builder: Builder, name = ''): Step => ({
  kind: 'compute',
  name,
  formula: '',
  builder,
});

export const FORM_GROUPS: Record<string, FormName[]> = {
  Files: ['merge', 'append', 'dictionary', 'turn'],
  Rows: ['where', 'keep', 'visits', 'oneRow', 'complete'],
  'New columns': ['compute', 'score', 'bands', 'time', 'bmi'],
  Tidying: ['recode', 'split', 'join', 'form'],
};

export const FORMS: Record<FormName, Form> = {
  merge: {
    title: 'Merge files or sheets',
    hint: 'More columns for the same patients, matched by an ID',
  },
  append: {
    title: 'Append files or sheets',
    hint: 'More patients, with columns matched by name',
  },
  dictionary: {
    title: 'Apply a dictionary',
    hint: 'Labels, units, value names and missing codes',
  },
  turn: {
    title: 'Turn the table',
    hint: 'For a file whose patients are its columns',
    blank: { kind: 'turn' },
  },
  where: {
    title: 'Keep rows by a rule',
    hint: 'Such as age at least 20',
    blank: { kind: 'where', column: '', test: '=', values: [''] },
  },
  keep: {
    title: 'Keep rows by a formula',
    hint: 'Such as egfr < 60 or acr >= 30',
    blank: { kind: 'keep', formula: '' },
  },
  visits: {
    title: 'Combine visits',
    hint: 'One row a patient, from visits or lab results',
    blank: { kind: 'visits', patient: '' },
  },
  oneRow: {
    title: 'Keep one row a patient',
    hint: 'The first or last in the file',
    blank: { kind: 'oneRow', column: '', which: 'first' },
  },
  complete: {
    title: 'Keep complete cases',
    hint: 'Only rows with no gap in a feature',
    blank: { kind: 'complete' },
  },
  compute: {
    title: 'Compute by a formula',
    hint: 'Such as a ratio, or eGFR',
    blank: { kind: 'compute', name: '', formula: '' },
  },
  score: {
    title: 'Score a scale',
    hint: 'The sum or mean of a questionnaire’s items',
    blank: built({ kind: 'score', items: [], how: 'sum' }, 'score'),
  },
  bands: {
    title: 'Cut a number into bands',
    hint: 'Such as age groups',
    blank: built({ kind: 'bands', column: '', cuts: [] }),
  },
  time: {
    title: 'Time between dates',
    hint: 'Such as age, or length of stay',
    blank: built({ kind: 'time', from: '', to: '', unit: 'days' }),
  },
  bmi: {
    title: 'Body mass index',
    hint: 'From weight and height',
    blank: built(
      { kind: 'bmi', weight: '', height: '', weightUnit: 'kg', heightUnit: 'cm' },
      'BMI',
    ),
  },
  recode: {
    title: 'Rename or merge levels',
    hint: 'Such as 1 to Male, or M and Male into one',
    blank: { kind: 'recode', column: '', levels: [] },
  },
  split: {
    title: 'Split a column',
    hint: 'Such as 120/80, or Cough;Fever',
    blank: { kind: 'split', column: '', by: 'pair' },
  },
  join: {
    title: 'Join yes/no columns',
    hint: 'Into one column of categories',
    blank: { kind: 'join', columns: [] },
  },
  form: {
    title: 'Mark unfilled forms',
    hint: 'Missing, where all of a form’s boxes are unticked',
    blank: { kind: 'form', columns: [] },
  },
};

export const nameOfForm = (step: Step): FormName =>
  step.kind === 'compute' ? (step.builder?.kind ?? 'compute') : step.kind;

/** Empty while a field of the form is. */
function formulaOf(builder: Builder): string {
  switch (builder.kind) {
    case 'score':
      return builder.items.length > 1 && (builder.range || !builder.reversed?.length)
        ? scoreFormula(builder)
        : '';
    case 'bands':
      return builder.column && builder.cuts.length > 0 && !builder.names?.includes('')
        ? bandsFormula(builder)
        : '';
    case 'time':
      return builder.from && builder.to && timeBetweenFormula(builder);
    case 'bmi':
      return builder.weight && builder.height && bmiFormula(builder);
  }
}

/** The step that a form's fields amount to, or null while one that it needs is empty. */
export function completed(step: Step): Step | null {
  const given = (...needed: unknown[]) => (needed.every(Boolean) ? step : null);
  switch (step.kind) {
    case 'compute': {
      const formula = step.builder ? formulaOf(step.builder) : step.formula;
      return formula.trim() ? { ...step, name: step.name.trim(), formula } : null;
    }
    case 'keep':
      return given(step.formula.trim());
    case 'where':
      return given(step.column, ...step.values);
    case 'recode':
      return given(step.levels.length);
    case 'oneRow':
    case 'split':
      return given(step.column);
    case 'join':
    case 'form':
      return given(step.columns.length > 1);
    case 'visits':
      return given(step.patient, !step.test || step.value);
    case 'merge':
      return given(...(step.by ?? []).flatMap(({ left, right }) => [left, right]));
    case 'append':
    case 'dictionary':
    case 'turn':
    case 'complete':
      return step;
  }
}

export const SPLITS: Record<StepOf<'split'>['by'], string> = {
  pair: 'The two numbers of a pair, as in 120/80',
  semicolon: 'Yes/no for each answer between semicolons',
  comma: 'Yes/no for each answer between commas',
  pipe: 'Yes/no for each answer between vertical bars',
  plus: 'Yes/no for each answer between plus signs',
  slash: 'Yes/no for each answer between slashes',
};
