<!-- @component A block of a section that needs no card of its own. -->
<script lang="ts">
  import type { Block } from '../../shared/report/section';
  import { isNamed } from '../../shared/report/sections/continuum-section';
  import { appState, isBusy, request } from '../app-state.svelte';
  import TextInput from '../components/TextInput.svelte';
  import Cautions from './Cautions.svelte';
  import ClusterList from './ClusterList.svelte';
  import Figures from './Figures.svelte';
  import OutcomeControls from './OutcomeControls.svelte';

  const { block }: { block: Block } = $props();
  const JOBS = { prove: 'proof', testForGroups: 'evidence', checkRobustness: 'robustness' };

  const axes = $derived(appState.current?.view.result.continuum?.axes ?? []);
</script>

{#if block.kind === 'control' && block.name === 'outcomes'}<OutcomeControls />
{:else if block.kind === 'control' && block.name === 'axes'}{#each axes as axis, index (index)}
    <label class="row">
      Name of axis {index + 1}
      <TextInput
        value={isNamed(axis) ? axis.name : ''}
        placeholder={index === 0 ? 'Such as Severity' : ''}
        onchange={(name = '') => request('renameAxis', { axis: index + 1, name })}
      />
    </label>
  {/each}
{:else if block.kind === 'control'}<div class="row">
    <button onclick={() => request('removeCohort')}>Remove the second cohort</button>
  </div>
{:else if block.kind === 'cautions'}<Cautions notices={block.notices} />
{:else if block.kind === 'text'}
  {#if block.isCode}<pre class="well">{block.text}</pre>{:else}<p class="prose">
      {block.text}
    </p>{/if}
{:else if block.kind === 'list'}
  <ul class="hint prose">
    {#each block.items as item, index (index)}<li>{item}</li>{/each}
  </ul>
{:else if block.kind === 'figures'}
  <Figures figures={block.figures} />
{:else if block.kind === 'facts'}
  <dl class="facts">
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
    white-space: pre-line;
  }
</style>
