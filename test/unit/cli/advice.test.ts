import { describe, expect, it } from 'vitest';
import { expectRefusal, waggle, waggleJson } from '../../support/cli';
import { cellsOf, csvOfCells, DOUBTED } from '../../support/doubted-tables';
import { scratchFolder } from '../../support/scratch-folder';

const faults = ['unfilled-form', 'missing-code', 'dummy-columns', 'outcome'];
const cells = cellsOf(120, (draw, row) =>
  Object.assign({}, ...faults.map((fault) => DOUBTED[`follows-${fault}`](draw, row))),
);

describe('--accept-advice', () => {
  const scratch = scratchFolder();
  const path = scratch.write('untidy.csv', csvOfCells(cells));
  const project = scratch.path('untidy.waggle');

  it('lists what it did, as flags that give the same clusters, and new rows follow suit', async () => {
    const advised = await waggleJson(
      'cluster',
      path,
      '--k',
      '2',
      '--accept-advice',
      '--out',
      project,
    );
    expect(advised.advice.map(({ code }) => code)).toEqual([
      'suspected-missing-code',
      'unfilled-form',
      'dummy-columns',
      'possible-outcome',
    ]);
    const flags = advised.advice.flatMap(({ flags }) => flags.replaceAll('"', '').split(' '));
    const [spelt, plain, assigned] = await Promise.all([
      waggleJson('cluster', path, '--k', '2', ...flags),
      waggleJson('cluster', path, '--k', '2'),
      waggleJson('assign', project, path),
    ]);
    expect(spelt.clusters).toEqual(advised.clusters);
    expect(assigned.clusters).toEqual(advised.clusters);
    expect(plain.clusters).not.toEqual(advised.clusters);
    expect(advised.outcomes).toHaveLength(1);
  });

  it('keeps a competing event that looks like a missing code, and still blanks the others', async () => {
    const status = (row) =>
      ['dead', 'alive', 'dead', 'alive', 'alive', row % 12 < 6 ? 'tx' : 'Unknown'][row % 6];
    const study = cellsOf(120, (draw, row) => ({
      months: 1 + ((row * 7) % 50),
      status: status(row),
      ...DOUBTED['follows-missing-code'](draw, row),
    }));
    const { outcomes, advice } = await waggleJson(
      ...['cluster', scratch.write('tx.csv', csvOfCells(study)), '--k', '2', '--accept-advice'],
      ...['--survival', 'months,status=dead', '--competing', 'status=tx'],
    );
    expect(advice.map(({ flags }) => flags)).toContain('--column-missing status=Unknown');
    expect(outcomes[0].clusters.reduce((all, one) => all + one.competingEvents, 0)).toBe(10);
  });

  it.each([
    [['alive', 'cancer', 'heart', 'alive'], 'cancer,heart', 40],
    [[0, 1, 2, 3], '3,1', 40],
    [['a', '"a,b"', 'b', 'c'], 'a,b', 20],
  ])(
    'takes several values of %j as one event, unless they are one level',
    async (all, value, events) => {
      const study = cellsOf(80, ({ normal }, row) => ({
        x: normal(),
        t: 1 + row,
        s: all[row % 4],
      }));
      const file = scratch.write('several.csv', csvOfCells(study));
      const { outcomes } = await waggleJson(
        'cluster',
        file,
        '--k',
        '2',
        '--survival',
        `t,s=${value}`,
      );
      expect(outcomes[0].clusters.reduce((sum, one) => sum + one.events, 0)).toBe(events);
    },
  );

  it('is offered once for each cause', async () => {
    const { stderr } = await waggle('inspect', path);
    expect(stderr.match(/may stand for/g)).toHaveLength(1);
    expect(stderr).toContain('--column-missing alt=-99 --column-missing ast=-99');
  });

  it('has remedies that refuse a column which is not there', () =>
    expectRefusal(['inspect', path, '--join', 'north=suoth'], /no column named "suoth"/));
});
