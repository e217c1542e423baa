<!-- @component Shows another number of clusters from the sweep. -->
<script lang="ts">
  import type { RunView } from '../../shared/pipeline/run';
  import { reportOf } from '../../shared/report/model-reports';
  import { request } from '../app-state.svelte';

  const { run }: { run: RunView } = $props();
  const groupName = $props.id();
  const rivalK = $derived(reportOf(run).rivalK?.(run.result));
  let chosen = $derived(run.result.k);

  /** Describing a K can be cancelled, and the choice then goes back. */
  async function choose(k: number): Promise<void> {
    chosen = k;
    await request('selectK', k);
    if (chosen === k) chosen = run.result.k;
  }
</script>

<div class="row" role="radiogroup" aria-label="Number of clusters">
  <span class="muted" aria-hidden="true">Clusters</span>
  {#each run.sweep as { k } (k)}
    <label class="button" class:primary={k === chosen}>
      <input type="radio" name={groupName} checked={k === chosen} onchange={() => choose(k)} />
      {k}
      {#if k === run.suggestedK || k === rivalK}<small>
          {k === run.suggestedK ? 'suggested' : 'close'}
        </small>{/if}
    </label>
  {/each}
</div>

<style>
  [role='radiogroup'] {
    gap: var(--space-1);
    margin-right: var(--space-3);
  }

  label.button {
    position: relative;
    padding-inline: 11px;
  }

  input[type='radio'] {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }

  @media (forced-colors: active) {
    label:has(:checked) {
      border-width: 3px;
    }
  }
</style>
