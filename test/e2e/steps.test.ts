import { beforeAll, expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { workbookOf } from '../support/read-table';
import { stepsOf } from '../support/steps';
import { untidyTable, userOf } from '../support/window';

const rowsOf = (count, cells) => Array.from({ length: count }, (_, row) => cells(row));
const csv = (header, count, cells) => [header, ...rowsOf(count, cells)].join('\n');

const clinic = (count) =>
  csv('patient_id,kg,cm,sex,q1,q2,born,seen', count, (row) => [
    `00${row + 1}`,
    ...[60 + row, 200, 'fm'[row % 2], 1 + (row % 5), 2],
    ...[`19${50 + row}-06-01`, '2020-06-01'],
  ]);
/** Its IDs have lost their zeros, and the first ten patients have two diagnoses. */
const diagnoses = (count) =>
  csv('patient_id,diagnosis', count + 10, (row) =>
    row < count ? [row + 1, 'I10'] : [row - count + 1, 'E11'],
  );

describeWithApp('the list of steps', () => {
  let app, user, steps;

  beforeAll(async () => {
    app = await launchApp();
    [user, steps] = [userOf(app), stepsOf(app)];
    await user.open(user.write('clinic.csv', clinic(40)));
  });

  it('shows the matches of a merge, and asks about a key that repeats', async () => {
    await steps.begin('Merge files', [user.write('diagnoses.csv', diagnoses(30))]);
    await user.sees('30 of 40 rows match by patient_id');
    await user.sees('differ only in leading zeros');
    expect(await user.button('Apply').isDisabled()).toBe(true);
    await user.dialog.getByRole('radio', { name: 'A list' }).check();
    await steps.apply('40 rows · 10 columns');
  });

  it('makes BMI, a score, an age and bands without a formula', async () => {
    await steps.begin('Body mass index');
    await user.pick('Weight', 'kg');
    await user.pick('Height', 'cm');
    await steps.apply('40 rows');
    await user.expectColumn('BMI').toMatchObject({ min: 15, max: 24.75 });

    await steps.begin('Score a scale');
    for (const item of ['q1', 'q2']) await user.field(item).check();
    await user.dialog.getByText('Reversed items').click();
    await user.field('q2', user.field('Reversed items')).check();
    await user.type('Lowest possible answer', 1);
    await user.type('Highest possible answer', 5);
    await steps.apply('40 rows');
    await user.expectColumn('score').toMatchObject({ min: 5, max: 9 });

    await steps.begin('Time between dates');
    await user.type('Name of the new column', 'age');
    await user.pick('From', 'born');
    await user.pick('To', 'seen');
    await user.field('In').selectOption('Years');
    await steps.apply('40 rows');
    await user.expectColumn('age').toMatchObject({ max: expect.closeTo(70, 1) });

    await steps.begin('Cut a number');
    await user.type('Name of the new column', 'build');
    await user.pick('Number', 'BMI');
    await user.type('Cut 1', 18.5);
    await user.type('Name for under 18.5', 'thin');
    await steps.apply('40 rows');
    await user.expectColumn('build').toMatchObject({ levels: ['thin', '18.5 or more'] });
  });

  it('completes a formula by keyboard, and points at a misspelt name', async () => {
    await steps.begin('Keep rows by a formula');
    await user.field('Keep a row if').pressSequentially('scor');
    await app.page.keyboard.press('Tab');
    await app.page.keyboard.type(' > 5 and BMJ >= 20');
    await expect.poll(() => user.dialog.locator('mark').innerText()).toBe('BMJ');
    await user.button('Use BMI').click();
    expect(await user.field('Keep a row if').inputValue()).toBe('score > 5 and BMI >= 20');
    await steps.apply('16 rows');
  });

  it('keeps a step that fails, says why, and mends it by moving or by Undo', async () => {
    const failures = app.page.getByText('Not applied. It needs "BMI"');
    await user.button('Remove step 2').click();
    await expect.poll(() => failures.count()).toBe(2);
    await user.button('Undo').click();
    await expect.poll(() => failures.count()).toBe(0);
    await user.button('Move step 6 up').click();
    await steps.expectList().toMatchObject({ 4: expect.stringMatching(/BMI >= 20.*16 rows/s) });
  });

  it('follows an edit in the later steps', async () => {
    await user.button('Edit step 2').click();
    await user.type('Name of the new column', 'bmi2');
    await steps.apply('40 rows');
    await steps.expectList().toMatchObject({ 4: expect.stringMatching(/bmi2 >= 20.*16 rows/s) });
  });

  it('repeats the list on a newer export', async () => {
    await app.answerOpen([
      user.write('dx-may.csv', diagnoses(45)),
      user.write('clinic-may.csv', clinic(45)),
    ]);
    await user.button('Repeat on a newer export…').click();
    await user.sees('clinic-may.csv · 45 rows, 20 kept');
    await steps.expectList().toMatchObject({ 0: expect.stringContaining('dx-may.csv') });
  });

  it('takes labels from a dictionary that is added after a merge', async () => {
    await steps.begin('Apply a dictionary', [
      user.write('codes.csv', 'name,label\nkg,Weight\ncm,Height'),
    ]);
    await steps.apply('45 rows');
    await user.expectColumn('kg').toMatchObject({ title: 'Weight' });
  });

  it('warns that a missing code would be computed with', async () => {
    await user.open(user.write('untidy.csv', untidyTable()));
    await steps.begin('Compute by a formula');
    await user.type('Name of the new column', 'months');
    await user.type('Formula', 'age * 12');
    await user.button('Count as missing').click();
    await user.dialog.getByText('Missing in 4 rows').waitFor();
    await steps.apply('60 rows');
    await user.expectColumn('months').toMatchObject({ missing: 4, min: 40 * 12 });
  });

  it('appends a file, and says where its levels disagree', async () => {
    await user.open(
      user.write(
        'north.csv',
        csv('age,sex', 30, (row) => [40 + row, 'fm'[row % 2]]),
      ),
    );
    await steps.begin('Append files', [
      user.write(
        'south.csv',
        csv('sex,age', 20, (row) => [['w', 'm'][row % 2], 45 + row]),
      ),
    ]);
    await user.sees('The values of "sex" differ between the files');
    await steps.apply('50 rows · 3 columns');
    await user.expectColumn('sex').toMatchObject({ levels: ['f', 'm', 'w'], missing: 0 });
  });

  it('offers to merge the sheets of a workbook', async () => {
    const sheet = (name) => [
      ['study_id', name, `${name}2`],
      ...rowsOf(30, (row) => [`S${row}`, row * 1.5, row % 7]),
    ];
    await user.open(
      user.write('study.xlsx', workbookOf({ Base: sheet('age'), Labs: sheet('crp') })),
    );
    await app.page.getByRole('button', { name: /^Merge/ }).click();
    await user.sees('30 of 30 rows match by study_id');
    await steps.apply('30 rows · 5 columns');
    await user.expectColumn('crp').toMatchObject({ missing: 0, max: 29 * 1.5 });
  });
});
