<!-- @component The recent files and the bundled examples, each a click from opening. -->
<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import { request } from '../app-state.svelte';

  const { onchoose }: { onchoose?: () => void } = $props();

  let recent = $state(request('listRecent'));
  const examples = request('listExamples');

  async function open(opening: Promise<boolean | undefined>): Promise<void> {
    onchoose?.();
    await opening;
    // A recent file that turns out to be gone drops off the list.
    recent = request('listRecent');
  }
</script>

{#await recent then files}
  {#if files?.length}
    <section class="stack tight">
      <h2>Recent files</h2>
      <div class="choices">
        {#each files.slice(0, 4) as { name, folder }, index (index)}
          <button
            class="card recent"
            title={folder}
            onclick={() => open(request('openRecent', index))}
          >
            <History size={16} />
            <span class="truncate">{name} <span class="hint">{folder}</span></span>
          </button>
        {/each}
      </div>
    </section>
  {/if}
{/await}

<section class="stack tight">
  <h2>Try an example</h2>
  <div class="choices">
    {#await examples then list}
      {#each list ?? [] as { id, title, description, credit } (id)}
        <button class="card example" onclick={() => open(request('openExample', id))}>
          <strong>{title}</strong>
          <span>{description}</span>
          <span class="hint">{credit}</span>
        </button>
      {/each}
    {/await}
  </div>
</section>

<style>
  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
    gap: var(--space-2) var(--space-3);
  }

  button {
    justify-content: flex-start;
    font-weight: 400;
    text-align: left;
  }

  button:hover {
    border-color: var(--accent);
  }

  .recent {
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
  }

  .example {
    flex-direction: column;
    align-items: flex-start;
    gap: var(--space-1);
    overflow-wrap: anywhere;
    white-space: normal;
  }

  strong {
    color: var(--accent);
    font-weight: 600;
  }
</style>
