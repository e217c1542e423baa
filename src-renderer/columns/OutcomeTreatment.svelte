<!-- @component The treatment whose effect is compared among the clusters. -->
<script lang="ts">
  import { likelyControl } from '../../shared/table/outcomes/event-values';
  import type { ColumnSummary } from '../../shared/table/summary/table-summary';
  import ColumnPicker from '../components/ColumnPicker.svelte';
  import Select from '../components/Select.svelte';
  import { changeColumns, settings } from '../settings.svelte';
  import { countedOptions, valuesOf } from './outcome-tagging';
  import { shownTags, tag, tagsOf } from './tagging';

  /** `columns` are no outcomes. */
  const { columns }: { columns: ColumnSummary[] } = $props();

  const treatment = $derived(
    columns.find(
      (column) => tagsOf(column).control !== undefined && shownTags(column).role !== 'feature',
    ),
  );

  function choose(name: string): void {
    const former = settings.columns.filter(({ control }) => control !== undefined);
    const chosen = columns.filter((column) => column.name === name);
    void changeColumns([
      ...former.map(({ name }) => ({ name, control: undefined, randomised: undefined })),
      ...chosen.map((column) => ({
        name,
        role: 'describe' as const,
        control: likelyControl(valuesOf(column)),
      })),
    ]);
  }
</script>

<div class="row">
  <ColumnPicker
    aria-label="Treatment"
    columns={columns.filter((column) => valuesOf(column).length > 1)}
    none="None"
    value={treatment?.name ?? ''}
    onchange={choose}
  />
  {#if treatment}
    <label class="inline">
      The control arm is
      <Select
        options={countedOptions(treatment)}
        value={tagsOf(treatment).control}
        onchange={(control) => tag([treatment], { control })}
      />
    </label>
    <label class="inline">
      <input
        type="checkbox"
        checked={tagsOf(treatment).randomised ?? false}
        onchange={({ currentTarget }) =>
          tag([treatment], { randomised: currentTarget.checked || undefined })}
      />
      It was randomised
    </label>
  {:else}
    <span class="hint">Choose one to compare its effect among the clusters.</span>
  {/if}
</div>
