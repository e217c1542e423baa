import { expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { resultsOf } from '../support/results-step';
import { stepsOf } from '../support/steps';
import { csvOf, lengthened, MARKERS, plantedVisits } from '../support/synthetic-visits';
import { userOf } from '../support/window';

describeWithApp('a table with one row for each test', () => {
  it('becomes patients on our advice, and shows each cluster over time', async () => {
    const app = await launchApp();
    const [user, results] = [userOf(app), resultsOf(app)];
    const visits = plantedVisits({ differ: 'baseline', patients: 150 });
    await user.open(user.write('labs.csv', csvOf(lengthened(visits, MARKERS))));
    await user.goTo('Columns');
    await user.sees('The table is long');
    await user.button('Apply now').click();
    await user.field('Role of group').selectOption('label');
    await user.goTo('Data');
    await user.button('Edit step 1').click();
    await user.field('Plain slope of All numbers').waitFor();
    await stepsOf(app).apply('150 patients');

    await user.goTo('Cluster');
    await user.run();
    await expect.poll(results.verdict).toMatch(/3 distinct groups.*150 patients/s);
    await results.openTab('Profiles');
    await app.page
      .getByRole('img', { name: /^Course of/ })
      .first()
      .waitFor();
  });
});
