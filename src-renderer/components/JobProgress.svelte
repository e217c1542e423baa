<!-- @component The running job's stage, progress and time left, with Cancel. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { request, appState } from '../app-state.svelte';
  import { jobProgress } from '../job-progress.svelte';
  import { describeJob, describeTimeLeft } from '../job-words';

  const { actions }: { actions?: Snippet } = $props();
  const labelId = $props.id();
  const fraction = $derived(jobProgress.latest?.fraction ?? 0);
</script>

{#if appState.job}
  <div class="row" style:column-gap="var(--space-5)">
    <div class="stack grow" style:gap="6px">
      <div class="row spread">
        <span id={labelId} role="status">{describeJob(appState.job, jobProgress.latest)}</span>
        <span class="hint number">
          {Math.floor(fraction * 100)}%
          {#if jobProgress.secondsLeft !== null}· {describeTimeLeft(jobProgress.secondsLeft)}{/if}
        </span>
      </div>
      <progress aria-labelledby={labelId} value={fraction}></progress>
    </div>
    <div class="row">
      {@render actions?.()}
      {#if appState.job !== 'saving'}
        <button onclick={() => request('cancel')}>Cancel</button>
      {/if}
    </div>
  </div>
{/if}
