import { utils, write } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { beforeAll, expect, it } from 'vitest';
import { describeWithApp, launchApp } from '../support/app';
import { userOf } from '../support/window';

describeWithApp('the Data step', () => {
  let app, user;

  beforeAll(async () => {
    app = await launchApp();
    user = userOf(app);
  });

  const expectPreview = () => expect.poll(user.previewCells);
  const activeCell = () =>
    user.preview.evaluate((grid) => {
      const cell = document.getElementById(grid.getAttribute('aria-activedescendant'));
      const { left, top, width, height } = cell.getBoundingClientRect();
      const inSight = cell.contains(document.elementFromPoint(left + width / 2, top + height / 2));
      return inSight ? cell.textContent.trim() : 'out of sight';
    });

  it('shows its guesses, and follows a change of encoding there and back', async () => {
    const text = 'town;dose\nČačak;0,435\nNiš;2,87\nUžice;3\nĆuprija;1,5\n';
    await user.open(user.write('towns.csv', iconv.encode(text, 'windows-1250')));
    expect(await user.field('Alphabet (encoding)').inputValue()).toBe('windows-1250');
    expect(await user.field('Column separator').inputValue()).toBe(';');
    expect(await user.field('Decimal mark').inputValue()).toBe(',');
    await expectPreview().toContainEqual(['Čačak', '0,435']);

    await user.field('Alphabet (encoding)').selectOption('Western (Windows-1252)');
    await expectPreview().toContainEqual(['Èaèak', '0,435']);
    await user.button('Reset the encoding').click();
    await expectPreview().toContainEqual(['Čačak', '0,435']);
  });

  it('adds a missing code and takes it away', async () => {
    await user.field('Cells that mean missing').fill('Niš');
    await user.button('Add').click();
    await expectPreview().toContainEqual(['Niš (missing)', '2,87']);
    await user.button('Remove Niš').click();
    await expectPreview().toContainEqual(['Niš', '2,87']);
  });

  it('changes the header row, the separator and the decimal mark', async () => {
    await user.open(user.write('doses.txt', 'a|b\n1,250|3,500\n2,125|4,750\n3,125|5,750\n'));
    await user.field('Decimal mark').selectOption('Point, as in 2.5');
    await user.expectColumn('a').toMatchObject({ min: 1250 });
    await user.field('Decimal mark').selectOption('Comma, as in 2,5');
    await user.expectColumn('a').toMatchObject({ min: 1.25 });

    await user.field('No column names').check();
    await expectPreview().toContainEqual(['V1', 'V2']);
    await user.field('Column separator').selectOption('Semicolons');
    await expectPreview().toContainEqual(['1,250|3,500']);
    await user.field('No column names').uncheck();
    await user.type('Names are in line', 2);
    await expectPreview().toEqual([['1,250|3,500'], ['2,125|4,750'], ['3,125|5,750']]);
  });

  it('puts an option back when the file cannot be read with it', async () => {
    await user.type('Names are in line', 99);
    await user.alert.waitFor();
    await expect.poll(() => user.field('Names are in line').inputValue()).toBe('2');
    await user.button('Dismiss').click();
  });

  it('opens a file that failed, once its options are mended', async () => {
    await user.choose(user.write('names-only.csv', 'age,weight\n'));
    await user.field('No column names', user.dialog).check();
    await user.button('Try again').click();
    await expectPreview().toEqual([
      ['V1', 'V2'],
      ['age', 'weight'],
    ]);
  });

  it('changes the sheet', async () => {
    const book = utils.book_new();
    const sheet = (...rows) => utils.aoa_to_sheet(rows);
    utils.book_append_sheet(book, sheet(['age', 'sex'], [61, 'f'], [47, 'm'], [52, 'f']), 'Visit');
    utils.book_append_sheet(book, sheet(['crp', 'ward'], [3, 'A'], [9, 'B']), '2019');
    await user.open(user.write('visits.xlsx', write(book, { type: 'buffer', bookType: 'xlsx' })));
    await expectPreview().toContainEqual(['age', 'sex']);
    await user.field('Sheet').selectOption('2019');
    await expectPreview().toContainEqual(['crp', 'ward']);
  });

  it('reaches every row of a table too tall for one element', async () => {
    const rows = Array.from({ length: 1_250_000 }, (_, row) => `${(row + 1) % 1000},x`);
    await user.open(user.write('tall.csv', `n,kind\n${rows.join('\n')}\n777,last`));
    await user.preview.press('Control+End');
    await expect.poll(activeCell).toBe('last');
    for (const key of ['Home', 'ArrowUp', 'ArrowUp']) await user.preview.press(key);
    await expect.poll(activeCell).toBe('999');

    const firstRow = async () =>
      Number((await user.preview.getByRole('rowheader').first().innerText()).replaceAll(',', ''));
    await user.preview.evaluate((grid) =>
      grid.scrollTo(0, (grid.scrollHeight - grid.clientHeight) / 2),
    );
    await expect.poll(async () => Math.abs((await firstRow()) - 625_000)).toBeLessThan(50);
    const before = await firstRow();
    await user.preview.hover();
    await app.page.mouse.wheel(0, 280);
    await expect.poll(firstRow).toBe(before + 10);
  });

  it('reaches every column of a wide table', async () => {
    const line = (prefix) => Array.from({ length: 1_200 }, (_, column) => `${prefix}${column + 1}`);
    await user.open(user.write('wide.csv', ['name', 'a', 'b'].map(line).join('\n')));
    await user.preview.press('Control+End');
    await expect.poll(activeCell).toBe('b1200');
    expect(await user.preview.getByRole('gridcell').count()).toBeLessThan(100);
  });

  it('opens a file that is dropped on the window', async () => {
    const data = {
      items: [],
      files: [user.write('dropped.csv', 'a,b\n1,2\n3,4\n')],
      dragOperationsMask: 1,
    };
    const session = await app.page.context().newCDPSession(app.page);
    const drag = (type) => session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
    await drag('dragEnter');
    await drag('dragOver');
    await user.sees('Drop the file to open it');
    await drag('drop');
    await user.sees('dropped.csv · 2 rows');
    await expect.poll(user.previewCells).toEqual([
      ['a', 'b'],
      ['1', '2'],
      ['3', '4'],
    ]);
  });
});
