import { strFromU8, unzipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { DEFAULT_METHOD } from '../../shared/settings/defaults';
import { describeWithApp, launchApp } from '../support/app';
import { findClusters, openFile, waitForState } from '../support/app-session';
import { plantedTable } from '../support/planted-tables';
import { resultsOf } from '../support/results-step';
import { csvOf } from '../support/run-clustering';
import { writeSyntheticCsv } from '../support/synthetic-table';
import { userOf } from '../support/window';

describeWithApp('the Results step', () => {
  let app, page, results;
  const pageErrors = [];

  beforeAll(async () => {
    app = await launchApp();
    ({ page } = app);
    results = resultsOf(app);
    page.on('pageerror', (error) => pageErrors.push(error));
  });

  it('shows another K from the picker or the chart, without running again', async () => {
    await results.ofSample({ kMin: 2, kMax: 6 });
    await expect.poll(results.verdict).toContain('into 3 clusters, and the structure is strong');
    await page.getByRole('radio', { name: '3 suggested' }).press('ArrowLeft');
    await results.button('See the evidence').click();
    await results.sees('2 was chosen instead');

    const chart = page.getByRole('img', { name: 'Silhouette for each K' });
    const { width, height } = await chart.boundingBox();
    await chart.click({ position: { x: width - 25, y: height / 3 } });
    await expect.poll(results.verdict).toContain('into 6 clusters');
    expect(await page.getByRole('radio', { name: '6', exact: true }).isChecked()).toBe(true);
    await waitForState(app, { runs: [{ k: 6 }], outdated: false });
  });

  it('shows a tooltip while a chart is pointed at', async () => {
    await results.ofSample();
    const map = page.getByRole('img', { name: 'Map of the patients' }).locator('canvas');
    const picture = () => map.evaluate((canvas) => canvas.toDataURL());
    await map.scrollIntoViewIfNeeded();
    await page.mouse.move(0, 0);
    const plain = await picture();
    await map.hover();
    await expect.poll(async () => (await picture()) === plain).toBe(false);
    await page.mouse.move(0, 0);
    await expect.poll(async () => (await picture()) === plain).toBe(true);
  });

  it('names an axis, shows its scores, and draws them against a column', async () => {
    await results.ofSample();
    await page.getByLabel('Name of axis 1').fill('Frailty');
    await page.keyboard.press('Enter');
    await results.sees('Frailty holds');
    await results.openTab('Rows');
    await expect.poll(async () => (await results.column('Frailty'))[0]).toMatch(/\d ± \d/);
    await results.openTab('Profiles');
    await page.getByRole('combobox', { name: 'Across' }).selectOption({ label: 'Frailty' });
    await page.getByRole('img', { name: /against Frailty$/ }).waitFor();
  });

  it('renames a cluster everywhere, and takes the old name back when it is cleared', async () => {
    await results.ofSample();
    const name = page.getByLabel('Name of cluster 2');
    await name.fill('<b>Frail</b>');
    await name.press('Enter');
    await results.openTab('Table 1');
    await page.getByRole('columnheader', { name: '2 · <b>Frail</b>' }).waitFor();
    await results.openTab('Overview');
    await name.fill(' ');
    await name.press('Enter');
    await expect.poll(() => name.inputValue()).toBe('Cluster 2');
    await page
      .getByRole('button', { name: /^Name it/ })
      .nth(1)
      .click();
    await expect.poll(() => name.inputValue()).toMatch(/^(High|Low|Mo|Inter)/);
  });

  it('calls the rows by the noun that is chosen, in exports too', async () => {
    await results.ofSample();
    await page.getByLabel('Call each row a').fill('child');
    await page.keyboard.press('Enter');
    await expect.poll(results.verdict).toContain('90 children');
    const path = await userOf(app).exportAs('Report (Word)', 'children.docx');
    expect(strFromU8(unzipSync(readFileSync(path))['word/document.xml'])).toContain('90 children');
  });

  it('moves between tabs by keyboard', async () => {
    await results.ofSample();
    const selected = () => page.getByRole('tab', { selected: true }).innerText();
    await page.keyboard.press('ArrowRight');
    expect(await selected()).toBe('What are they?');
    await page.keyboard.press('End');
    await page.keyboard.press('ArrowRight');
    expect(await selected()).toBe('Are there groups?');
  });

  it('marks a result as out of date until it is run again', async () => {
    await results.ofSample();
    await app.request('setMethod', { ...DEFAULT_METHOD, kMin: 2, kMax: 2 });
    await results.sees('Out of date.');
    await results.button('Run again').click();
    await expect.poll(results.verdict).toContain('into 2 clusters');
    expect(await page.getByText('Out of date.').count()).toBe(0);
  });

  it('offers the recommended method for an artefact, and says when there are no groups', async () => {
    const path = join(app.folder, 'noise.csv');
    writeFileSync(path, csvOf(plantedTable('independent', 1, { missing: 0 }).table));
    await openFile(app, path);
    await findClusters(app, { kMin: 2, kMax: 2 });
    await results.show();
    await expect.poll(results.verdict).toContain('do little more than repeat');
    await results.button('Use the recommended method').click();
    await expect.poll(results.verdict).toContain('No groups were found');
    await results.openTab('Evidence');
    await page.getByRole('img', { name: 'The test for distinct groups' }).waitFor();
    await results.openTab('Runs');
    await results.sees('caution: the clusters do little more');
  });

  it('mends a diagnostic in one click', async () => {
    await results.ofSample({ distance: 'logic' });
    await results.sees('compared by exact matching');
    await results.button('Count close numbers as alike').click();
    await waitForState(app, {
      runs: [
        { summary: expect.stringContaining('logic') },
        { summary: expect.stringContaining('graded') },
      ],
    });
    await expect.poll(results.verdict).toContain('strong');
    expect(await page.getByText('compared by exact matching').count()).toBe(0);
  });

  it('checks robustness on request, and keeps the result when that is cancelled', async () => {
    await results.ofSample({}, 'Checks');
    await results.button('Check robustness').click();
    await results.sees('all 10 reruns found the same clusters');

    const path = join(app.folder, 'large.csv');
    writeSyntheticCsv(path, { rows: 2_500, columns: 6 });
    await openFile(app, path);
    await app.request('setMethod', {
      ...DEFAULT_METHOD,
      kMin: 2,
      kMax: 2,
      effort: 'quick',
      stability: 10_000,
    });
    await app.request('run');
    await results.show();
    await expect.poll(results.verdict).toContain('Checking stability');
    await results.button('Cancel').click();
    await results.openTab('Checks');
    await results.sees('The whole analysis has yet to be repeated');
    expect(await results.verdict()).toContain('into 2 clusters');
  });

  it('proves a table too large to be proven unasked', async () => {
    const path = join(app.folder, 'unproven.csv');
    writeSyntheticCsv(path, { rows: 2_500, columns: 6 });
    await openFile(app, path);
    await findClusters(app, { effort: 'quick' });
    await results.show();
    await results.openTab('Checks');
    await results.sees('has not been established');
    await results.button('Prove').click();
    await results.sees(/which is (proven|within .*% of) optimal/);
    const { lowerBound, objective } = (await app.request('getState')).current.view.result.model;
    expect(lowerBound / objective).toBeGreaterThan(0.5);
    expect(lowerBound).toBeLessThanOrEqual(objective);
  });

  it('compares with an earlier run, and goes back to it', async () => {
    await results.ofSample({}, 'Runs');
    await findClusters(app, { kMin: 2, kMax: 2 });
    await page.getByRole('button', { name: /^Compare with run/ }).click();
    const cells = page.getByRole('region', { name: /^This run against/ }).getByRole('cell');
    await expect
      .poll(async () => (await cells.allInnerTexts()).sort())
      .toEqual(['0', '0', '0', '30 (100%)', '30 (50%)', '30 (50%)']);
    // By hand: (1305 - 1305 * 2205 / 4005) / ((1305 + 2205) / 2 - 1305 * 2205 / 4005).
    await page.getByRole('tabpanel').getByText('0.57', { exact: true }).waitFor();
    await page.getByRole('button', { name: /^Show run/ }).click();
    await expect.poll(results.verdict).toContain('into 3 clusters');
  });

  it('shows all of the export dialog in a small window, and exports under no refused limit', async () => {
    await results.ofSample();
    await app.request('setMethod', { ...DEFAULT_METHOD, kMin: 2, kMax: 2 });
    await app.resize(1024, 640);
    await results.button('Export…').click();
    const dialog = page.getByRole('dialog', { name: 'Export' });
    const unseen = (content) => content.scrollHeight - content.clientHeight;
    expect(await dialog.locator('.content').evaluate(unseen)).toBe(0);

    await dialog.getByRole('radio', { name: /HTML/ }).check();
    for (const refused of ['2', '10.5']) {
      await dialog.getByLabel('Hide counts under').fill(refused);
      await results.button('Export').click();
      expect(await dialog.isVisible()).toBe(true);
    }
    await dialog.getByLabel('Hide counts under').fill('11');
    expect(String(await results.save(results.button('Export'), 'r.html'))).toContain('under 11');
  });

  it('raised no error in the page', () => expect(pageErrors).toEqual([]));
});
