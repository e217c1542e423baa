import { classesOf } from '../../../../shared/analysis/agreement';
import { ThreadTeam } from '../../../../shared/compute/thread-team';
import { DEFAULT_METHOD } from '../../../../shared/settings/defaults';
import { adjustedRand, crossTabulate } from '../../../../shared/maths/cross-table';
import { medoidsModel } from '../../../../shared/models/medoids/medoids-model';
import { silentMonitor } from '../../../../shared/core/monitor';
import { platform } from '../../../support/platform';
import { withSolver } from '../../../support/solve';
import {
  completeRows,
  euclideanTable,
  imputeByRegression,
  imputeMeanOrMode,
  toBlocks,
} from './baselines';

/** Each row's cluster, or 0. K is lowered where too few distinct rows are left. */
function cluster(table, k, choices) {
  const kMin = withSolver(table, choices, ({ distinctRows }) => Math.min(k, distinctRows));
  const method = { ...DEFAULT_METHOD, ...choices, kMin, kMax: kMin };
  const team = new ThreadTeam(platform, 1);
  try {
    return medoidsModel.fit({ table, method, team, monitor: silentMonitor }).fits[0].cluster;
  } finally {
    team.close();
  }
}

const waggle = (choices) => (table, k, seed) => cluster(table, k, { ...choices, seed });

const imputing = (impute) => (table, k, seed) =>
  cluster(euclideanTable(impute(toBlocks(table))), k, { seed });

function dropIncompleteRows(table, k, seed) {
  const blocks = toBlocks(table);
  const rows = completeRows(blocks);
  const clusters = new Uint16Array(table.rowCount);
  if (rows.length < 2) return clusters;
  cluster(euclideanTable(blocks, rows), k, { seed }).forEach(
    (number, index) => (clusters[rows[index]] = number),
  );
  return clusters;
}

export const METHODS = {
  '`--refine`': waggle({ refine: true }),
  'Default (`auto`)': waggle({}),
  '`expected`': waggle({ distance: 'expected' }),
  '`graded`': waggle({ distance: 'graded' }),
  '`logic`': waggle({ distance: 'logic' }),
  '`gower`': waggle({ distance: 'gower' }),
  'Regression imputation': imputing(imputeByRegression),
  'Mean or mode imputation': imputing(imputeMeanOrMode),
  'Dropping incomplete rows': dropIncompleteRows,
};

/** ARI against the label over all rows. A row without a cluster is grouped with no other. */
export function scoreClusters(table, k, clusters) {
  const label = table.columns.find(({ role }) => role === 'label');
  const classes = classesOf(label, new Uint16Array(clusters.length).fill(1));
  let groups = k;
  const numbers = clusters.map((number) => number || ++groups);
  return adjustedRand(crossTabulate(numbers, groups, classes.numbers, classes.names.length));
}
