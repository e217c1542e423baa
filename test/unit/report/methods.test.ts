import { expect, it } from 'vitest';
import { methodsInDetail } from '../../../shared/report/methods';
import { worksCitedIn } from '../../../shared/report/references';
import { runCohort, withResult } from './cohort';

const authors = (view) =>
  worksCitedIn(methodsInDetail(view)).map((reference) => reference.split(' ')[0]);

it('covers the method, distance, gaps, K, validity, version and seed', async () => {
  const { view } = await runCohort({
    method: { kMax: 4, stability: 10, seed: 42 },
    columns: [{ name: 'age', weight: 2 }],
  });
  const paragraph = methodsInDetail(view);
  for (const phrase of [
    '60 patients on 3 features (1 categorical, 2 numeric)',
    'range-scaled absolute differences',
    'except for age (2)',
    'Missing values (3.3% of feature values, in 6 patients) were not imputed',
    'a variant of Bee Colony Optimization (Davidović et al., 2018)',
    'K = 2 was chosen for having the highest mean silhouette width',
    'Over 10 bootstrap resamples',
    'adjusted Rand index (Hubert and Arabie, 1985) was 1.00',
    'Waggle 1.2.3 with random seed 42',
  ]) {
    expect(paragraph).toContain(phrase);
  }
  expect(authors(view)).toEqual([
    'Davidović',
    'Hennig',
    'Hubert',
    'Kaufman',
    'Rousseeuw',
    'Schubert',
    'Tipping',
  ]);
});

it('claims and cites only what was done', async () => {
  const { view } = await runCohort({
    method: { search: 'paper', distance: 'logic', iterations: 2 },
  });
  const unproven = withResult(view, {
    model: { ...view.result.model, lowerBound: null, provenOptimal: false },
    agreement: null,
  });
  const paragraph = methodsInDetail(unproven);
  expect(paragraph).toContain('not tested for optimality');
  expect(paragraph).toContain('not repeated under other choices');
  expect(paragraph).toContain('was set by the analyst');
  expect(authors(unproven)).toEqual(['Davidović', 'Glišović', 'Kaufman', 'Rousseeuw', 'Tipping']);
});

it('says that the objective belongs to the partition before refining', async () => {
  const { view } = await runCohort({ method: { refine: true } });
  expect(methodsInDetail(view)).toContain('belong to the partition before refining');
  expect(authors(view)).toContain('Goodman');
});

it('says when the analyst overruled the suggested K', async () => {
  const { view } = await runCohort({ method: { kMax: 4 } });
  expect(methodsInDetail({ ...view, suggestedK: 3 })).toContain(
    'K = 3 had the highest mean silhouette width, and the analyst chose K = 2',
  );
});
