<!-- @component Columns to tick, singly or with Shift in ranges, and a search where they are many. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { matching, withLabel, type Named } from './column-names';
  import ColumnName from './ColumnName.svelte';
  import Search from './Search.svelte';

  const FEW = 12;
  /** So many of the first and of the last are listed. The rest are found by searching. */
  const AT_EACH_END = 200;
  /** In letters. */
  const WIDEST = 28;

  interface Props {
    label?: string;
    columns: Named[];
    ticked: string[];
    onchange: (ticked: string[]) => void;
    /** Stands before the search. */
    children?: Snippet;
  }

  const { label, columns, ticked, onchange, children }: Props = $props();
  let search = $state('');
  let lastTicked: Named | undefined;

  const shown = $derived(matching(columns, search));
  const skipped = $derived(Math.max(0, shown.length - 2 * AT_EACH_END));
  // A few long names are cut short, so that they do not spread out all the others.
  const lengths = $derived(columns.map((one) => withLabel(one).length).sort((a, b) => a - b));
  const width = $derived(Math.min(WIDEST, lengths[Math.floor(0.95 * lengths.length)] ?? 0));
  const areTicked = $derived(
    shown.filter(({ name }) => ticked.includes(name)).length * 2 > shown.length,
  );

  function tick(some: Named[], isOn: boolean): void {
    const names = some.map(({ name }) => name);
    onchange([...ticked.filter((name) => !names.includes(name)), ...(isOn ? names : [])]);
  }

  function tickOne(column: Named, isOn: boolean, asRange: boolean): void {
    const ends = [column, asRange ? lastTicked : column]
      .map((end) => shown.findIndex(({ name }) => name === end?.name))
      .filter((at) => at >= 0);
    tick(shown.slice(Math.min(...ends), Math.max(...ends) + 1), isOn);
    lastTicked = column;
  }
</script>

{#if columns.length > FEW || children}
  <div class="row">
    {@render children?.()}
    {#if columns.length > FEW}<div class="inline">
        <Search label="Find a column to tick" bind:value={search} />
        <button type="button" class="small" onclick={() => tick(shown, !areTicked)}>
          {areTicked ? 'Untick' : 'Tick'}
          {search ? `these ${shown.length}` : 'all'}
        </button>
        <span class="hint truncate" title={ticked.join(', ')}>{ticked.length} ticked</span>
      </div>{/if}
  </div>
{/if}
<div class="names" role="group" aria-label={label}>
  <div style:column-width="{width + 4}ch">
    {#each shown.toSpliced(AT_EACH_END, skipped) as column, at (column.name)}
      {#if skipped && at === AT_EACH_END}<p><strong>{skipped} more…</strong></p>{/if}
      <label class="inline" title={withLabel(column)}>
        <input
          type="checkbox"
          checked={ticked.includes(column.name)}
          onclick={(event) => tickOne(column, event.currentTarget.checked, event.shiftKey)}
        />
        <span class="truncate"><ColumnName {column} /></span>
      </label>
    {:else}
      <p class="muted">No column matches.</p>
    {/each}
  </div>
</div>

<style>
  .names {
    flex: none;
    max-height: var(--ticks-height, 34vh);
    margin: calc(-1 * var(--space-1));
    padding: var(--space-1);
    overflow-y: auto;
  }

  label {
    display: flex;
    height: 24px;
    break-inside: avoid;
    user-select: none;
  }

  label:not(:has(:checked)) {
    color: var(--text-muted);
  }
</style>
