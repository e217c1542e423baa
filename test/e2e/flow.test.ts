import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { onWindow, waitForState } from '../support/app-session';
import { readManifest, referencePath } from '../support/reference-data';
import { describeWithData } from '../support/requirements';
import { userOf } from '../support/window';

const EXAMPLE = join(import.meta.dirname, '../../assets/examples/breast-cancer-wisconsin.csv');

const readCsv = (path) => parse(readFileSync(path), { bom: true, columns: true });
const columnLike = (rows, pattern) => Object.keys(rows[0]).find((name) => pattern.test(name));

describeWithApp('from a file to an export', () => {
  let app, user;

  beforeAll(async () => {
    app = await launchApp();
    user = userOf(app);
  });

  it('shows every step from the start, and says what each still needs', async () => {
    await user.goTo('Results');
    await user.heading('Open a table first').waitFor();
    await user.button('Go to the Data step').click();
    expect(await app.page.getByRole('button', { name: /Wisconsin/ }).innerText()).toMatch(
      /Wolberg/,
    );
  });

  it('opens a table and marks its missing cells', async () => {
    await app.answerOpen(EXAMPLE);
    await user.button('Open a file…').click();
    await user.sees('699 rows · 11 columns · 16 missing cells');
    for (let row = 1; row < 24; row++) await user.preview.press('ArrowDown');
    for (let column = 1; column < 7; column++) await user.preview.press('ArrowRight');
    await user.preview.getByRole('row', { name: /^24 .*\(missing\)/ }).waitFor();
    const { columns } = (await app.request('getState')).table;
    expect(columns.map(({ missing }) => missing)).toEqual([0, 0, 0, 0, 0, 0, 16, 0, 0, 0, 0]);
  });

  it('tags a column as the label', async () => {
    await user.button('Next: columns').click();
    await user.field('Find a column').fill('diag');
    await user.field('Role of diagnosis').selectOption('Known class (label)');
    await user.expectColumn('diagnosis').toMatchObject({ role: 'label' });
    await user.sees('clustered on 9 of 11 columns');
  });

  it('draws the search as it goes, also after a reload, and cancels it', async () => {
    await user.button('Confirm and continue').click();
    expect(await app.page.getByRole('radio', { name: 'Find K for me' }).isChecked()).toBe(true);
    await user.setK(2);
    await user.chooseEndlessSearch();
    await user.pressRun();
    const chart = app.page.getByRole('img', { name: 'Convergence' });
    await chart.waitFor();
    await Promise.all([app.page.waitForEvent('load'), onWindow(app, (window) => window.reload())]);
    await chart.waitFor();

    await user.button('Cancel').click();
    await user.heading('Find the clusters').waitFor();
    await waitForState(app, { job: null, current: null });
    expect(await user.alert.count()).toBe(0);
  });

  it('stops a search and keeps the best so far', async () => {
    await user.pressRun();
    await user.button('Stop and keep best').click();
    await user.heading('Results').waitFor();
    const { current } = await app.request('getState');
    expect(current.view.result.search.stopReason).toBe('stopped');
  });

  it('marks the results out of date when a setting changes, and runs again', async () => {
    await user.goTo('Cluster');
    await app.page.getByRole('radio', { name: /^Recommended/ }).check();
    await app.page.getByRole('button', { name: 'Results (out of date)' }).waitFor();
    await user.run();
    const { current, runs, outdated } = await app.request('getState');
    expect([runs.length, outdated]).toEqual([2, false]);
    expect(current.view.settings.method).toMatchObject({ model: 'profiles', search: 'swap' });
  });

  it('exports every row as it was, with a cluster that follows the diagnosis', async () => {
    const source = readCsv(EXAMPLE);
    const exported = readCsv(await user.exportAs('Rows (CSV)', 'rows.csv'));
    expect(exported).toMatchObject(source);

    const cluster = columnLike(exported, /cluster$/i);
    const agreeing = exported.filter(
      (row) => (row[cluster] === '1') === (row.diagnosis === 'benign'),
    );
    const { result } = (await app.request('getState')).current.view;
    expect(agreeing.length / source.length).toBeGreaterThan(0.9);
    expect(agreeing.length / source.length).toBeCloseTo(result.agreement.accuracy, 9);
  });

  it('exports a report, and saves a project that opens on its results', async () => {
    const report = readFileSync(await user.exportAs('Report (HTML)', 'report.html'), 'utf8');
    expect(report).toContain('breast-cancer-wisconsin.csv');
    expect(report).not.toContain('<script');

    await app.answerSave(join(app.folder, 'study.waggle'));
    await user.button('Save project').click();
    await user.sees('Saved study.waggle, which contains your data');
    await user.goTo('Data');
    await user.button('Open another…').click();
    await user.dialog.getByRole('button', { name: /^study\.waggle/ }).click();
    await user.heading('Results').waitFor();
  });

  it('places the rows at published centres', async () => {
    const [, first, second] = readFileSync(EXAMPLE, 'utf8').split(',');
    await user.goTo('Cluster');
    await user.chooseMethod(/^Published centres/);
    const centres = `variable,mean,sd,Low,High\n${first},4,3,3,7\n${second},3,3,1,7`;
    await app.answerOpen(user.write('centres.csv', centres));
    await user.button('Choose the table of centres…').click();
    await user.sees('has 2 clusters (Low and High)');
    await user.run();
    await user.sees('placed in 2 published clusters');
  });

  describeWithData('on the hepatitis table', () => {
    it('comes within 1% of the best known objective with the published method', async () => {
      const entry = readManifest().find(({ file }) => file === 'hepatitis.csv');
      await user.open(referencePath('uci/hepatitis.csv'));
      await user.goTo('Columns');
      await user.field('Find a column').fill(entry.label);
      await user.field(`Role of ${entry.label}`).selectOption('Known class (label)');
      await user.sees('clustered on 19 of 20 columns');
      await user.goTo('Cluster');
      await user.setK(entry.k);
      await user.chooseMethod(/^Bee colony/);
      await user.run();

      const exported = readCsv(await user.exportAs('Rows (CSV)', 'hepatitis-rows.csv'));
      const distance = columnLike(exported, /distance/i);
      const objective = exported.reduce((sum, row) => sum + Number(row[distance]), 0);
      expect(exported).toHaveLength(155);
      expect(objective).toBeGreaterThanOrEqual(entry.bestObjective.logic);
      expect(objective).toBeLessThanOrEqual(1.01 * entry.bestObjective.logic);
    });
  });
});
