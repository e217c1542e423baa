import { silentMonitor } from '../../../shared/core/monitor';
import { wordNotice } from '../../../shared/notices/notice';
import { assignRows } from '../../../shared/pipeline/assign-rows';
import { selectedClustering } from '../../../shared/pipeline/run';
import { readSource } from '../../../src-main/files/readers/read-source';
import { platform } from '../../support/platform';
import { randomMatrixTable, randomTable } from '../../support/random-tables';
import { fileOf, fixture, sourceOf } from '../../support/read-table';
import { csvOf, runOn } from '../../support/run-clustering';
import { syntheticCohortCsv } from '../../support/synthetic-cohort';
import { runOnText } from '../../support/text-run';
import { describe, expect, it } from 'vitest';

const assign = (run, cellsByName) =>
  assignRows(run, sourceOf(cellsByName), platform, silentMonitor).assignment;
const notes = ({ notices }) =>
  notices.map(wordNotice).map(({ code, column }) => [code, column].join(' ').trim());
const cellsOfRows = (table, rows) =>
  Object.fromEntries(
    table.columns.map(({ name, cells }) => [name, rows.map((row) => cells.at(row))]),
  );

function expectOwnClusters({ table, run }) {
  const { membership } = selectedClustering(run);
  const rows = [...membership.cluster.keys()];
  const together = assign(run, cellsOfRows(table, rows));
  expect(together.cluster).toEqual(membership.cluster);
  expect(together.probability).toEqual(membership.probability);
  expect(together.far.includes(1)).toBe(false);
  const alone = rows.map((row) => assign(run, cellsOfRows(table, [row])));
  expect(alone.map(({ cluster }) => cluster[0])).toEqual([...membership.cluster]);
  expect(alone.map(({ distance }) => distance[0])).toEqual([...together.distance]);
}

const CLINIC = `id;dose;stage;ward;score
1;1.200;mild;east;1,5
2;1.250;mild;east;<0,5
3;1.300;mild;East;1,25
4;1.100;moderate;east;-9
5;900;severe;west;8,5
6;950;severe;west;9
7;800;moderate;west;9,5
8;850;severe;west;unknown
`;
const clinic = (method = {}) =>
  runOnText(CLINIC, {
    reading: { missing: ['', 'unknown'] },
    columns: [
      { name: 'id', role: 'id' },
      { name: 'dose', type: 'numeric', weight: 2 },
      { name: 'score', type: 'numeric', missing: ['-9'], strayText: 'limit' },
    ],
    method: { kMin: 2, kMax: 2, distance: 'graded', ...method },
  });
const EAST = { dose: ['1.200'], stage: ['mild'], ward: ['east'], score: ['1,5'] };

describe.each([false, true])(
  'training rows get their own clusters back (refined: %s)',
  (refine) => {
    it.each(['logic', 'graded', 'expected', 'gower'])(
      'under %s, with ties and empty rows',
      async (distance) => {
        const text = csvOf(randomTable(4, { rows: 90, missing: 0.45 }));
        expectOwnClusters(
          await runOnText(text, { method: { kMin: 5, kMax: 5, distance, refine } }),
        );
      },
    );

    it('in a mixed cohort with guessed types', async () => {
      expectOwnClusters(await runOnText(syntheticCohortCsv(), { method: { kMax: 4, refine } }));
    });

    it('with thousands marks, limits, missing codes and merged spellings', async () => {
      expectOwnClusters(await clinic({ refine }));
    });

    it('with the missing codes that an SPSS file declared', async () => {
      const trained = await runOnText(fixture('clinic.sav'), {
        name: 'clinic.sav',
        method: { kMin: 2, kMax: 2, refine },
      });
      expectOwnClusters(trained);
      const rows = [...Array(trained.table.rowCount).keys()];
      const source = await readSource(
        fileOf(fixture('clinic.sav'), 'clinic.sav'),
        {},
        silentMonitor,
      );
      expect(assign(trained.run, cellsOfRows(trained.table, rows)).distance).toEqual(
        assignRows(trained.run, source, platform, silentMonitor).assignment.distance,
      );
    });
  },
);

describe('new rows', () => {
  it('are matched by column name, whatever the order, case or extra columns', async () => {
    const { run } = await clinic();
    const shuffled = assign(run, {
      extra: ['x'],
      Score: ['1,5'],
      ward: ['EAST '],
      stage: ['Mild'],
      dose: ['1.200'],
    });
    expect(shuffled).toEqual(assign(run, EAST));
    expect([shuffled.cluster[0], notes(shuffled)]).toEqual([
      selectedClustering(run).membership.cluster[0],
      [],
    ]);
  });

  it('have an absent column counted as missing, and reported', async () => {
    const { run } = await clinic();
    const absent = assign(run, { dose: EAST.dose, stage: EAST.stage, ward: EAST.ward });
    expect(notes(absent)).toEqual(['absent-column score']);
    expect(absent.distance).toEqual(assign(run, { ...EAST, score: [''] }).distance);
    expect(() => assign(run, { other: [1] })).toThrow(/none of the columns/);
  });

  it('have unseen levels reported: a category is unlike all, a rank is missing', async () => {
    const { run } = await clinic();
    const [category, rank] = [{ ward: ['north'] }, { stage: ['critical'] }].map((change) =>
      assign(run, { ...EAST, ...change }),
    );
    expect(notes(category)).toContain('unseen-level ward');
    expect(category.distance[0]).toBeCloseTo(assign(run, EAST).distance[0] + 1);
    expect(wordNotice(rank.notices[0]).message).toMatch(/"critical".*counts as missing/);
    expect(rank.distance).toEqual(assign(run, { ...EAST, stage: [''] }).distance);
  });

  it.each([false, true])(
    'are flagged when far from every cluster (refined: %s)',
    async (refine) => {
      const assignment = assign((await clinic({ refine })).run, {
        dose: ['1.200', '9.000', ''],
        stage: ['mild', 'mild', ''],
        ward: ['east', 'east', ''],
        score: ['1,5', '1,5', ''],
      });
      expect([[...assignment.far], assignment.cluster[2]]).toEqual([[0, 1, 0], 0]);
      expect(notes(assignment)).toEqual(['outside-range dose', 'far-rows', 'rows-left-out']);
    },
  );

  it('cannot be placed among clusters of a matrix', () => {
    const run = runOn(
      randomMatrixTable(1, 6, (random) => random.next()),
      { k: 2 },
    );
    expect(() => assign(run, { x: [1] })).toThrow(/matrix of distances/);
  });
});
