import { expect } from 'vitest';
import { waitForState } from './app-session';
import { PAGES, resultsOf } from './results-step';
import { stepsOf } from './steps';
import { untidyTable, userOf } from './window';

/** Walks through every step, tab and dialog, and calls `inspect` with the name of each. */
export async function tour(app, inspect) {
  const user = userOf(app);
  const inspectDialog = async (name, opening, content) => {
    await opening;
    await user.dialog.getByText(content).first().waitFor();
    await inspect(name);
    await app.page.keyboard.press('Escape');
    await user.dialog.waitFor({ state: 'detached' });
  };

  await user.sees('Wisconsin');
  await inspect('welcome');
  await inspectDialog('help', user.button('Help').click(), 'Waggle finds groups');
  await inspectDialog('about', app.clickMenu('Help', 'About'), 'svelte');
  await user.goTo('Columns');
  await inspect('no table');
  const noRows = user.write('no-rows.csv', 'age,weight\n');
  await inspectDialog('unread file', user.choose(noRows), 'could not be read');

  await user.open(user.write('untidy.csv', untidyTable()));
  await user.sees('P1001');
  await inspect('data');
  await inspectDialog('notes', app.page.getByText('Show all').click(), 'pending');
  await inspectDialog('open another', user.button('Open another…').click(), 'Wisconsin');

  const steps = stepsOf(app);
  const again = [user.write('again.csv', untidyTable(30))];
  await inspectDialog('add a step', user.button('Add a step…').click(), 'Tidying');
  await inspectDialog('merge', steps.begin('Merge files', again), 'How it is read');
  await inspectDialog('visits', steps.begin('Combine visits'), 'Time or date');
  await steps.begin('Keep rows by a formula');
  await user.field('Keep a row if').fill('age > 30 or smok');
  await app.page.getByRole('listbox').waitFor();
  await inspect('completion');
  await app.page.keyboard.press('Escape');
  await user.button('Use smoker').waitFor();
  await inspect('formula');
  await user.type('Keep a row if', 'age > 30');
  await steps.apply('56 rows');
  await inspect('steps');
  await inspectDialog('flow', user.button('Flow diagram…').click(), 'Done');
  await user.button('Undo').click();

  await user.goTo('Columns');
  await user.field('Select age').check();
  await app.page.getByText('Background to look beyond').click();
  await inspect('columns');
  await inspectDialog('stray text', user.openColumn('crp'), 'pending');
  await inspectDialog('levels', user.openColumn('pain'), 'Reverse');

  await inspectDialog('gaps', user.button('Missing cells…').click(), 'missing together');

  await user.goTo('Cluster');
  await inspect('cluster');
  await user.setK(400);
  await user.chooseEndlessSearch();
  await inspectDialog('before a run', user.button('Run').click(), 'Who is one patient?');
  await user.pressRun();
  await user.button('Run without the advice').click();
  await user.alert.waitFor();
  await inspect('advanced settings and a problem');
  await user.setK(3);
  await user.pressRun();
  await app.page.getByRole('img', { name: 'Convergence' }).waitFor();
  await inspect('running');
  await user.button('Cancel').click();
  await app.page.getByRole('radio', { name: /^Recommended/ }).check();
  await app.page.getByRole('radio', { name: 'Find K for me' }).check();
  await user.run({ withChecks: true });
  await waitForState(app, { job: null });

  expect(await app.page.getByRole('tab').allInnerTexts()).toEqual(Object.keys(PAGES));
  for (const name of Object.values(PAGES).flat()) {
    await resultsOf(app).openTab(name);
    await inspect(`results: ${name}`);
  }
  await inspectDialog('labels', user.button('Labels and order…').click(), 'Done');
  await inspectDialog('export', user.button('Export…').click(), 'Report (PDF)');
}
