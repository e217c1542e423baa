<!-- @component A block of a section that needs no card of its own. -->
<script lang="ts">
  import type { Block } from '../../shared/report/section';
  import { isBusy } from '../actions';
  import { appState, request } from '../app-state.svelte';
  import AxisNames from './AxisNames.svelte';
  import Cautions from './Cautions.svelte';
  import ClusterList from './ClusterList.svelte';
  import Figures from './Figures.svelte';
  import OutcomeControls from './OutcomeControls.svelte';

  const { block }: { block: Block } = $props();
  const JOBS = { prove: 'proof', testForGroups: 'evidence', checkRobustness: 'robustness' };
</script>

{#if block.kind === 'control' && block.name === 'outcomes'}<OutcomeControls />
{:else if block.kind === 'control' && block.name === 'axes'}<AxisNames />
{:else if block.kind === 'control'}<div class="row">
    <button onclick={() => request('removeCohort')}>Remove the second cohort</button>
  </div>
{:else if block.kind === 'cautions'}<Cautions notices={block.notices} />
{:else if block.kind === 'text'}
  {#if block.isCode}<pre>{block.text}</pre>{:else}<p class="prose">{block.text}</p>{/if}
{:else if block.kind === 'list'}
  <ul class="hint prose">
    {#each block.items as item, index (index)}<li>{item}</li>{/each}
  </ul>
{:else if block.kind === 'figures'}
  <Figures figures={block.figures} />
{:else if block.kind === 'facts'}
  <dl>
    {#each block.facts as [name, value] (name)}
      <dt class="muted">{name}</dt>
      <dd>{value}</dd>
    {/each}
  </dl>
{:else if block.kind === 'clusters'}
  <ClusterList clusters={block.clusters} />
{:else if block.kind === 'action'}
  {@const isRunning = appState.job === JOBS[block.request]}
  <div class="row">
    <button disabled={isBusy() || isRunning} onclick={() => request(block.request)}>
      {isRunning ? 'Checking now…' : block.label}
    </button>
  </div>
{/if}

<style>
  .prose {
    max-width: 860px;
    line-height: 1.6;
  }

  p {
    white-space: pre-line;
  }

  ul {
    padding-left: var(--space-4);
  }

  pre {
    margin: 0;
    padding: var(--space-3);
    border-radius: var(--radius-small);
    background: var(--surface-muted);
    white-space: pre-wrap;
  }

  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: var(--space-1) var(--space-5);
  }
</style>
