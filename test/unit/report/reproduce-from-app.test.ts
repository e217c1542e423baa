import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { SETUPS } from '../../../shared/models/setups';
import { Random } from '../../../shared/maths/random';
import { reproduceCommand } from '../../../shared/report/reproduce-command';
import { DISTANCES, MODEL_NAMES } from '../../../shared/settings/vocabulary';
import { AWKWARD, findingsOf } from '../../support/awkward-table';
import { cohortPath } from '../../support/sample-files';
import { scratchFolder } from '../../support/scratch-folder';
import { resultsInShells } from '../../support/shells';
import { startWorkspace, until } from '../../support/workspace';

const scratch = scratchFolder();
const SEEDS = Array.from({ length: 12 }, (_, index) => index + 1);
const MARKS = [...`aZ7é数 ,=;\\/"'“”$%!&|<>^(){}*?#~\`-`, '{x41}', '%OS%', '$HOME'];

async function expectReproduced(workspace) {
  await workspace.exportResult(scratch.path('app.json'), { format: 'json', includeRecords: false });
  const shown = findingsOf(JSON.parse(readFileSync(scratch.path('app.json'), 'utf8')));
  const command = reproduceCommand(workspace.state.current.view);
  for (const again of resultsInShells(command, scratch.folder)) {
    expect(findingsOf(again), command).toEqual(shown);
  }
}

/** Settings that only the other model reads are left in, as they are in the app. */
function randomMethod(model, pick) {
  const kMin = pick(model === 'profiles' ? 1 : 2, 2, 3);
  return {
    model,
    kMin,
    kMax: kMin + pick(0, 1, 2),
    seed: pick(0, 1, 77, 2 ** 32 - 1),
    distance: pick('auto', ...DISTANCES),
    search: pick('swap', 'swap', 'paper'),
    effort: pick('quick', 'normal'),
    bees: pick(undefined, 2, 5),
    passes: pick(undefined, 1, 3),
    iterations: pick(1, 2),
    threads: pick(undefined, 1, 3),
    memoryBudget: pick(undefined, 0.001, 0.001, 50),
    prove: pick(false, false, true),
    refine: pick(false, true),
    stability: pick(0, 0, 2),
  };
}

describe.each(MODEL_NAMES)('the command for a result of the %s model', (model) => {
  // A model with few settings of its own needs few draws.
  it.each(SETUPS[model].options.length > 0 ? SEEDS : SEEDS.slice(0, 2))(
    'gives it again, whatever was chosen or pressed (seed %i)',
    async (seed) => {
      const random = new Random(seed, MODEL_NAMES.indexOf(model));
      const pick = (...items) => items[random.below(items.length)];
      const perhaps = () => pick(true, false);
      const { workspace, run } = startWorkspace();
      const idle = () => until(() => workspace.state.job === null);

      await workspace.openPath(scratch.write(AWKWARD.name, AWKWARD.text));
      const { headerRow, delimiter, ...guessable } = AWKWARD.reading;
      const reading = Object.fromEntries(Object.entries(guessable).filter(perhaps));
      await workspace.setReading({ headerRow, delimiter, ...reading });
      await workspace.setColumns(AWKWARD.columns.filter(perhaps));
      await run(randomMethod(model, pick));
      await idle();

      await workspace.selectK(pick(...workspace.state.current.view.sweep).k);
      await idle();
      const { k, model: findings } = workspace.state.current.view.result;
      if (perhaps()) {
        const name = Array.from({ length: 12 }, () => pick(...MARKS)).join('');
        await workspace.renameCluster({ cluster: 1 + random.below(k), name });
      }
      if (findings.lowerBound === null) await workspace.prove();
      if (k > 1 && perhaps()) await workspace.checkRobustness();
      await expectReproduced(workspace);
    },
  );
});

it("keeps a sampled search's medoids, and gives its bound, after Prove", async () => {
  const { workspace, run } = startWorkspace();
  await workspace.openPath(scratch.write('cohort.csv', readFileSync(cohortPath)));
  await run({ kMin: 9, kMax: 9, effort: 'quick', memoryBudget: 0.01 });
  await workspace.prove();
  const { view } = workspace.state.current;
  expect(view.result).toMatchObject({
    search: { sampled: true },
    model: { lowerBound: expect.any(Number) },
  });
  expect(reproduceCommand(view).match(/--prove\S*/g)).toEqual(['--prove-after']);
  expect(workspace.state.outdated).toBe(false);
  await expectReproduced(workspace);
});
