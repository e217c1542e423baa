import { expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { untidyTable, userOf } from '../support/window';

describeWithApp('the study’s questions', () => {
  it('still shows a covariate that has become an outcome, so that it can be unticked', async () => {
    const app = await launchApp();
    const user = userOf(app);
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

  it('makes a follow-up from dates, and takes the last one seen where there is no end', async () => {
    const app = await launchApp();
    const user = userOf(app);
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
