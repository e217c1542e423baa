<!-- @component The columns of the scatter plot. The project keeps them, and reports follow them. -->
<script lang="ts">
  import { recordColumns, scatterColumns } from '../../../shared/report/charts/record-charts';
  import { titleOf } from '../../../shared/table/titles';
  import { appState, request } from '../../app-state.svelte';

  const result = $derived(appState.current!.view.result);
  const { x, y, colour } = $derived(scatterColumns(result, appState.report.scatter));
  const chosen = $derived([x.name, y.name, colour?.name ?? '']);
  const choose = (at: number, name: string) =>
    request('setReport', { ...appState.report, scatter: chosen.with(at, name).filter(Boolean) });
</script>

<div class="row">
  {#each ['Across', 'Up', 'Colour by'] as label, at (label)}
    <label class="inline">
      {label}
      <select bind:value={() => chosen[at], (name) => choose(at, name)}>
        {#if at === 2}<option value="">Cluster</option>{/if}
        {#each recordColumns(result) as column (column.name)}
          <option value={column.name}>{titleOf(column)}</option>
        {/each}
      </select>
    </label>
  {/each}
</div>

<style>
  select {
    max-width: 220px;
  }
</style>
