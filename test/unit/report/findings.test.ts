import { describe, expect, it } from 'vitest';
import { Random } from '../../../shared/maths/random';
import { suggestedNames } from '../../../shared/report/cluster-sentence';
import { disclose } from '../../../shared/report/disclose/disclose';
import { findings, findingsText } from '../../../shared/report/findings';
import { inNoun } from '../../../shared/report/noun';
import { ALL_PARTS } from '../../../shared/report/report-options';
import { MODEL_NAMES } from '../../../shared/settings/vocabulary';
import { reportHtml } from '../../../src-main/files/writers/export-content';
import { runOnText } from '../../support/text-run';

/** Synthetic. The second group is younger and at more risk for its age, so the two cancel. */
function maskedRisk(ageGap, columns = [], method = {}) {
  const random = new Random(4);
  const lines = Array.from({ length: 900 }, (_, row) => {
    const ill = +(row % 3 === 0);
    const age = 50 + 30 * random.next() - ageGap * ill;
    const time = -Math.log(random.next()) / (0.1 * Math.exp(0.07 * (age - 65) + 0.84 * ill));
    const markers = [5 + 4 * ill, 1 + 3 * ill].map((mean) => mean + random.next());
    return [`P${row}`, ...markers, age, Math.min(time, 10), time < 10 ? 'yes' : 'no'].join();
  });
  return runOnText(['id,hba1c,acr,age,years,died', ...lines].join('\n'), {
    columns: [
      { name: 'age', role: 'describe', adjust: true },
      { name: 'years', role: 'outcome', survival: [{ event: 'died', value: 'yes' }] },
      { name: 'died', role: 'outcome' },
      ...columns,
    ],
    method: { kMin: 2, kMax: 2, ...method },
  });
}

const linesOf = (view) => Object.fromEntries(findings(view).lines);
const source = await maskedRisk(12);

describe('the findings', () => {
  it('say who was studied and who is in each cluster', () => {
    expect(linesOf(source.view)).toMatchObject({
      Studied: '900 patients, on 2 features.',
      Clusters: expect.stringMatching(/^\(1\) 67%, lower .*; \(2\) 33%, higher /),
    });
    expect(suggestedNames(source.view.result)[1]).toMatch(/^Higher (hba1c|acr)/);
  });

  it('tell of a risk that only adjusting shows, and not where it changes nothing', async () => {
    const { crude, adjusted } = source.view.result.outcomes[0].figures[1];
    expect(adjusted.ratio / crude.ratio).toBeGreaterThan(1.8);
    const { Outcomes } = linesOf(source.view);
    expect(Outcomes).toContain('does not clearly differ');
    expect(Outcomes).toContain(`from ${crude.ratio.toFixed(2)} to ${adjusted.ratio.toFixed(2)}`);
    expect(linesOf((await maskedRisk(0)).view).Outcomes).toMatch(/runs from.*ratios little/);
  });

  it('keep to 150 words with long titles and many clusters, hidden or not', async () => {
    const long = (name) => ({ name, title: `${name} as it was on the day of the first visit` });
    const titles = [long('hba1c'), long('acr')];
    const { view } = await maskedRisk(12, titles, { kMin: 8, kMax: 8 });
    for (const shown of [view, disclose(view, { hideBelow: 5 })]) {
      const text = findingsText(shown).join(' ');
      expect(text.split(/\s+/).length).toBeLessThanOrEqual(150);
      expect(text).not.toMatch(/NaN|undefined|null/);
    }
  });

  it.each(MODEL_NAMES)('claim nothing of one cluster by %s', async (model) => {
    const { view } = await maskedRisk(0, [], { model, kMin: 1, kMax: 1 });
    expect(suggestedNames(view.result)).toEqual([null]);
    expect(Object.keys(linesOf(view))).not.toContain('Clusters');
    expect(linesOf(view)['You may claim']).not.toMatch(/subgroups|divisions/i);
  });

  it('come first in a report, with the evidence in its supplement', () => {
    expect(reportHtml(source)).toMatch(/You may claim[^]*Table 1[^]*>Supplement<[^]*silhouette/);
  });
});

describe('the noun', () => {
  it('replaces rows throughout the paper', () => {
    const html = reportHtml({ ...source, noun: 'child', sections: ALL_PARTS });
    const [paper] = html
      .split('<main>')[1]
      .replace(/<[^>]*>/g, ' ')
      .split('Supplement');
    expect(paper).toContain('900 children');
    expect(paper.match(/.{0,30}\b(row|record|patient)s?\b.{0,30}/gi)).toBeNull();
  });

  it('leaves the user’s words and the file’s rows alone', () => {
    const columns = [{ name: 'Medical record score', role: 'feature' }];
    const say = inNoun({ ...source.view, columns, noun: 'infants' });
    expect(say('A row of 3 rows has Medical record score “row” in row 12.')).toBe(
      'An infant of 3 infants has Medical record score “row” in row 12.',
    );
    expect(inNoun({ ...source.view, columns })('3 rows')).toBe('3 rows');
  });
});
