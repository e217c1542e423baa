import { expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { waitForState } from '../support/app-session';
import { sexedCohort } from '../support/sexed-cohort';
import { userOf } from '../support/window';

describeWithApp('several groupings', () => {
  it('stand under the verdict, one click apart, and a known column can be looked beyond', async () => {
    const app = await launchApp();
    const user = userOf(app);
    const verdict = app.page.getByRole('region', { name: 'Verdict' });
    await user.open(user.write('cohort.csv', sexedCohort(1).text));
    await user.goTo('Cluster');
    await user.run();
    await verdict.getByRole('img', { name: 'Groups', exact: true }).waitFor();

    const others = app.page.getByRole('list', { name: 'Other groupings' }).getByRole('listitem');
    await others.filter({ hasText: '“sex”' }).first().getByRole('button').click();
    await verdict.getByRole('img', { name: 'Caution' }).waitFor();
    expect(await others.first().textContent()).toContain('3 groups, by lab');

    await user.goTo('Columns');
    await app.page.getByText('Background to look beyond').click();
    await user.field('sex', user.ticks('Background')).check();
    await waitForState(app, { outdated: true, settings: { method: { beyond: ['sex'] } } });
  });
});
