import * as z from 'zod';
import { texts } from '../core/schema';
import { readingSchema } from './reading-settings';

/** `slope` is shrunk towards the cohort's mean, and `plain-slope` is by least squares alone. */
export const SUMMARIES = ['first', 'last', 'mean', 'min', 'max', 'slope', 'plain-slope'] as const;
export type Summary = (typeof SUMMARIES)[number];

/** What the slopes of a cohort are like, from which follows how far each is to be trusted. */
export const slopeModelSchema = z.strictObject({
  mean: z.number(),
  /** The variance of the true slopes, and that of a value about its patient's line. */
  between: z.number().min(0),
  noise: z.number().min(0),
  /** The sum of squares of the times of a well-observed patient. */
  spread: z.number().positive(),
});
export type SlopeModel = z.infer<typeof slopeModelSchema>;

/** A column's part in making one row a patient of a table that has several. */
export const LAYOUT_PARTS = ['patient', 'site', 'time', 'origin', 'test', 'value', 'unit'] as const;
export type LayoutPart = (typeof LAYOUT_PARTS)[number];

// The steps that build the cohort, in the order in which they are taken. The files never change.

const name = z.string();
const kind = <const Kind extends string, Shape extends z.ZodRawShape>(kind: Kind, shape: Shape) =>
  z.strictObject({ kind: z.literal(kind), ...shape });

/** A further table. `file` is its key among the recipe's files; without one it is the first file. */
export const sourceSchema = z.strictObject({
  file: z.string().optional(),
  name: z.string(),
  reading: readingSchema.optional(),
});

const merge = kind('merge', {
  source: sourceSchema,
  /** Guessed if left out. */
  by: z.array(z.strictObject({ left: name, right: name })).optional(),
  /** Whether `007` is `7`. Left out it is, unless one file has both. */
  matching: z.enum(['exact', 'loose']).optional(),
  /** What becomes of a key that repeats in the further table. `list` makes yes/no columns. */
  repeats: z
    .union([
      z.enum(['visits', 'first', 'last']),
      z.strictObject({ list: name, values: texts.optional() }),
    ])
    .optional(),
});

/** The form that a formula was made with. */
const builderSchema = z.discriminatedUnion('kind', [
  kind('score', {
    items: texts,
    how: z.enum(['sum', 'mean']),
    reversed: texts.optional(),
    /** The lowest and highest possible answer, between which items are reversed. */
    range: z.tuple([z.number(), z.number()]).optional(),
    mostMissing: z.int().min(0).optional(),
  }),
  kind('bands', { column: name, cuts: z.array(z.number()), names: texts.optional() }),
  kind('time', { from: name, to: name, unit: z.enum(['days', 'weeks', 'months', 'years']) }),
  kind('bmi', {
    weight: name,
    height: name,
    weightUnit: z.enum(['kg', 'lb']),
    heightUnit: z.enum(['cm', 'm', 'in']),
  }),
]);

/** A number in the time column's own unit, or one with a unit, such as `24h`. */
const duration = z.string().min(1).max(40);

export const visitsSchema = kind('visits', {
  patient: name,
  /** IDs are unique within a `site`, and times count from an `origin`. */
  site: name.optional(),
  time: name.optional(),
  origin: name.optional(),
  /** In a long table: each row is one result of a `test`, which gets a column. */
  test: name.optional(),
  value: name.optional(),
  unit: name.optional(),
  /** Counts time from each patient's first row, as dates are without an origin. */
  sinceFirst: z.boolean().optional(),
  /** The rows that features are taken from, both ends included. */
  window: z.strictObject({ from: duration.optional(), to: duration.optional() }).optional(),
  /** Features are taken up to it, and times to an event count from it. */
  landmark: duration.optional(),
  /** Only so many tests get a column, beside those that have settings. */
  commonest: z.int().min(0).optional(),
  /** What stands for a patient's values. Each of `hows` but the first makes a further column. */
  summaries: z
    .array(z.strictObject({ column: name, hows: z.array(z.enum(SUMMARIES)).min(1) }))
    .optional(),
});

export const stepSchema = z.discriminatedUnion('kind', [
  /** The file has its patients in columns. */
  kind('turn', {}),
  merge,
  /** `sourceColumn` tells which file each row came from. */
  kind('append', { source: sourceSchema, sourceColumn: name.optional() }),
  kind('dictionary', { source: sourceSchema }),
  kind('compute', {
    name: name.min(1).max(200),
    formula: z.string(),
    builder: builderSchema.optional(),
    /** Set for new rows, whose file may have a column of this name that was made otherwise. */
    replaces: z.boolean().optional(),
  }),
  kind('keep', { formula: z.string() }),
  kind('where', {
    column: name,
    test: z.enum(['=', '!=', '<', '<=', '>', '>=']),
    /** For `=` and `!=` any number of values, where none stands for "missing"; else one. */
    values: texts,
  }),
  /** Of the kept rows that share a value, one stays. */
  kind('oneRow', { column: name, which: z.enum(['first', 'last']) }),
  /** Keeps the rows with no gap in a feature. Taken last, once the features are known. */
  kind('complete', {}),
  /** Levels that are given one name are merged. */
  kind('recode', {
    column: name,
    levels: z.array(z.strictObject({ from: z.string(), to: z.string() })),
  }),
  /** Into the two numbers of a pair, or a yes/no column for each answer between such marks. */
  kind('split', {
    column: name,
    by: z.enum(['pair', 'semicolon', 'comma', 'pipe', 'plus', 'slash']),
    /** The answers that get a column. Left out, all do. */
    answers: texts.optional(),
  }),
  /** Yes/no columns are made into one category. */
  kind('join', { columns: texts.min(2) }),
  /** The fields of a form. Where all are blank or unticked, all count as missing. */
  kind('form', { columns: texts.min(2) }),
  visitsSchema,
]);

export type Step = z.infer<typeof stepSchema>;
export type StepOf<Kind extends Step['kind']> = Extract<Step, { kind: Kind }>;
export type StepSource = z.infer<typeof sourceSchema>;
export type Renames = StepOf<'recode'>['levels'];

/** A step to add, or a change to the one that combines visits. */
export type StepChange = Step | (Partial<StepOf<'visits'>> & { kind: 'visits' });
