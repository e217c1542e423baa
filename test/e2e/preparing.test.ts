import { beforeAll, expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { resultsOf } from '../support/results-step';
import { stepsOf } from '../support/steps';
import { userOf } from '../support/window';

const lines = Array.from({ length: 90 }, (_, row) =>
  [
    `P${100 + (row >> 1)}`,
    row === 8 ? 6400 : 55 + ((row * 7) % 50),
    ['M', 'Male', 'Female'][(row >> 1) % 3],
    `${115 + (row % 40)}/${70 + (row % 17)}`,
    row % 4 ? 4 + (row % 9) / 10 : '',
    row % 4 && row % 7 ? 130 + (row % 11) : '',
    ['north', 'south', 'Unknown'][row % 3],
  ].join(),
);

describeWithApp('preparing the cohort', () => {
  let app, user;

  beforeAll(async () => {
    app = await launchApp();
    user = userOf(app);
    const header = 'patient_id,weight,sex,bp,potassium,sodium,site';
    await user.open(user.write('export.csv', [header, ...lines].join('\n')));
    await user.goTo('Columns');
  });

  it('lists the decisions worst first, and Run shows them', async () => {
    await user.sees('4 things to decide');
    await user.goTo('Cluster');
    await user.pressRun();
    expect(await user.dialog.getByRole('listitem').first().innerText()).toContain(
      '90 rows are 45 patients',
    );
    await user.button('Close').click();
    await user.goTo('Columns');
  });

  it('settles them all in one click, which can be undone', async () => {
    await app.page.getByLabel(/^What to do: .*Unknown/).selectOption('No change is needed');
    await user.button('Apply these choices').click();
    await user.expectColumn('bp: diastolic').toMatchObject({ role: 'feature', min: 70 });
    await user.button('Undo').click();
    await user.sees('4 things to decide');
    await user.expectColumn('bp: diastolic').toBeUndefined();
    await user.button('Redo').click();
    await app.page.getByLabel(/^What to do: .*repeats/).selectOption('Keep the first row of each');
    await user.button('Apply now').click();
    await user.sees('45 of 90 rows will be clustered');
  });

  it('merges levels by name, and draws what is missing together', async () => {
    await user.openColumn('site');
    await user.type('Name of south', 'north');
    await user.expectColumn('site').toMatchObject({ levels: ['north', 'Unknown'] });
    await user.button('Done').click();
    await user.button('Missing cells…').click();
    await user.dialog.getByRole('row', { name: /^missing missing present 22 / }).waitFor();
    await user.button('Close').click();
  });

  it('keeps rows by a rule, and reports the counts', async () => {
    await user.goTo('Data');
    await stepsOf(app).begin('Keep rows by a rule');
    await user.pick('Keep a row if', 'sex');
    await user.field('Male').check();
    await stepsOf(app).apply('30 rows');
    await user.goTo('Cluster');
    await user.run();
    await user.sees(/^\d+ patients of \d+, on/);
    await resultsOf(app).openTab('Methods');
    await user.sees('30 kept; 15 left out');
    expect((await app.request('getState')).table).toMatchObject({ rows: 90, keptRows: 30 });
  });

  it('asks once about whole numbers, and takes an answer for each', async () => {
    const rows = Array.from({ length: 60 }, (_, row) =>
      [1 + (row % 5), 1 + (row % 4), 11 + (row % 3), 120 + ((row * 7) % 41)].join(),
    );
    await app.answerMessage("Don't Save");
    await user.open(user.write('coded.csv', ['race,grade,ward,sbp', ...rows].join('\n')));
    await user.goTo('Columns');
    await app.page.getByText('Answer for each of the 3').click();
    await app.page.getByLabel(/^What to do: .grade. holds/).selectOption('A scale, in order');
    await user.button('Apply these choices').click();
    await user.expectColumn('race').toMatchObject({ type: 'categorical' });
    await user.expectColumn('grade').toMatchObject({ type: 'ordinal' });
    await user.expectColumn('ward').toMatchObject({ type: 'numeric' });
  });
});
