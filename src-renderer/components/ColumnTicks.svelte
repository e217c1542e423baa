<!-- @component Columns to tick, with a search where they are many. -->
<script lang="ts">
  import { matching, type Named } from './column-names';
  import ColumnName from './ColumnName.svelte';

  const FEW = 12;

  interface Props {
    columns: Named[];
    ticked: string[];
    onchange: (ticked: string[]) => void;
  }

  const { columns, ticked, onchange }: Props = $props();
  let search = $state('');

  const shown = $derived(matching(columns, search));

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
    {#if search && shown.length > 1}
      <button type="button" class="small" onclick={() => tick(shown, true)}>
        Tick these {shown.length}
      </button>
    {/if}
    <span class="hint truncate">{ticked.length > 0 ? `Ticked: ${ticked.join(', ')}` : ''}</span>
  </div>
{/if}
<div class="names">
  {#each shown as column (column.name)}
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
</div>

<style>
  .names {
    display: grid;
    flex: none;
    grid-template-columns: repeat(auto-fill, minmax(230px, 1fr));
    gap: var(--space-1) var(--space-3);
    max-height: 34vh;
    margin: calc(-1 * var(--space-1));
    padding: var(--space-1);
    overflow-y: auto;
    overflow-wrap: anywhere;
  }

  [type='search'] {
    flex: none;
  }
</style>
