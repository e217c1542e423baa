<!-- @component Picks a column from a list that typing narrows, by name or by label. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { labelOf, matching, withLabel, type Named } from './column-names';
  import Field from './Field.svelte';
  import Suggestions from './Suggestions.svelte';

  interface Props extends Omit<HTMLInputAttributes, 'value' | 'onchange'> {
    label?: string;
    columns: Named[];
    /** A column's name. Without one, the `placeholder` shows. */
    value?: string;
    /** Offers to pick no column, in these words. That gives an empty name. */
    none?: string;
    /** Left out where `value` is bound, which no column then leaves undefined. */
    onchange?: (name: string) => void;
  }

  let { label, columns, value = $bindable(), none, onchange, ...attributes }: Props = $props();
  /** Null while the list is closed. */
  let search: string | null = $state(null);

  const chosen = $derived(columns.find(({ name }) => name === value) ?? { name: value ?? '' });
  const isExact = ({ name }: Named) => Number(name.toLowerCase() === search?.toLowerCase());
  const options = $derived(
    search === null
      ? []
      : [
          ...(none && !search ? [{ name: '', label: none }] : []),
          ...matching(columns, search)
            .sort((one, other) => isExact(other) - isExact(one))
            .map((column) => ({ name: column.name, label: column.name, detail: labelOf(column) })),
        ],
  );

  function pick({ name }: Named): void {
    search = null;
    if (onchange) onchange(name);
    else value = name || undefined;
  }
</script>

<Field {label}>
  <Suggestions {options} picksOnTab={!!search} onpick={pick} onclose={() => (search = null)}>
    {#snippet children(field)}
      <input
        type="text"
        role="combobox"
        aria-expanded={options.length > 0}
        autocomplete="off"
        placeholder={search === '' ? 'Type a name or a label' : (none ?? 'Choose a column…')}
        title={withLabel(chosen)}
        {...attributes}
        {...field}
        value={search ?? withLabel(chosen)}
        onfocus={({ currentTarget }) => currentTarget.select()}
        onclick={() => (search ??= '')}
        oninput={({ currentTarget }) => (search = currentTarget.value)}
        onkeydown={(event) =>
          search === null && event.key === 'ArrowDown' ? (search = '') : field.onkeydown?.(event)}
        onblur={() => (search = null)}
      />
    {/snippet}
  </Suggestions>
</Field>

<style>
  input {
    --stroke: transparent calc(50% - 1px), var(--text) 50%, transparent calc(50% + 1px);
    width: var(--picker-width, 270px);
    padding-right: 26px;
    background:
      linear-gradient(45deg, var(--stroke)) right 13px center / 5px 5px no-repeat,
      linear-gradient(-45deg, var(--stroke)) right 8px center / 5px 5px no-repeat var(--surface);
    text-overflow: ellipsis;
  }
</style>
