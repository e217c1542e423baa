<script lang="ts">
  import { flowChart } from '../../../shared/report/charts/flow-chart';
  import type { TableSummary } from '../../../shared/table/summary/table-summary';
  import { currentTheme } from '../../components/chart-theme';
  import ChartCanvas from '../../components/ChartCanvas.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { saveChart } from '../../results/charts/save-chart';

  const { table, onclose }: { table: TableSummary; onclose: () => void } = $props();
</script>

<Dialog title="Flow diagram" {onclose}>
  <ChartCanvas chart={flowChart(table, currentTheme())} />
  {#snippet actions()}
    <button onclick={() => saveChart(flowChart(table, 'light'), 'png')}>Save image…</button>
    <button onclick={() => saveChart(flowChart(table, 'light'), 'svg')}>Save as SVG…</button>
    <button class="primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>
