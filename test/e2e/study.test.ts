import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { onWindow } from '../support/app-session';
import { describeWithR } from '../support/requirements';
import { resultsOf } from '../support/results-step';
import { numbersFromR } from '../support/run-r';
import { userOf } from '../support/window';

/** By pasting, since no call that reads HTML from the clipboard is in both Electron 33 and 45. */
async function pastedHtml(app) {
  await app.page.evaluate(() => {
    document.onpaste = (event) => {
      event.preventDefault();
      window.pasted = event.clipboardData.getData('text/html');
    };
  });
  await onWindow(app, ({ webContents }) => webContents.paste());
  return app.page.evaluate(() => window.pasted ?? '');
}

describeWithApp('a study with an outcome', () => {
  describeWithR('on the Mayo pbc trial', () => {
    it('reaches a Word report with competing events and treatment in at most 12 clicks', async () => {
      const app = await launchApp();
      const user = userOf(app);
      const [csv, path] = ['pbc.csv', 'pbc.docx'].map((name) => join(app.folder, name));
      // Status 1 is a transplant and 2 a death; treatment 2 is the placebo.
      const [deaths, transplants] = numbersFromR(`data(pbc, package = "survival")
        write.csv(pbc, ${JSON.stringify(csv)}, row.names = FALSE); cat(table(pbc$status)[3:2])`);
      await app.resize(1366, 768);
      await app.answerOpen(csv);
      await app.answerSave(path);
      let clicks = 0;
      const click = async (...targets) => {
        for (const target of targets) await target.click();
        clicks += targets.length;
      };
      const choose = async (field, value) => {
        await field.selectOption(value);
        clicks += 2;
      };
      const buttons = (...names) => names.map((name) => user.button(name));

      await click(...buttons('Open a file…', 'Next: columns'));
      await choose(app.page.getByLabel('The control arm is'), '2');
      await click(user.field('It was randomised'), app.page.getByText('Adjust the ratios for'));
      await click(user.field('age', user.ticks('Adjust for')));
      await click(...buttons('Confirm and continue', 'Run', 'Export…'));
      await click(app.page.getByRole('radio', { name: 'Report (Word)' }), user.button('Export'));
      await user.sees('Saved pbc.docx');
      expect(clicks).toBeLessThanOrEqual(12);

      const text = strFromU8(unzipSync(readFileSync(path))['word/document.xml']);
      for (const words of [
        '“2” counted as the event, “1” as a competing event, and “0” as censored',
        `418 patients with ${deaths} events`,
        `${transplants} competing events`,
        /Gray’s test.*Cumulative incidence.*Incidence at 5\syears.*Adjusted hazard ratio/s,
        /trt “1” against “2”, which were randomised.*test of interaction/s,
        'Do the clusters add anything?',
      ])
        expect(text).toMatch(words);
      expect(text).not.toContain('Corrected hazard ratio');

      await resultsOf(app).openTab('Outcomes');
      await app.page.getByLabel('Survival at').fill('3');
      await app.page.getByLabel('Survival at').blur();
      await app.page.getByRole('columnheader', { name: /Incidence at 3\syears/ }).waitFor();

      await resultsOf(app).openTab('Table 1');
      await user.button('Labels and order…').click();
      await user.type('Label of bili', 'Bilirubin');

      await user.button('Done').click();
      await app.page.getByRole('rowheader', { name: 'Bilirubin' }).waitFor();
      await user.button('Copy table').first().click();
      await expect.poll(() => pastedHtml(app)).toMatch(/<table.*Bilirubin/s);

      await app.page.getByRole('radio', { name: '8' }).check();
      await app.page.getByRole('columnheader', { name: 'Cluster 8' }).first().waitFor();

      const table = app.page.getByRole('region', { name: 'Features by cluster' });
      expect(await table.evaluate((frame) => frame.scrollWidth - frame.clientWidth)).toBeLessThan(
        2,
      );

      await resultsOf(app).openTab('Overview');
      await app.answerSave(join(app.folder, 'map.svg'));
      await user.button('Save as SVG: Map of the patients').click();
      await user.sees('Saved map.svg');
      await app.page.getByRole('img', { name: 'Map of the patients' }).click();
      await user.sees(/Row \d+ only/);
    });
  });
});
