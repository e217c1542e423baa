<script lang="ts">
  import type { RunComparison, RunView } from '../../../shared/pipeline/run';
  import { isBusy } from '../../actions';
  import { request, appState } from '../../app-state.svelte';
  import Card from '../Card.svelte';
  import Figures from '../Figures.svelte';
  import TableCard from '../TableCard.svelte';
  import {
    adjustedRandScore,
    comparisonTable,
    differencesTable,
  } from '../../../shared/report/sections/check-sections';

  const { run }: { run: RunView } = $props();
  const when = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
  let doomedId: number | undefined = $state();
  let otherId: number | undefined = $state();
  let compared: { id: number; comparison: RunComparison } | undefined = $state.raw();

  $effect(() => {
    const [id, shown] = [otherId, run];
    compared = undefined;
    if (
      id === undefined ||
      !appState.runs.some((listed) => listed.id === id) ||
      id === appState.current?.id
    )
      return;
    void request('compareRuns', id).then((comparison) => {
      if (comparison && id === otherId && shown === run) compared = { id, comparison };
    });
  });
</script>

<Card title="Runs in this project" wide>
  <ul class="unmarked">
    {#each appState.runs.toReversed() as { id, name, createdAt, k, summary } (id)}
      <li class="row">
        <b>Run {id}</b><input
          aria-label="Name of run {id}"
          placeholder="Name"
          maxlength="200"
          value={name}
          onchange={({ currentTarget }) => request('renameRun', { id, name: currentTarget.value })}
        />
        <span class="facts">
          K = {k} · {summary}
          <span class="hint">{when.format(new Date(createdAt))}</span>
        </span>
        {#if id === appState.current?.id}
          <span class="badge accent">On show</span>
        {:else}
          <button class="small" aria-label="Compare with run {id}" onclick={() => (otherId = id)}>
            Compare
          </button>
          <button
            class="small"
            aria-label="Show run {id}"
            disabled={isBusy()}
            onclick={() => request('selectRun', id)}
          >
            Show
          </button>
        {/if}
        <button
          class="small"
          aria-label="Restore settings of run {id}"
          disabled={isBusy()}
          onclick={() => request('restoreRun', id)}
        >
          Restore settings
        </button>
        {#if doomedId === id}
          <button
            class="small"
            disabled={isBusy()}
            onclick={() => request('deleteRun', id).then(() => (doomedId = undefined))}
          >
            Delete for good
          </button>
          <button class="small" onclick={() => (doomedId = undefined)}>Keep</button>
        {:else}<button class="small" aria-label="Delete run {id}" onclick={() => (doomedId = id)}>
            Delete
          </button>{/if}
      </li>
    {/each}
  </ul>
  <p class="hint">
    Run again with other settings, and this run stays here. A run that you compare with it joins its
    sensitivity analysis.
  </p>
</Card>
{#if compared}
  <TableCard table={comparisonTable(compared.comparison, `run ${compared.id}`)}>
    <Figures
      figures={[adjustedRandScore(compared.comparison.adjustedRand)]}
    />{#if compared.comparison.differences.length === 0}<p>
        The two runs have the same settings.
      </p>{/if}
  </TableCard>
  {#if compared.comparison.differences.length > 0}<TableCard
      table={differencesTable(compared.comparison, `run ${compared.id}`)}
    />{/if}
{/if}

<style>
  li {
    min-height: 42px;
    padding-block: var(--space-1);
    border-top: 1px solid var(--border);
  }

  b {
    min-width: 56px;
    font-weight: 600;
  }

  .facts {
    flex: 1 1 200px;
  }

  .facts .hint {
    display: block;
  }
</style>
