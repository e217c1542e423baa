import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { waitForState } from '../support/app-session';
import { cellsOf } from '../support/doubted-tables';
import { untidyTable, userOf } from '../support/window';

function trialText() {
  const cells = cellsOf(200, ({ normal, whole, chance }, row) => {
    const status = chance(0.5) ? 'alive' : chance(0.8) ? 'dead' : 'other';
    const lenobs = status === 'alive' ? 500 + whole(500) : 1 + whole(600);
    return {
      sbp: normal(130, 15),
      hb: normal(13, 1),
      arm: 'AB'[row % 2],
      mg: 50 * (row % 2),
      lenobs,
      status,
    };
  });
  const columns = Object.values(cells);
  return [Object.keys(cells), ...columns[0].map((_, row) => columns.map((one) => one[row]))].join(
    '\n',
  );
}

describeWithApp('the study’s questions', () => {
  let app, user;

  beforeAll(async () => {
    app = await launchApp();
    user = userOf(app);
  });

  it('are answered by our guesses, and are confirmed once for a project', async () => {
    await user.open(user.write('trial.csv', trialText()));
    await user.goTo('Columns');
    const ticked = user.ticks('Cluster on').getByRole('checkbox', { checked: true });
    await expect.poll(() => ticked.count()).toBe(2);
    await user.expectColumn('lenobs').toMatchObject({ role: 'feature' });
    await user.field('Meaning of other in status').selectOption('the event too');
    await user.expectColumn('status').toMatchObject({ role: 'outcome', distinct: 2 });
    await user.field('hb', user.ticks('Cluster on')).uncheck();
    await user.button('Confirm and continue').click();
    await user.heading('Find the clusters').waitFor();
    const { settings, table } = await app.request('getState');
    expect(settings.columns).toContainEqual(
      expect.objectContaining({ survival: [{ event: 'status', value: 'dead or other' }] }),
    );
    expect(table.columns.filter(({ role }) => role === 'feature')).toMatchObject([{ name: 'sbp' }]);

    const path = join(app.folder, 'trial.waggle');
    await app.answerSave(path);
    await user.button('Save project').click();
    await user.sees('Saved trial.waggle');
    await user.open(user.write('other.csv', untidyTable()));
    await waitForState(app, { isConfirmed: false });
    await user.choose(path);
    await waitForState(app, { isConfirmed: true, runs: [] });
  });

  it('untick a range or all that came later, and are confirmed only below the last column', async () => {
    const names = Array.from({ length: 300 }, (_, at) => `v${at}`);
    const rows = [1, 2, 2, 7].map((value) => names.map((_, at) => value + at / 8 + 0.01));
    await user.open(user.write('wide.csv', [names, ...rows].join('\n')));
    await user.goTo('Columns');
    const box = (name) => user.field(name, user.ticks('Cluster on'));
    const lowest = await box('v0').evaluate((first) =>
      Math.max(...[...first.closest('div').children].map((one) => one.getBoundingClientRect().y)),
    );
    expect((await user.button('Confirm and continue').boundingBox()).y).toBeGreaterThan(lowest);
    await user.pick('First column that came later', 'v20');
    await user.sees('clustered on 20 of 300');
    await box('v3').click();
    await box('v7').click({ modifiers: ['Shift'] });
    await user.sees('clustered on 15 of 300');
    await user.expectColumn('v5').toMatchObject({ role: 'describe' });
    await user.expectColumn('v299').toMatchObject({ role: 'ignore' });
    await app.answerMessage("Don't Save");
  });

  it('still show a covariate that has become an outcome, so that it can be unticked', async () => {
    await user.open(user.write('untidy.csv', untidyTable()));
    await user.goTo('Columns');
    await user.pick('Add an outcome', 'pain');
    await app.page.getByText('Adjust the ratios for').click();
    await user.field('smoker', user.ticks('Adjust for')).check();
    await user.pick('Add an outcome', 'smoker');
    await user.expectColumn('smoker').toMatchObject({ role: 'outcome' });
    expect(await user.field('smoker', user.ticks('Adjust for')).count()).toBe(1);
    await user.field('smoker', user.ticks('Adjust for')).click();
    await expect
      .poll(async () => (await app.request('getState')).settings.columns)
      .toEqual(['pain', 'smoker'].map((name) => ({ name, role: 'outcome' })));
  });

  it('make a follow-up from dates, and take the last one seen where there is no end', async () => {
    const lines = Array.from({ length: 28 }, (_, row) => {
      const [start, end] = [2019, 2021].map(
        (year) => `${year}-03-${`${row + 1}`.padStart(2, '0')}`,
      );
      return [row % 5, row % 7, start, ...(row % 2 ? [end, '', 'yes'] : ['', end, 'no'])];
    });
    await user.open(user.write('dates.csv', ['x,y,entered,ended,seen,gone', ...lines].join('\n')));
    await user.goTo('Columns');
    await user.pick('Follow-up time', 'entered');
    await user.pick('End date', 'ended');
    await user.pick('Event column', 'gone');
    const days = () => user.expectColumn('days from entered to ended');
    await days().toMatchObject({ role: 'outcome', missing: 14 });
    await user.pick(app.page.getByLabel('Where ended is blank'), 'seen');
    await days().toMatchObject({ missing: 0, min: 731, max: 731 });
  });
});
