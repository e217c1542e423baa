<!-- @component The visible part of one row of a VirtualGrid. Row -1 is the header. -->
<script lang="ts">
  import { mayOverflow, ROW_HEIGHT, type GridCell, type GridColumn } from './grid-model';

  interface Props {
    row: number;
    top: number;
    height: number;
    headingColumn: GridColumn;
    /** The columns in view, by their position in the whole grid. */
    columns: { index: number; column: GridColumn }[];
    /** The width of the columns before those. */
    indent: number;
    /** Column -1 is the row's heading. */
    cellAt: (column: number) => GridCell | undefined;
    activeColumn: number | null;
    activeId: string;
  }

  const {
    row,
    top,
    height,
    headingColumn,
    columns,
    indent,
    cellAt,
    activeColumn,
    activeId,
  }: Props = $props();
  const isHeader = $derived(row < 0);
</script>

<!-- Hundreds of these change in a frame, so a cell is one element with one text. -->
{#snippet gridCell(index: number, column: GridColumn)}
  {@const cell = cellAt(index)}
  {@const text = cell?.missing ? cell.text.trim() || '–' : (cell?.text ?? '')}
  <div
    role={isHeader ? 'columnheader' : index < 0 ? 'rowheader' : 'gridcell'}
    id={index === activeColumn ? activeId : undefined}
    class:heading={index < 0}
    class:number={column.numeric}
    class:missing={cell?.missing}
    class:active={index === activeColumn}
    style:width="{column.width}px"
    style:margin-left={index === columns[0]?.index ? `${indent}px` : undefined}
    aria-colindex={index + 2}
    aria-sort={isHeader ? column.sorted : undefined}
    aria-label={cell?.missing ? `${cell.text} (missing)` : undefined}
    title={mayOverflow(text, column) ? text : undefined}
  >
    {#if cell?.swatch}<span class="swatch" style:background={cell.swatch}
      ></span>{/if}{text}{#if isHeader && column.subtitle}<span
        class="subtitle hint truncate"
        title={column.subtitle}
      >
        {column.subtitle}
      </span>{/if}
  </div>
{/snippet}

<div
  role="row"
  class="line"
  class:header={isHeader}
  style:top="{top}px"
  style:height="{height}px"
  style:line-height="{ROW_HEIGHT - 1}px"
  aria-rowindex={row + 2}
>
  {@render gridCell(-1, headingColumn)}
  {#each columns as shown (shown.index)}
    {@render gridCell(shown.index, shown.column)}
  {/each}
</div>

<style>
  .line {
    position: absolute;
    display: flex;
    width: 100%;
    border-bottom: 1px solid var(--border);
    background: var(--surface);
    contain: strict;
  }

  .line > div {
    flex: none;
    padding-inline: 10px;
    overflow: clip;
    border-right: 1px solid var(--border);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .heading {
    position: sticky;
    left: 0;
    background: var(--surface-muted);
    color: var(--text-muted);
  }

  .header {
    z-index: 1;
    background: var(--surface-muted);
    font-weight: 600;
  }

  [aria-sort='ascending']::before {
    content: '↑ ' / '';
  }

  [aria-sort='descending']::before {
    content: '↓ ' / '';
  }

  .subtitle {
    display: block;
    margin-top: -4px;
    font-size: 12px;
    font-weight: 400;
    line-height: 16px;
  }

  .missing {
    background: var(--warning-soft);
    color: var(--warning);
    font-style: italic;
  }

  :global([role='grid']:focus) .active {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }

  .swatch {
    display: inline-block;
    width: 9px;
    height: 9px;
    margin-right: 6px;
    border-radius: 50%;
  }
</style>
