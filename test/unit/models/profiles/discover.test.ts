import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ThreadTeam } from '../../../../shared/compute/thread-team';
import { RECOMMENDED_METHOD } from '../../../../shared/settings/defaults';
import { correlation } from '../../../../shared/maths/correlation';
import { sum } from '../../../../shared/maths/arrays';
import { nullTables, oneHumped } from '../../../../shared/models/profiles/evidence/null-tables';
import { columnOf } from '../../../../shared/models/profiles/features/sample';
import { modelNamed } from '../../../../shared/models/registry';
import { silentMonitor } from '../../../../shared/core/monitor';
import { selectedClustering } from '../../../../shared/pipeline/run';
import { rowsWithTooLittle } from '../../../../shared/pipeline/outline-sweep';
import { InputError } from '../../../../shared/core/problems';
import { Random } from '../../../../shared/maths/random';
import { verdict } from '../../../../shared/report/verdict';
import { reportHtml } from '../../../../src-main/files/writers/export-content';
import { plantedTable, WITH_GROUPS, WITHOUT_GROUPS } from '../../../support/planted-tables';
import { platform } from '../../../support/platform';
import { runOn, viewOf } from '../../../support/run-clustering';
import { sampleOf } from '../../../support/sample-of';
import { makeTable } from '../../../support/tables';
import { runOnText } from '../../../support/text-run';

const runOf = (table, method = {}, monitor) =>
  runOn(table, { ...RECOMMENDED_METHOD, effort: 'quick', ...method }, monitor);
const resultOf = (table, method) => viewOf(runOf(table, method), table).result;
const planted = (family, changes) => plantedTable(family, 7, changes).table;
const uses = ({ model }) => Object.fromEntries(model.features.map(({ name, use }) => [name, use]));
const changed = (table, name, change) =>
  makeTable(
    table.columns.map((column) =>
      column.name === name ? { ...column, ...change(column) } : column,
    ),
  );

describe('planted tables', () => {
  it.each(Object.keys(WITH_GROUPS))('have their groups found: %s', (family) => {
    const { table, k } = plantedTable(family, 7);
    const result = resultOf(table);
    expect(result).toMatchObject({ k, model: { evidence: { kind: 'groups' } } });
    expect(result.agreement.adjustedRand).toBeGreaterThan(0.85);
  });

  it.each(Object.keys(WITHOUT_GROUPS))('with no groups are not said to have any: %s', (family) => {
    const { k, model } = resultOf(planted(family));
    const isUnrelated = /independent|no groups/.test(family);
    expect(model.evidence.kind).toBe(isUnrelated ? 'none' : 'gradient');
    expect(k === 1).toBe(isUnrelated);
  });
});

describe('features', () => {
  it('are each given a reason', () => {
    expect(uses(resultOf(planted('correlated block', { informative: 7 })))).toMatchObject({
      x1: 'used',
      x7: 'used',
      x8: 'shared',
      x12: 'shared',
      sex: 'no-difference',
      site: 'no-difference',
    });
    const { model } = resultOf(planted('derived columns', { informative: 7 }));
    const derived = model.features.filter(({ use }) => use === 'derived');
    expect(derived).toHaveLength(5);
    expect(derived.find(({ name }) => name === 'x9').sources).toEqual(['x1']);
    expect(derived.find(({ name }) => name === 'x8').sources.sort()).toEqual(['x1', 'x2']);
  });

  it('count the same in any unit', () => {
    const table = planted('plain');
    const rescaled = changed(table, 'x1', ({ values }) => ({
      values: values.map((value) => 1024 * value),
    }));
    expect(resultOf(rescaled, { k: 3 }).model.logLikelihood).toBeCloseTo(
      resultOf(table, { k: 3 }).model.logLikelihood,
      0,
    );
  });

  it('count by their weight', () => {
    const table = planted('independent', { missing: 0 });
    const effectOfSex = (weight) =>
      resultOf(
        changed(table, 'sex', () => ({ weight })),
        { k: 2 },
      ).variables.find(({ name }) => name === 'sex').effectSize;
    expect(effectOfSex(30)).toBeGreaterThan(0.95);
    expect(effectOfSex(1)).toBeLessThan(0.5);
  });

  it('are never filled in: a gap adds nothing to any class', () => {
    const run = runOf(planted('plain'), { k: 3 });
    const columns = run.model.features.map(({ name }) =>
      Float64Array.of(name === 'age' ? 60 : NaN),
    );
    const job = { columns, team: new ThreadTeam(platform, 1), monitor: silentMonitor };
    const { cluster, probability } = modelNamed('profiles').predict(run.model, 3, job);
    expect(probability[0]).toBeCloseTo(
      Math.exp(Math.max(...run.model.classifiers[0].logShares)),
      5,
    );
    expect([...rowsWithTooLittle(run.model, columns)(3, cluster)]).toEqual([1]);
  });
});

describe('the evidence', () => {
  it('is about the table, whatever K is asked for', () => {
    const table = planted('independent');
    const run = runOf(table, { k: 3 });
    expect(selectedClustering(run).result).toMatchObject({
      k: 3,
      model: { evidence: { kind: 'none', k: 1 } },
    });
    expect(verdict(viewOf(run, table))[0]).toContain('arbitrary divisions');
    expect(resultOf(planted('plain'), { k: 5 }).model.evidence).toMatchObject({
      kind: 'groups',
      k: 3,
    });
  });

  it('says what a small table could have shown, which is less the smaller it is', () => {
    const [tiny, small] = [30, 300].map(
      (rows) => resultOf(planted('independent', { rows })).model.evidence.detectable,
    );
    expect(tiny.separation ?? Infinity).toBeGreaterThan(small.separation);
  });

  it('rests on tables with the same correlations and gaps', () => {
    const table = planted('checklist', { rows: 2_000 });
    const sample = sampleOf(table);
    const simulated = nullTables(new ThreadTeam(platform, 1), sample)(new Random(1));
    expect(simulated.cells.map((bin) => +(bin === 0))).toEqual(
      sample.cells.map((bin) => +(bin === 0)),
    );
    const [real, drawn] = [sample, simulated].map((each) => {
      const items = Array.from({ length: 12 }, (_, at) =>
        columnOf(each, at, Float64Array.of(0, 1)),
      );
      return sum(items.slice(1).map((item, at) => correlation(item, items[at]))) / 11;
    });
    expect(drawn).toBeCloseTo(real, 1);
  });

  it('fills the valley of a two-humped margin, and leaves one hump alone', () => {
    const edges = Float64Array.of(0, 1, 2, 3, 4);
    expect([...oneHumped(Float64Array.of(0.1, 0.4, 0.3, 0.2), edges)]).toEqual([
      0.1, 0.4, 0.3, 0.2,
    ]);
    expect([...oneHumped(Float64Array.of(0.5, 0.1, 0.3, 0.1), edges)]).toEqual([
      0.5, 0.2, 0.2, 0.1,
    ]);
  });
});

describe('a run', () => {
  it('keeps the groups when it is stopped at once', () => {
    const run = runOf(
      planted('plain'),
      { iterations: 1_000_000 },
      { ...silentMonitor, shouldWrapUp: () => true },
    );
    expect(selectedClustering(run).result).toMatchObject({
      k: 3,
      search: { stopReason: 'stopped' },
    });
  });

  it('ends in a sound report or a clear refusal on any small table', async () => {
    const cell = fc.constantFrom('', '0', '1', '2', '-2.5', '1e9', '0.000001', '7');
    const line = fc.tuple(cell, cell, cell, fc.constantFrom('', 'a', 'b', '__proto__'));
    const cases = fc.record({
      lines: fc.array(line, { minLength: 1, maxLength: 40, size: 'max' }),
      kMin: fc.integer({ min: 1, max: 4 }),
    });
    const columns = ['x', 'y', 'z'].map((name) => ({ name, type: 'numeric', role: 'feature' }));
    let reports = 0;
    const property = fc.asyncProperty(cases, async ({ lines, kMin }) => {
      const method = { ...RECOMMENDED_METHOD, kMin, kMax: 4, stability: 2 };
      try {
        const source = await runOnText(['x,y,z,w', '1,2,3,a', ...lines].join('\n'), {
          reading: { headerRow: 1 },
          columns,
          method,
        });
        expect(reportHtml(source)).not.toMatch(
          /NaN|undefined|Infinity|\bnull\b(?! distribution)|\[object/,
        );
        reports++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
    expect(reports).toBeGreaterThan(45);
  });
});
