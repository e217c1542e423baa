<!-- @component Columns to tick, with a search where they are many. -->
<script lang="ts">
  import { matching, type Named } from './column-names';
  import ColumnName from './ColumnName.svelte';

  const FEW = 12;
  /** The rest are found by searching. */
  const MOST_LISTED = 300;

  interface Props {
    label?: string;
    columns: Named[];
    ticked: string[];
    onchange: (ticked: string[]) => void;
  }

  const { label, columns, ticked, onchange }: Props = $props();
  let search = $state('');

  const shown = $derived(matching(columns, search));
  const areTicked = $derived(
    shown.filter(({ name }) => ticked.includes(name)).length * 2 > shown.length,
  );

  function tick(some: Named[], isOn: boolean): void {
    const names = some.map(({ name }) => name);
    onchange([...ticked.filter((name) => !names.includes(name)), ...(isOn ? names : [])]);
  }
</script>

{#if columns.length > FEW}
  <div class="inline">
    <input
      type="search"
      placeholder="Find a column"
      aria-label="Find a column to tick"
      bind:value={search}
    />
    <button type="button" class="small" onclick={() => tick(shown, !areTicked)}>
      {areTicked ? 'Untick' : 'Tick'}
      {search ? `these ${shown.length}` : 'all'}
    </button>
    <span class="hint truncate" title={ticked.join(', ')}>{ticked.length} ticked</span>
  </div>
{/if}
<div class="names" role="group" aria-label={label}>
  {#each shown.slice(0, MOST_LISTED) as column (column.name)}
    <label class="inline">
      <input
        type="checkbox"
        checked={ticked.includes(column.name)}
        onchange={({ currentTarget }) => tick([column], currentTarget.checked)}
      />
      <ColumnName {column} />
    </label>
  {:else}
    <p class="muted">No column matches.</p>
  {/each}
  {#if shown.length > MOST_LISTED}<p class="muted">and {shown.length - MOST_LISTED} more</p>{/if}
</div>

<style>
  .names {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-3);
    max-height: var(--ticks-height, 34vh);
    margin: calc(-1 * var(--space-1));
    padding: var(--space-1);
    overflow-y: auto;
    overflow-wrap: anywhere;
  }

  label {
    min-width: 130px;
  }

  [type='search'] {
    flex: none;
  }
</style>
