import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { disclose } from '../../../shared/report/disclose/disclose';
import { ALL_PARTS } from '../../../shared/report/report-options';
import { sectionsOf } from '../../../shared/report/sections/all-sections';
import { verdict } from '../../../shared/report/verdict';
import { reportHtml } from '../../../src-main/files/writers/export-content';
import { runOnText } from '../../support/text-run';
import { cohortLines, HEADER, runCohort } from './cohort';

const TAGS = new Set(
  `html head meta title style body header main section h1 h2 h3 p b small div dl dt dd ul li pre code
  figure figcaption table caption thead tbody tr th td svg g path text circle polyline`.split(
    /\s+/,
  ),
);
const foreignTags = (html) =>
  [...html.matchAll(/<(\w+)/g)].map(([, tag]) => tag).filter((tag) => !TAGS.has(tag));
const BROKEN_VALUE = /NaN|undefined|Infinity|\bnull\b|\[object/;

describe('the report', () => {
  it('holds the verdict, every chart and table, and the provenance', async () => {
    const source = await runCohort({ method: { kMax: 4, stability: 10 } });
    const html = reportHtml({ ...source, sections: ALL_PARTS });
    const text = html.replaceAll('&lt;', '<').replaceAll('&gt;', '>');
    for (const sentence of verdict(source.view)) expect(text).toContain(sentence);
    expect(
      [...html.matchAll(/<b>(?:Figure|Table) S?\d+\. (.*?)\.<\/b>/g)].map(([, title]) => title),
    ).toEqual([
      'Features by cluster',
      'Other variables by cluster',
      'Profile plot',
      'Clusters against “outcome”',
      'Map of the patients',
      'What each axis is made of',
      'Silhouette for each K',
      'Total distance for each K',
      'Each number of clusters tried',
      'Means and shares, with 95% intervals',
      'Which clusters come back',
      'Silhouette plot',
      'Missing values by cluster',
      'Convergence of the search',
      'Box plots',
      'Distributions',
    ]);
    expect(html).toContain(source.run.provenance.sha256);
    expect(html).toContain('waggle cluster cohort.csv --k 2-4');
  });

  it('gives the terminal every brief section, though it builds no others', async () => {
    const { view } = await runCohort({ method: { kMax: 3 } });
    const [all, brief] = [sectionsOf(view), sectionsOf(view, true)];
    expect(brief).toEqual(all.filter((one) => one.brief));
    expect(brief.length).toBeLessThan(all.length);
  });

  it('runs nothing, fetches nothing, and shows markup as text', async () => {
    const source = await runCohort();
    source.view.result.clusters[0].name = '"><img src=x onerror=alert(1)>';
    source.run.provenance.fileName = '</title><script>.csv';
    const html = reportHtml({ ...source, includeRecords: true });
    expect(foreignTags(html)).toEqual([]);
    expect(html).not.toMatch(/<[^>]*\s(src|href|style|on\w+)="|url\(|@import|<b>x/);
    expect(html).toContain('&lt;b&gt;x&lt;/b&gt;');
  });

  it('gives each diagnostic with its remedy', async () => {
    const html = reportHtml(await runCohort({ method: { distance: 'logic' } }));
    expect(html).toMatch(/exact matching.*Remedy: Count close numbers as alike/);
  });

  it('has no broken number on any small table', async () => {
    const cell = fc.constantFrom('', '0', '1', '-2.5', '1e9', '0.000001');
    const line = fc.tuple(
      cell,
      cell,
      fc.constantFrom('', 'a', '__proto__', '<i>'),
      fc.constantFrom('', 'p', 'q'),
    );
    const cases = fc.record({
      lines: fc.array(line, { maxLength: 12 }),
      kMin: fc.integer({ min: 1, max: 3 }),
      refine: fc.boolean(),
      includeRecords: fc.boolean(),
    });
    const property = fc.asyncProperty(cases, async ({ lines, kMin, refine, includeRecords }) => {
      const text = ['x,y,constructor,label', '2,2,b,p', '3,3,b,p', '4,5,b,q', ...lines].join('\n');
      const columns = [
        ...['x', 'y'].map((name) => ({ name, type: 'numeric', role: 'feature' })),
        { name: 'label', role: 'label' },
      ];
      const source = await runOnText(text, {
        reading: { headerRow: 1 },
        columns,
        method: { kMin, kMax: 3, refine, stability: 2 },
      });
      const html = reportHtml({ ...source, includeRecords, sections: ALL_PARTS });
      expect(html).not.toMatch(BROKEN_VALUE);
      expect(foreignTags(html)).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('records in the report', () => {
  const outlier = {
    extraLines: ['ID-9999,987,654.32,isolation,transferred'],
    method: { kMin: 3, kMax: 3 },
  };
  const secrets = [/ID-\d/, />987\b/, />654\.3/, /isolation/, /transferred/];

  it('leaves out IDs, and all that a one-row cluster would reveal', async () => {
    const source = await runCohort(outlier);
    expect(source.view.result.clusters[2].size).toBe(1);
    const html = reportHtml(source);
    for (const secret of secrets) expect(html).not.toMatch(secret);
    expect(html).not.toContain('>All rows');
  });

  it('shows them once the user opts in', async () => {
    const html = reportHtml({ ...(await runCohort(outlier)), includeRecords: true });
    for (const secret of secrets) expect(html).toMatch(secret);
  });

  it('does not list IDs that were tagged as a variable', async () => {
    const text = [HEADER, ...cohortLines()].join('\n');
    for (const role of ['describe', 'label', 'feature']) {
      const source = await runOnText(text, {
        columns: [{ name: 'patient_id', type: 'categorical', role }],
      });
      expect(reportHtml(source)).not.toMatch(/ID-\d/);
    }
  });

  it('does not name in a sentence a level that it withholds from the tables', async () => {
    const lines = Array.from({ length: 44 }, (_, row) =>
      row < 40
        ? `${row % 3},common`
        : `${90 + row},${['Fabry', 'Gaucher', 'Pompe', 'Krabbe'][row - 40]}`,
    );
    const source = await runOnText(['a,diagnosis', ...lines].join('\n'), {
      columns: [
        { name: 'a', weight: 5 },
        { name: 'diagnosis', role: 'feature' },
      ],
      method: { kMin: 2, kMax: 2 },
    });
    expect(source.view.result.clusters[1].size).toBe(4);
    expect(reportHtml(source)).not.toMatch(/Fabry|Gaucher|Pompe|Krabbe/);
  });

  it('lets no field through that has not been allowed, at any depth', async () => {
    const { view } = await runCohort({ method: { kMax: 3, stability: 2, refine: true } });
    const plant = (value) => {
      if (!value || typeof value !== 'object') return;
      Object.values(value).forEach(plant);
      if (!Array.isArray(value)) value.added = 'secret';
    };
    [view.result, view.sweep, view.columns].forEach(plant);
    expect(JSON.stringify(view)).toContain('secret');
    expect(JSON.stringify(disclose(view, {}))).not.toContain('secret');
  });

  it('does not quote cells in the notes on the reading', async () => {
    const source = await runOnText(
      ['Notes of "Jane Roe" on ward 3', '', HEADER, ...cohortLines()].join('\n'),
    );
    expect(reportHtml({ ...source, includeRecords: true })).toContain('Jane Roe');
    expect(reportHtml(source)).not.toContain('Jane Roe');
    expect(reportHtml(source)).toContain('titles above the table');
  });
});
