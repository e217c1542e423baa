import { expect, it } from 'vitest';
import { fitChart } from '../../../shared/report/profiles/profile-sections';
import { fitTable } from '../../../shared/report/profiles/fit-table';
import { selectedClustering } from '../../../shared/pipeline/run';
import { disclose } from '../../../shared/report/disclose/disclose';
import { methodsInDetail, methodsParagraph } from '../../../shared/report/methods';
import { REFERENCES } from '../../../shared/report/references';
import { gridOf } from '../../../shared/report/tables/text-table';
import { describeWithR } from '../../support/requirements';
import { blobTable, runOn, viewOf } from '../../support/run-clustering';
import { numbersFromR, rVector } from '../../support/run-r';
import { withResult } from './cohort';
import { certaintySection } from '../../../shared/report/sections/check-sections';
import { intervalsSection } from '../../../shared/report/sections/variable-sections';

const table = blobTable({ sizes: [80, 50], columns: 5, gap: 1.6, missing: 0.03 });
const run = runOn(table, { model: 'profiles', kMin: 1, kMax: 3, effort: 'quick' });
const view = viewOf(run, table);
const { membership } = selectedClustering(run);
const gridIn = ({ blocks }) => gridOf(blocks[0].table);
const withModel = (changes) => withResult(view, { model: { ...view.result.model, ...changes } });

it('keeps the paper’s methods short, and the detail for the supplement', () => {
  expect(methodsParagraph(view).split(' ').length).toBeLessThan(175);
  expect(methodsParagraph(view)).toMatch(/latent class analysis.*well separated.*It gave 2\./);
  expect(methodsInDetail(view)).toMatch(/Every model converged.*copula.*valley/s);
});

const entropyOfTwo = membership.probability.reduce(
  (total, p) => total - (p < 1 ? p * Math.log(p) + (1 - p) * Math.log(1 - p) : 0),
  0,
);
const { objective, bic } = view.sweep[1].model;

it.each([
  ['elbow', 'Penalised misfit', /by the sharpest elbow/, objective],
  ['bic', 'BIC', /by the Bayesian information/, bic],
  [undefined, 'ICL', /by an integrated classification/, 2 * (objective + entropyOfTwo)],
])(
  'names one criterion, %s, in the table, the chart and the methods',
  (criterion, name, words, ofTwo) => {
    const chosen = withModel({ criterion });
    const [header, , two] = gridOf(fitTable(chosen));
    expect(Number(two[header.indexOf(name)])).toBeCloseTo(ofTwo, 0);
    expect(fitChart(chosen).y.title).toContain(name);
    for (const text of [methodsParagraph(chosen), methodsInDetail(chosen)])
      expect(text).toMatch(words);
  },
);

it('does not credit the criterion with two classes when it preferred one', () => {
  const [one, ...rest] = view.sweep;
  const sweep = [{ ...one, model: { ...one.model, objective: -1e6 } }, ...rest];
  expect(methodsParagraph({ ...view, sweep })).toContain(
    'It preferred one class, but two were kept',
  );
});

it('does not call a K that was fixed suggested', () => {
  const fixed = viewOf(runOn(table, { model: 'profiles', k: 2, effort: 'quick' }), table);
  const { note, ...lines } = fitTable(fixed);
  expect(gridOf(lines)[1][0]).toBe('2 (set by the analyst)');
  expect(note).not.toMatch(/suggest/);
  for (const text of [methodsParagraph(fixed), methodsInDetail(fixed)])
    expect(text).toContain('The analyst set the number of classes at 2.');
});

it.each([
  [{}, '0.00005'],
  [{ tolerance: undefined, factors: 0 }, '0.000002'],
  [{ tolerance: undefined, factors: 2 }, '0.00002'],
])('gives the tolerance that a run used, which format 3 did not save: %o', (changes, tolerance) =>
  expect(methodsInDetail(withModel(changes))).toContain(`under ${tolerance} a record`),
);

it('names each K that did not converge', () => {
  const sweep = view.sweep.map((point) => ({
    ...point,
    model: { ...point.model, converged: point.k !== 3 },
  }));
  expect(fitTable({ ...view, sweep }).note).toContain('had not converged for K = 3.');
});

it('says what was adjusted for, and which grouping was reported', () => {
  const adjusted = withModel({ background: { columns: ['x1'], isAutomatic: true } });
  const second = { ...adjusted, groupings: [{}, {}, {}], rank: 2 };
  expect(methodsParagraph(second)).toMatch(/adjusted for x1.*Of 3 groupings.*ranked 2/);
  expect(methodsInDetail(second)).toMatch(
    /chose to report number 2.*program chose this adjustment/,
  );
  expect(methodsInDetail(view)).not.toContain('adjusted for');
});

it('gives each cluster’s average posterior probability', () => {
  const grid = gridIn(certaintySection(view));
  for (const cluster of [1, 2]) {
    const own = membership.probability.filter((_, row) => membership.cluster[row] === cluster);
    const mean = own.reduce((total, p) => total + p) / own.length;
    expect(grid[cluster][cluster]).toBe(mean.toFixed(2));
  }
});

it('gives no interval whose width would tell a hidden number of gaps', () => {
  const hidden = disclose(view, { hideBelow: 5 });
  const [, ...lines] = gridIn(intervalsSection(hidden));
  const isHidden = lines.map(([name]) =>
    hidden.result.variables.find((one) => one.name === name).clusters.map((one) => !!one.hidden),
  );
  expect(isHidden.flat()).toContain(true);
  expect(lines.map((line) => line.slice(1).map((cell) => cell === '*'))).toEqual(isHidden);
});

it('gives pages, or an article’s number, for every paper', () => {
  for (const reference of Object.values(REFERENCES))
    expect(reference).toMatch(/\d, \d+(–\d+)?\.|\), \d+–\d+\.|Wiley\.$/);
});

describeWithR('the profiles’ intervals', () => {
  it('are those of t.test', () => {
    const values = table.columns[0].values.filter((_, row) => membership.cluster[row] === 2);
    const expected = numbersFromR(`t <- t.test(${rVector(values)}); cat(t$estimate, t$conf.int)`);
    const shown = gridIn(intervalsSection(view))[1][2].match(/-?[\d.]+/g);
    expect(shown).toEqual(expected.map((value) => value.toFixed(2)));
  });
});
