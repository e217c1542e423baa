<!-- @component One of the report's tables, with headings that stay in view as it scrolls. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { clipboardTable, tabSeparated } from '../../shared/report/html/clipboard-table';
  import type { Heading, TextTable } from '../../shared/report/tables/text-table';
  import Card from './Card.svelte';
  import CopyButton from './CopyButton.svelte';
  import Swatch from './Swatch.svelte';

  /** `children` are shown above the table. */
  const { table, children }: { table: TextTable; children?: Snippet } = $props();

  let room = $state(0);
  let width = $state(0);
</script>

{#snippet heading({ text, detail, cluster }: Heading)}
  {#if cluster}<Swatch {cluster} />{/if}{text}
  {#if detail}<small class="hint">{detail}</small>{/if}
{/snippet}

<Card title={table.title} wide>
  {#snippet actions()}
    <CopyButton what="table" text={() => tabSeparated(table)} html={() => clipboardTable(table)} />
  {/snippet}
  {@render children?.()}

  {#if width > room + 1}<p class="hint">
      <b>Not all {table.columns.length} columns fit: scroll sideways for the rest →</b>
    </p>{/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div class="scroller" role="region" aria-label={table.title} tabindex="0" bind:clientWidth={room}>
    <table bind:offsetWidth={width}>
      <thead>
        <tr>
          <th scope="col">{table.corner}</th>
          {#each table.columns as column, index (index)}
            <th scope="col" class:number={!table.isWords}>{@render heading(column)}</th>
          {/each}
        </tr>
      </thead>
      {#each table.groups as { title, rows }, group (group)}
        <tbody class:titled={title}>
          {#if title}
            <tr>
              <th scope="rowgroup" colspan={table.columns.length + 1}>
                <span class="title">{@render heading(title)}</span>
              </th>
            </tr>
          {/if}
          {#each rows as row, line (line)}
            <tr class:indented={row.isIndented}>
              <th scope="row" class="normal">{@render heading(row.heading)}</th>
              {#each row.cells as cell, column (column)}<td class:number={!table.isWords}>
                  {cell}
                </td>{/each}
            </tr>
          {/each}
        </tbody>
      {/each}
    </table>
  </div>
  {#if table.note}<p class="hint">{table.note}</p>{/if}
</Card>

<style>
  .scroller {
    max-height: max(220px, 100vh - 190px);
    overflow: auto;
  }

  table {
    border-collapse: separate;
    border-spacing: 0;
  }

  th,
  td {
    background: var(--surface);
  }

  td {
    overflow-wrap: normal;
  }

  /* Eight clusters and their missing values fit a small window. */
  .number {
    padding-inline: var(--space-1);
  }

  thead {
    position: sticky;
    top: 0;
    z-index: 1;
  }

  thead th {
    min-width: 56px;
    border-bottom-color: var(--border-strong);
    vertical-align: bottom;
  }

  small {
    white-space: nowrap;
  }

  thead small {
    display: block;
  }

  thead th:first-child,
  th[scope='row'] {
    position: sticky;
    left: 0;
    min-width: min(170px, 30vw);
  }

  tbody :is(td, th) {
    padding-block: 3px;
  }

  .titled :is(td, th) {
    padding-block: 2px;
    border: 0;
  }

  .titled th[scope='row'],
  .indented th {
    padding-left: 22px;
  }

  .titled th[scope='rowgroup'] {
    padding-top: var(--space-2);
  }

  .titled tr:last-child > * {
    padding-bottom: var(--space-2);
    border-bottom: 1px solid var(--border);
  }

  .title {
    position: sticky;
    left: 10px;
  }

  .title small {
    margin-left: var(--space-1);
  }

  @media (max-height: 500px) {
    thead {
      position: static;
    }
  }

  tr:hover > :is(td, th[scope='row']) {
    background: var(--surface-muted);
  }
</style>
