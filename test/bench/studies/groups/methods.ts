import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { adjustedRand, crossTabulate } from '../../../../shared/maths/cross-table';
import { Random } from '../../../../shared/maths/random';
import { buildFolder } from '../../../support/platform';
import { inScratchFolder, measureProcess } from '../../measuring';
import { LAST_RELEASE, releasedCli } from '../../released-build';
import { BASELINES } from './baselines';
import { cached, digestOf } from './cache';
import { csvOfColumns } from './csv-columns';

const todaysCli = () => resolve(process.env.WAGGLE_CLI ?? join(buildFolder, 'cli.cjs'));

/** Column types are given only where a table's manifest gives them. */
function flagsOf({ categorical = [], numeric = [], givenK }, defaultK) {
  const lists = { categorical, numeric, feature: [...categorical, ...numeric] };
  const k = givenK ?? defaultK;
  return [
    ...Object.entries(lists).flatMap(([flag, names]) => names.flatMap((n) => [`--${flag}`, n])),
    ...(k ? ['--k', String(k)] : []),
  ];
}

function waggle(cli, command, defaultK) {
  const code = readdirSync(dirname(cli)).filter((name) => /\.(cjs|wasm)$/.test(name));
  return {
    identity: digestOf([command, ...code.map((name) => readFileSync(join(dirname(cli), name)))]),
    run(path, table) {
      const words = [...command.split(' '), path, ...flagsOf(table, defaultK)];
      const quietly = ['--json', '--quiet', '--threads', '1'];
      const { stdout, cpuSeconds } = measureProcess(process.execPath, [cli, ...words, ...quietly]);
      const { k, clusters, evidence, views, sweep } = JSON.parse(stdout);
      const { kind, caution } = evidence ?? {};
      return { k, clusters, kind, caution, views, sweep, cpuSeconds };
    },
  };
}

export const METHODS = {
  discover: () => waggle(todaysCli(), 'discover'),
  [LAST_RELEASE]: () => waggle(releasedCli(LAST_RELEASE), 'discover'),
  'cluster --refine': () => waggle(todaysCli(), 'cluster --refine', '2-8'),
  cluster: () => waggle(todaysCli(), 'cluster', '2-8'),
  ...BASELINES,
};

export const classesOf = (truth) => [...new Set(truth)].filter((it) => it !== null && it !== '');

/** Rows of unknown class are left out. Rows that got no cluster count as one more cluster. */
export function ariOf(clusters, truth) {
  const [found, classes] = [[...new Set(clusters)], classesOf(truth)];
  const numbered = (cells, levels) => cells.map((cell) => levels.indexOf(cell) + 1);
  return adjustedRand(
    crossTabulate(
      numbered(clusters, found),
      found.length,
      numbered(truth, classes),
      classes.length,
    ),
  );
}

function withRows({ columns, truth, ...table }, isKept) {
  const kept = (list) => list?.filter((_, row) => isKept(row));
  const entries = Object.entries(columns).map(([name, all]) => [name, kept(all)]);
  return { ...table, columns: Object.fromEntries(entries), truth: kept(truth) };
}

/** A reader skips a blank line, which would shift every later row against its class. */
function withoutBlankRows(table) {
  const cells = Object.values(table.columns);
  return withRows(table, (row) => cells.some((all) => (all[row] ?? '') !== ''));
}

/** The method sees a CSV file that does not hold the true classes. A run that fails scores 0. */
export function score({ identity, run }, table) {
  const { name, columns, truth } = withoutBlankRows(table);
  const csv = csvOfColumns(columns);
  const trueK = table.k ?? (truth ? classesOf(truth).length : 1);
  try {
    const { clusters, views, ...found } = cached([identity, csv, ...flagsOf(table)], () =>
      inScratchFolder((folder) => {
        writeFileSync(join(folder, 'table.csv'), csv);
        return run(join(folder, 'table.csv'), table);
      }),
    );
    const viewAris = (views ?? [{ clusters }]).map((view) => truth && ariOf(view.clusters, truth));
    const ari = truth && ariOf(clusters, truth);
    return { ...found, name, trueK, ari, clusters, views, viewAris };
  } catch (error) {
    console.error(`${name}: ${error.message}`);
    return { name, trueK, ari: 0, viewAris: [0], kind: 'FAILED' };
  }
}

/** A run without some rows, scored against the method's own clusters and K on all of them. */
export function scoreAgainstItself(method, { droppedShare, seed, ...table }) {
  const whole = score(method, table);
  if (whole.kind === 'FAILED') return whole;
  const { clusters: truth, k } = whole;
  const count = Math.round(droppedShare * truth.length);
  const dropped = new Set(new Random(seed).sample(truth.length, count));
  const own = { ...withoutBlankRows(table), truth, k };
  return score(
    method,
    withRows(own, (row) => !dropped.has(row)),
  );
}
