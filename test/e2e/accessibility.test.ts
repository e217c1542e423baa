import axe from 'axe-core';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { onWindow } from '../support/app-session';
import { tour } from '../support/tour';
import { userOf } from '../support/window';

const TOUR_MILLISECONDS = 600_000;

function findOverflowing() {
  return [...document.querySelectorAll('body, header, main, nav button, dialog, dialog > *')]
    .filter((element) => {
      const { left, right } = element.getBoundingClientRect();
      return left < 0 || right > innerWidth + 1 || element.scrollWidth > element.clientWidth + 1;
    })
    .map((element) => element.tagName);
}

describeWithApp('accessibility', () => {
  const options = { timeout: TOUR_MILLISECONDS };

  it('has no axe-core violation on any screen, in either theme', options, async () => {
    const app = await launchApp();
    const faults = [];
    app.page.on('pageerror', (error) => faults.push(error.message));
    app.page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    await app.page.evaluate(axe.source);
    await tour(app, async (screen) => {
      for (const colorScheme of ['light', 'dark']) {
        await app.page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
        const { violations } = await app.page.evaluate(() =>
          window.axe.run({ preload: false, resultTypes: ['violations'] }),
        );
        for (const { id, impact, nodes } of violations) {
          faults.push(`${screen}, ${colorScheme}: ${id} (${impact}) at ${nodes[0].html}`);
        }
      }
    });
    expect(faults).toEqual([]);
    await app.close();
  });

  it.each([100, 200])('fits 1024 x 700 at a zoom of %i per cent', options, async (zoom) => {
    const app = await launchApp();
    await app.resize(1024, 700);
    await onWindow(app, (window, factor) => window.webContents.setZoomFactor(factor), zoom / 100);
    await expect.poll(() => app.page.evaluate(() => innerWidth)).toBe(102_400 / zoom);
    const faults = [];
    await tour(app, async (screen) => {
      for (const tag of await app.page.evaluate(findOverflowing)) faults.push(`${screen}: ${tag}`);
    });
    expect(faults).toEqual([]);
    await app.close();
  });

  it('goes from an example to an export by keyboard alone', async () => {
    const app = await launchApp();
    const { page } = app;
    const user = userOf(app);
    const isFocused = (control) =>
      control.evaluate((element) => element === document.activeElement);
    async function reach(control, key) {
      for (let presses = 0; !(await isFocused(control)); presses++) {
        expect(presses, `Tab never reached ${control}`).toBeLessThan(200);
        await page.keyboard.press('Tab');
      }
      await page.keyboard.press(key);
    }

    await reach(page.getByRole('button', { name: /Wisconsin/ }), 'Enter');
    await reach(user.button('Next: columns'), 'Enter');
    await reach(user.field('Role of clump_thickness'), 'd');
    await user.sees('clustered on 8 of 11 columns');
    const details = user.button('Details of clump_thickness');
    await reach(details, 'Enter');
    await reach(user.button('Done'), 'Escape');
    await expect.poll(() => isFocused(details)).toBe(true);

    await reach(user.button('Confirm and continue'), 'Enter');
    await reach(page.getByRole('radio', { name: 'Find K for me' }), 'ArrowDown');
    await reach(user.field('Number of clusters, slider'), 'ArrowLeft');
    await reach(user.field('Number of clusters'), 'Enter');
    await expect.poll(() => isFocused(user.heading('Results'))).toBe(true);
    expect((await app.request('getState')).current.view.result.k).toBe(2);

    await app.answerSave(join(app.folder, 'report.docx'));
    await reach(user.button('Export…'), 'Enter');
    await reach(page.getByRole('radio', { name: 'Report (PDF)' }), 'ArrowDown');
    await reach(user.button('Export', user.dialog), 'Enter');
    await user.sees('Saved report.docx');
    expect(existsSync(join(app.folder, 'report.docx'))).toBe(true);
  });
});
