import { expect, it } from 'vitest';
import { assignmentJson, resultJson } from '../../../shared/report/result-json';
import { runCohort } from './cohort';

const printed = (value) => JSON.parse(JSON.stringify(value));

it('keeps to the public contract', async () => {
  const { run, view } = await runCohort({ method: { stability: 5 }, extraLines: ['ID-1,,,,died'] });
  const json = printed(resultJson(run, view));
  expect(json).toMatchObject({
    k: 2,
    distance: 'graded',
    clusters: [...Array(36).fill(1), ...Array(24).fill(2), null],
    agreement: { accuracy: 1, purity: 1, adjustedRand: 1 },
    stability: [1, 1],
    warnings: expect.arrayContaining([{ code: 'rows-left-out', message: expect.any(String) }]),
  });
  const total = (values) => values.reduce((sum, value) => sum + value, 0);
  expect(json.medoids.map((row) => json.clusters[row - 1])).toEqual([1, 2]);
  expect(total(json.rowDistances)).toBeCloseTo(json.objective, 9);
  expect(total(json.rowSilhouettes) / 60).toBeCloseTo(json.silhouette, 5);
  expect(json.lowerBound).toBeLessThanOrEqual(json.objective);
});

it('counts diagnostics as warnings, and has no stability unless asked', async () => {
  const { run, view } = await runCohort({ method: { distance: 'logic' } });
  const json = printed(resultJson(run, view));
  expect(json.warnings.map(({ code }) => code)).toContain('exact-matching');
  expect(json).not.toHaveProperty('stability');
});

it('gives one entry for each assigned row', () => {
  const assignment = {
    cluster: Uint16Array.of(2, 0),
    distance: Float64Array.of(0.5, NaN),
    tooLittle: Uint8Array.of(0, 0),
    far: Uint8Array.of(1, 0),
    probability: Float32Array.of(0.9, NaN),
    places: [{ scores: Float32Array.of(-1.2, NaN), errors: Float32Array.of(0.4, NaN) }],
    notices: [],
  };
  expect(printed(assignmentJson(assignment))).toEqual({
    dimensions: [{ scores: [-1.2, null], standardErrors: [0.4, null] }],
    clusters: [2, null],
    rowDistances: [0.5, null],
    rowHasTooLittle: [false, false],
    rowIsFar: [true, false],
    rowProbabilities: [0.9, null],
    warnings: [],
  });
});
