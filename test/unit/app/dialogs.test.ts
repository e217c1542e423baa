import { resolve } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { Dialogs } from '../../../src-main/app/dialogs';

function typing(filePath, response = 0) {
  const showMessageBox = vi.fn(async () => ({ response }));
  const native = { showSaveDialog: async () => ({ canceled: false, filePath }), showMessageBox };
  return { showMessageBox, target: new Dialogs(native, {}).chooseTarget('Export', '', 'json') };
}

describe('choosing where to write', () => {
  it.each([
    ['absent.json', 'absent.json'],
    ['absent.JSON', 'absent.JSON'],
    ['absent', 'absent.json'],
    ['absent v1.2', 'absent v1.2.json'],
  ])('takes %j to mean %j', async (typed, path) => {
    const { target, showMessageBox } = typing(typed);
    expect(await target).toBe(path);
    expect(showMessageBox).not.toHaveBeenCalled();
  });

  it('warns of the folder that an upgrade deletes, and asks again', async () => {
    const [inside, beside] = [resolve('Waggle/locales/a.json'), resolve('Waggle studies/a.json')];
    const choosing = (response) => {
      const typed = [inside, beside];
      const native = {
        showSaveDialog: async () => ({ filePath: typed.shift() }),
        showMessageBox: async () => ({ response }),
      };
      return new Dialogs(native, {}, resolve('waggle')).chooseTarget('Export', '', 'json');
    };
    expect(await choosing(0)).toBe(beside);
    expect(await choosing(1)).toBe(inside);
  });

  it('asks before the added extension leads to a file that exists', async () => {
    expect(await typing('package', 0).target).toBe('package.json');
    expect(await typing('package', 1).target).toBeNull();
  });
});
