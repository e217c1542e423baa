import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { clusterSample, messageBoxes, onWindow, waitForState } from '../support/app-session';

const OFFER = 'Recover your unsaved work on "clinic.csv"?';

describeWithApp('an app that is killed', () => {
  const copyIn = ({ profile }) => join(profile, 'Recovery', 'unsaved-work');
  const keptAt = (app) =>
    existsSync(copyIn(app))
      ? JSON.parse(readFileSync(copyIn(app), 'utf8').split('\n')[0]).keptAt
      : 0;

  async function kill(app) {
    // On Windows, Playwright's own child is a shell.
    process.kill(await app.electron.evaluate(() => process.pid), 'SIGKILL');
    await app.exited;
  }

  it('offers its work back, through a shutdown too, and leaves nothing after a clean exit', async () => {
    let app = await launchApp();
    const { profile } = app;
    await clusterSample(app);
    await expect.poll(() => keptAt(app)).toBeGreaterThan(0);
    await app.request('renameCluster', { cluster: 1, name: 'Frail' });
    const { settings, table, runs, current } = await app.request('getState');
    // A write may be under way, so this calls for one that is sure to begin after the renaming.
    const renamedAt = await app.electron.evaluate(() => Date.now());
    await app.request('setMethod', settings.method);
    await expect.poll(() => keptAt(app)).toBeGreaterThanOrEqual(renamedAt);
    await kill(app);

    app = await launchApp({ profile, firstAnswer: 'Recover' });
    await waitForState(app, { settings, table, runs, current, unsaved: true });
    await app.page.locator('[aria-current=step]', { hasText: 'Results' }).waitFor();

    // A shutdown asks the app to quit, gets no answer to the question about saving, and kills it.
    await app.answerMessage('Cancel');
    await app.electron.evaluate(({ app }) => void setImmediate(() => app.quit()));
    await expect.poll(() => messageBoxes(app)).toEqual([OFFER, expect.stringMatching(/^Save/)]);
    await kill(app);

    app = await launchApp({ profile, firstAnswer: 'Recover' });
    await waitForState(app, { runs, unsaved: true });
    await app.answerMessage("Don't Save");
    await onWindow(app, (window) => void setImmediate(() => window.close()));
    await app.exited;
    expect(readdirSync(profile)).not.toContain('Recovery');
  });
});
