<!-- @component All that needs a decision, and one button that settles it. -->
<script lang="ts">
  import type { Decision } from '../../shared/table/decisions/by-cause';
  import { counted } from '../../shared/core/wording';
  import Notice from '../components/Notice.svelte';
  import DecisionList from './DecisionList.svelte';
  import { applyPicks, areAsAdvised, isAnswered } from './picks.svelte';

  const { decisions }: { decisions: Decision[] } = $props();
</script>

{#if decisions.length > 0}
  <Notice tone="warning">
    <div class="row spread">
      <strong>{counted(decisions.length, 'thing')} to decide before clustering</strong>
      <button
        class="small"
        disabled={!decisions.some(isAnswered)}
        onclick={() => applyPicks(decisions)}
      >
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
