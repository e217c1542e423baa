<!-- @component What reports call each variable and its values, and their order in Table 1. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { inTableOrder } from '../../shared/report/tables/table-one';
  import type { ColumnSummary, TableSummary } from '../../shared/table/summary/table-summary';
  import { matching } from '../components/column-names';
  import Dialog from '../components/Dialog.svelte';
  import Select from '../components/Select.svelte';
  import { closeDialog } from '../navigation.svelte';
  import { changeColumns } from '../settings.svelte';
  import { valuesOf } from './outcome-tagging';
  import { tag, tagsOf } from './tagging';
  const SUMMARIES = { median: 'Median [Q1, Q3]', mean: 'Mean (SD)' };
  const MOST_NAMED = 12;

  const { table }: { table: TableSummary } = $props();

  let search = $state('');

  const columns = $derived(
    inTableOrder(
      table.columns
        .filter(({ role }) => role !== 'id' && role !== 'ignore')
        .map((column) => ({ ...column, position: tagsOf(column).position })),
      table.columns,
    ),
  );

  const found = $derived(new Set(matching(columns, search)));

  function move(from: number, to: number): void {
    const order = columns.toSpliced(from, 1).toSpliced(to, 0, columns[from]);
    void changeColumns(order.map(({ name }, position) => ({ name, position })));
  }

  function nameValue(column: ColumnSummary, value: string, name?: string): void {
    const others = (tagsOf(column).valueNames ?? []).filter((other) => other.value !== value);
    const names = name ? [...others, { value, name }] : others;
    tag([column], { valueNames: names.length > 0 ? names : undefined });
  }
</script>

{#snippet typed(
  label: string,
  placeholder: string,
  value: string | undefined,
  change: (text?: string) => void,
)}
  <input
    aria-label={label}
    {placeholder}
    {value}
    maxlength="200"
    onchange={({ currentTarget }) => change(currentTarget.value.trim() || undefined)}
  />
{/snippet}

<Dialog title="Labels, units and order" wide onclose={closeDialog}>
  <div class="row">
    <input
      type="search"
      placeholder="Find a column"
      aria-label="Find a column to label"
      bind:value={search}
    />
  </div>
  <ol class="unmarked stack tight">
    {#each columns as column, place (column.name)}
      {@const { name } = column}
      {@const tags = tagsOf(column)}
      <li hidden={!found.has(column)}>
        <b>{name}</b>
        {@render typed(`Label of ${name}`, column.title ?? 'Label', tags.title, (title) =>
          tag([column], { title }),
        )}
        <div class="row">
          {#if column.type === 'numeric'}
            {@render typed(`Unit of ${name}`, column.unit ?? 'Unit', tags.unit, (unit) =>
              tag([column], { unit }),
            )}
            <Select
              aria-label="Summary of {name}"
              options={SUMMARIES}
              value={tags.summary ?? 'median'}
              onchange={(summary) => tag([column], { summary })}
            />
          {:else if column.levels.length <= MOST_NAMED}
            {#each valuesOf(column) as value (value)}
              {@render typed(
                `Name of ${value} in ${name}`,
                value,
                tags.valueNames?.find((other) => other.value === value)?.name,
                (text) => nameValue(column, value, text),
              )}
            {/each}
          {/if}
        </div>
        <button
          class="quiet small"
          aria-label="Move {name} up"
          disabled={place === 0}
          onclick={() => move(place, place - 1)}
        >
          <ArrowUp size={15} />
        </button>
        <button
          class="quiet small"
          aria-label="Move {name} down"
          disabled={place === columns.length - 1}
          onclick={() => move(place, place + 1)}
        >
          <ArrowDown size={15} />
        </button>
      </li>
    {/each}
  </ol>
  {#snippet actions()}
    <Select
      aria-label="Summary of all numbers"
      prompt="Show all numbers as…"
      options={SUMMARIES}
      value={undefined}
      onchange={(summary) =>
        tag(
          columns.filter(({ type }) => type === 'numeric'),
          { summary },
        )}
    />
    <button class="primary" onclick={closeDialog}>Done</button>
  {/snippet}
</Dialog>

<style>
  li:not([hidden]) {
    display: grid;
    grid-template-columns: 2fr 3fr 5fr auto auto;
    align-items: center;
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }
  .row input {
    width: 90px;
  }
</style>
