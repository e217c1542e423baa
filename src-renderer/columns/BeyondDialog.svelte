<!-- @component The columns whose effects are taken out, so as to find the groups behind them. -->
<script lang="ts">
  import type { TableSummary } from '../../shared/table/summary/table-summary';
  import Dialog from '../components/Dialog.svelte';
  import { changeMethod, settings } from '../settings.svelte';

  const { table, onclose }: { table: TableSummary; onclose: () => void } = $props();

  const chosen = $derived(settings.method.beyond ?? []);
  const offered = $derived(
    table.columns.filter(
      ({ name, role }) => role === 'feature' || role === 'describe' || chosen.includes(name),
    ),
  );

  function toggle(name: string, isOn: boolean): void {
    const beyond = isOn ? [...chosen, name] : chosen.filter((other) => other !== name);
    void changeMethod({ beyond: beyond.length > 0 ? beyond : undefined });
  }
</script>

<Dialog title="Look beyond what is known" {onclose}>
  <p class="hint">
    Tick what you know already, such as sex or site. The recommended method takes its effects out
    and looks for the groups behind it. With nothing ticked, it does so by itself where sex, age or
    site is in the way.
  </p>
  <div class="names">
    {#each offered as { name } (name)}
      <label class="row">
        <input
          type="checkbox"
          checked={chosen.includes(name)}
          onchange={({ currentTarget }) => toggle(name, currentTarget.checked)}
        />
        {name}
      </label>
    {/each}
  </div>
  {#snippet actions()}<button class="primary" onclick={onclose}>Done</button>{/snippet}
</Dialog>

<style>
  .names {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-1) var(--space-3);
    overflow-wrap: anywhere;
  }
</style>
