import { describe, expect, it } from 'vitest';
import { parallelExecutor } from '../../../../shared/compute/map-job';
import { ThreadTeam } from '../../../../shared/compute/thread-team';
import { RECOMMENDED_METHOD } from '../../../../shared/defaults';
import { sum } from '../../../../shared/maths/cross-table';
import { normalQuantile } from '../../../../shared/maths/normal';
import {
  elbowOf,
  secondElbowOf,
  settleK,
  withoutSlices,
} from '../../../../shared/models/profiles/choose-k';
import { surveyClasses } from '../../../../shared/models/profiles/survey';
import { positions } from '../../../../shared/models/profiles/views/cohort';
import { silentMonitor } from '../../../../shared/monitor';
import { Random } from '../../../../shared/random';
import { platform } from '../../../support/platform';
import { makeColumn, makeTable } from '../../../support/tables';

/** Of 900 synthetic rows of `width` columns. */
function surveyOf(width, valueOf) {
  const random = new Random(1);
  const cellsOf = (at) =>
    Array.from({ length: 900 }, (_, row) => valueOf(row, at, normalQuantile(random.next())));
  const { columns } = makeTable(
    Array.from({ length: width }, (_, at) => makeColumn(`x${at}`, cellsOf(at))),
  );
  return surveyClasses(
    columns,
    { rows: positions(900), distinctRows: 900 },
    parallelExecutor(new ThreadTeam(platform, 1), silentMonitor),
    { method: RECOMMENDED_METHOD, monitor: silentMonitor },
  );
}

/** K at the elbow and as settled. */
function numbersOfClasses(width, valueOf) {
  const { samples, fits, best } = surveyOf(width, valueOf);
  return [elbowOf(samples.searched, fits).best.k, best.k];
}

describe('the elbow', () => {
  it('gives way to more classes only if valleys part them all', () => {
    const withSplitOf = (step) => (row, at, noise) =>
      noise + (at < 10 ? 4 * (row % 2) : step * [-1, 0, 1, 0][row % 4]);
    expect(numbersOfClasses(13, withSplitOf(1.6))).toEqual([2, 3]);
    expect(numbersOfClasses(13, withSplitOf(0.8))).toEqual([2, 2]);
  });

  it('gives way to fewer where a class of stray rows would hide the valleys', () => {
    const valueOf = (row, at, noise) =>
      2.6 * +(at % 3 === row % 3) + noise * (row % 8 === 0 ? 3.5 : 1);
    expect(numbersOfClasses(9, valueOf)).toEqual([4, 3]);
  });

  it('gives way to one nearly as sharp if its own classes touch', () => {
    const { samples, fits } = surveyOf(
      6,
      (row, at, noise) => noise + 6 * (row % 2) + Math.sin(row >> 1),
    );
    const settled = (gains) => {
      const priced = fits.map((fit, at) => ({
        ...fit,
        entropy: 0,
        cost: -sum(gains.slice(0, at)),
      }));
      return settleK(samples.searched, priced, priced[2], false).k;
    };
    expect([settled([3_000, 450, 0]), settled([3_000, 2_500, 0])]).toEqual([2, 3]);
  });

  it('is followed by a second one only beside factors, and where the gains end', () => {
    const second = (form, costs, distinctness = 0.95, smallest = 50) => {
      const logShares = [Math.log(smallest / 300)];
      const fits = costs.map((cost, at) => ({ k: at + 1, cost, form, distinctness, logShares }));
      return secondElbowOf({ rows: 300, features: [{}] }, fits, fits[1])?.k;
    };
    expect(second('correlated', [0, -200, -230, -228])).toBe(3);
    expect(second('independent', [0, -200, -230, -228])).toBeUndefined();
    expect(second('correlated', [0, -200, -230, -228], 0.7)).toBeUndefined();
    expect(second('correlated', [0, -200, -230, -228], 0.95, 2)).toBeUndefined();
    expect(second('correlated', [0, -200, -230, -255])).toBeUndefined();
    expect(second('correlated', [0, -200, -210, -208])).toBeUndefined();
  });

  it('gives way to a clear fit if further classes bring more doubt than gain', () => {
    const settled = (distinctness, cost) => {
      const fits = [
        { k: 1, cost: 0, entropy: 0, distinctness: 0 },
        { k: 2, cost: -200, entropy: 0.05, distinctness },
        { k: 3, cost, entropy: 0.2, distinctness: 0.8 },
      ];
      return withoutSlices({ rows: 500 }, fits, fits[2], false).k;
    };
    expect([settled(0.88, -300), settled(0.88, -400), settled(0.7, -300)]).toEqual([2, 3, 3]);
  });

  it('gives way on picked columns if further classes only slice two of them', () => {
    const settled = ({ before = [9, 9, 9, 9], added = [0, 0, 9, 9], ...rest }) => {
      const { distinctness = 0.75, arePicked = true } = rest;
      const fits = [
        { k: 1 },
        { k: 2, distinctness: 0.8, netGains: before },
        { k: 3, distinctness, netGains: before.map((gain, at) => gain + added[at]) },
      ];
      return withoutSlices({ rows: 500 }, fits, fits[2], arePicked).k;
    };
    expect(settled({})).toBe(2);
    expect(settled({ added: [5, 5, 9, 9] })).toBe(3);
    expect(settled({ before: [1, 1, 9, 9] })).toBe(3);
    expect(settled({ distinctness: 0.82 })).toBe(3);
    expect(settled({ arePicked: false })).toBe(3);
  });
});
