import { parse } from 'csv-parse/sync';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { methodsParagraph } from '../../shared/report/methods';
import { describeWithApp, launchApp } from '../support/app';
import { SECRET } from '../support/app-session';
import { resultsOf } from '../support/results-step';

describeWithApp('rows and exports on the Results step', () => {
  let app, page, results;

  beforeAll(async () => {
    app = await launchApp();
    ({ page } = app);
    results = resultsOf(app);
    await results.ofSample({ kMin: 2, kMax: 4, stability: 5 });
  });

  it('sorts and filters the rows', async () => {
    await results.openTab('Rows');
    const matches = () => page.getByRole('tabpanel').getByRole('status').innerText();
    await expect.poll(matches).toBe('90 rows');
    await page.getByRole('columnheader', { name: 'Distance' }).click();
    await expect.poll(async () => (await results.column('Distance'))[0]).toBe('0.000');
    const distances = (await results.column('Distance')).map(Number);
    expect(distances).toEqual(distances.toSorted((a, b) => a - b));

    await page.getByLabel('Cluster to show').selectOption({ label: 'Cluster 2' });
    await expect.poll(matches).toBe('30 rows');
    await expect
      .poll(async () => new Set(await results.column('Cluster')))
      .toEqual(new Set(['Cluster 2']));
    await page.getByLabel('Cluster to show').selectOption({ label: 'All clusters' });
    await page.getByLabel('Search the rows').fill(`${SECRET}-47`);
    await expect.poll(() => results.column('Row')).toEqual(['48']);
    await page.getByLabel('Only doubtful rows').check();
    await expect.poll(matches).toBe('No rows match');
  });

  it('saves every chart as an image fit for print', async () => {
    let saved = 0;
    for (const tab of ['Overview', 'Evidence', 'Profiles', 'Checks']) {
      await results.openTab(tab);
      for (const button of await page.getByRole('button', { name: /^Save image/ }).all()) {
        const png = await results.save(button, `chart-${++saved}.png`);
        expect(png.toString('latin1', 1, 4)).toBe('PNG');
        expect(png.readUInt32BE(16)).toBe(2_352);
      }
    }
    expect(saved).toBe(12);
  });

  it('copies the methods paragraph', async () => {
    await results.openTab('Methods');
    await results.button('Copy methods').click();
    const { current } = await app.request('getState');
    await expect
      .poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText()))
      .toBe(methodsParagraph(current.view));
  });

  it('exports the verdict on show, with records only when they are ticked', async () => {
    async function report(name, includeRecords) {
      await results.button('Export…').click();
      await page.getByRole('radio', { name: 'Report (HTML)' }).check();
      if (includeRecords)
        await page.getByRole('checkbox', { name: 'Include individual records' }).check();
      return String(await results.save(results.button('Export'), name));
    }
    const id = new RegExp(`${SECRET}-\\d`);
    expect(await report('records.html', true)).toMatch(id);
    const html = await report('report.html', false);
    expect(html).not.toMatch(id);
    for (const line of (await results.verdict()).split(/\n+/)) expect(html).toContain(line.trim());
  });

  it('assigns new patients, reports what is amiss, and exports them', async () => {
    const path = join(app.folder, 'new.csv');
    const lines = [`${SECRET} A,52,52`, `${SECRET} C,82,112`, 'elsewhere,900,900'];
    writeFileSync(path, ['ward,age,pressure', ...lines].join('\n'));
    await app.answerOpen(path);
    await app.clickMenu('Cluster', 'Assign');
    await results.sees('3 rows of new.csv');
    await results.sees('albumin');
    await expect.poll(() => results.column('Note')).toEqual(['', '', 'Far from every cluster']);

    const csv = await results.save(results.button('Save as CSV…'), 'assigned.csv');
    const rows = parse(csv, { bom: true, columns: true });
    expect(rows.map((row) => row.cluster_name)).toEqual(await results.column('Cluster'));
    expect(rows.map((row) => row.is_far)).toEqual(['0', '0', '1']);
    expect(rows[0].cluster).not.toBe(rows[1].cluster);
  });
});
