import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Preferences } from '../../../src-main/app/preferences';
import { scratchFolder } from '../../support/scratch-folder';

const { folder } = scratchFolder();

describe('Preferences', () => {
  const path = join(folder, 'preferences.json');

  it.each(['', '{"zoom":', '[]', 'null'])('starts afresh from %j', (text) => {
    writeFileSync(path, text);
    expect(new Preferences(path).values).toMatchObject({ zoom: 1, bounds: null, recentFiles: [] });
  });

  it("keeps good fields beside a bad one, and a later release's too", () => {
    writeFileSync(path, JSON.stringify({ zoom: 900, theme: 'dark', later: 1 }));
    new Preferences(path).update({ maximised: true });
    expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({
      zoom: 1,
      theme: 'dark',
      later: 1,
      maximised: true,
    });
  });

  it('carries on when it cannot be written', () => {
    const preferences = new Preferences(join(folder, 'absent', 'preferences.json'));
    preferences.update({ zoom: 2 });
    expect(preferences.values.zoom).toBe(2);
  });
});
