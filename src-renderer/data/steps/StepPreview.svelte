<!-- @component What a step would do: its counts, and a few rows of the columns that it makes. -->
<script lang="ts">
  import type { StepTrial } from '../../../shared/ipc/workspace-state';
  import { counted, rounded } from '../../../shared/core/wording';
  import ValueCounts from '../../columns/ValueCounts.svelte';
  import ColumnName from '../../components/ColumnName.svelte';

  const { trial }: { trial: StepTrial } = $props();

  const { table, sample } = $derived(trial);
  const { adds } = $derived(table.steps.at(-1)!);
  const columns = $derived(sample.columns.map((at) => table.columns[at]));
  /** The one column that the step makes, or else the one that it goes by. */
  const main = $derived(adds.length === 1 || columns.length === 1 ? columns.at(-1) : undefined);

  const shortened = (cell: string) =>
    /^-?\d+\.\d{5,}$/.test(cell) ? rounded(Number(cell), 5) : cell;
</script>

<section class="row" aria-label="Preview">
  {#if columns.length > 1}<table>
      <caption class="hint">
        {adds.length > 0 ? 'The first rows with a result' : 'The first rows that are kept'}
      </caption>
      <thead>
        <tr>
          {#each columns as column (column.name)}
            <th class:made={adds.includes(column.name)}><ColumnName {column} /></th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each sample.rows as { cells, missing }, row (row)}
          <tr>
            {#each columns as { name }, at (name)}
              <td class:made={adds.includes(name)} class:muted={missing[at]}>
                {missing[at] ? 'missing' : shortened(cells[at])}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>{/if}
  {#if main}
    <div class="stack tight" style:flex="1 1 220px">
      <p><ColumnName column={main} /></p>
      <ValueCounts bins={main.histogram} />
      {#if main.missing > 0}<p class="hint">Missing in {counted(main.missing, 'row')}</p>{/if}
    </div>
  {/if}
</section>

<style>
  section {
    align-items: start;
    gap: var(--space-3) var(--space-5);
  }

  table {
    flex: 2 1 400px;
    width: auto;
    overflow-wrap: break-word;
  }

  caption {
    text-align: start;
  }

  td {
    padding-block: 3px;
  }

  .made {
    background: var(--accent-soft);
  }
</style>
