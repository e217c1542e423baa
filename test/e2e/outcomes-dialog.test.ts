import { expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { untidyTable, userOf } from '../support/window';

describeWithApp('the Outcomes dialog', () => {
  it('still shows a covariate that has become an outcome, so that it can be unticked', async () => {
    const app = await launchApp();
    const user = userOf(app);
    await user.open(user.write('untidy.csv', untidyTable()));
    await user.goTo('Columns');
    await user.button('Choose outcomes…').click();
    await user.field('smoker', user.dialog).check();
    await user.field('Add an outcome').selectOption('smoker');
    await user.expectColumn('smoker').toMatchObject({ role: 'outcome' });
    expect(await user.field('smoker', user.dialog).count()).toBe(1);
    await user.field('smoker', user.dialog).click();
    await expect
      .poll(async () => (await app.request('getState')).settings.columns)
      .toEqual([{ name: 'smoker', role: 'outcome' }]);
  });
});
