import { describe, expect, it } from 'vitest';
import { parallelExecutor } from '../../../../shared/compute/map-job';
import { ThreadTeam } from '../../../../shared/compute/thread-team';
import { RECOMMENDED_METHOD } from '../../../../shared/defaults';
import { normalQuantile } from '../../../../shared/maths/normal';
import { elbowOf, withoutSlices } from '../../../../shared/models/profiles/choose-k';
import { surveyClasses } from '../../../../shared/models/profiles/survey';
import { positions } from '../../../../shared/models/profiles/views/cohort';
import { silentMonitor } from '../../../../shared/monitor';
import { Random } from '../../../../shared/random';
import { platform } from '../../../support/platform';
import { makeColumn, makeTable } from '../../../support/tables';

/** K at the elbow and as settled, for 900 synthetic rows of `width` columns. */
function numbersOfClasses(width, valueOf) {
  const random = new Random(1);
  const cellsOf = (at) =>
    Array.from({ length: 900 }, (_, row) => valueOf(row, at, normalQuantile(random.next())));
  const { columns } = makeTable(
    Array.from({ length: width }, (_, at) => makeColumn(`x${at}`, cellsOf(at))),
  );
  const { samples, fits, best } = surveyClasses(
    columns,
    { rows: positions(900), distinctRows: 900 },
    parallelExecutor(new ThreadTeam(platform, 1), silentMonitor),
    { method: RECOMMENDED_METHOD, monitor: silentMonitor },
  );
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
});
