import { describe, expect, it } from 'vitest';
import { notice } from '../../../../shared/notices/notice';
import { clusterSentence } from '../../../../shared/report/cluster-sentence';
import { disclose } from '../../../../shared/report/disclose/disclose';
import { discloseVariable } from '../../../../shared/report/disclose/disclose-variable';
import { allNotices } from '../../../../shared/report/notices';
import { reproduceCommand } from '../../../../shared/report/reproduce-command';
import { groupedRows, RARE_LEVELS, runOnRows } from './sensitive-cohort';
import { discloseNotice } from '../../../../shared/report/disclose/policy';

const HIDING = { hideBelow: 5 };
const SURVIVAL = [
  { name: 'months', role: 'outcome', survival: [{ event: 'died', value: 'yes' }] },
  { name: 'died', role: 'outcome', event: 'yes' },
];

async function viewsOf(columns, choices = [], { sizes = [40, 30], policy = HIDING } = {}) {
  const { view } = await runOnRows(groupedRows(sizes, columns), sizes.length, choices);
  return { open: view, shared: disclose(view, policy) };
}

async function sharedVariable(cell, choice = {}, options) {
  const { shared } = await viewsOf({ v: cell }, [{ name: 'v', ...choice }], options);
  return shared.result.variables.find(({ name }) => name === 'v');
}

const fewInFirst = (row, group) => (row < (group ? 15 : 2) ? 'yes' : 'no');
const messages = ({ result }) =>
  allNotices(result)
    .map(({ message }) => message)
    .join(' ');

describe('of a variable', () => {
  it('a small count takes its cluster, the total and the contrast with it', async () => {
    const { clusters, overall, effectSize, contrast } = await sharedVariable(fewInFirst);
    expect([...clusters, overall].map(({ counts }) => counts)).toEqual([
      [0, 0],
      [15, 15],
      [0, 0],
    ]);
    expect([effectSize, contrast]).toEqual([0, { level: null, scores: [null, null] }]);
  });

  it('a number with two values counts as categories', async () => {
    const cell = (row, group) => +(fewInFirst(row, group) === 'yes');
    expect((await sharedVariable(cell, { type: 'numeric' })).clusters[0].hidden).toBe('all');
  });

  it('a few missing values are not counted, nor is any bar of a histogram', async () => {
    const { clusters, overall, bins } = await sharedVariable((row, group) =>
      row + group ? row * 1.5 : '',
    );
    expect([clusters[0], overall]).toMatchObject([
      { observed: 40, missing: 0 },
      { observed: 70, missing: 0 },
    ]);
    expect([clusters[1].counts.some(Boolean), bins.join('')]).toEqual([false, '']);
  });

  it.each([
    ['nearly all are alike', (row) => (row < 3 ? 2 : 0)],
    ['nearly all have one of two values', (row) => (row < 3 ? 2 + row : row % 2)],
    ['there are three values', (row) => (row < 2 ? 2 : row % 2)],
  ])('a mean is withheld when %s', async (_, cell) => {
    const { clusters, overall } = await sharedVariable((row, group) => (group ? row : cell(row)), {
      type: 'numeric',
    });
    expect([...clusters, overall].map(({ numbers }) => numbers.mean)).toEqual([NaN, 14.5, NaN]);
  });

  it('a nearly constant number gives no effect size, from which its mean would follow', async () => {
    const cell = (row, group) => (group ? row : row < 3 ? 1 + row : 0);
    expect((await sharedVariable(cell, { type: 'numeric' })).effectSize).toBe(0);
  });

  it('a mean is withheld where a saved summary cannot show that it is safe', async () => {
    const [variable] = (await viewsOf({})).open.result.variables;
    const clusters = variable.clusters.map((group) => ({ ...group, commonest: undefined }));
    expect(discloseVariable({ ...variable, clusters }, HIDING).clusters[0].numbers.mean).toBe(NaN);
  });

  it('a hidden cluster is not summarised as the rest of another', async () => {
    const { clusters } = await sharedVariable((row, group) => (group && row > 3 ? '' : row * 1.5));
    expect([clusters[0].othersMedian, clusters[1].hidden]).toEqual([undefined, 'all']);
  });

  it('levels seen once are pooled, even with no limit, and none is the contrast', async () => {
    const { open, shared } = await viewsOf(
      { v: (row, group) => (!group && RARE_LEVELS[row]) || 'asthma' },
      [],
      { policy: {} },
    );
    expect(JSON.stringify(shared)).not.toMatch(RegExp(RARE_LEVELS.join('|')));
    const variable = open.result.variables.find(({ name }) => name === 'v');
    const contrast = { ...variable.contrast, level: 'Fabry' };
    expect(discloseVariable({ ...variable, contrast }, {}).contrast.level).toBeNull();
  });

  it('a cluster of two takes the totals and its known classes with it, even with no limit', async () => {
    const truth = (_, group) => 'ab'[group];
    const { result } = (
      await viewsOf({ truth }, [{ name: 'truth', role: 'label' }], { sizes: [40, 2], policy: {} })
    ).shared;
    expect([result.variables[0].overall.observed, result.agreement.classes]).toEqual([0, ['a']]);
  });

  it('rare levels are pooled', async () => {
    const { bins } = await sharedVariable((row) => RARE_LEVELS[row >> 1] ?? 'asthma');
    expect(bins).toEqual(['asthma', 'Rarer levels']);
  });

  it('two values are never summarised, even with no limit', async () => {
    const cell = (row, group) => (group && row > 1 ? '' : row * 1.5);
    const { clusters, contrast } = await sharedVariable(cell, {}, { policy: {} });
    expect([clusters[1].numbers, clusters[0].othersMedian, contrast.scores[1]]).toEqual([
      null,
      undefined,
      null,
    ]);
  });

  it('a feature that hiding takes away is named, and the others still describe', async () => {
    const { shared } = await viewsOf({ dialysis: fewInFirst }, [
      { name: 'dialysis', role: 'feature', weight: 0.01 },
    ]);
    expect(messages(shared)).toContain('"dialysis"');
    expect(clusterSentence(shared.result, 0)).toMatch(/^Marked by lower [xy]/);
  });
});

describe('of an outcome', () => {
  const months = (row) => 1 + row;

  it.each([HIDING, {}])(
    'a withheld cluster takes the test, the totals and telling notes with it',
    async (policy) => {
      const died = (row, group) => (group === 2 ? (row < 2 ? 'yes' : '') : row % 2 ? 'yes' : 'no');
      const { open, shared } = await viewsOf({ died }, SURVIVAL.slice(1), {
        sizes: [40, 30, 20],
        policy,
      });
      const [{ figures, test, crude }] = shared.result.outcomes;
      expect([figures[2], test, crude.rows, crude.events]).toEqual([null, null, NaN, NaN]);
      expect([open, shared].map((view) => /every row/.test(messages(view)))).toEqual([true, false]);
    },
  );

  it('two patients have no figures, even with no limit, nor a model that only they would show in', async () => {
    const died = (row, group) => (group && row > 1 ? '' : ['no', 'yes'][row % 2]);
    const [{ figures, crude }] = (await viewsOf({ died }, SURVIVAL.slice(1), { policy: {} })).shared
      .result.outcomes;
    expect([figures[0].events, figures[1], crude]).toEqual([20, null, null]);
  });

  it('no ratio stands against a withheld reference', async () => {
    const { shared } = await viewsOf({ died: fewInFirst }, SURVIVAL.slice(1));
    const [{ figures, crude }] = shared.result.outcomes;
    expect([figures[1].events, figures[1].crude, crude]).toEqual([15, null, null]);
  });

  it('a curve steps by enough events, and nobody at risk is counted', async () => {
    const { shared } = await viewsOf(
      { months, died: (row) => (row < 17 ? 'yes' : 'no') },
      SURVIVAL,
    );
    const [{ curve, atRisk }] = shared.result.outcomes.find(({ followUp }) => followUp).figures;
    expect([[...new Set(curve.map(({ events }) => events))].filter(Boolean), atRisk]).toEqual([
      [5, 10, 17],
      [],
    ]);
  });
});

describe('of a result', () => {
  it('a cluster under the limit is refused', async () => {
    await expect(viewsOf({}, [], { sizes: [40, 4] })).rejects.toMatchObject({
      code: 'cluster-too-small',
    });
  });

  it('nothing is drawn or counted row by row', async () => {
    const { shared } = await viewsOf({ truth: fewInFirst }, [{ name: 'truth', role: 'label' }]);
    expect(shared).toMatchObject({
      sweep: [{ sizes: [] }],
      result: {
        agreement: null,
        map: { points: [] },
        silhouette: { curves: [] },
        clusters: [{ medoid: 0 }, { medoid: 0 }],
        rows: { read: NaN, leftOut: NaN },
        missingShare: NaN,
      },
    });
  });

  it.each([
    ['ignore', {}],
    ['describe', HIDING],
    ['id', {}],
  ])('a name in a row rule is withheld (role %s)', async (role, policy) => {
    const family = (row, group) => (row + group ? 'Reed' : 'Quill');
    for (const rule of [
      { kind: 'where', column: 'family', test: '!=', values: ['Quill'] },
      { kind: 'keep', formula: 'family != "Quill"' },
    ]) {
      const { open, shared } = await viewsOf({ family }, [{ name: 'family', role }, rule], {
        policy,
      });
      expect(reproduceCommand(open)).toContain('Quill');
      expect(JSON.stringify(shared)).not.toContain('Quill');
      expect(shared.result.flow[0].removed).toBe(policy.hideBelow ? NaN : 1);
      expect(shared.result.steps[0].rows).toBe(policy.hideBelow ? NaN : 69);
    }
  });

  it('an ID column keeps none of its settings that quote cells, and the map no row', async () => {
    const choice = { name: 'v', role: 'id', missing: ['P7'] };
    const { shared } = await viewsOf({ v: (row, group) => `P${row + 50 * group}` }, [choice], {
      policy: {},
    });
    expect(JSON.stringify(shared)).not.toMatch(/P7|"row":/);
  });

  it('a rare value that was recoded or named is withheld', async () => {
    const v = (row, group) => (group ? 'Reed' : (['Quill', 'Fabry'][row] ?? 'Reed'));
    const choices = [
      { name: 'v', valueNames: [{ value: 'Fabry', name: 'Rare' }] },
      { kind: 'recode', column: 'v', levels: [{ from: 'Quill', to: 'Reed' }] },
    ];
    expect(JSON.stringify((await viewsOf({ v }, choices)).shared)).not.toMatch(/Quill|Fabry/);
  });

  it('a second cohort with a small cluster is withheld', async () => {
    const { open } = await viewsOf({ died: fewInFirst }, SURVIVAL.slice(1));
    const refit = {
      crossTable: [
        [9, 1],
        [0, 20],
      ],
    };
    const shared = (sizes) => {
      const cohort = {
        sizes,
        variables: open.result.variables,
        outcomes: open.result.outcomes,
        refit,
        notices: [],
      };
      return disclose({ ...open, result: { ...open.result, cohort } }, HIDING).result.cohort;
    };
    expect(shared([20, 4])).toMatchObject({
      sizes: [],
      variables: [],
      outcomes: [],
      notices: [{ code: 'cohort-withheld' }],
    });
    expect(shared([20, 10])).toMatchObject({ sizes: [20, 10], refit: { crossTable: [] } });
  });

  it('a notice loses its records always, and its counts under a limit', () => {
    const far = notice('far-rows', { rows: 2, first: [7, 9] });
    expect([{}, HIDING].map((policy) => discloseNotice(far, policy).params)).toEqual([
      { rows: 2, first: null },
      { rows: null, first: null },
    ]);
  });
});
