// Halves and doubles each number in the recommended method's tuning.ts files, one at a time.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { platform } from '../../support/platform';
import { markdownTable, mean } from '../measuring';
import { TABLES } from './constants/tables';
import { ariOf } from './groups/methods';

const NUMBER = /^export const (\w+) = ([\d._e-]+);/gm;
const SEEDS = [1, 2, 3, 4];
/** A table has moved when its ARI is this far outside what the seeds alone give. */
const MOVED = 0.1;

async function adjustableModel() {
  const settable = (code) =>
    `${code.replace(NUMBER, 'export let $1 = $2;')}
    export const set = {${[...code.matchAll(NUMBER)].map(([, name]) => `${name}: (value) => (${name} = value)`)}};`;
  const load = (path) =>
    /profiles\/.*tuning\.ts$/.test(path) ? settable(readFileSync(path, 'utf8')) : null;
  const { output } = await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [{ name: 'settable-constants', enforce: 'pre', load }],
    ssr: { noExternal: true },
    build: { ssr: join(import.meta.dirname, 'constants/discover-table.ts'), write: false },
  });
  return import(`data:text/javascript;base64,${Buffer.from(output[0].code).toString('base64')}`);
}

/** How one outcome differs from all those that the seeds gave. */
function changeOf({ ari, verdict }, seen) {
  const aris = seen.map((each) => each.ari);
  if (ari > Math.max(...aris) + MOVED) return 'up';
  if (ari < Math.min(...aris) - MOVED) return 'down';
  return seen.some((each) => each.verdict === verdict) ? null : `now ${verdict}`;
}

function vary(tuning, tables, discover) {
  const outcomesFor = (seed) =>
    tables.map(({ table, truth }) => {
      const { clusters, kind, caution } = discover(table, seed, platform);
      const ari = truth ? ariOf([...clusters], [...truth]) : 0;
      return { ari, verdict: caution ? `${kind} with a caution` : kind };
    });
  const usual = SEEDS.map(outcomesFor);
  const meanAri = (outcomes) => mean(outcomes.map(({ ari }) => ari)).toFixed(3);
  const describe = (outcomes) => {
    const changes = tables.flatMap(({ name }, at) => {
      const seen = usual.map((each) => each[at]);
      const change = changeOf(outcomes[at], seen);
      return change ? `${name} ${change}` : [];
    });
    return [meanAri(outcomes), ...changes].join('; ');
  };
  const lines = Object.entries(tuning.set).map(([name, set]) => {
    const value = tuning[name];
    const results = [0.5, 2].map((factor) => {
      // A share above a half is changed by its distance from 1, and a count stays whole.
      const changed = value > 0.5 && value < 1 ? 1 - factor * (1 - value) : factor * value;
      set(Number.isInteger(value) ? Math.ceil(changed) : changed);
      try {
        return describe(outcomesFor(SEEDS[0]));
      } catch (error) {
        return `fails: ${error.message}`;
      }
    });
    set(value);
    console.error(name, value, results.join(' | '));
    return [`\`${name}\``, value, ...results];
  });
  const header = ['Constant', 'Value', 'Halved', 'Doubled'];
  return `Mean ARI by seed: ${usual.map(meanAri).join(', ')}\n\n${markdownTable(header, lines)}`;
}

export default async function study() {
  const model = await adjustableModel();
  const reports = [];
  for (const part of process.env.WAGGLE_PARTS?.split(',') ?? Object.keys(TABLES))
    reports.push(`${part}. ${vary(model[part], await TABLES[part](), model.discover)}`);
  return reports.join('\n\n');
}
