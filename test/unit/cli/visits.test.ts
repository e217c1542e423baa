import { read, utils } from '@e965/xlsx';
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectRefusal, waggleJson } from '../../support/cli';
import { scratchFolder } from '../../support/scratch-folder';
import {
  csvOf,
  lengthened,
  MARKERS,
  plantedVisits,
  shuffled,
} from '../../support/synthetic-visits';

const scratch = scratchFolder();

const VISITS = ['--visits', 'patient_id,day', '--label', 'group'];
const SLOPES = MARKERS.flatMap((name) => ['--per-patient', `${name}=slope`]);
const SHAPES = {
  visits: { rowsOf: (rows) => rows, flags: VISITS },
  long: { rowsOf: (rows) => lengthened(rows, MARKERS), flags: [...VISITS, '--long', 'test,value'] },
};
const fileOf = (name, rows) => scratch.write(`${name}.csv`, csvOf(rows));

describe.each(Object.keys(SHAPES))('a table of the shape "%s"', (shape) => {
  const { rowsOf, flags } = SHAPES[shape];

  it.each([
    ['baseline', []],
    ['slope', SLOPES],
  ])('gives groups that differ only in %s', async (differ, summaries) => {
    const rows = shuffled(rowsOf(plantedVisits({ differ })));
    const result = await waggleJson(
      'discover',
      fileOf(differ + shape, rows),
      ...flags,
      ...summaries,
    );
    expect(result.evidence).toMatchObject({ kind: 'groups', caution: null });
    expect(result.agreement.adjustedRand).toBeGreaterThan(0.9);
    expect(result.clusters).toHaveLength(rows.length);
    const pairs = new Set(rows.map(({ patient_id }, row) => patient_id + result.clusters[row]));
    expect(pairs.size).toBe(240);
  });

  it('gets a caution until it is combined, which the advice does', async () => {
    const file = fileOf(
      `raw-${shape}`,
      rowsOf(plantedVisits({ differ: 'baseline', patients: 80 })),
    );
    const raw = await waggleJson('discover', file, '--label', 'group');
    expect(raw.evidence.caution.code).toMatch(/^follows-(repeats|long-table)$/);
    const advised = await waggleJson('discover', file, '--label', 'group', '--accept-advice');
    expect([advised.visits.patients, advised.evidence.caution]).toEqual([80, null]);
  });
});

it('makes no group of the wild slopes of patients who were seen briefly', async () => {
  const file = fileOf('brief', plantedVisits({ differ: 'nothing', brief: 0.3 }));
  const { evidence } = await waggleJson('discover', file, ...VISITS, ...SLOPES);
  expect(evidence.kind).not.toBe('groups');
});

it('refuses a summary where nothing says whose the rows are', () =>
  expectRefusal(
    ['discover', fileOf('few', plantedVisits({ differ: 'slope', patients: 9 })), ...SLOPES],
    /--per-patient needs --visits/,
  ));

describe('a study of courses', () => {
  const rows = plantedVisits({ differ: 'slope' });
  const later = plantedVisits({ differ: 'slope', patients: 90, seed: 2 });
  const [project, workbook, report] = ['waggle', 'xlsx', 'html'].map((end) =>
    scratch.path(`study.${end}`),
  );
  let result;
  beforeAll(async () => {
    result = await waggleJson(
      ...['discover', fileOf('study', rows), ...VISITS, ...SLOPES, '--stability', '10'],
      ...['--cohort', fileOf('later', later)],
      ...[project, workbook, report].flatMap((path) => ['--out', path]),
    );
  });

  it('counts patients, in both cohorts', () => {
    const inSecond = result.cohort.sizes.reduce((sum, size) => sum + size);
    expect([result.rowCounts.used, inSecond]).toEqual([240, 90]);
    expect(result.flow.at(-1).kept).toBe(240);
    const page = readFileSync(report, 'utf8');
    expect(page).toContain('Each cluster over time');
    expect(page).toContain('240 patients');
  });

  it('exports every line, and a sheet with one line a patient', () => {
    const { Sheets } = read(readFileSync(workbook));
    expect(utils.sheet_to_json(Sheets.Membership)).toHaveLength(rows.length);
    expect(utils.sheet_to_json(Sheets.Patients)).toHaveLength(240);
  });

  it('assigns a new patient’s visits alike, alone or among others', async () => {
    const together = await waggleJson('assign', project, scratch.path('later.csv'));
    const own = later.filter(({ patient_id }) => patient_id === later[0].patient_id);
    const alone = await waggleJson('assign', project, fileOf('alone', own.toReversed()));
    expect(alone.clusters).toEqual(together.clusters.slice(0, own.length));
    expect(alone.rowProbabilities[0]).toBeCloseTo(together.rowProbabilities[0], 9);
    const pairs = new Set(later.map(({ group }, row) => group + together.clusters[row]));
    expect(pairs.size).toBe(3);
  });
});

describe('a landmark', () => {
  // Synthetic. Patient n is followed for n / 2 months, and seen again on day 14 if still there.
  const rows = Array.from({ length: 60 }, (_, at) => at + 1).flatMap((n) =>
    [0, 14].map((day) => {
      const value = (n % 2) * 10 + (n % 7) / 7;
      return { id: `P${n}`, day, a: value, b: -value, os: n / 2, died: +(n % 3 > 0), site: n % 5 };
    }),
  );
  const run = (...flags) =>
    waggleJson(
      ...['cluster', fileOf('landmark', rows), '--k', '2', '--visits', 'id,day'],
      ...['--landmark', '70d', '--survival', 'os,died=1', ...flags],
    );

  it('gives no figures in a unit that the visits rule out, and no advice guesses one', async () => {
    const { outcomes, warnings } = await run('--accept-advice');
    expect(outcomes).toEqual([]);
    const { remedies } = warnings.find(({ code }) => code === 'landmark-unit');
    expect(remedies.map(({ flags }) => flags)).toContain('--unit os=months');
  });

  it('counts the kept patients whose follow-up had ended, and calls none of them missing', async () => {
    const { outcomes, warnings } = await run('--unit', 'os=months', '--where', 'site!=1');
    // 70 days are 2.3 months, which leaves out patients 2, 3 and 4. The first is not kept.
    expect(outcomes[0].models.crude.rows).toBe(45);
    expect(outcomes[0].notes.map(({ code }) => code)).not.toContain('missing-time');
    expect(warnings.filter(({ code }) => code.startsWith('landmark'))).toMatchObject([
      { message: expect.stringContaining('leaves out 3 patients') },
    ]);
  });
});
