<!-- @component Renames levels. Two that are given one name become one. -->
<script lang="ts">
  import { withChanges } from '../../shared/table/decisions/advice';
  import { withStep } from '../../shared/table/steps/edit-steps';
  import type { ColumnSummary } from '../../shared/table/summary/table-summary';
  import { changeSteps, settings } from '../settings.svelte';

  const { column }: { column: ColumnSummary } = $props();
  const { renamed = [] } = $derived(column);
  const recode = $derived(renamed.filter(({ from, to }) => from !== to));

  function rename(from: string, input: HTMLInputElement): void {
    const to = input.value.trim();
    input.value = from;
    if (!to || to === from) return;
    const { name, type, role, levels } = column;
    // Under new names the type or the order may no longer be recognised.
    const pinned = { name, type, role, ...(type === 'ordinal' && { levels }) };
    const isMerge = levels.includes(to) && !renamed.some((one) => one.to === to);
    const steps = [
      renamed.filter((one) => one.from === one.to),
      [{ from, to }, ...(isMerge ? [{ from: to, to }] : [])],
    ]
      .filter(({ length }) => length > 0)
      .reduce(
        (all, levels) => withStep(all, { kind: 'recode', column: name, levels }),
        settings.steps ?? [],
      );
    void changeSteps(steps, withChanges(settings.columns, [pinned]));
  }

  const restore = () =>
    changeSteps(
      (settings.steps ?? []).filter(
        (step) => step.kind !== 'recode' || step.column !== column.name,
      ),
    );
</script>

<details open={recode.length > 0}>
  <summary>Rename or merge levels</summary>
  <div class="stack tight">
    <p class="hint">Give two levels one name to merge them.</p>
    {#each column.levels as level (level)}
      {@const sources = recode.filter(({ to }) => to === level).map(({ from }) => from)}
      <div class="row">
        <input
          type="text"
          aria-label="Name of {level}"
          value={level}
          onchange={({ currentTarget }) => rename(level, currentTarget)}
        />
        {#if sources.length > 0}<span class="hint truncate">from {sources.join(', ')}</span>{/if}
      </div>
    {/each}
    {#if recode.length > 0}
      <div class="row">
        <button class="small" onclick={restore}> Back to the file’s levels </button>
      </div>
    {/if}
  </div>
</details>

<style>
  summary {
    font-weight: 600;
    cursor: pointer;
  }

  input {
    flex: none;
  }
</style>
