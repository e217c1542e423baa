import { once } from 'node:events';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { TaskBoard } from '../../../shared/compute/task-board';
import { ThreadTeam } from '../../../shared/compute/thread-team';
import { DEFAULT_METHOD } from '../../../shared/settings/defaults';
import { modelNamed } from '../../../shared/models/registry';
import { silentMonitor as monitor } from '../../../shared/core/monitor';
import { InputError } from '../../../shared/core/problems';
import { nodePlatform } from '../../../src-main/worker/node-platform';
import { afterEachPart, buildWithHelpers } from '../../support/altered-build';
import { platform } from '../../support/platform';
import { scratchFolder } from '../../support/scratch-folder';
import { syntheticTable } from '../../support/synthetic-table';
import { until } from '../../support/workspace';

const scratch = scratchFolder();
const table = syntheticTable({ rows: 2_500, columns: 10 });
const WORTH_HELPERS = 1e9;

afterEach(() => vi.restoreAllMocks());

/** A team of two whose helper has been started, and first runs `prelude`. */
function teamWith(name, prelude) {
  const team = new ThreadTeam(nodePlatform(buildWithHelpers(scratch.path(name), prelude)), 2);
  team.wouldShare(WORTH_HELPERS);
  return team;
}

const helperIsReady = (team) => until(() => new TaskBoard(team.arena.memory).takePulse());

describe.each(['medoids', 'profiles'])('a helper of the %s model', (model) => {
  function fit(team) {
    const method = { ...DEFAULT_METHOD, model, kMin: 4, kMax: 4, effort: 'quick' };
    try {
      return modelNamed(model).fit({ table, method, team, monitor }).fits[0].cluster;
    } finally {
      team.close();
    }
  }

  it('passes on the error that it meets in a task', async () => {
    const team = teamWith(`${model}-throws`, afterEachPart('throw new RangeError("č is wrong")'));
    await helperIsReady(team);
    expect(() => fit(team)).toThrow('A helper thread failed: č is wrong');
  });

  it('is missed when it dies in a task without a word', async () => {
    const team = teamWith(`${model}-dies`, afterEachPart('process.exit()'));
    await helperIsReady(team);
    // The leader's minute of patience passes at once.
    const { wait } = Atomics;
    vi.spyOn(Atomics, 'wait').mockImplementation((words, at, value) => wait(words, at, value, 1));
    expect(() => fit(team)).toThrow('A helper thread ended in the middle of its work.');
  });

  it('is reported if it cannot start, and the leader does its work', async () => {
    const warned = once(process, 'warning');
    const team = teamWith(`${model}-broken`, 'throw new Error("no such file")');
    expect((await warned)[0].message).toBe('A helper thread could not run: no such file');
    expect(fit(team)).toEqual(fit(new ThreadTeam(platform, 1)));
  });
});

it('keeps the first failure, and its code if the user can mend it', () => {
  const board = new TaskBoard(new ThreadTeam(platform, 1).arena.memory);
  board.fail(new InputError('out-of-memory', '\0'.repeat(100_000)));
  board.fail(new Error('later'));
  expect(() => board.stopIfAbandoned()).toThrow(expect.objectContaining({ code: 'out-of-memory' }));
});
