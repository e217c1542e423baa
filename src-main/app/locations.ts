import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import type { Example } from '../../shared/ipc/channels';
import type { ColumnSettings } from '../../shared/settings/settings';
import type { Step } from '../../shared/settings/steps';

// This file runs as part of out/node/main.cjs, in a checkout and in the packaged archive alike.
const appFolder = join(__dirname, '..', '..');

export const LOCATIONS = {
  buildFolder: __dirname,
  licences: join(__dirname, 'licences.json'),
  preload: join(appFolder, 'out', 'preload', 'preload.cjs'),
  renderer: join(appFolder, 'out', 'renderer'),
  examples: join(appFolder, 'assets', 'examples'),
  icon: join(appFolder, 'assets', 'icons', 'icon.png'),
};

export interface BundledExample extends Example {
  path: string;
  columns: ColumnSettings[];
  steps?: Step[];
}

export function readExamples(folder: string): BundledExample[] {
  const listed: (Omit<BundledExample, 'path'> & { file: string })[] = JSON.parse(
    readFileSync(join(folder, 'examples.json'), 'utf8'),
  );
  return listed.map(({ file, ...example }) => ({ ...example, path: join(folder, file) }));
}
