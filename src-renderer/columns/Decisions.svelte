<!-- @component All that needs a decision, and one button that settles it. -->
<script lang="ts">
  import type { Decision } from '../../shared/notices/decisions';
  import { sameSettings } from '../../shared/same-settings';
  import type { Settings } from '../../shared/settings';
  import { counted } from '../../shared/wording';
  import { stepThroughTagging } from '../actions';
  import Notice from '../components/Notice.svelte';
  import { changeReading, settings } from '../settings.svelte';
  import DecisionList from './DecisionList.svelte';
  import { applyPicks, areAsAdvised, isAnswered } from './picks.svelte';

  type Choices = Pick<Settings, 'reading' | 'columns'>;

  const { decisions }: { decisions: Decision[] } = $props();
  let last: { count: number; before: Choices; after: Choices } | null = $state.raw(null);

  const choices = (): Choices => ({ reading: settings.reading, columns: settings.columns });

  async function accept(): Promise<void> {
    const [count, before] = [decisions.filter(isAnswered).length, choices()];
    await applyPicks(decisions);
    last = sameSettings(before, choices()) ? null : { count, before, after: choices() };
  }

  async function undo({ before, after }: { before: Choices; after: Choices }): Promise<void> {
    // How the file is read is no part of the columns' history.
    if (before.reading.hidden !== after.reading.hidden)
      await changeReading({ hidden: before.reading.hidden });
    if (!sameSettings(before.columns, after.columns)) await stepThroughTagging('undo');
  }
</script>

{#if last && sameSettings(last.after, choices())}
  {@const done = last}
  <Notice tone="success">
    {counted(done.count, 'decision')} made. The methods will say what was changed.
    {#snippet actions()}
      <button class="small" onclick={() => undo(done)}>Take back</button>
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
