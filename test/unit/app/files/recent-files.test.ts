import { expect, it, vi } from 'vitest';
import { RecentFiles, Preferences } from '../../../../src-main/app/preferences';
import { scratchFolder } from '../../../support/scratch-folder';

const scratch = scratchFolder();
const NAMES = [...'abcdefghijkle'];

it.each([
  ['darwin', true],
  ['win32', false],
])("keeps the ten newest, each once; on %s, in the system's list too: %s", (platform, mirrors) => {
  const system = { addRecentDocument: vi.fn(), clearRecentDocuments: vi.fn() };
  const recent = new RecentFiles(new Preferences(scratch.path(platform)), system, platform);
  for (const name of NAMES) recent.add(name);
  expect(recent.paths.join('')).toBe('elkjihgfdc');
  recent.clear();
  expect(recent.paths).toEqual([]);
  expect(system.addRecentDocument.mock.calls.flat()).toEqual(mirrors ? NAMES : []);
  expect(system.clearRecentDocuments).toHaveBeenCalledTimes(mirrors ? 1 : 0);
});
