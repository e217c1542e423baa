import * as z from 'zod';
import { SearchWatch } from '../../colony/search-watch';
import { parallelExecutor, type ParallelExecutor } from '../../compute/map-job';
import { InputError } from '../../core/problems';
import { notice } from '../../notices/notice';
import { Random } from '../../maths/random';
import { quoted } from '../../core/wording';
import { runColony, type ColonyOutcome } from '../../colony/colony';
import type { ColonySize } from '../../settings/defaults';
import {
  CENTRE_MODEL,
  centresOf,
  groupByCentre,
  savedCentresSchema,
  squaresSchema,
} from '../euclidean/centres';
import { rowDistances } from '../euclidean/distances';
import { scoreTable, widthOf, writeScores, type Scores } from '../euclidean/z-scores';
import type { FitJob, Model } from '../model';
import { colonySize } from '../setups';
import { sweepK } from '../sweep-k';
import { Descent, meansJob, type PackedRows, type Solution } from '../euclidean/descend';

/** The colony searches a sample of a longer table, and its centres are then improved on all rows. */
const SEARCHED_ROWS = { quick: 5_000, normal: 50_000, thorough: 500_000 };
const MOST_POLISHES = 24;
/** At 4 bytes each, held twice. */
const MOST_COORDINATES = 150_000_000;

const name = z.literal('kmeans');
const findingsSchema = squaresSchema.extend({ name });
const savedSchema = savedCentresSchema.extend({ name });
export type KmeansFindings = z.infer<typeof findingsSchema>;

/** The least sum of squares within clusters, over the values that were observed. */
export const kmeansModel: Model<KmeansFindings, z.infer<typeof savedSchema>> = {
  ...CENTRE_MODEL,
  findingsSchema,
  savedSchema,

  fit(job) {
    const { table, method, team } = job;
    const scores = scoreTable(table, job.monitor);
    const { rows, features } = scores;
    const all = pack(scores, rows, job);
    const most = SEARCHED_ROWS[method.effort];
    const sampled = rows.length > most;
    const draw = () => new Random(method.seed).sample(rows.length, most).map((at) => rows[at]);
    const searched = sampled ? pack(scores, draw(), job) : all;
    const scale = all.values.length / searched.values.length;

    const sweep = sweepK(method, scores.distinctRows, job.monitor, (k, monitor, seconds) =>
      team.arena.scope(() => {
        const executor = parallelExecutor(team, monitor);
        const watch = new SearchWatch(monitor, k, Date.now() + 1000 * seconds, scale);
        const random = new Random(method.seed, k);
        const found = team.arena.scope(() =>
          searchMeans(executor, { rows: searched, k }, colonySize(method), random, watch),
        );
        const descent = new Descent(executor, all, k);
        descent.polish(found.centres, sampled ? 0 : Math.min(MOST_POLISHES, 8 * (k - 1)), random);
        const { centres } = centresOf(scores, rows, (at) => descent.labels[at], k, monitor);
        const { classifier, squares, placed } = groupByCentre(scores, centres, monitor);
        if (placed.sizes.includes(0)) return null;
        const convergence = found.convergence.map(({ pass, cost }) => ({
          pass,
          objective: cost * scale,
        }));
        const search = { sampled, stopReason: found.stopReason, convergence };
        const findings = { name: name.value, ...squares };
        return { classifier, search, fit: { ...placed, search, findings, notices: [] } };
      }),
    );
    const { steps, notices } = sweep;
    if (sampled) notices.push(notice('sampled-search/centres', { rows: most }));
    return {
      fits: steps.map(({ fit }) => fit),
      saved: { name: name.value, features, classifiers: steps.map(({ classifier }) => classifier) },
      distances: rowDistances(team, scores),
      notices,
    };
  },

  resampler(job, _, k) {
    const { table, team, monitor } = job;
    const scores = scoreTable(table, monitor);
    const size = colonySize({ model: 'kmeans', search: 'swap', effort: 'quick' });
    return {
      rows: scores.rows,
      cluster: (draw, _, random) =>
        team.arena.scope(() => {
          const rows = draw();
          const context = { rows: pack(scores, rows, job), k };
          const executor = parallelExecutor(team, monitor);
          const found = searchMeans(executor, context, size, random, new SearchWatch(monitor, k));
          const descent = new Descent(executor, context.rows, k);
          descent.from(found.centres);
          return [{ rows, groups: Int16Array.from(descent.labels) }];
        }),
    };
  },
};

function pack(scores: Scores, rows: Int32Array, { monitor }: FitJob): PackedRows {
  const width = 4 * Math.ceil(widthOf(scores.features) / 4);
  if (rows.length * width > MOST_COORDINATES) {
    const widest = scores.features.reduce((a, b) => (b.means.length > a.means.length ? b : a));
    throw new InputError(
      'out-of-memory',
      `K-means needs a number for every row and category, which is too many here. Leave out ${quoted(widest.name)}, which has the most categories, or merge some of them.`,
    );
  }
  const values = new Float32Array(rows.length * width);
  rows.forEach((row, at) => {
    if (at % 256 === 0) monitor.checkpoint();
    writeScores(scores, row, values, at * width);
  });
  return { values, width };
}

/** The search ends once this share of its passes has gone by without a gain. */
const PATIENCE = 0.4;
/** A bee that starts from the best soon recruits all others, so most iterations have none. */
const ITERATIONS_PER_RETURN = 3;
/** Less of the cost than this is rounding, and no gain. */
const LEAST_GAIN = 1e-10;
/** Descents that end this close have found the same clusters, but for a row or two. */
const ALIKE = 1e-4;
/** About what a descent costs, in passes over all rows and centres. */
const PASSES_PER_DESCENT = 3;

interface Bee {
  centres: Float32Array | null;
  cost: number;
}

/** The bee colony over sets of centres. In each pass a bee tries one move, and keeps it if it gains. */
function searchMeans(
  executor: ParallelExecutor,
  context: { rows: PackedRows; k: number },
  size: ColonySize,
  random: Random,
  watch: SearchWatch,
): ColonyOutcome<Solution> {
  const { rows, k } = context;
  const load = {
    work: (size.bees * PASSES_PER_DESCENT * k * rows.values.length) / 4,
    outputBytes: 4 * k * rows.width + 256,
  };
  let last = { cost: Infinity, fraction: 0 };
  // Two clusters have few local optima, and one has none.
  const patience = PATIENCE * Math.min(1, (k - 1) / 2);
  let iterations = 0;
  const freshCosts: number[] = [];
  return runColony<Solution, Bee>(
    {
      initialBees(best) {
        const bees = Array.from({ length: size.bees }, (): Bee => ({
          centres: null,
          cost: Infinity,
        }));
        if (++iterations % ITERATIONS_PER_RETURN === 0) bees[0] = { ...best! };
        return bees;
      },
      forwardPass(bees) {
        const moves = bees.map(({ centres }) => ({ centres, seed: random.below(2 ** 31) }));
        executor.map(meansJob, context, moves, load).forEach((found, bee) => {
          if (!bees[bee].centres) freshCosts.push(found.cost);
          if (found.cost < bees[bee].cost) bees[bee] = found;
        });
      },
      follow: (follower, recruiter) => Object.assign(follower, recruiter),
      keep: ({ centres, cost }) => ({ centres: centres!, cost }),
      reasonToStop({ cost }, fraction) {
        watch.report(fraction, cost);
        if (cost < last.cost * (1 - LEAST_GAIN)) last = { cost, fraction };
        // The more fresh starts end at the best, the less likely it is that a better one hides.
        const finds = freshCosts.filter((one) => one < cost * (1 + ALIKE)).length;
        const isStalled = fraction - last.fraction >= patience / (1 + finds);
        return watch.interruption() ?? (isStalled ? 'stalled' : null);
      },
    },
    size,
    random,
  );
}
