<script lang="ts">
  import ChartScatter from '@lucide/svelte/icons/chart-scatter';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Table2 from '@lucide/svelte/icons/table-2';
  import { capitalise } from '../../shared/report/format';
  import { appState } from '../app-state.svelte';
  import ClusterStep from '../cluster/ClusterStep.svelte';
  import ColumnsStep from '../columns/ColumnsStep.svelte';
  import DataStep from '../data/DataStep.svelte';
  import Welcome from '../data/Welcome.svelte';
  import { showStep, view, type Step } from '../navigation.svelte';
  import ResultsStep from '../results/ResultsStep.svelte';

  const PURPOSES = {
    columns: 'Here you will say what each column holds and which ones to cluster on.',
    cluster: 'Here you will choose how many clusters to look for and start the search.',
    results: 'Here you will see the clusters, what marks each and how far to trust them.',
  };
</script>

<!-- Stands in for a step that has nothing to show yet, and says where to go. -->
{#snippet empty(Icon: typeof Table2, title: string, text: string, step?: Step)}
  <div class="empty stack centred">
    <span class="icon inline accent"><Icon size={26} /></span>
    <h1 tabindex="-1">{title}</h1>
    <p class="muted">{text}</p>
    {#if step}<button class="primary" onclick={() => showStep(step)}>
        Go to the {capitalise(step)} step
      </button>{/if}
  </div>
{/snippet}

{#key view.step}
  <svelte:boundary onerror={(error) => reportError(error)}>
    {#if view.step === 'data'}
      {#if appState.table}<DataStep table={appState.table} />{:else}<Welcome />{/if}
    {:else if !appState.table}
      {@render empty(Table2, 'Open a table first', PURPOSES[view.step], 'data')}
    {:else if view.step === 'columns'}
      <ColumnsStep table={appState.table} />
    {:else if view.step === 'cluster'}
      <ClusterStep table={appState.table} />
    {:else if appState.current}
      <ResultsStep />
    {:else}
      {@render empty(ChartScatter, 'No results yet', PURPOSES.results, 'cluster')}
    {/if}

    {#snippet failed()}
      {@const text = 'Your table, settings and results are safe, and the other steps still work.'}
      {@render empty(CircleAlert, 'This step could not be shown', text)}
    {/snippet}
  </svelte:boundary>
{/key}

<style>
  .empty {
    max-width: 460px;
    margin: auto;
    padding: var(--space-5);
  }

  .icon {
    padding: 14px;
    border-radius: 50%;
    background: var(--accent-soft);
  }
</style>
