<!-- @component The columns whose effects are taken out, so as to find the groups behind them. -->
<script lang="ts">
  import type { TableSummary } from '../../shared/table/summary/table-summary';
  import ColumnTicks from '../components/ColumnTicks.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { changeMethod, settings } from '../settings.svelte';

  const { table, onclose }: { table: TableSummary; onclose: () => void } = $props();

  const chosen = $derived(settings.method.beyond ?? []);
  const offered = $derived(
    table.columns.filter(
      ({ name, role }) => role === 'feature' || role === 'describe' || chosen.includes(name),
    ),
  );
</script>

<Dialog title="Look beyond what is known" {onclose}>
  <p class="hint">
    Tick what you know already, such as sex or site. The recommended method takes its effects out
    and looks for the groups behind it. With nothing ticked, it does so by itself where sex, age or
    site is in the way.
  </p>
  <ColumnTicks
    columns={offered}
    ticked={chosen.filter((name) => offered.some((column) => column.name === name))}
    onchange={(beyond) => changeMethod({ beyond: beyond.length > 0 ? beyond : undefined })}
  />
  {#snippet actions()}<button class="primary" onclick={onclose}>Done</button>{/snippet}
</Dialog>
