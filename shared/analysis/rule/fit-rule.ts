import { InputError } from '../../core/problems';
import { sum } from '../../maths/arrays';
import { Random } from '../../maths/random';
import { countBelow } from '../../maths/sorted-values';
import { summariseNumbers } from '../../maths/summarise-numbers';
import { pointsOfColumns } from '../../models/content-order';
import { notice, type Notice } from '../../notices/notice';
import { LEAST_AGREEMENT } from '../../notices/rule-notices';
import { wilsonRisk, Z_95 } from '../outcomes/inference';
import { applyRule, valuesNeeded, type Scored } from './apply-rule';
import { fitCard, type RuleJob } from './fit-card';
import type { Rule, Validation } from './schema';

const FOLDS = 10;
/** Under this, a fold would hold too few rows to say anything. */
const FEWEST_ROWS = 30;
/** Larger tables are sampled. A card of whole points gains nothing from more rows. */
const MOST_FITTED_ROWS = 4_000;
const MOST_TESTED_ROWS = 20_000;

/** Apart from the streams of the search and of stability, which have the same seed. */
const RANDOM_STREAM = -7;

/** A row, as it was scored by a card that had not seen it. */
interface HeldOut extends Scored {
  row: number;
  values: keyof Validation['byValues'];
}

/** The clustered rows, shuffled and then sorted by cluster. The file's order plays no part. */
function stratifiedRows({ features, cluster, monitor }: RuleJob, seed: number): Int32Array {
  const columns = [...features.map(({ values }) => values), Float64Array.from(cluster)];
  const { rows } = pointsOfColumns(columns, columns, () => false, monitor);
  const clustered = rows.filter((row) => cluster[row] > 0);
  const drawn = new Random(seed, RANDOM_STREAM).sample(clustered.length, MOST_TESTED_ROWS);
  const shuffled = Array.from(drawn, (at) => clustered[at]);
  return Int32Array.from(shuffled.sort((first, second) => cluster[first] - cluster[second]));
}

function evenlyThinned(rows: Int32Array): Int32Array {
  const length = Math.min(rows.length, MOST_FITTED_ROWS);
  return Int32Array.from({ length }, (_, at) => rows[Math.floor((at * rows.length) / length)]);
}

/** Cut-offs, features and points are all chosen afresh for each fold. */
export function crossValidate(job: RuleJob, rows: Int32Array): HeldOut[] {
  const columns = new Map(job.features.map(({ coding, values }) => [coding.name, values]));
  return Array.from({ length: FOLDS }, (_, fold) => {
    job.monitor.report({ stage: 'analysis', fraction: (fold + 1) / (FOLDS + 1) });
    const card = fitCard(job, evenlyThinned(rows.filter((_, at) => at % FOLDS !== fold)));
    const used = card.features.map(({ name }) => columns.get(name)!);
    const needed = Math.max(1, valuesNeeded(card));
    const heldOut = [...rows.filter((_, at) => at % FOLDS === fold)];
    return heldOut.map((row): HeldOut => {
      const cells = used.map((values) => values[row]);
      const placed = applyRule(card, cells);
      const { scored } = placed;
      const values = scored < needed ? 'tooFew' : scored < used.length ? 'some' : 'all';
      return { ...placed, row, values };
    });
  }).flat();
}

export function validationOf(heldOut: HeldOut[], { cluster, k }: RuleJob): Validation {
  const tallyOf = (some: HeldOut[]) => ({
    rows: some.length,
    agreed: some.filter((one) => one.cluster === cluster[one.row]).length,
  });
  const withValues = (wanted: HeldOut['values']) =>
    tallyOf(heldOut.filter(({ values }) => values === wanted));
  const crossTable = Array.from({ length: k }, () => new Array<number>(k + 1).fill(0));
  for (const one of heldOut) crossTable[cluster[one.row] - 1][one.cluster ? one.cluster - 1 : k]++;
  const aucs = crossTable.map((_, at) => {
    const scores = (isMember: boolean) =>
      Float64Array.from(
        heldOut.filter(({ row }) => (cluster[row] === at + 1) === isMember),
        ({ probabilities }) => probabilities[at],
      );
    return areaUnderCurve(scores(true), scores(false));
  });
  const { value, low, high } = wilsonRisk(tallyOf(heldOut).agreed, heldOut.length);
  const named = heldOut.flatMap((one) => one.probabilities[one.cluster - 1] ?? []);
  return {
    folds: FOLDS,
    rows: heldOut.length,
    accuracy: { value: value!, low: low!, high: high! },
    meanProbability: sum(named) / Math.max(1, named.length),
    crossTable,
    aucs,
    byValues: { all: withValues('all'), some: withValues('some'), tooFew: withValues('tooFew') },
  };
}

function warningsOf({ accuracy, crossTable }: Validation): Notice[] {
  const clusters = crossTable.flatMap((line, at) =>
    line[at] < LEAST_AGREEMENT.cluster * sum(line) ? at + 1 : [],
  );
  return [
    ...(accuracy.value < LEAST_AGREEMENT.overall ? [notice('rule-disagrees', {})] : []),
    ...(clusters.length > 0 ? [notice('rule-misses-cluster', { clusters })] : []),
  ];
}

/** A card of points that copies any clustering, and how well it does so on rows new to it. */
export function fitRule(job: RuleJob, seed: number): Omit<Rule, 'request'> {
  const rows = stratifiedRows(job, seed);
  if (rows.length < FEWEST_ROWS) {
    throw new InputError(
      'no-rule',
      `A bedside rule needs at least ${FEWEST_ROWS} clustered rows, so that it can be tested on some that it has not seen.`,
    );
  }
  const fitted = evenlyThinned(rows);
  const card = fitCard(job, fitted);
  if (card.features.length === 0) {
    throw new InputError(
      'no-rule',
      'None of the features that the bedside rule may use tells these clusters apart.',
    );
  }
  const validation = validationOf(crossValidate(job, rows), job);
  return { ...card, fittedRows: fitted.length, validation, notices: warningsOf(validation) };
}

/** For each score, the share of `others` that it beats. A tie counts half. */
function placements(scores: Float64Array, others: Float64Array): Float64Array {
  const ascending = others.toSorted();
  const negated = ascending.map((score) => -score).reverse();
  return scores.map(
    (score) =>
      0.5 + (countBelow(ascending, score) - countBelow(negated, -score)) / others.length / 2,
  );
}

/** The area under the ROC curve, with DeLong's 95% interval. Null unless each side has two rows. */
function areaUnderCurve(cases: Float64Array, controls: Float64Array) {
  if (cases.length < 2 || controls.length < 2) return null;
  const [ofCases, ofControls] = [placements(cases, controls), placements(controls, cases)].map(
    (shares) => summariseNumbers(shares.sort())!,
  );
  const variance =
    ofCases.standardDeviation! ** 2 / cases.length +
    ofControls.standardDeviation! ** 2 / controls.length;
  const halfWidth = Z_95 * Math.sqrt(variance);
  const value = ofCases.mean;
  return { value, low: Math.max(0, value - halfWidth), high: Math.min(1, value + halfWidth) };
}
