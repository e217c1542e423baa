import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { it, expect } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { referencePath } from '../support/reference-data';
import { describeWithData } from '../support/requirements';
import { stepsOf } from '../support/steps';
import { userOf } from '../support/window';

const FILES = [
  'BIOPRO_D.xpt',
  'ALB_CR_D.xpt',
  'BMX_D.xpt',
  'GHB_D.xpt',
  'DIQ_D.xpt',
  'mortality_D.csv',
];
const FEATURES = ['egfr', 'acr', 'BMXBMI', 'LBXGH', 'LBXSAL', 'LBXSUA', 'LBXSBU', 'LBXSPH'];

const walkthrough = readFileSync(
  new URL('../../docs/guide/walkthrough.md', import.meta.url),
  'utf8',
);
const EGFR = /```text(.*?)```/s.exec(walkthrough)[1].trim();

describeWithApp('the kidney study of the walk-through', () => {
  describeWithData('on NHANES 2005-06', () => {
    // The counts are R's, from haven and merge. One of the 875 has no follow-up.
    it('goes from seven files to a Word report', { timeout: 400_000 }, async () => {
      const app = await launchApp();
      const [user, steps] = [userOf(app), stepsOf(app)];
      await app.resize(1024, 640);
      await user.open(referencePath('nhanes/DEMO_D.xpt'));

      await steps.begin(
        'Merge files',
        FILES.map((name) => referencePath(`nhanes/${name}`)),
      );
      await user.dialog.getByText('6,980 of 10,348 rows match by SEQN').first().waitFor();
      await steps.apply('10,348 rows');

      await steps.begin('Keep rows by a rule');
      await user.pick('Keep a row if', 'age at screening');
      await user.type('Value', 20);
      await steps.apply('4,979 rows');

      for (const [name, formula] of Object.entries({ acr: '100 * URXUMA / URXUCR', egfr: EGFR })) {
        await steps.begin('Compute by a formula');
        await user.type('Name of the new column', name);
        await user.type('Formula', formula);
        await steps.apply('4,979 rows');
      }
      await steps.begin('Keep rows by a formula');
      await user.type('Keep a row if', 'egfr < 60 or acr >= 30');
      await steps.apply('875 rows');

      await user.goTo('Columns');
      await user.field('Select all shown').check();
      await user.field('Role of the selected columns').selectOption('Ignore');
      await user.button('Clear selection').click();
      for (const name of FEATURES) {
        await user.field('Find a column').fill(name);
        await user.field(`Role of ${name}`).selectOption('feature');
      }
      await user.pick('Follow-up time', 'permth');
      await user.pick('Event column', 'mortstat');
      await user.field('Unit of permth_exm').selectOption('months');
      await user.sees('875 of 10,348 rows will be clustered on 8 of');

      await user.goTo('Cluster');
      await user.run();
      const path = await user.exportAs('Report (Word)', 'kidney.docx');
      const text = strFromU8(unzipSync(readFileSync(path))['word/document.xml']);
      for (const words of [
        '4,979',
        '875 patients of 10,348',
        /874 patients with 339\sevents/,
        'BIOPRO_D',
        'Body Mass Index',
      ])
        expect(text).toMatch(words);
    });
  });
});
