<!-- @component One line for each doubt about the table, with our advice already chosen. -->
<script lang="ts">
  import type { Decision } from '../../shared/table/decisions/by-cause';
  import { appState } from '../app-state.svelte';
  import { labelled } from '../components/column-names';
  import Select from '../components/Select.svelte';
  import { answersTo, pick, pickedFor } from './picks.svelte';
  import { optionsOf } from './tagging';

  const { decisions }: { decisions: Decision[] } = $props();
</script>

{#snippet line(decision: Decision)}
  {@const message = labelled(decision.message, appState.table?.columns ?? [])}
  <li class="row">
    <p class="grow breaks">{message}</p>
    <Select
      style="flex: none; width: min(270px, 100%)"
      aria-label="What to do: {message}"
      options={optionsOf([...answersTo(decision), pickedFor(decision)].map(({ label }) => label))}
      value={pickedFor(decision).label}
      onchange={(label) => pick(decision, label)}
    />
    {#if decision.parts.length > 0}
      <details>
        <summary class="normal">Answer for each of the {decision.parts.length}</summary>
        <ul class="unmarked">
          {#each decision.parts as part, index (index)}{@render line(part)}{/each}
        </ul>
      </details>
    {/if}
  </li>
{/snippet}

<ul class="unmarked" aria-label="To decide">
  {#each decisions as decision (decision.key)}{@render line(decision)}{/each}
</ul>

<style>
  li {
    padding-block: 6px;
  }

  li + li {
    border-top: 1px solid color-mix(in srgb, var(--text) 12%, transparent);
  }

  details {
    flex: 1 1 100%;
    padding-left: var(--space-4);
  }
</style>
