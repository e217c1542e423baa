import { Random } from '../../../shared/maths/random';
import { seeds } from '../../support/random-tables';
import { readUciTables } from '../../support/reference-tables';
import { markdownTable, mean } from '../measuring';
import { blankAtRandom, blankByAnotherColumn } from './missingness/blank-cells';
import { METHODS, scoreClusters } from './missingness/methods';
import { DEVELOPMENT_TABLES, HELD_OUT_TABLES, readRTable } from './missingness/r-tables';

const SEEDS = seeds(5);
const ALL_RATES = [0, 10, 20, 30, 40, 50];
const MAIN_RATES = [0, 20, 40];
const MAIN_METHODS = ['`--refine`', 'Default (`auto`)', 'Regression imputation'];

/** How well each method finds the known classes as more cells are blanked. */
export default async function missingnessStudy() {
  const uci = await readUciTables();
  const atRandom = measure(uci, blankAtRandom, ALL_RATES, Object.keys(METHODS));
  const dependent = measure(uci, blankByAnotherColumn, ALL_RATES, Object.keys(METHODS));
  const [development, heldOut] = await Promise.all(
    [DEVELOPMENT_TABLES, HELD_OUT_TABLES].map(async (entries) =>
      measure(await Promise.all(entries.map(readRTable)), blankAtRandom, MAIN_RATES, MAIN_METHODS),
    ),
  );
  return [
    `Nine UCI tables, blanked at random\n\n${byMethod(atRandom)}`,
    `Nine UCI tables, blanked according to another column\n\n${byMethod(dependent)}`,
    `Nine UCI tables, one by one\n\n${byTable(atRandom)}`,
    `Held-out tables\n\n${byTable(heldOut)}`,
    `Development tables\n\n${byTable(development)}`,
  ].join('\n\n');
}

/** Every method sees the same blanked copies. */
function measure(entries, blank, rates, methods) {
  return entries.flatMap(({ name, table, k }, position) =>
    rates.flatMap((rate) =>
      SEEDS.flatMap((seed) => {
        const blanked = blank(table, rate / 100, new Random(seed, 100 * position + rate));
        return methods.map((method) => {
          const score = scoreClusters(blanked, k, METHODS[method](blanked, k, seed));
          return { name, rate, method, score };
        });
      }),
    ),
  );
}

function meanScore(scores, wanted, decimals) {
  const matching = scores.filter((each) =>
    Object.keys(wanted).every((key) => each[key] === wanted[key]),
  );
  return mean(matching.map(({ score }) => score))
    .toFixed(decimals)
    .replace(/^-(?=[0.]+$)/, '');
}

function byMethod(scores) {
  return markdownTable(
    ['Cells blanked', ...ALL_RATES.map((rate) => `${rate}%`)],
    Object.keys(METHODS).map((method) => [
      method,
      ...ALL_RATES.map((rate) => meanScore(scores, { method, rate }, 3)),
    ]),
  );
}

function byTable(scores) {
  const cells = (wanted, decimals) =>
    MAIN_METHODS.map((method) =>
      MAIN_RATES.map((rate) => meanScore(scores, { ...wanted, method, rate }, decimals)).join(
        ' / ',
      ),
    );
  const names = [...new Set(scores.map(({ name }) => name))];
  return markdownTable(
    [`At ${MAIN_RATES.join(' / ')}%`, ...MAIN_METHODS],
    [...names.map((name) => [name, ...cells({ name }, 2)]), ['**Mean**', ...cells({}, 2)]],
  );
}
