<!-- @component One line for each doubt about the table, with our advice already chosen. -->
<script lang="ts">
  import type { Decision } from '../../shared/notices/decisions';
  import { appState } from '../app-state.svelte';
  import { labelled } from '../components/column-names';
  import Select from '../components/Select.svelte';
  import { answersTo, pick, pickedFor } from './picks.svelte';

  const { decisions }: { decisions: Decision[] } = $props();

  const optionsFor = (decision: Decision) =>
    Object.fromEntries(answersTo(decision).map(({ label }) => [label, label]));
</script>

<ul class="unmarked" aria-label="To decide">
  {#each decisions as decision (decision.key)}
    {@const [message, ...details] = [decision.message, ...decision.details].map((text) =>
      labelled(text, appState.table?.columns ?? []),
    )}
    <li>
      {#if details.length > 0}
        <details class="cause">
          <summary>{message}</summary>
          {#each details as detail, index (index)}<p class="hint">{detail}</p>{/each}
        </details>
      {:else}
        <p class="cause">{message}</p>
      {/if}
      <Select
        aria-label="What to do: {message}"
        options={optionsFor(decision)}
        value={pickedFor(decision).label}
        onchange={(label) => pick(decision, label)}
      />
    </li>
  {/each}
</ul>

<style>
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-4);
    padding-block: 6px;
  }

  li + li {
    border-top: 1px solid color-mix(in srgb, var(--text) 12%, transparent);
  }

  .cause {
    flex: 1 1 300px;
    overflow-wrap: anywhere;
  }

  summary {
    cursor: pointer;
    font-weight: inherit;
  }

  li :global(select) {
    flex: none;
    width: 270px;
    max-width: 100%;
  }
</style>
