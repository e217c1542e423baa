import { expect, it } from 'vitest';
import { profileVariables } from '../../../shared/analysis/variables/profile-variables';
import { countSizes } from '../../../shared/models/partition';
import { silentMonitor } from '../../../shared/core/monitor';
import { Random } from '../../../shared/maths/random';
import { clusterSentence } from '../../../shared/report/cluster-sentence';
import { briefTitles } from '../../../shared/report/feature-words';
import { makeColumn, makeTable } from '../../support/tables';

/** Each cluster's sentence. `cellsOf` gives a synthetic row's cells from its cluster, from 0. */
function sentences(sizes, cellsOf) {
  const random = new Random(1);
  const groups = sizes.flatMap((size, group) => new Array(size).fill(group));
  const rows = groups.map((group, row) => cellsOf(group, () => random.next(), row));
  const columns = Object.keys(rows[0]).map((name) =>
    makeColumn(
      name,
      rows.map((row) => row[name]),
    ),
  );
  const cluster = Uint16Array.from(groups, (group) => group + 1);
  const partition = { cluster, sizes: countSizes(cluster, sizes.length) };
  const variables = profileVariables(makeTable(columns), partition, silentMonitor);
  const clusters = sizes.map((size) => ({ size }));
  return sizes.map((_, at) => clusterSentence({ variables, clusters }, at));
}

it('calls a middle band intermediate, however unequal the bands beside it', () => {
  const [low, middle, high] = sentences([201, 99, 39], (group, _, row) => ({
    crp: 10 * (group + 1) + (row % 3) - 1,
  }));
  expect(middle).toBe(
    'Marked by intermediate crp (median 20, between 10 and 30 in other clusters).',
  );
  expect([low, high]).toEqual([
    expect.stringContaining('lower crp'),
    expect.stringContaining('higher crp'),
  ]);
});

it('does not call a large cluster intermediate for a sliver beyond it', () => {
  const [, large] = sentences([300, 300, 30], (group, draw) => ({ crp: 10 * group + draw() }));
  expect(large).toContain('higher crp');
});

it('gives a share of a range in plain words', () => {
  const [, second] = sentences([200, 100], (group, draw) => ({
    dose: draw() < 0.1 + 0.35 * group ? 100 * draw() : 0,
  }));
  expect(second).toMatch(/higher dose \(\d+% at \d+ or above vs \d+% in the rest\)/);
});

it('calls a middle share intermediate too', () => {
  const [, middle] = sentences([100, 100, 100], (group, _, row) => ({
    cough: row % 10 < 1 + 4 * group ? 'yes' : 'no',
  }));
  expect(middle).toContain('an intermediate share of cough = yes (50%, between 10% and 90% in');
});

const named = (sentence, names) => names.filter((name) => sentence.includes(` ${name} `));

it('spends one place on measures of one thing, and gives the rest to other signs', () => {
  const [sentence] = sentences([150, 150], (group, draw) => {
    const size = 0.9 * group + draw();
    return {
      ...{ weight: size + draw() / 4, waist: size + draw() / 4, hip: size + draw() / 4 },
      ...{ urate: 0.6 * group + draw(), glucose: 0.6 * group + draw() },
    };
  });
  expect(named(sentence, ['weight', 'waist', 'hip'])).toHaveLength(1);
  expect(named(sentence, ['urate', 'glucose'])).toHaveLength(2);
});

it('spends one place on a question with its follow-up, and one on a category’s 0/1 columns', () => {
  const [sentence] = sentences([150, 150], (group, draw) => {
    const ward = draw() < 0.8 - 0.7 * group ? 0 : 1 + Math.round(draw());
    const smokes = draw() < 0.1 + 0.8 * group;
    return {
      ...{ smokes: smokes ? 'yes' : 'no', packs: smokes ? 1 + draw() : 0 },
      ...{ north: +(ward === 0), south: +(ward === 1), west: +(ward === 2) },
    };
  });
  expect(named(sentence, ['smokes', 'packs'])).toHaveLength(1);
  expect(named(sentence, ['north', 'south', 'west'])).toHaveLength(1);
});

it('names a survey’s item without its stem, unless two stems share the item', () => {
  const stem = 'Over the last two weeks, how often were you bothered by these?';
  expect(
    briefTitles([
      `${stem} - Poor appetite`,
      `${stem} - Pain`,
      'How severe was each of these at its worst? [Pain]',
      'How severe was each of these at its worst? [Nausea]',
      'On a usual weekday, about how many hours do you spend sitting, counting work and travel?',
      'Blood pressure - systolic',
    ]),
  ).toEqual([
    '“Poor appetite”',
    '“Over the last two weeks, how… Pain”',
    '“How severe was each of these… Pain”',
    '“Nausea”',
    '“On a usual weekday, about how many hours do you spend…”',
    'Blood pressure - systolic',
  ]);
  const alike = ['left', 'right'].map((side) => `${'very '.repeat(14)}long, on the ${side}`);
  expect(briefTitles(alike)).toEqual(alike);
});

it('names codes by their value, but says that a count is lower', () => {
  const [diabetic] = sentences([60, 140], (group, _, row) => ({
    told: String(row % 25 === 0 ? 3 : group + 1),
    falls: 2 * group + (row % 2),
  }));
  expect(diabetic).toContain('told = 1 (');
  expect(diabetic).toContain('lower falls');
});
