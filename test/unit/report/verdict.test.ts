import { beforeAll, describe, expect, it } from 'vitest';
import { Random } from '../../../shared/maths/random';
import { verdict } from '../../../shared/report/verdict';
import { disclose } from '../../../shared/report/disclose/disclose';
import { MODEL_NAMES } from '../../../shared/settings/vocabulary';
import { runOnText } from '../../support/text-run';
import { cohortLines, runCohort, withResult } from './cohort';
import { optimality } from '../../../shared/report/models/medoids-report';

let view;
beforeAll(async () => {
  ({ view } = await runCohort({
    method: { kMax: 4, stability: 20 },
    extraLines: ['ID-1,,,,died'],
  }));
});

describe('the verdict', () => {
  it('tells of structure, stability, and the choice of K', () => {
    expect(verdict(view)).toEqual([
      expect.stringMatching(
        /^The patients were divided into 2 clusters, and the structure is strong; they differ most in “ward”/,
      ),
      expect.stringMatching(/^The clusters are well separated \(mean silhouette 0\.\d\d\)\.$/),
      'Of 2 to 4 clusters, 2 separated the patients best.',
      'In 20 resamples with K held fixed, every cluster came back; the whole analysis was not repeated.',
    ]);
  });

  describe('names the columns that set the clusters apart', () => {
    const random = new Random(5);
    const lines = Array.from({ length: 120 }, (_, row) => {
      const [side, noise] = [row % 2, () => random.next()];
      const glucose = 5 + 4 * side + noise();
      const flag = row < 4 ? 1 - side : side;
      return [noise(), glucose, Math.round(18 * glucose), 2 * side + noise(), flag].join();
    });
    const run = async (model) =>
      (
        await runOnText(['noise,mmol,mg,urea,flag', ...lines].join('\n'), {
          method: { model, kMin: 2, kMax: 2 },
        })
      ).view;

    it.each(MODEL_NAMES)('for %s, but no noise and no copy in other units', async (model) => {
      const [headline] = verdict(await run(model));
      expect(headline).toMatch(/“mmol”/);
      expect(headline).toMatch(/“urea”/);
      expect(headline).not.toMatch(/noise|mg/);
    });

    it('but for those that hiding withholds', async () => {
      const whole = await run('medoids');
      expect(verdict(whole)[0]).toContain('“flag”');
      const [headline] = verdict(disclose(whole, { hideBelow: 5 }));
      expect(headline).toContain('of what may be shown');
      expect(headline).not.toContain('flag');
    });
  });

  it('does not sell noise as groups', async () => {
    const random = new Random(1);
    const line = () => Array.from({ length: 8 }, () => random.next().toFixed(3)).join();
    const noise = await runOnText(
      ['a,b,c,d,e,f,g,h', ...Array.from({ length: 150 }, line)].join('\n'),
    );
    const sentences = verdict(noise.view);
    expect(sentences[0]).toContain('no substantial structure was found');
    expect(sentences.join(' ')).toContain('no number separated the rows well');
  });

  it('names a cluster that does not come back', () => {
    const clusters = [{ jaccard: 0.9 }, { jaccard: 0.7 }];
    const shaky = withResult(view, { stability: { ...view.result.stability, clusters } });
    expect(verdict(shaky)[3]).toContain('“Cluster 2” did not come back');
  });

  it.each(['medoids', 'profiles'])('says so when %s were formed on an outcome', async (model) => {
    const lines = cohortLines().map((line, row) => `${line},${row % 2}`);
    const text = ['patient_id,age,marker,ward,died,relapsed', ...lines].join('\n');
    const said = async (columns) =>
      verdict((await runOnText(text, { columns, method: { model, kMin: 2, kMax: 2 } })).view).join(
        ' ',
      );
    // The recommended method leaves out the one that tells it nothing.
    expect(await said([])).toContain(
      model === 'profiles'
        ? '“died” looks like an outcome'
        : '“died” and “relapsed” look like outcomes',
    );
    expect(
      await said(['died', 'relapsed'].map((name) => ({ name, role: 'outcome' }))),
    ).not.toContain('no finding');
  });

  it('owns up to a search that was cut short', () => {
    const search = { ...view.result.search, stopReason: 'stopped' };
    expect(
      verdict(
        withResult(view, { search, model: { ...view.result.model, provenOptimal: false } }),
      ).at(-1),
    ).toContain('cut short');
  });
});

it.each([
  [100, 100, true, 'proven optimal'],
  [100.001, 100, false, 'within 0.01% of optimal'],
  [100.401, 100, false, 'within 0.41% of optimal'],
  [103.01, 100, false, 'within 3.1% of optimal'],
  [100, 0, false, null],
  [100, null, false, null],
])(
  'never understates the gap from %d down to %s',
  (objective, lowerBound, provenOptimal, words) => {
    expect(optimality({ objective, lowerBound, provenOptimal })).toBe(words);
  },
);
