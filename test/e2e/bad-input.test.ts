import { beforeAll, expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { waitForState, writeSampleTable } from '../support/app-session';
import { userOf } from '../support/window';

describeWithApp('bad input in the window', () => {
  let app, user;

  beforeAll(async () => {
    app = await launchApp();
    user = userOf(app);
    await user.open(writeSampleTable(app.folder));
    await user.goTo('Columns');
    await user.type('Weight of age', 2);
    await waitForState(app, { job: null, canUndo: true });
  });

  /** The action must end in this message, and leave the table and settings as they were. */
  async function expectRefusal(action, message) {
    await waitForState(app, { job: null });
    const { file, table, settings } = await app.request('getState');
    await action();
    const text = await user.alert.innerText();
    expect(text).toMatch(message);
    expect(text).not.toMatch(/Error|\bat .*:\d+/);
    await waitForState(app, { job: null });
    expect(await app.request('getState')).toMatchObject({ file, table, settings });
    await app.page.getByRole('button', { name: /^(Dismiss|Leave it closed)$/ }).click();
    await user.alert.waitFor({ state: 'detached' });
  }

  it('refuses an empty file', () =>
    expectRefusal(() => user.choose(user.write('nothing.csv', '')), /empty/));

  it('refuses a binary file', async () => {
    const bytes = Uint8Array.from({ length: 4096 }, (_, index) => (index * index) % 251);
    await expectRefusal(
      () => user.choose(user.write('scan.csv', bytes)),
      /binary|not .*(text|table)/,
    );
  });

  it('refuses to run with no column to cluster on', async () => {
    await user.field('Select all shown').check();
    await user.field('Role of the selected columns').selectOption('Ignore');
    await user.goTo('Cluster');
    await user.sees('There is no column to cluster on');
    await expectRefusal(user.pressRun, /feature|cluster on/);
    await app.clickMenu('Edit', 'Undo');
    await user.expectColumn('age').toMatchObject({ role: 'feature', weight: 2 });
  });

  it('refuses more groups than there are different rows', async () => {
    await user.goTo('Cluster');
    await user.setK(200);
    await waitForState(app, { settings: { method: { kMin: 200 } } });
    await expectRefusal(user.pressRun, /200/);
  });

  it('does not run while a field holds an impossible number', async () => {
    await user.type('Number of clusters', 2.5);
    await user.pressRun();
    const field = user.field('Number of clusters');
    expect(await field.evaluate((input) => input.matches(':focus:invalid'))).toBe(true);
    expect(await app.request('getState')).toMatchObject({
      job: null,
      settings: { method: { kMin: 200 } },
    });
    expect(await user.alert.count()).toBe(0);
  });

  it('still runs after all of that', async () => {
    await user.setK(3);
    await user.run();
    const { result } = (await app.request('getState')).current.view;
    expect(result.clusters.map(({ size }) => size)).toEqual([30, 30, 30]);
  });

  it('refuses to cluster one row', async () => {
    await user.open(user.write('one.csv', 'age,weight\n61,80\n'));
    await user.goTo('Cluster');
    await expectRefusal(user.pressRun, /row/);
  });
});
