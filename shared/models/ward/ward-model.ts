import * as z from 'zod';
import { cancelOnly, monitorPart } from '../../core/monitor';
import { notice } from '../../notices/notice';
import { Random } from '../../maths/random';
import { count, figure, float64s, uint16s } from '../../core/schema';
import { mixNumber } from '../content-order';
import {
  CENTRE_MODEL,
  centresOf,
  classifierSchema,
  groupByCentre,
  nearestCentres,
  predictByCentre,
  savedCentresSchema,
  squaresSchema,
} from '../euclidean/centres';
import { rowDistances } from '../euclidean/distances';
import { scoreTable, type Scores } from '../euclidean/z-scores';
import { atK, type Model } from '../model';
import { checkK, sweepK } from '../sweep-k';
import { TREE_ROWS } from '../setups';
import { cutTree, growTree, topMerges } from './tree';

/** A dendrogram shows the top of the tree, down to so many branches or to the clusters. */
const DRAWN_BRANCHES = 40;
const TREE_SHARE = 0.9;

const name = z.literal('ward');
const findingsSchema = squaresSchema.extend({
  name,
  /** From left to right: each branch's cluster, and the height at which it joins the next. */
  dendrogram: z.object({ clusters: z.array(count), heights: z.array(figure) }),
});
const savedSchema = savedCentresSchema.extend({
  name,
  classifiers: z.array(
    // The rows that the tree put elsewhere than with their nearest centre, by `keyOf`.
    classifierSchema.extend({ strayKeys: float64s, strayGroups: uint16s }),
  ),
});
export type WardFindings = z.infer<typeof findingsSchema>;

/** 53 bits that stand for a row's values. */
function keyOf({ features, columns }: Scores, row: number): number {
  let [high, low] = [1, 2];
  for (let at = 0; at < columns.length; at++) {
    if (features[at].means.length === 0) continue;
    high = mixNumber(high, columns[at][row]);
    low = mixNumber(low ^ high, columns[at][row]);
  }
  return (high >>> 0) * 2 ** 21 + (low >>> 11);
}

/**
 * Ward's hierarchical clustering. A tree has no rule for other rows, so a row that is identical to
 * one of its leaves gets that leaf's cluster, and any other goes to the nearest centre.
 */
export const wardModel: Model<WardFindings, z.infer<typeof savedSchema>> = {
  ...CENTRE_MODEL,
  findingsSchema,
  savedSchema,

  fit(job) {
    const { table, method, team } = job;
    const scores = scoreTable(table, job.monitor);
    const { features, pointOfRow, rowOfPoint } = scores;
    checkK(method.kMin, scores.distinctRows);
    const most = TREE_ROWS[method.effort];
    const sampled = scores.distinctRows > most;
    const draw = () => new Random(method.seed).sample(scores.rows.length, most).sort();
    const rows = sampled ? draw().map((at) => scores.rows[at]) : scores.rows;
    const growing = monitorPart(job.monitor, 0, TREE_SHARE);
    const tree = growTree(scores, rows, { ...job, monitor: growing });
    const search = { sampled, stopReason: 'budget' as const, convergence: [] };

    // Once the tree stands, there is nothing to save by stopping early.
    const monitor = cancelOnly(job.monitor);
    const { steps, notices } = sweepK(method, scores.distinctRows, monitor, (k) => {
      if (k > tree.leaves.length) return null;
      const groups = cutTree(tree, k);
      const given = (row: number) => groups.get(pointOfRow[row]);
      const { centres } = centresOf(scores, rows, (at) => given(rows[at])!, k, monitor);
      const { classifier, squares, placed } = groupByCentre(scores, centres, monitor, { given });
      const nearest = nearestCentres(scores, centres, monitor).groups;
      const strays = tree.leaves
        .map((point) => rowOfPoint[point])
        .filter((row) => nearest[row] !== given(row));
      const drawn = topMerges(tree, Math.max(k, DRAWN_BRANCHES));
      const dendrogram = {
        clusters: [-1, ...drawn.map(({ after }) => after)].map(
          (after) => placed.cluster[rowOfPoint[tree.leaves[after + 1]]],
        ),
        heights: drawn.map(({ height }) => height),
      };
      const findings = { name: name.value, ...squares, dendrogram };
      return {
        search,
        fit: { ...placed, search, findings, notices: [] },
        classifier: {
          ...classifier,
          strayKeys: Float64Array.from(strays, (row) => keyOf(scores, row)),
          strayGroups: Uint16Array.from(strays, (row) => given(row)!),
        },
      };
    });
    if (sampled) notices.push(notice('sampled-search/tree', { rows: most }));
    return {
      fits: steps.map(({ fit }) => fit),
      saved: { name: name.value, features, classifiers: steps.map(({ classifier }) => classifier) },
      distances: rowDistances(team, scores),
      notices,
    };
  },

  predict(saved, k, job) {
    const { strayKeys, strayGroups } = atK(saved.classifiers, k);
    const strays = new Map(Array.from(strayKeys, (key, at) => [key, strayGroups[at]]));
    const scores = { features: saved.features, columns: job.columns };
    return predictByCentre(saved, k, job, (row) => strays.get(keyOf(scores, row)));
  },

  resampler(job, _, k) {
    const scores = scoreTable(job.table, job.monitor);
    return {
      rows: scores.rows,
      cluster(draw) {
        const rows = draw();
        const groups = cutTree(growTree(scores, rows, job), k);
        const groupOf = (row: number) => groups.get(scores.pointOfRow[row])!;
        return [{ rows, groups: Int16Array.from(rows, groupOf) }];
      },
    };
  },
};
