<!-- @component Makes the bedside rule for the clusters on show, or makes it again otherwise. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { LARGEST_RULE_SIZE, USUAL_RULE_SIZE } from '../../../shared/analysis/rule/schema';
  import type { RunView } from '../../../shared/pipeline/run';
  import { appState, confirmSaved, isBusy, request } from '../../app-state.svelte';
  import ColumnTicks from '../../components/ColumnTicks.svelte';
  import NumberInput from '../../components/NumberInput.svelte';
  import Card from '../Card.svelte';

  const { run }: { run: RunView } = $props();
  const rule = $derived(run.result.rule);
  const features = $derived(run.result.variables.filter(({ role }) => role === 'feature'));
  let size = $state(untrack(() => rule?.request.size ?? USUAL_RULE_SIZE));
  let barred = $state(untrack(() => [...(rule?.request.barred ?? [])]));

  async function savePdf(): Promise<void> {
    confirmSaved(
      await request('exportResult', {
        ...$state.snapshot(appState.report),
        format: 'pdf',
        sections: ['rule'],
        includeRecords: false,
      }),
    );
  }
</script>

<Card title={rule ? 'Change the rule' : 'Tell the clusters apart at the bedside'} wide={!rule}>
  {#if !rule}
    <p>
      Waggle chooses the few features that best tell these clusters apart, and makes of them a card
      of points to add up by hand. It then tests the card on rows that played no part in making it.
    </p>
  {/if}
  <label class="inline">
    Use at most
    <NumberInput min={1} max={LARGEST_RULE_SIZE} value={size} onchange={(most) => (size = most)} />
    features
  </label>
  <fieldset class="stack tight">
    <legend>Tick any that the rule must not use, such as a costly test</legend>
    <ColumnTicks columns={features} ticked={barred} onchange={(names) => (barred = names)} />
  </fieldset>
  <div class="row">
    <button
      class:primary={!rule}
      disabled={isBusy()}
      onclick={() => request('fitRule', { size, barred: [...barred] })}
    >
      {rule ? 'Make it again' : 'Make the rule'}
    </button>
    {#if rule}
      <button disabled={isBusy() || appState.job === 'evidence'} onclick={savePdf}>
        Save as PDF…
      </button>
      <button class="quiet" disabled={isBusy()} onclick={() => request('removeRule')}>
        Remove
      </button>
    {/if}
  </div>
</Card>
