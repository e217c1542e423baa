import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';

/** What a user sees and does in the window, in the user's terms. */
export function userOf(app) {
  const { page } = app;
  const runButton = page.getByRole('button', { name: /^Run( again)?$/ });
  const user = {
    button: (name, within = page) => within.getByRole('button', { name, exact: true }),
    field: (name, within = page) => within.getByLabel(name, { exact: true }),
    dialog: page.getByRole('dialog'),
    alert: page.getByRole('alert'),
    preview: page.getByRole('grid', { name: 'Preview of your table' }),

    heading: (name) => page.getByRole('heading', { level: 1, name, exact: true }),
    sees: (text) => page.getByText(text).first().waitFor(),

    goTo: (step) =>
      page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name: step }).click(),

    async choose(path) {
      await app.answerOpen(path);
      await app.clickMenu('File', 'Open…');
    },

    async open(path) {
      await user.choose(path);
      await page
        .getByRole('main')
        .getByText(`${path.split(/[\\/]/).at(-1)} ·`)
        .waitFor();
    },

    /** Writes a file into the test's folder and returns its path. */
    write(name, content) {
      writeFileSync(join(app.folder, name), content);
      return join(app.folder, name);
    },

    async type(name, value) {
      await user.field(name).fill(String(value));
      await user.field(name).blur();
    },

    /** Takes the first column that a picker offers for what is typed. */
    async pick(field, search) {
      await (typeof field === 'string' ? user.field(field) : field).fill(search);
      await page.getByRole('listbox').getByRole('option').first().click();
    },

    openColumn: (name) =>
      user
        .button(`Review ${name}`)
        .or(user.button(`Details of ${name}`))
        .click(),

    async setK(k) {
      await page.getByRole('radio', { name: 'I know how many' }).check();
      await user.type('Number of clusters', k);
    },

    async openAdvanced() {
      if (!(await user.field('Search').isVisible())) await page.getByText('Advanced').click();
    },

    async chooseMethod(name) {
      const radio = page.getByRole('radio', { name });
      if (!(await radio.isVisible())) await page.getByText('Other methods').click();
      await radio.check();
    },

    /** Settings under which the search goes on until it is stopped. */
    async chooseEndlessSearch() {
      await user.openAdvanced();
      await user.chooseMethod(/^Bee colony/);
      await user.type('Iterations', 1_000_000);
    },

    /** A list of columns to tick, among the study's questions. */
    ticks: (name) => page.getByRole('group', { name, exact: true }),

    /** With the study's questions taken as confirmed. */
    async pressRun() {
      await app.request('confirmStudy');
      await app.request('getState');
      await runButton.click();
    },

    /** The reruns that follow would only take cores from other tests, unless `withChecks`. */
    async run({ withChecks = false } = {}) {
      await runButton.click();
      // Where Run asks, our answers are confirmed, and as little else is changed as can be.
      const [results, asked] = [
        user.heading('Results'),
        user.dialog.getByRole('button', { name: /run/i }).first(),
      ];
      await results.or(asked).waitFor();
      if (await asked.isVisible()) await asked.click();
      await results.waitFor();
      const { job } = await app.request('getState');
      if (job === 'robustness' && !withChecks) await app.request('cancel');
    },

    async exportAs(format, name) {
      await app.answerSave(join(app.folder, name));
      await user.button('Export…').click();
      await user.dialog.getByRole('radio', { name: format }).check();
      await user.button('Export', user.dialog).click();
      await user.sees(`Saved ${name}`);
      return join(app.folder, name);
    },

    /** The text of the preview's cells in view, header first, without the row numbers. */
    previewCells: () =>
      user.preview
        .getByRole('row')
        .evaluateAll((rows) =>
          rows.map((row) =>
            [...row.children].slice(1).map((cell) => cell.ariaLabel ?? cell.textContent.trim()),
          ),
        ),

    /** The main process's summary of a column, polled until it matches. */
    expectColumn: (name) =>
      expect.poll(async () =>
        (await app.request('getState')).table.columns.find((column) => column.name === name),
      ),
  };
  return user;
}

/** A synthetic table with one of each thing that the Columns step asks about. */
export function untidyTable(rows = 60) {
  const lines = Array.from({ length: rows }, (_, row) => {
    const crp = { 4: '<0.5', 9: 'pending' }[row] ?? (1 + ((row * 37) % 90) / 10).toFixed(1);
    const age = row % 15 === 7 ? -9 : 40 + ((row * 7) % 41);
    const pain = ['mild', 'severe', 'moderate'][row % 3];
    const smoker = row % 10 === 2 ? '' : ['yes', 'no'][row % 2];
    return [`P${1001 + row}`, age, crp, pain, smoker, ['north', 'south'][row % 2]].join();
  });
  return ['patient_id,age,crp,pain,smoker,<b>x</b>', ...lines].join('\n');
}
