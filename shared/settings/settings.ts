import * as z from 'zod';
import { LIMITS } from '../core/limits';
import { decimalMark, readingSchema } from './reading-settings';
import { slopeModelSchema, stepSchema } from './steps';
import {
  COLUMN_ROLES,
  COLUMN_TYPES,
  DISTANCES,
  EFFORTS,
  ALL_MODEL_NAMES,
  SEARCHES,
} from './vocabulary';

export const wording = z.string().min(1).max(200);

/** How a column is shown, and its part in the outcomes. None of this can change the clusters. */
export const columnStudySchema = z.strictObject({
  title: wording.optional(),
  unit: wording.optional(),
  valueNames: z.array(z.strictObject({ value: z.string(), name: wording })).optional(),
  summary: z.enum(['median', 'mean']).optional(),
  /** In Table 1. Columns without one follow, in the file's order. */
  position: z.int().min(0).optional(),
  /** Makes an outcome yes/no, with this value as the event. */
  event: z.string().optional(),
  /** On an outcome that is a follow-up time: the columns and values of the events that it times. */
  survival: z.array(z.strictObject({ event: z.string(), value: z.string() })).optional(),
  /** On a follow-up time: the column that holds the time of rows that have none here. */
  timeElse: z.string().optional(),
  /** On a follow-up time, in its unit: when survival and the restricted mean are given. */
  horizon: z.number().positive().optional(),
  /** Makes this a new column: the days from `start` to the first of `ends` that holds a date. */
  followUp: z.strictObject({ start: z.string(), ends: z.array(z.string()).min(1) }).optional(),
  /** On the event of a follow-up time: the values that rule the event out, and are not censored. */
  competing: z.array(z.string()).optional(),
  /** Makes it the treatment, with this value as the control arm. */
  control: z.string().optional(),
  randomised: z.boolean().optional(),
  /** Whether it is a covariate of the outcome models. */
  adjust: z.boolean().optional(),
  /** The codes of warnings about it that the user has seen and set aside. */
  dismissed: z.array(z.string()).optional(),
});

/** A paper's clusters, as the user's table of them gave them. */
const publishedCentresSchema = z
  .strictObject({
    file: z.string(),
    clusters: z.array(z.string()).min(2).max(LIMITS.clusters),
    /** Whether `centres` are z-scores, and not in each variable's own units. */
    areScores: z.boolean(),
    variables: z
      .array(
        z.strictObject({
          name: z.string(),
          mean: z.number(),
          sd: z.number().positive(),
          centres: z.array(z.number()),
        }),
      )
      .min(1),
  })
  .refine(({ clusters, variables }) =>
    variables.every(({ centres }) => centres.length === clusters.length),
  );

export type PublishedCentres = z.infer<typeof publishedCentresSchema>;

export { readingSchema };

/** What a column's cells are taken to mean. The file never changes. */
const preparationSchema = z.strictObject({
  /** What an empty cell stands for. */
  blank: wording.optional(),
  /** The unit of its numbers. Cells in another unit of the same kind are converted. */
  cellUnit: wording.optional(),
  /** Values outside it count as missing. With `areDates`, its ends are days from 1 January 1970. */
  range: z
    .strictObject({
      min: z.number().optional(),
      max: z.number().optional(),
      areDates: z.boolean().optional(),
    })
    .optional(),
  /** How a number enters the distances of k-medoids. */
  scale: z.enum(['log', 'rank']).optional(),
});

/** The user's choices for one column. Whatever is left out is guessed. */
export const columnSchema = z.strictObject({
  name: z.string(),
  type: z.enum(COLUMN_TYPES).optional(),
  role: z.enum(COLUMN_ROLES).optional(),
  /** Bounded so that no term is lost in the single precision of the kernels. */
  weight: z
    .number()
    .min(0)
    .max(1e6)
    .refine((weight) => weight === 0 || weight >= 1e-6, '0 or at least 0.000001')
    .optional(),
  /** The order of an ordinal column's levels, lowest first. */
  levels: z.array(z.string()).optional(),
  /** Further missing codes, for this column alone. */
  missing: z.array(z.string()).optional(),
  decimal: decimalMark.optional(),
  /** For text such as `<0.5` among numbers: count it as missing, or use the limit it states. */
  strayText: z.enum(['missing', 'limit']).optional(),
  /**
   * `annotated` finds the number in `6.1 H`, `plain` does not, and `codes` keeps `042` as typed.
   */
  notation: z.enum(['plain', 'annotated', 'codes']).optional(),
  /** Whether `01/02/2024` has its day or its month first. */
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  ...preparationSchema.shape,
  /** Saved with a run, so that a new patient's slope does not depend on the other new patients. */
  slopeModel: slopeModelSchema.optional(),
  ...columnStudySchema.shape,
});

const clusterCount = z.int().min(1).max(LIMITS.clusters);

export const methodSchema = z.strictObject({
  model: z.enum(ALL_MODEL_NAMES),
  /** Equal for one K; otherwise every K in the range is tried and one is suggested. */
  kMin: clusterCount,
  kMax: clusterCount,
  /** Set where the user gave the usual range, which would otherwise grow with the table's groups. */
  isRangeFixed: z.boolean().optional(),
  distance: z.enum(['auto', ...DISTANCES]),
  search: z.enum(SEARCHES),
  effort: z.enum(EFFORTS),
  /** Left out, these three follow from `search` and `effort`. */
  bees: z.int().min(1).max(1_000).optional(),
  passes: z.int().min(1).max(1_000).optional(),
  iterations: z.int().min(1).max(1_000_000).optional(),
  /** Seconds of searching, shared by all values of K. */
  timeLimit: z.number().positive().optional(),
  seed: z
    .int()
    .min(0)
    .max(2 ** 32 - 1),
  threads: z.int().min(1).max(256).optional(),
  /** Megabytes that a full distance matrix may take. Left out, it follows from `effort`. */
  memoryBudget: z.number().positive().max(1_900).optional(),
  prove: z.boolean(),
  /** Bootstrap resamples; 0 for none. */
  stability: z.int().min(0).max(10_000),
  /** Whether the whole analysis is repeated under other choices. */
  robustness: z.boolean().optional(),
  refine: z.boolean(),
  /** Columns whose effects are taken out, so as to find groups beyond what they explain. */
  beyond: z.array(z.string()).optional(),
  centres: publishedCentresSchema.optional(),
});

/** The one description of a run, for the app, the CLI and project files alike. */
export const settingsSchema = z.strictObject({
  reading: readingSchema,
  steps: z.array(stepSchema).optional(),
  columns: z.array(columnSchema),
  method: methodSchema,
});

/** How the rows of another file are taken, where that is not as the clustered rows were. */
export const newRowChoicesSchema = z.strictObject({
  /** Takes them whatever the conditions by which the clustered rows were chosen. */
  liftWhere: z.boolean().optional(),
  /** The names of the files that were merged with it. */
  merged: z.array(z.string()).optional(),
  /** Places them by the bedside rule, and not by the full model. */
  byRule: z.boolean().optional(),
  /** The value that marks an event there. `of` says which event, of a column that has several. */
  events: z
    .array(z.strictObject({ column: z.string(), value: z.string(), of: z.string().optional() }))
    .optional(),
});

export type NewRowChoices = z.infer<typeof newRowChoicesSchema>;
export type ReadingSettings = z.infer<typeof readingSchema>;
export type ColumnSettings = z.infer<typeof columnSchema>;
export type MethodSettings = z.infer<typeof methodSchema>;
export type Settings = z.infer<typeof settingsSchema>;

export type TableChoices = Omit<Settings, 'method'>;
export type Preparation = z.infer<typeof preparationSchema>;
export type ColumnStudy = z.infer<typeof columnStudySchema>;

/** A column's choices in two parts: those that give its values and role, and its `study`. */
export function splitStudy(choice: ColumnSettings) {
  const part = (inStudy: boolean) =>
    Object.fromEntries(
      Object.entries(choice).filter(([field]) => field in columnStudySchema.shape === inStudy),
    );
  return {
    tags: part(false) as Omit<ColumnSettings, keyof ColumnStudy>,
    study: part(true) as ColumnStudy,
  };
}
