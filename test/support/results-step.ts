import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { clusterSample } from './app-session';

export const PAGES = {
  'Are there groups?': ['Overview', 'Evidence'],
  'What are they?': ['Profiles', 'Table 1', 'Rows'],
  'Do they matter?': ['Outcomes'],
  'Can I trust them?': ['Checks', 'Methods', 'Runs'],
  'How do I use them?': ['New patients', 'Bedside rule'],
};

/** The Results step in the user's terms. */
export function resultsOf(app) {
  const { page } = app;
  const results = {
    verdict: () =>
      page
        .getByRole('region', { name: 'Verdict' })
        .locator('h2, dd, .badge')
        .allTextContents()
        .then((texts) => texts.join('\n')),
    button: (name) => page.getByRole('button', { name, exact: true }),
    async openTab(name) {
      const [question, pages] = Object.entries(PAGES).find(([, all]) => all.includes(name));
      await page.getByRole('tab', { name: question }).click();
      if (name !== pages[0]) await results.button(name).click();
    },
    sees: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    show: () => app.clickMenu('View', 'Results'),

    async ofSample(method, tab = 'Overview') {
      const path = await clusterSample(app, method);
      await results.show();
      await results.openTab(tab);
      return path;
    },

    /** The text of one column of the grid, in the rows that are in view. */
    column: (title) =>
      page
        .getByRole('grid')
        .getByRole('row')
        .evaluateAll((rows, wanted) => {
          const [header, ...body] = rows.map((row) =>
            [...row.children].map((cell) => cell.textContent.trim()),
          );
          const position = header.findIndex((text) => text.includes(wanted));
          return body.map((cells) => cells[position]);
        }, title),

    /** Presses a button that saves a file, and returns what was written. */
    async save(button, name) {
      await app.answerSave(join(app.folder, name));
      await button.click();
      await results.sees(`Saved ${name}`);
      return readFileSync(join(app.folder, name));
    },
  };
  return results;
}
