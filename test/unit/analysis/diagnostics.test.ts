import { describe, expect, it } from 'vitest';
import { Random } from '../../../shared/maths/random';
import { wordNotice } from '../../../shared/notices/notice';
import { settingsSchema } from '../../../shared/settings/settings';
import { applyRemedy } from '../../support/apply-remedy';
import { valuesOf } from '../../support/read-table';
import { blobTable, clusteringOf, csvOf } from '../../support/run-clustering';
import { syntheticCohortCsv } from '../../support/synthetic-cohort';
import { makeColumn, makeTable } from '../../support/tables';
import { runOnText } from '../../support/text-run';

const LABEL = { name: 'group', role: 'label' };
const only = (k, method = {}) => ({ kMin: k, kMax: k, ...method });
const sound = (shape = {}) => blobTable({ sizes: [70, 50], columns: 6, ...shape });
const withColumn = (table, column) => makeTable([...table.columns, column]);
const cellsFor = (table, cell) => Array.from({ length: table.rowCount }, (_, row) => cell(row));

async function diagnose(code, table, settings) {
  const { view } = await runOnText(csvOf(table), { columns: [LABEL], ...settings });
  return {
    settings: view.settings,
    found: view.result.cautions.map(wordNotice).find((each) => each.code === code),
  };
}

/** Follows the remedies until the diagnostic is gone, and gives its first message and their labels. */
async function mend(code, table, start) {
  let { settings, found } = await diagnose(code, table, start);
  const [message, labels] = [found?.message, []];
  while (found && labels.length < 4) {
    labels.push(found.remedies[0].label);
    ({ settings, found } = await diagnose(
      code,
      table,
      settingsSchema.parse(applyRemedy(settings, found.remedies[0])),
    ));
  }
  expect(found).toBeUndefined();
  return { message, labels };
}

describe('a diagnostic fires, and its remedy ends it, when', () => {
  it('a medoid is mostly empty', async () => {
    const table = sound({ columns: 12, gap: 1, missing: 0.45 });
    const { message, labels } = await mend('empty-medoid', table, {
      method: only(2, { distance: 'logic' }),
    });
    expect(message).toMatch(/more than half of the values missing/);
    expect(labels).toEqual(['Use the distance made for many gaps']);
  });

  it('a medoid is mostly empty, among rows that do not start the file', () => {
    const kept = sound({ columns: 12, gap: 1, missing: 0.45 });
    const { rowCount } = kept;
    const table = makeTable(
      kept.columns.map((column) => {
        const cells = valuesOf(column);
        const others = cells.map(() => cells.find((cell) => cell !== null));
        return makeColumn(column.name, [...others, ...cells], { role: column.role });
      }),
    );
    table.selection = {
      rows: Int32Array.from({ length: rowCount }, (_, row) => rowCount + row),
      leftAt: new Uint16Array(2 * rowCount).fill(1, 0, rowCount),
      flow: [],
    };
    const [alone, selected] = [kept, table].map(
      (each) => clusteringOf(each, only(2, { distance: 'logic' })).result.cautions,
    );
    expect(alone.map(({ code }) => code)).toContain('empty-medoid');
    expect(selected).toEqual(alone);
  });

  it('the clusters reflect which values are missing', async () => {
    const table = sound({ columns: 8, gap: 0 });
    for (const column of table.columns.slice(0, 4)) column.values.fill(NaN, 70);
    const { message, labels } = await mend('missingness-clusters', table, {
      method: only(2, { distance: 'graded' }),
    });
    expect(message).toMatch(/which values are missing, above all in "x[1-4]"/);
    expect(labels[0]).toBe('Use the distance made for many gaps');
  });

  it('a column is nearly all missing', async () => {
    const table = withColumn(
      sound(),
      makeColumn(
        'biopsy',
        cellsFor(sound(), (row) => (row % 20 ? null : row / 7)),
      ),
    );
    const { message, labels } = await mend('sparse-column', table, {
      columns: [LABEL, { name: 'biopsy', type: 'numeric' }],
      method: only(2),
    });
    expect(message).toMatch(/^"biopsy" is missing in 95% of the rows/);
    expect(labels).toEqual(['Cluster without "biopsy"']);
  });

  it('a cluster is tiny', async () => {
    const table = sound({ sizes: [70, 50, 2], gap: 40 });
    expect(await mend('tiny-cluster', table, { method: only(3) })).toEqual({
      message: expect.stringMatching(/^Cluster 3 has only 2 rows/),
      labels: ['Try 2 clusters'],
    });
  });

  it('the published distance matches measurements exactly', async () => {
    const { message, labels } = await mend('exact-matching', sound(), {
      method: only(2, { distance: 'logic' }),
    });
    expect(message).toMatch(/^"x\d", .* and 1 more hold many different numbers/);
    expect(labels).toHaveLength(1);
  });

  it('a measurement is tagged as categories', async () => {
    const columns = [LABEL, { name: 'x2', type: 'categorical', weight: 2 }];
    const { found, settings } = await diagnose('exact-matching', sound(), {
      columns,
      method: only(2),
    });
    expect(applyRemedy(settings, found.remedies[0]).columns).toEqual([
      LABEL,
      { name: 'x2', type: 'numeric', role: 'feature', weight: 2 },
    ]);
    expect((await mend('exact-matching', sound(), settings)).labels).toHaveLength(1);
  });

  it('the clusters only repeat a column of categories', async () => {
    const random = new Random(1);
    const noise = sound({ gap: 0 });
    const table = withColumn(
      noise,
      makeColumn(
        'site',
        cellsFor(noise, () => 'abc'[random.below(3)]),
      ),
    );
    const { labels } = await mend('repeated-categories', table, { method: only(3) });
    expect(labels).toEqual(['Cluster without "site"']);
  });
});

describe('a diagnostic stays quiet', () => {
  const scores = makeTable(
    sound().columns.map((column) => ({ ...column, values: column.values.map(Math.round) })),
  );
  const halfMissing = makeColumn(
    'biopsy',
    cellsFor(sound(), (row) => (row % 2 ? null : row / 7)),
  );
  const telling = makeColumn(
    'site',
    cellsFor(sound(), (row) => (row < 70 ? 'a' : 'b')),
  );
  const informativeGaps = sound();
  informativeGaps.columns[0].values.fill(NaN, 70);

  it.each([
    ['empty-medoid', 'with scattered gaps', sound({ missing: 0.3 }), only(2)],
    ['missingness-clusters', 'with random gaps in noise', sound({ gap: 0, missing: 0.3 }), only(2)],
    ['missingness-clusters', 'when real groups also differ in gaps', informativeGaps, only(2)],
    ['sparse-column', 'for a half-missing column', withColumn(sound(), halfMissing), only(2)],
    ['tiny-cluster', 'for a small group', sound({ sizes: [100, 12] }), only(2)],
    ['tiny-cluster', 'for a small table', sound({ sizes: [4, 3] }), only(2)],
    ['exact-matching', 'for short scales', scores, only(2, { distance: 'logic' })],
    ['repeated-categories', 'when other features agree', withColumn(sound(), telling), only(2)],
  ])('%s: %s', async (code, _, table, method) => {
    expect((await diagnose(code, table, { method })).found).toBeUndefined();
  });

  it.each([false, true])('all of them, on the synthetic cohort (refined: %s)', async (refine) => {
    const columns = [{ name: 'simulated_group', role: 'label' }];
    const { view } = await runOnText(syntheticCohortCsv(), {
      columns,
      method: only(3, { refine }),
    });
    expect(view.result.cautions).toEqual([]);
  });
});
