import { describe, expect, it } from 'vitest';
import { ThreadTeam } from '../../../../shared/compute/thread-team';
import { RECOMMENDED_METHOD } from '../../../../shared/defaults';
import { adjustedRand } from '../../../../shared/maths/cross-table';
import { featureOf } from '../../../../shared/models/profiles/features/feature';
import { profilesModel } from '../../../../shared/models/profiles/profiles-model';
import { countsOf } from '../../../../shared/models/profiles/views/association';
import { isNamedAsBackground } from '../../../../shared/models/profiles/views/background-names';
import { positions } from '../../../../shared/models/profiles/views/cohort';
import { fitAdjustment } from '../../../../shared/models/profiles/views/fit-adjustment';
import { isClearOfChance } from '../../../../shared/models/profiles/views/judge';
import { silentMonitor } from '../../../../shared/monitor';
import { Random } from '../../../../shared/random';
import { featureColumns } from '../../../../shared/table/table';
import { layeredCohort } from '../../../support/layered-cohorts';
import { plantedTable } from '../../../support/planted-tables';
import { platform } from '../../../support/platform';
import { makeColumn, makeTable } from '../../../support/tables';

const jobOf = (table, method = {}) => ({
  table,
  method: { ...RECOMMENDED_METHOD, effort: 'quick', kMax: 4, ...method },
  team: new ThreadTeam(platform, 1),
  monitor: silentMonitor,
});

/** Each view at the K that it supports. */
function viewsOf(table, method, more = {}) {
  const first = profilesModel.fit({ ...jobOf(table, method), ...more });
  return [first, ...first.others].map(({ fits, saved }) => {
    const { k } = fits[0].findings.evidence;
    const { cluster, findings } = fits.find(({ sizes }) => sizes.length >= k) ?? fits.at(-1);
    const uses = Object.fromEntries(findings.features.map(({ name, use }) => [name, use]));
    return { ...findings, cluster, saved, uses };
  });
}

const divided = (labels) => ({ k: 1 + Math.max(...labels), labels });
const ari = (first, second) => adjustedRand(countsOf(divided(first), divided(second)));
const cohortOf = (kind, seed, changes) =>
  layeredCohort(kind, seed, { rows: 600, isNamed: true, ...changes });

function expectFound({ cluster, evidence }, { truth, possible }) {
  expect(evidence).toMatchObject({ kind: 'groups', k: 3, caution: null });
  expect(ari(cluster, truth)).toBeGreaterThan(ari(possible, truth) - 0.1);
}

describe('groups behind the obvious', () => {
  it.each([
    ['site', 2, 'follows-background', true],
    ['uneven over the sexes', 4, 'follows-background', true],
    ['dummies', 2, 'repeats-column', undefined],
    ['gate', 2, 'repeats-column', true],
  ])('lead, and the obvious follows with a caution: %s', (kind, seed, code, isAdjusted) => {
    const cohort = cohortOf(kind, seed);
    const [first, ...others] = viewsOf(cohort.table);
    expectFound(first, cohort);
    expect(first.background?.isAutomatic).toBe(isAdjusted);
    expect(others.at(-1).evidence.caution.code).toBe(code);
  });

  it('are found among unrelated blocks, on their own columns', () => {
    const cohort = cohortOf('blocks', 3);
    const [first] = viewsOf(cohort.table);
    expectFound(first, cohort);
    expect(first.uses).toMatchObject({ x1: 'used', x20: 'shared' });
  });

  it('are two views where two groupings cross, and not subgroups', () => {
    const { table, truth, other } = cohortOf('two groupings', 3);
    const views = viewsOf(table);
    expect(views.map(({ evidence }) => evidence.k).sort()).toEqual([2, 3]);
    for (const classes of [truth, other])
      expect(Math.max(...views.map(({ cluster }) => ari(cluster, classes)))).toBeGreaterThan(0.75);
  });

  it('are subgroups where one split drowns another', () => {
    const cohort = cohortOf('drowned subgroups', 1);
    const [first] = viewsOf(cohort.table);
    expectFound(first, cohort);
    expect(first.parents).toEqual([1, 2, 2]);
  });

  it.each(['sex alone', 'gate alone', 'blocks alone'])('are not made up: %s', (kind) => {
    const claims = viewsOf(cohortOf(kind, 1, { rows: 400 }).table).filter(
      ({ evidence }) => evidence.kind === 'groups' && !evidence.caution,
    );
    expect(claims).toEqual([]);
  });

  it('need more on chosen columns than to beat every simulated table', () => {
    const simulated = [0.5, 0.52, 0.54, 0.56, 0.58];
    const clear = [0.6, 0.7].map((observed) => isClearOfChance({ test: { observed, simulated } }));
    expect(clear).toEqual([false, true]);
  });
});

describe('background', () => {
  it('is taken out when asked, and new rows are placed alike, with or without it', () => {
    const cohort = cohortOf('site', 2);
    const [first] = viewsOf(cohort.table, { beyond: ['site'] });
    expectFound(first, cohort);
    expect(first.background).toEqual({ columns: ['site'], isAutomatic: false });
    expect(first.uses.site).toBe('background');

    const saved = profilesModel.savedSchema.parse(first.saved);
    const place = (valuesOf) =>
      profilesModel.predict(saved, 3, {
        ...jobOf(cohort.table),
        columns: featureColumns(cohort.table).map(valuesOf),
      }).cluster;
    expect(place(({ values }) => values.slice(50, 60))).toEqual(first.cluster.slice(50, 60));
    const blind = place(({ name, values }) => (name === 'site' ? values.map(() => NaN) : values));
    expect(blind).not.toEqual(first.cluster);
    expect(ari(blind, cohort.truth)).toBeGreaterThan(0.8);

    const shorter = { ...saved, features: saved.features.slice(0, -3) };
    expect(profilesModel.savedSchema.safeParse(shorter).success).toBe(false);
  });

  it('leaves no humps in a short scale', () => {
    const random = new Random(1);
    const sex = Array.from({ length: 400 }, (_, row) => row % 2);
    const scores = sex.map((own) => random.below(3) + random.below(3) + +(random.next() < own / 3));
    const score = makeColumn('score', scores);
    const adjusted = {
      ...score,
      values: score.values.map((value, row) => value - sex[row] / 9 + random.next() / 9),
    };
    const valleyIn = (column) => featureOf([column], 0, positions(400)).valley;
    expect(valleyIn(adjusted)).toBeUndefined();
    expect(valleyIn({ ...adjusted, distinctCount: 400 })).toBeDefined();
  });

  it('has its effects measured within the classes', () => {
    // Four in five of one class are men, and one in five of the other. Sex itself does nothing.
    const rows = [...new Array(400).keys()];
    const labels = Int16Array.from(rows, (row) => row % 2);
    const sexes = rows.map((row) => 'FM'[+(row % 10 < 2) ^ labels[row]]);
    const values = rows.map((row) => labels[row] + (Math.floor(row / 10) % 20) / 10);
    const columns = [makeColumn('sex', sexes), makeColumn('x', values)];
    const adjusted = (classes) => fitAdjustment(columns, [0], [1], classes, () => {}).responses;
    expect(adjusted({ k: 1, labels: labels.map(() => 0) })).toHaveLength(1);
    expect(adjusted({ k: 2, labels })).toHaveLength(0);
  });

  it('may be constant or empty, but not all that there is', () => {
    const { table } = plantedTable('120 rows', 7);
    const dull = [null, 1].map((cell, at) => makeColumn(`b${at}`, new Array(120).fill(cell)));
    const [first] = viewsOf(makeTable([...table.columns, ...dull]), { beyond: ['b0', 'b1'] });
    expect(first.evidence).toMatchObject({ kind: 'groups', k: 3 });
    const beyond = table.columns.map(({ name }) => name);
    expect(() => viewsOf(table, { beyond })).toThrow('no feature to cluster on beyond');
  });

  it('is known by whole names only', () => {
    expect(['Gender', 'age_years', 'StudySite', 'Race1'].every(isNamedAsBackground)).toBe(true);
    expect(['stage', 'age_at_onset', 'tumour_site', 'Weight'].some(isNamedAsBackground)).toBe(
      false,
    );
  });
});

describe('a test that is left for later', () => {
  const { table } = plantedTable('120 rows', 7);
  const deferred = () => viewsOf(table, {}, { defersEvidence: true })[0];

  it('gives the same evidence', () => {
    const early = deferred();
    expect(early.evidence.isUntested).toBe(true);
    const { findings } = profilesModel.followUp(jobOf(table), early.saved, 3, early);
    expect(findings.evidence).toEqual(viewsOf(table)[0].evidence);
  });

  it('is refused if its classes are not of this table', () => {
    const early = deferred();
    const { untested } = early.saved;
    const { labels, features } = untested.classes;
    for (const damage of [
      { features: features.with(0, 99) },
      { labels: labels.with(0, 7) },
      { labels: labels.slice(1) },
      { k: 1e9 },
    ]) {
      const classes = { ...untested.classes, ...damage };
      const saved = { ...early.saved, untested: { ...untested, classes } };
      expect(() => profilesModel.followUp(jobOf(table), saved, 3, early)).toThrow('do not belong');
    }
  });
});
