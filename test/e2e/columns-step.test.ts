import { beforeAll, expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { workbookOf } from '../support/read-table';
import { untidyTable, userOf } from '../support/window';

describeWithApp('the Columns step', () => {
  let app, user;

  beforeAll(async () => {
    app = await launchApp();
    user = userOf(app);
    await user.open(user.write('untidy.csv', untidyTable()));
  });

  it('shows markup in a name as text', async () => {
    await user.preview.getByRole('columnheader', { name: '<b>x</b>' }).waitFor();
    await user.goTo('Columns');
    await user.openColumn('<b>x</b>');
    expect(await user.dialog.getByRole('heading').first().innerText()).toBe('<b>x</b>');
    expect(await app.page.locator('b').count()).toBe(0);
    await user.button('Done').click();
  });

  it('applies a suggested missing code only when asked, and undoes and redoes it', async () => {
    await user.expectColumn('age').toMatchObject({ missing: 0, min: -9 });
    await app.page.getByLabel(/^What to do: .*crp/).selectOption('Decide later');
    await user.button('Apply these choices').click();
    await user.expectColumn('age').toMatchObject({ missing: 4, min: 40 });
    await user.button('Undo').click();
    await user.expectColumn('age').toMatchObject({ missing: 0 });
    await user.button('Redo').click();
    await user.expectColumn('age').toMatchObject({ missing: 4 });
  });

  it('lists the text among numbers and offers the choices', async () => {
    await user.button('Review crp').click();
    await user.dialog.getByText('"pending" (data row 10)').first().waitFor();
    await user.field('Text among the numbers').selectOption('limit');
    await user.expectColumn('crp').toMatchObject({ missing: 1, min: 0.5 });
    await user.field('Text among the numbers').selectOption('missing');
    await user.expectColumn('crp').toMatchObject({ missing: 2, type: 'numeric' });
    await user.button('Done').click();
    await user.button('Details of crp').waitFor();
  });

  it('reorders levels and sets a code for one column', async () => {
    await user.openColumn('pain');
    await user.button('Move severe up').click();
    await user.expectColumn('pain').toMatchObject({ levels: ['mild', 'severe', 'moderate'] });
    const level = (name) =>
      user.dialog.getByRole('listitem').filter({ has: user.field(`Name of ${name}`) });
    await level('moderate').locator('[draggable]').dragTo(level('mild'));
    await user.expectColumn('pain').toMatchObject({ levels: ['moderate', 'mild', 'severe'] });

    await user.field('Cells that mean missing in this column').fill('mild');
    await user.button('Add').click();
    await user.expectColumn('pain').toMatchObject({ levels: ['moderate', 'severe'], missing: 20 });
    await user.button('Back to the guesses').click();
    await user.expectColumn('pain').toMatchObject({ levels: ['mild', 'moderate', 'severe'] });
    await user.button('Done').click();
  });

  it('goes back to the guesses without losing the user’s own work', async () => {
    const own = { name: 'age', title: 'Age', range: { max: 75 } };
    await app.request('setChoices', { columns: [{ ...own, role: 'describe' }] });
    await user.openColumn('age');
    await user.button('Back to the guesses').click();
    await user.expectColumn('age').toMatchObject({ role: 'feature' });
    expect((await app.request('getState')).settings.columns).toEqual([own]);
  });

  it('shows the value in force after one is refused, and takes a typed code on Done', async () => {
    await user.type('Lowest valid value', 80);
    await user.dialog.getByText('Lowest valid value stays blank.').waitFor();
    expect(await user.field('Lowest valid value').inputValue()).toBe('');
    await user.field('Cells that mean missing in this column').fill('-9');
    await user.button('Done').click();
    await user.expectColumn('age').toMatchObject({ min: 40 });
  });

  it('keeps one label, and keeps a role when the type changes', async () => {
    await user.field('Role of smoker').selectOption('label');
    await user.field('Role of pain').selectOption('label');
    await user.field('Type of patient_id').selectOption('ordinal');
    await user.expectColumn('patient_id').toMatchObject({ type: 'ordinal', role: 'id' });
    await user.expectColumn('pain').toMatchObject({ role: 'label' });
    await user.expectColumn('smoker').toMatchObject({ role: 'describe' });
  });

  it('shows and searches a column’s label wherever its name stands', async () => {
    await app.request('setChoices', { columns: [{ name: 'crp', title: 'C-reactive protein' }] });
    await user.field('Find a column').fill('protein reactive');
    await expect
      .poll(() => app.page.getByRole('rowheader').allInnerTexts())
      .toEqual([expect.stringMatching(/^crp C-reactive protein/)]);
    await user.field('Add an outcome').fill('protein');
    await app.page.keyboard.press('Enter');
    await user.expectColumn('crp').toMatchObject({ role: 'outcome' });
    await user.goTo('Data');
    await user.preview.getByRole('columnheader', { name: 'crp C-reactive protein' }).waitFor();
  });

  it('goes to any sheet, whatever was the label on another', async () => {
    const rows = (...names) => [names, ...[1, 2, 3, 4].map((row) => names.map(() => row % 2))];
    await user.open(
      user.write(
        'book.xlsx',
        workbookOf({ A: rows('x', 'stage', 'grade'), B: rows('x', 'grade') }),
      ),
    );
    for (const [sheet, label] of Object.entries({ A: 'stage', B: 'grade' })) {
      await user.field('Sheet').selectOption(sheet);
      await user.goTo('Columns');
      await user.field(`Role of ${label}`).selectOption('label');
      await user.goTo('Data');
    }
    await user.field('Sheet').selectOption('A');
    await user.expectColumn('stage').toMatchObject({ role: 'describe' });
    await user.button('Undo').click();
    await user.expectColumn('stage').toBeUndefined();
  });

  it('changes a range, or all that the filter shows, among 1,000 columns', async () => {
    const line = (cell) => Array.from({ length: 1_000 }, (_, column) => cell(column + 1)).join();
    const rows = [1, 2, 2, 7].map((value) => line((column) => value + column / 8));
    await user.open(
      user.write('wide.csv', [line((column) => `gene${column}`), ...rows].join('\n')),
    );
    await user.goTo('Columns');
    await app.resize(1024, 640);
    await user.field('Select gene2').click();
    const bar = await user.field('Change the selected columns').boundingBox();
    expect(bar.y + bar.height).toBeLessThanOrEqual(640);
    await user.field('Select gene5').click({ modifiers: ['Shift'] });
    await user.field('Role of the selected columns').selectOption('Ignore');
    await user.sees('clustered on 996 of 1,000 columns');
    expect(await app.page.getByRole('row').count()).toBeLessThan(50);

    await user.field('Find a column').fill('gene99');
    await user.field('Select all shown').check();
    await user.field('Role of the selected columns').selectOption('Describe only');
    await user.sees('clustered on 985 of 1,000 columns');
    await user.expectColumn('gene2').toMatchObject({ role: 'ignore' });
  });
});
