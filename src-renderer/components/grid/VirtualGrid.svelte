<!-- @component A read-only grid of any size that draws and fetches only what is in view. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import {
    clamp,
    columnEdges,
    columnsBetween,
    mayOverflow,
    positionAfterKey,
    ROW_HEIGHT,
    SUBTITLE_HEIGHT,
    widthForText,
    type GridColumn,
    type GridPosition,
    type LoadRows,
  } from './grid-model';
  import { GridRows } from './grid-rows.svelte';
  import { GridScroll } from './grid-scroll.svelte';

  /** Rows are placed from an origin that moves this often, as transforms lose precision far out. */
  const ROWS_TO_AN_ORIGIN = 500;

  interface Props {
    label: string;
    rowCount: number;
    /** The highest row number, where rows are left out. */
    lastHeading?: number;
    columns: GridColumn[];
    load: LoadRows;
    /** The rows are fetched afresh whenever this changes. */
    revision: unknown;
    /** How the rows are sorted, if by their headings. */
    headingSorted?: GridColumn['sorted'];
    /** Makes the headers sortable. Column -1 is that of the row headings. */
    onsort?: (column: number) => void;
  }

  const { label, rowCount, lastHeading, columns, load, revision, headingSorted, onsort }: Props =
    $props();
  const activeId = $props.id();
  const rows = new GridRows();

  /** Unlike the client size, this is also reported when a scroll bar comes or goes. */
  let contentRect: DOMRectReadOnly | undefined = $state.raw();
  let active: GridPosition = $state.raw({ row: 0, column: 0 });

  const headingColumn: GridColumn = $derived({
    title: 'Row',
    width: widthForText(String(lastHeading ?? rowCount).length + 1),
    numeric: true,
    sorted: headingSorted,
  });
  const { width, height } = $derived(contentRect ?? { width: 0, height: 0 });
  const edges = $derived(columnEdges(columns));
  const bodyWidth = $derived(width - headingColumn.width);
  const headerHeight = $derived(
    ROW_HEIGHT + (columns.some((one) => one.subtitle) ? SUBTITLE_HEIGHT : 0),
  );
  const bodyHeight = $derived(Math.max(0, height - headerHeight));
  const scroll = new GridScroll(() => Math.max(0, rowCount * ROW_HEIGHT - bodyHeight));
  const { top, left, track } = $derived(scroll);
  const start = $derived(Math.floor(top / ROW_HEIGHT));
  const slots = $derived(Math.ceil(bodyHeight / ROW_HEIGHT) + 1);
  const count = $derived(Math.min(rowCount - start, slots));
  const origin = $derived(start - (start % ROWS_TO_AN_ORIGIN));
  // The browser scrolls sideways ahead of this code, so some columns wait beyond each edge.
  const { firstColumn, columnCount } = $derived(
    columnsBetween(edges, left - 150, left + bodyWidth + 150),
  );
  const shownRows = $derived(Array.from({ length: count }, (_, offset) => start + offset));
  const numberedColumns = $derived(columns.map((column, index) => ({ index, column })));
  const shownColumns = $derived(numberedColumns.slice(firstColumn, firstColumn + columnCount));
  const activeIsShown = $derived(
    (active.row < 0 || shownRows.includes(active.row)) &&
      (active.column < 0 || shownColumns.some(({ index }) => index === active.column)),
  );

  $effect(() => {
    const visible = { start, count, firstColumn, columnCount };
    const demand = { visible, size: { row: rowCount, column: columns.length }, load, revision };
    untrack(() => rows.show(demand));
  });

  function activate(position: GridPosition): void {
    const row = clamp(position.row, -1, rowCount - 1);
    const column = clamp(position.column, -1, columns.length - 1);
    active = { row, column };
    scroll.moveTo(
      clamp(top, (row + 1) * ROW_HEIGHT - bodyHeight, row * ROW_HEIGHT),
      column < 0 ? 0 : clamp(left, edges[column + 1] - bodyWidth, edges[column]),
    );
  }

  export function goToColumn(column: number, takesFocus: boolean): void {
    scroll.moveTo(top, edges[column]);
    active = { row: Math.min(start, rowCount - 1), column };
    if (takesFocus) scroll.element.focus();
  }

  function pressKey(event: KeyboardEvent): void {
    const pageRows = Math.max(1, Math.floor(bodyHeight / ROW_HEIGHT));
    const position = positionAfterKey(event, active, pageRows);
    if (position) activate(position);
    else if (active.row < 0 && ['Enter', ' '].includes(event.key)) onsort?.(active.column);
    else return;
    event.preventDefault();
  }

  function clickCell({ target }: MouseEvent): void {
    const cell = (target as Element).closest('[aria-colindex]');
    if (!cell) return;
    const row = Number(cell.parentElement?.ariaRowIndex) - 2;
    active = { row, column: Number(cell.ariaColIndex) - 2 };
    if (row < 0) onsort?.(active.column);
  }
</script>

<!-- Hundreds of these change in a frame, so a cell is one element with one text. -->
{#snippet gridCell(row: number, index: number, column: GridColumn)}
  {@const isHeader = row < 0}
  {@const cell = isHeader ? { text: column.title } : rows.cell(row, index)}
  {@const text = cell?.missing ? cell.text.trim() || '–' : (cell?.text ?? '')}
  {@const isActive = row === active.row && index === active.column}
  <div
    role={isHeader ? 'columnheader' : index < 0 ? 'rowheader' : 'gridcell'}
    id={isActive ? activeId : undefined}
    class:heading={index < 0}
    class:number={column.numeric}
    class:missing={cell?.missing}
    class:active={isActive}
    style:width="{column.width}px"
    style:margin-left={index === firstColumn ? `${edges[index]}px` : undefined}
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

<!-- The visible part of one row. Row -1 is the header. -->
{#snippet line(row: number)}
  <div
    role="row"
    class="line"
    class:header={row < 0}
    style:top="{row < 0 ? 0 : (row - origin) * ROW_HEIGHT + headerHeight}px"
    style:height="{row < 0 ? headerHeight : ROW_HEIGHT}px"
    style:line-height="{ROW_HEIGHT - 1}px"
    aria-rowindex={row + 2}
  >
    {@render gridCell(row, -1, headingColumn)}
    {#each shownColumns as { index, column } (index)}{@render gridCell(row, index, column)}{/each}
  </div>
{/snippet}

<div class="frame">
  <div
    class="scroller"
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-readonly="true"
    aria-rowcount={rowCount + 1}
    aria-colcount={columns.length + 1}
    aria-activedescendant={activeIsShown ? activeId : undefined}
    bind:this={scroll.element}
    bind:contentRect
    onscroll={scroll.followBars}
    onkeydown={pressKey}
    onclick={clickCell}
  >
    <div
      class="track"
      style:width="{headingColumn.width + edges[columns.length]}px"
      style:height="calc(100% + {track}px)"
    >
      <div class="window" style:height="{height}px">
        <div role="rowgroup" class:sortable={onsort}>{@render line(-1)}</div>
        <div role="rowgroup" class="body" style:translate="0 {origin * ROW_HEIGHT - top}px">
          <!-- A row that leaves hands its elements to the one that enters; the rest are untouched. -->
          {#each shownRows as row (row % slots)}{@render line(row)}{/each}
        </div>
      </div>
    </div>
  </div>
</div>

<style>
  .frame {
    flex: 1 1 auto;
    min-width: 0;
    height: var(--grid-height, auto);
    min-height: 220px;
    font-size: 13px;
  }

  .frame:has(:focus-visible) {
    border-color: var(--accent);
  }

  .scroller {
    outline: none;
  }

  .track {
    min-width: 100%;
  }

  .window {
    position: sticky;
    top: 0;
    contain: strict;
  }

  .body {
    will-change: translate;
  }

  .sortable {
    cursor: pointer;
    user-select: none;
  }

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
    line-height: 16px;
  }

  .missing {
    background: var(--warning-soft);
    color: var(--warning);
    font-style: italic;
  }

  .scroller:focus .active {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
</style>
