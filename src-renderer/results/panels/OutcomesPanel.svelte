<script lang="ts">
  import type { RunView } from '../../../shared/pipeline/run';
  import Notice from '../../components/Notice.svelte';
  import { showStep } from '../../navigation.svelte';

  const { run }: { run: RunView } = $props();
</script>

{#if run.result.outcomes.length === 0}
  <div>
    <Notice tone="info">
      <strong>Do the clusters fare differently?</strong> Choose outcomes, such as death with its
      follow-up time, to see survival curves, risks and ratios by cluster.
      {#snippet actions()}
        <button class="small" onclick={() => showStep('columns')}>Choose outcomes…</button>
      {/snippet}
    </Notice>
  </div>
{/if}

<style>
  div {
    flex: 1 1 100%;
  }
</style>
