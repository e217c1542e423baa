<!-- @component All that needs a decision, and one button that settles it. -->
<script lang="ts">
  import type { Decision } from '../../shared/table/decisions/by-cause';
  import { sameSettings } from '../../shared/settings/same-settings';
  import type { TableChoices } from '../../shared/settings/settings';
  import { counted } from '../../shared/core/wording';
  import { request } from '../app-state.svelte';
  import Notice from '../components/Notice.svelte';
  import { settings } from '../settings.svelte';
  import DecisionList from './DecisionList.svelte';
  import { applyPicks, areAsAdvised, isAnswered } from './picks.svelte';

  const { decisions }: { decisions: Decision[] } = $props();
  let last: { count: number; after: TableChoices } | null = $state.raw(null);

  const choices = (): TableChoices => ({
    reading: settings.reading,
    steps: settings.steps ?? [],
    columns: settings.columns,
  });

  async function accept(): Promise<void> {
    const [count, before] = [decisions.filter(isAnswered).length, choices()];
    await applyPicks(decisions);
    last = sameSettings(before, choices()) ? null : { count, after: choices() };
  }
</script>

{#if last && sameSettings(last.after, choices())}
  <Notice tone="success">
    {counted(last.count, 'decision')} made. The methods will say what was changed.
    {#snippet actions()}
      <button class="small" onclick={() => request('undo')}>Take back</button>
    {/snippet}
  </Notice>
{/if}

{#if decisions.length > 0}
  <Notice tone="warning">
    <div class="row spread">
      <strong>{counted(decisions.length, 'thing')} to decide before clustering</strong>
      <button class="small" disabled={!decisions.some(isAnswered)} onclick={accept}>
        {areAsAdvised(decisions) ? 'Accept the advice' : 'Apply these choices'}
      </button>
    </div>
    <div class="lines"><DecisionList {decisions} /></div>
  </Notice>
{/if}

<style>
  .lines {
    max-height: 36vh;
    overflow-y: auto;
  }
</style>
