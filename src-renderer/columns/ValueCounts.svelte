<!-- @component A column's histogram, with every bar named and counted. -->
<script lang="ts">
  import { wholeNumber } from '../../shared/core/wording';
  import type { ColumnSummary } from '../../shared/table/summary/table-summary';

  const { bins }: { bins: ColumnSummary['histogram'] } = $props();
  const tallest = $derived(Math.max(...bins.map((bin) => bin.count)));
</script>

<dl>
  {#each bins as bin, index (index)}
    <dt class="truncate" title={bin.label}>{bin.label}</dt>
    <dd class="inline muted">
      <span class="bar" style:width="{(80 * bin.count) / tallest}%"></span>{wholeNumber(bin.count)}
    </dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: fit-content(45%) 1fr;
    gap: 2px var(--space-3);
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
  }

  dd {
    gap: 6px;
  }

  .bar {
    height: 12px;
    border-radius: 2px;
    background: var(--accent);
    opacity: 0.75;
  }
</style>
