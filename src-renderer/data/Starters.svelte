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
      <div class="fields">
        {#each files.slice(0, 4) as { name, folder }, index (index)}
          <button
            class="card recent normal"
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
  <div class="fields">
    {#await examples then list}
      {#each list ?? [] as { id, title, description, credit } (id)}
        <button class="card tile breaks" onclick={() => open(request('openExample', id))}>
          <strong class="accent">{title}</strong>
          <span>{description}</span>
          <span class="hint">{credit}</span>
        </button>
      {/each}
    {/await}
  </div>
</section>

<style>
  .fields {
    --field-width: 260px;
    --gap: var(--space-1);
    row-gap: var(--space-2);
  }

  button:hover {
    border-color: var(--accent);
  }

  .recent {
    justify-content: flex-start;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
  }
</style>
