import * as z from 'zod';
import { notice } from '../../notices/notice';
import { InputError } from '../../core/problems';
import { texts } from '../../core/schema';
import { featureColumns } from '../../table/table';
import { quoted, quotedList } from '../../core/wording';
import { CENTRE_MODEL, groupByCentre, savedCentresSchema } from '../euclidean/centres';
import { rowDistances } from '../euclidean/distances';
import { scoreTable } from '../euclidean/z-scores';
import type { Model } from '../model';
import { columnFor } from './match-columns';

/** No cohort of the same disease is so unlike another; a change of unit or assay is. */
const UNLIKE = { shiftInSds: 2, ratioOfSds: 4, leastRows: 10 };

const name = z.literal('centres');
const findingsSchema = z.object({
  name,
  /** The features whose mean or SD is far from the published one. */
  unlike: texts,
});
const savedSchema = savedCentresSchema.extend({ name });
export type PublishedFindings = z.infer<typeof findingsSchema>;

/** Fits nothing: each row goes to the nearest of a paper's centres, on that paper's z-scores. */
export const publishedModel: Model<PublishedFindings, z.infer<typeof savedSchema>> = {
  ...CENTRE_MODEL,
  findingsSchema,
  savedSchema,

  fit({ table, method: { centres: published }, team, monitor }) {
    if (!published)
      throw new InputError('no-centres', 'Choose a table of published centres first.');
    const { file, clusters, areScores, variables } = published;
    const columns = featureColumns(table);
    const absent = variables.filter(({ name }) => !columnFor(name, columns));
    if (absent.length > 0) {
      throw new InputError(
        'no-matching-columns',
        `The table has no column for ${quotedList(absent.map(({ name }) => name))} of ${quoted(file)}. Use your own columns’ names in that file, or compute the missing column.`,
      );
    }
    const empty = columns.find(({ distinctCount }) => distinctCount === 0);
    if (empty) {
      throw new InputError(
        'no-features',
        `${quoted(empty.name)} holds no numbers. Compute a column that is coded as in the paper, such as 1 for yes and 0 for no.`,
      );
    }
    const given = columns.map((column) =>
      variables.find(({ name }) => columnFor(name, columns) === column)!,
    );
    const own = scoreTable(table, monitor);
    const features = own.features.map((one, at) => ({
      ...one,
      means: [given[at].mean],
      sd: given[at].sd,
    }));
    const unlike = own.features.flatMap(({ name, means: [mean], sd }, at) => {
      const isShifted = Math.abs(mean - given[at].mean) > UNLIKE.shiftInSds * given[at].sd;
      const isStretched =
        table.rowCount - columns[at].missingCount >= UNLIKE.leastRows &&
        Math.max(sd / given[at].sd, given[at].sd / sd) > UNLIKE.ratioOfSds;
      return sd > 0 && (isShifted || isStretched) ? name : [];
    });

    const scores = { ...own, features };
    const centres = Float64Array.from(
      clusters.flatMap((_, at) =>
        given.map(({ mean, sd, centres }) => (areScores ? centres[at] : (centres[at] - mean) / sd)),
      ),
    );
    const order = clusters.map((_, at) => at + 1);
    const { classifier, placed } = groupByCentre(scores, centres, monitor, { order });
    const fit = {
      ...placed,
      names: clusters.map((text) => (/^\d+$/.test(text) ? `Cluster ${text}` : text)),
      search: { sampled: false, stopReason: 'budget' as const, convergence: [] },
      findings: { name: name.value, unlike },
      notices: [],
    };
    return {
      fits: [fit],
      saved: { name: name.value, features, classifiers: [classifier] },
      distances: rowDistances(team, scores),
      notices: [],
    };
  },

  basis: ({ unlike }) => ({
    ...CENTRE_MODEL.basis(),
    isGiven: true,
    cautions: unlike.length > 0 ? [notice('unlike-published', { columns: unlike })] : [],
  }),

  resampler() {
    throw new InputError(
      'not-clustered',
      'Published centres are fixed, so there is no clustering to repeat.',
    );
  },
};
