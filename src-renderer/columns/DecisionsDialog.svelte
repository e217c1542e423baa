<!-- @component Stands between Run and the run, when something open could decide the result. -->
<script lang="ts">
  import type { Decision } from '../../shared/notices/decisions';
  import type { TableSummary } from '../../shared/table/summary/table-summary';
  import { runAsItIs } from '../actions';
  import Dialog from '../components/Dialog.svelte';
  import { closeDialog } from '../navigation.svelte';
  import DecisionList from './DecisionList.svelte';
  import {
    applyPicks,
    areAsAdvised,
    decisionsOf,
    isAnswered,
    markShown,
    setsAside,
  } from './picks.svelte';

  const { table }: { table: TableSummary } = $props();
  const decisions = $derived(decisionsOf(table));
  const asides = $derived(decisions.filter(setsAside));
  const hasAnswers = $derived(decisions.some(isAnswered));

  async function runAfter(answered: Decision[]): Promise<void> {
    markShown(decisions);
    closeDialog();
    await applyPicks(answered);
    await runAsItIs();
  }
</script>

<Dialog title="Before you run" wide onclose={closeDialog}>
  <p class="hint">
    These could decide the result. Our advice is already chosen; you can undo it in the Columns
    step, and the methods will say what was changed.
  </p>
  <DecisionList {decisions} />
  {#snippet actions()}
    {#if decisions.some((one) => !setsAside(one) && isAnswered(one))}
      <button onclick={() => runAfter(asides)}>
        {asides.length > 0
          ? 'Run with only the outcomes and treatments set aside'
          : 'Run without changes'}
      </button>
    {/if}
    <button class="primary" onclick={() => runAfter(decisions)}>
      {!hasAnswers
        ? 'Run all the same'
        : areAsAdvised(decisions)
          ? 'Accept and run'
          : 'Apply and run'}
    </button>
  {/snippet}
</Dialog>
