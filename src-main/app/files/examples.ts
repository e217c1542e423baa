import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Example } from '../../../shared/ipc/channels';
import type { ColumnSettings } from '../../../shared/settings/settings';
import type { Step } from '../../../shared/settings/steps';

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
