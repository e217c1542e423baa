import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { differences, isBreak } from '../../../contract/differences';
import { RELEASED } from '../../../contract/observe';
import { scratchFolder } from '../../../support/scratch-folder';
import { startWorkspace } from '../../../support/workspace';

// Users hold files like these. If a test here fails, mend the code and never the fixture.

const scratch = scratchFolder();
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

const projects = ['1725fe5', 'eaceb0e'].flatMap((release) =>
  readJson(join(RELEASED, release, 'outputs.json'))
    .cases.filter(({ outputs }) => outputs.waggle)
    .map(({ name, how, outputs }) => ({ release, name, how, printed: outputs.printed })),
);

it.each(projects)('$name of $release opens with all that was printed', async (project) => {
  const { name, how, printed } = project;
  const folder = join(RELEASED, project.release);
  const secondCohort = /--cohort (\S+)/.exec(how.words)?.[1];
  const { workspace } = startWorkspace();
  await workspace.openPath(join(folder, `${name}.waggle`));
  expect(workspace.state).toMatchObject({ outdated: false, unsaved: false });
  const path = scratch.path(`${name}.json`);
  await workspace.exportResult(path, { format: 'json', includeRecords: true });
  const exported = readJson(path);
  expect(exported.cohort?.file).toBe(secondCohort);
  // What --accept-advice did is the command's own remark; the project holds the settings that it left.
  const faults = differences(printed, { ...exported, advice: printed.advice });
  expect(faults.filter(isBreak(name))).toEqual([]);
});

it('holds a fresh fit to its fields and their types, and all else to its values', () => {
  const released = { k: 2, sizes: [{ n: 5 }, { n: 4 }], notes: ['Old.'] };
  const refitted = { k: 1, sizes: [{ n: 9 }], notes: ['New.', 'Added.'] };
  expect(differences(released, refitted, '')).toEqual([]);
  expect(differences(released, refitted)).toHaveLength(2);
  expect(differences(released, { ...refitted, k: '1', sizes: [{}] }, '')).toHaveLength(2);
  expect(differences(released, { ...released, notes: [] })).toHaveLength(1);
});
