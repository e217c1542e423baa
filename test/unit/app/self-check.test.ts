import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { readExamples } from '../../../src-main/app/locations';
import { checkInstallation } from '../../../src-main/app/self-check/check-installation';
import { buildWithHelpers } from '../../support/altered-build';
import { buildFolder } from '../../support/platform';
import { cohortPath } from '../../support/sample-files';
import { scratchFolder } from '../../support/scratch-folder';

const scratch = scratchFolder();

async function lastLineWith(fault) {
  const { passed, lines } = await checkInstallation({
    buildFolder,
    version: '0.0.0-test',
    examples: readExamples(dirname(cohortPath)),
    pageHasAnswered: async () => undefined,
    printPdf: async () => Buffer.from('%PDF-1.4 %%EOF'),
    ...fault,
  });
  expect(passed).toBe(false);
  return lines.at(-1);
}

it('names the step that fails, and why', async () => {
  expect(await lastLineWith({ printPdf: async () => Buffer.from('%PDF') })).toBe(
    'FAILED: export it in every format. The PDF is not whole.',
  );
});

it('notices a file that a virus scanner has taken away', async () => {
  const folder = buildWithHelpers(scratch.path('build'), '');
  rmSync(join(folder, 'kernels.wasm'));
  expect(await lastLineWith({ buildFolder: folder })).toMatch(/^FAILED: .*kernels\.wasm/);
});

it('notices clusters that are wrong', async () => {
  const columns = [{ name: 'sex', role: 'label' }];
  const examples = [{ id: 'breast-cancer-wisconsin', path: cohortPath, columns }];
  expect(await lastLineWith({ examples })).toContain('not the expected ones');
});
