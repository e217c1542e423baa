<!-- @component Names the outcomes, or asks for some. -->
<script lang="ts">
  import type { TableSummary } from '../../shared/table/summary/table-summary';
  import { listed } from '../../shared/wording';
  import { withLabel } from '../components/column-names';
  import Notice from '../components/Notice.svelte';
  import { view } from '../navigation.svelte';
  import { withRole } from './outcome-tagging';

  const { table }: { table: TableSummary } = $props();

  const outcomes = $derived(withRole(table, 'outcome').map(withLabel));
</script>

<Notice tone="info">
  {#if outcomes.length > 0}
    Outcomes, compared after clustering: <strong>{listed(outcomes, outcomes.length, 8)}</strong>.
  {:else}
    Does the table hold outcomes, such as death or relapse? They are compared after clustering.
  {/if}
  {#snippet actions()}
    <button class="small" onclick={() => (view.dialog = 'outcomes')}>Choose outcomes…</button>
  {/snippet}
</Notice>
