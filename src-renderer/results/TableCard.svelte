<script lang="ts">
  import type { Snippet } from 'svelte';
  import { clipboardTable, tabSeparated } from '../../shared/report/html/clipboard-table';
  import type { TextTable } from '../../shared/report/tables/text-table';
  import Card from './Card.svelte';
  import CopyButton from './CopyButton.svelte';
  import TableView from './TableView.svelte';

  /** `children` are shown above the table. */
  const { table, children }: { table: TextTable; children?: Snippet } = $props();
</script>

<Card title={table.title} wide>
  {#snippet actions()}
    <CopyButton what="table" text={() => tabSeparated(table)} html={() => clipboardTable(table)} />
  {/snippet}
  {@render children?.()}
  <TableView {table} />
</Card>
