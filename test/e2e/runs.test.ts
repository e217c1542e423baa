import { beforeAll, expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { waitForState } from '../support/app-session';
import { resultsOf } from '../support/results-step';

describeWithApp('earlier runs', () => {
  let app, page, results;
  const state = () => app.request('getState');

  beforeAll(async () => {
    app = await launchApp();
    ({ page } = app);
    results = resultsOf(app);
  });

  it('have a remedy applied to their own columns, not to the current ones', async () => {
    await results.ofSample({ distance: 'logic' });
    const { settings, table } = await state();
    const { name } = table.columns.find(({ role }) => role === 'feature');
    await app.request('setChoices', { columns: [{ name, role: 'ignore' }] });
    await results.sees('Out of date.');
    await results.button('Count close numbers as alike').click();
    await waitForState(app, { runs: [{ id: 1 }, { id: 2 }], job: null });
    expect((await state()).current.view.settings).toMatchObject({
      columns: settings.columns,
      method: { distance: 'auto' },
    });
  });

  it('can be named, restored and deleted', async () => {
    await results.show();
    await results.openTab('Runs');
    await page.getByLabel('Name of run 1').fill('As first tried');
    await page.keyboard.press('Enter');
    await waitForState(app, { runs: [{ name: 'As first tried' }, { id: 2 }] });
    await results.button('Restore settings of run 1').click();
    await waitForState(app, { settings: { method: { distance: 'logic' } }, current: { id: 1 } });
    await results.show();
    await results.button('Delete run 1').click();
    await results.button('Delete for good').click();
    await waitForState(app, { runs: [{ id: 2 }] });
    await expect.poll(async () => (await app.request('getState')).current?.id).toBe(2);
  });
});
