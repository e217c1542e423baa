import { describe, expect, it } from 'vitest';
import { remediesOf } from '../../../shared/notices/notice';
import { disclose } from '../../../shared/report/disclose/disclose';
import { invitesRecommended } from '../../../shared/report/notices';
import { verdict } from '../../../shared/report/verdict';
import { cellsOf, DOUBTED } from '../../support/doubted-tables';
import { changesOf, typeCells } from '../../support/read-table';
import { runOn, viewOf } from '../../support/run-clustering';

function viewFor(cells, columns = [], k = 2) {
  const table = typeCells(cells, columns);
  return viewOf(runOn(table, { k, effort: 'quick' }), table);
}
const doubtsOf = ({ result }) =>
  result.cautions.map(({ code }) => code).filter((code) => code.startsWith('follows-'));

/** Two true groups, far apart on four labs. */
const labs = ({ normal }, isIll) =>
  Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [name, normal(isIll ? 30 : 20, 1)]));

describe('clusters that follow an open doubt', () => {
  it.each(Object.keys(DOUBTED))('get %s in the first sentence', (code) => {
    const cells = cellsOf(200, DOUBTED[code]);
    const view = viewFor(cells);
    const [caution] = view.result.cautions;
    expect(caution.code).toBe(code);
    const named = code === 'follows-copies' ? 'copies' : caution.params.columns[0];
    expect(verdict(disclose(view, { hideBelow: 3 }))[0]).toContain(named);
    expect(invitesRecommended(view.result)).toBe(false);
    if (code === 'follows-long-table') return;
    expect(doubtsOf(viewFor(cells, changesOf(remediesOf(caution)[0])))).not.toContain(code);
  });

  it('are doubted for a survey’s design only if it was made a feature', () => {
    const cells = cellsOf(150, (draw) => ({
      psu: 1 + draw.whole(2),
      hb: draw.normal(13),
      mcv: draw.normal(90),
    }));
    expect(doubtsOf(viewFor(cells))).toEqual([]);
    expect(doubtsOf(viewFor(cells, [{ name: 'psu', type: 'categorical' }]))).toEqual([
      'follows-design',
    ]);
  });

  it('are not doubted once the user has answered', () => {
    const cells = cellsOf(200, DOUBTED['follows-treatment']);
    expect(doubtsOf(viewFor(cells, [{ name: 'trt', dismissed: ['possible-treatment'] }]))).toEqual(
      [],
    );
  });
});

describe('true groups', () => {
  it('get no caution from doubts that they do not follow', () => {
    const cells = cellsOf(300, (draw, row) => {
      const [isIll, blood, smokes] = [draw.chance(0.5), draw.whole(3), draw.chance(0.2)];
      return {
        patient_id: row - +(row % 30 === 29),
        ...labs(draw, isIll),
        ...Object.fromEntries(
          Object.entries(labs(draw, isIll)).map(([name, value]) => [`${name}x`, value]),
        ),
        ferritin: draw.chance(0.1) ? -9 : draw.normal(100, 10),
        ...{ blood_a: +(blood === 0), blood_b: +(blood === 1), blood_o: +(blood === 2) },
        ...{
          smokes: +smokes,
          packs: smokes ? 1 + draw.whole(4) : 0,
          since: smokes ? 1 + draw.whole(30) : 0,
        },
        died: +draw.chance(isIll ? 0.45 : 0.15),
      };
    });
    const view = viewFor(cells);
    expect(view.result.notices.map(({ code }) => code)).toEqual(
      expect.arrayContaining([
        'repeated-id',
        'suspected-missing-code',
        'dummy-columns',
        'possible-outcome',
      ]),
    );
    expect(doubtsOf(view)).toEqual([]);
  });
});

describe('a feature that gives an outcome away', () => {
  const cells = cellsOf(300, (draw) => {
    const dead = draw.chance(0.5);
    const left = dead && draw.chance(0.7) ? 'morgue' : ['home', 'ward'][draw.whole(2)];
    return { left, hb: draw.normal(dead ? 12 : 13), mcv: draw.normal(90), y: +dead };
  });
  const outcome = { name: 'y', role: 'outcome' };

  it('is named in the first sentence and beside the ratio', () => {
    const { result } = viewFor(cells, [outcome], 3);
    expect(result.cautions[0]).toMatchObject({
      code: 'follows-leak',
      params: { columns: ['left'] },
    });
    expect(result.outcomes[0].notices[0]).toEqual({
      code: 'leaked-outcome',
      params: { columns: ['left'] },
    });
  });

  it('is no fault once it is only described', () => {
    const view = viewFor(cells, [outcome, { name: 'left', role: 'describe' }]);
    expect([doubtsOf(view), view.result.outcomes[0].notices]).toEqual([[], []]);
  });
});
