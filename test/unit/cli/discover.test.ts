import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../shared/maths/random';
import { csvOfColumns } from '../../bench/studies/groups/csv-columns';
import { plantedInReal } from '../../bench/studies/groups/planted-in-real';
import { syntheticCohort } from '../../bench/studies/groups/synthetic-cohorts';
import { expectRefusal, waggleJson } from '../../support/cli';
import { referencePath } from '../../support/reference-data';
import { describeWithData } from '../../support/requirements';
import { cohortPath } from '../../support/sample-files';
import { scratchFolder } from '../../support/scratch-folder';

const scratch = scratchFolder();

it('discovers with no option, exports every format, and assigns from its project', async () => {
  const outs = ['html', 'xlsx', 'csv', 'json', 'waggle'].flatMap((format) => [
    '--out',
    scratch.path(`out.${format}`),
  ]);
  const found = await waggleJson(
    'discover',
    cohortPath,
    '--label',
    'simulated_group',
    '--stability',
    '5',
    ...outs,
  );
  expect(found).toMatchObject({
    k: 3,
    suggestedK: 3,
    evidence: { kind: 'groups', p: 0.025, close: false },
  });
  expect(found.agreement.adjustedRand).toBeGreaterThan(0.9);
  expect(found.sweep.map(({ k, sizes }) => [k, sizes.length])).toEqual(
    [1, 2, 3, 4, 5, 6, 7, 8].map((k) => [k, k]),
  );
  expect(found.features).toContainEqual(
    expect.objectContaining({ name: 'egfr', used: true, reason: expect.any(String) }),
  );
  expect(Math.min(...found.stability)).toBeGreaterThan(0.85);
  expect(readFileSync(scratch.path('out.html'), 'utf8')).toMatch(
    /Supplement[^]*Gaussian copula[^]*Hennig C, Lin[^]*The test for distinct groups[^]*waggle discover/,
  );

  const assigned = await waggleJson('assign', scratch.path('out.waggle'), cohortPath);
  expect(assigned.clusters).toEqual(found.clusters);
  expect(assigned.rowProbabilities).toEqual(found.rowProbabilities);
  const onlyAge = await waggleJson(
    'assign',
    scratch.path('out.waggle'),
    scratch.write('age.csv', 'age,sex\n70,\n'),
  );
  expect(onlyAge.rowHasTooLittle).toEqual([true]);
});

it('has no flags that belong to medoids', () =>
  expectRefusal(['discover', cohortPath, '--refine'], /unknown option/));

describeWithData('real and planted tables', () => {
  it.each(['body-size', 'demographics', 'severity'])(
    'have three groups beside %s',
    async (name) => {
      const found = await waggleJson(
        'discover',
        referencePath(`planted/with-${name}.csv`),
        '--label',
        'truth',
      );
      expect(found).toMatchObject({ k: 3, evidence: { kind: 'groups' } });
      expect(found.agreement.adjustedRand).toBeGreaterThan(0.9);
    },
  );

  it.each(['checklist', 'correlated'])('have a gradient: %s', async (name) => {
    expect(
      (await waggleJson('discover', referencePath(`planted/none-${name}.csv`))).evidence.kind,
    ).toBe('gradient');
  });

  const pbc = [referencePath('wild/pbc.sav'), '--missing', '-9', '--describe', 'TIME,STATUS,TRT'];
  const codes = ({ warnings }) => warnings.map(({ code }) => code);

  it('follow neither sex nor the gaps on pbc', async () => {
    const found = await waggleJson('discover', ...pbc);
    expect(codes(found)).not.toContain('missingness-clusters');
    expect(found.variables.find(({ name }) => name === 'SEX').effectSize).toBeLessThan(0.3);
  });

  it('make `auto` leave a distance that follows the gaps, and a chosen one own up', async () => {
    const graded = await waggleJson('cluster', ...pbc, '--k', '2-4', '--distance', 'graded');
    expect(graded.verdict.slice(0, 2).join(' ')).toMatch(
      /mainly reflect which values are missing.*recommended method/,
    );
    const automatic = await waggleJson('cluster', ...pbc, '--k', '2-4');
    expect(automatic).toMatchObject({
      distance: 'expected',
      missingShare: expect.closeTo(0.16, 2),
    });
  });
});

describeWithData('a small group planted in a real cohort', () => {
  it.each([
    ['leads over the bands of a broad gradient', 15, 2],
    ['is clear of simulated tables that scatter widely', 12, 2],
    ['leaves the other rows unsliced, and leads over outcomes', 13, 5],
  ])(
    '%s',
    async (_, seed, planting) => {
      const { columns, truth } = plantedInReal(seed)[planting];
      const path = scratch.write('planted.csv', csvOfColumns({ ...columns, truth }));
      const found = await waggleJson('discover', path, '--label', 'truth');
      expect(found.agreement.adjustedRand).toBeGreaterThan(0.85);
    },
    90_000,
  );
});

describe('on harder synthetic cohorts', () => {
  function discover({ name, columns, truth }, ...flags) {
    const path = scratch.write(
      `${name}.csv`,
      csvOfColumns({ ...columns, ...(truth && { truth }) }),
    );
    return waggleJson('discover', path, ...(truth ? ['--label', 'truth'] : []), ...flags);
  }

  it.each([
    ['a split within a split', 9_001, 3],
    ['twelve groups', 9_002, 12],
  ])('finds %s', async (kind, seed, k) => {
    const found = await discover(syntheticCohort(kind, seed));
    expect(found.evidence).toMatchObject({ kind: 'groups', k, caution: null });
    expect(found.agreement.adjustedRand).toBeGreaterThan(0.9);
  });

  const random = new Random(5);
  const tableOf = (name, rows, width, cell) => {
    const column = (_, at) => [`x${at}`, Array.from({ length: rows }, (_, row) => cell(row, at))];
    return { name, columns: Object.fromEntries(Array.from({ length: width }, column)) };
  };
  const noise = () => (random.next() + random.next() + random.next()).toFixed(3);

  it('finds none in wide noise, whose fits pass between threads', async () => {
    const found = await discover(tableOf('wide', 40, 150, noise), '--threads', '2');
    expect(found.evidence.kind).toBe('none');
  });

  it('does not call a table too small where it would find clear groups', async () => {
    const { evidence } = await discover(tableOf('small', 120, 4, noise));
    expect(evidence.detectable.separation).toBeGreaterThan(1);
  });

  it('takes the best of many agreeing items for a marker, and no repeat', async () => {
    const answer = (row, at) => ((row % 2 === 0) === random.next() > (at ? 0.1 : 0.02) ? 'y' : 'n');
    const found = await discover(tableOf('items', 400, 12, answer));
    expect(found.k).toBe(2);
    expect(found.warnings.map(({ code }) => code)).not.toContain('repeated-column');
  });

  it('says first that clusters repeat a column, where one shifts all the others', async () => {
    const cell = (row, at) => (at ? (+noise() + 0.8 * (row % 2)).toFixed(3) : 'ab'[row % 2]);
    const found = await discover(tableOf('shifted', 400, 6, cell));
    expect(found.evidence.caution).toEqual({ code: 'follows-background', columns: ['x0'] });
    expect([found.verdict].flat()[0]).toContain('x0');
  });
});
