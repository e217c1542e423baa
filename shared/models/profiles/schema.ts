import * as z from 'zod';
import { bytes, count, figure, float32s, float64s, texts, uint16s } from '../../core/schema';
import { EVIDENCE_KINDS, featureCodingSchema } from '../model';
import { detectableSchema, groupTestSchema } from './evidence/reading-the-test';
import { binningSchema } from './features/bins';
import { FORMS } from './features/feature';
import { lineLayout } from './fit/classes';
import { adjustmentSchema, backgroundSchema, cautionSchema } from './views/schema';

/** The most factors that any release has saved. The kernels take no fewer. */
const MOST_SAVED_FACTORS = 10;

const name = z.literal('profiles');

/** What the table holds, whichever K is on show. */
const evidenceSchema = z.object({
  kind: z.enum(EVIDENCE_KINDS),
  /** The number of classes that the table supports, whatever range was asked for. */
  k: count,
  /** Null where no two classes could be fitted. */
  test: groupTestSchema.nullable(),
  /** Only for a small table in which no groups were found. */
  detectable: detectableSchema.nullable(),
  /** Set while the test is still to be made, in a project of format 3. `kind` is `gradient` until then. */
  isUntested: z.boolean().optional(),
  /** Whether `kind` was a close call between groups and none. Absent before format 4. */
  isClose: z.boolean().optional(),
  /** Another number of classes that the criterion put nearly as high. */
  rivalK: count.optional(),
  /** Only in format 3. Since then, the clusters on show are checked when they are described. */
  caution: cautionSchema.nullable().optional(),
});

const featureUseSchema = z.object({
  name: z.string(),
  /**
   * `shared` follows a factor and not the classes; `derived` is determined by its `sources`;
   * `outside` is no part of this view, and follows its `sources` if it has any.
   */
  use: z.enum(['used', 'no-difference', 'shared', 'derived', 'constant', 'background', 'outside']),
  /**
   * The log-likelihood, less its cost, of letting it differ among the classes; null where that was
   * not tried.
   */
  gain: figure.nullable(),
  sources: texts,
});

export const profileFindingsSchema = z.object({
  name,
  form: z.enum(FORMS),
  factors: count,
  /** What the search made least: the features' costs, less the log-likelihood. */
  objective: figure,
  /** The rows that the classes were fitted to. */
  fittedRows: count,
  logLikelihood: figure,
  parameters: count,
  bic: figure,
  /** Absent before format 4, where those three were counted from unrelated features unless classic. */
  isWhole: z.boolean().optional(),
  /** A short categorical table, with the latent class model of other programs. */
  isClassic: z.boolean().optional(),
  /** What chose K. Absent in projects of format 2, where ICL did. */
  criterion: z.enum(['elbow', 'bic', 'gain', 'summary']).optional(),
  /** The relative entropy: 1 where every row's class is certain. Null when K is 1. */
  entropy: figure.nullable(),
  meanProbability: figure,
  /** The gain for each row below which EM ended. Absent before format 4. */
  tolerance: figure.optional(),
  /** False if the last run of EM ended at its limit of rounds. */
  converged: z.boolean().optional(),
  features: z.array(featureUseSchema),
  evidence: evidenceSchema,
  background: backgroundSchema.optional(),
  /** Columns that another grouping takes out as background or follows, and this one leaves in. */
  suspects: texts.optional(),
  /** Set at the best K of the user's range, where the evidence is for one outside it. */
  isBestInRange: z.boolean().optional(),
  /** Whether these clusters divide or join those that the evidence is about, if they are others. */
  isNested: z.boolean().optional(),
  /** Where clusters are subgroups: for each, the number of its parent group. */
  parents: z.array(count).optional(),
});

const savedFeatureSchema = featureCodingSchema.extend({
  ...binningSchema.shape,
  /** Its first line in a classifier's table; 0 if it has none. */
  firstBin: count,
  /** Its part in the distance between rows, if any: `scores` is empty for unordered categories. */
  spacing: z.object({ shares: float64s, scores: float64s }).nullable(),
});

const classifierSchema = z
  .object({
    k: count,
    factors: count,
    logShares: float64s,
    /** See `lineLayout`. */
    table: float32s,
    /** For each feature, 1 if it differs among the classes. */
    used: bytes,
    /** For each class: its cluster's number, and the bins of its most typical row. */
    classes: z.array(z.object({ cluster: count, typical: uint16s })),
    /** The furthest that any clustered row is from the most typical of its cluster. */
    radius: figure,
  })
  .refine(({ k, logShares, classes }) => logShares.length === k && classes.length === k);

const lastLineOf = ({ firstBin, cuts, binOfLevel }: SavedFeature) =>
  firstBin + (binOfLevel?.reduce((most, bin) => Math.max(most, bin), 0) ?? cuts.length);

export const savedProfilesSchema = z
  .object({
    name,
    form: z.enum(FORMS),
    features: z.array(savedFeatureSchema),
    classifiers: z.array(classifierSchema),
    /** Format 3 could be saved before its test for groups ended, which can be finished later. */
    untested: z.object({}).optional(),
    /** Applied to a row before its values are binned. */
    adjustment: adjustmentSchema.optional(),
  })
  .refine(({ features, adjustment }) =>
    [
      ...(adjustment?.covariates ?? []),
      ...(adjustment?.responses ?? []),
      ...(adjustment?.stratified ?? []),
    ].every(({ column }) => column < features.length),
  )
  // The kernel that reads a table checks no bounds.
  .refine(({ features, classifiers }) => {
    const lastLine = features.reduce((last, feature) => Math.max(last, lastLineOf(feature)), 0);
    return classifiers.every(({ k, factors, table }) => {
      const lines = table.length / lineLayout(k, factors).width;
      return Number.isInteger(lines) && lines > lastLine && factors <= MOST_SAVED_FACTORS;
    });
  });

export type Evidence = z.infer<typeof evidenceSchema>;
export type FeatureUse = z.infer<typeof featureUseSchema>;
export type ProfileFindings = z.infer<typeof profileFindingsSchema>;
export type SavedFeature = z.infer<typeof savedFeatureSchema>;
export type ProfileClassifier = z.infer<typeof classifierSchema>;
export type SavedProfiles = z.infer<typeof savedProfilesSchema>;
