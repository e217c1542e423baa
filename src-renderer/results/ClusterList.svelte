<!-- @component Each cluster in a sentence, under a name that can be changed in place. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { ClusterEntry } from '../../shared/report/section';
  import { request } from '../app-state.svelte';
  import TextInput from '../components/TextInput.svelte';
  import Swatch from './Swatch.svelte';

  const { clusters }: { clusters: ClusterEntry[] } = $props();

  const rename = (at: number, name = '') => request('renameCluster', { cluster: at + 1, name });
</script>

<ol class="unmarked ruled">
  {#each clusters as { name, label, facts, description, suggestion }, index (index)}
    <li class="row">
      <div class="name">
        <Swatch cluster={index + 1} />
        {#if label !== name}<span class="muted">{index + 1}</span>{/if}
        <label title="Rename “{name}”">
          <TextInput
            value={name}
            aria-label="Name of cluster {index + 1}"
            onchange={(typed) => rename(index, typed)}
            onkeydown={({ key, currentTarget }) => key === 'Escape' && (currentTarget.value = name)}
          />
          <Pencil size={13} />
        </label>
      </div>
      <div style:flex="1 1 360px">
        <p>{description}</p>
        <p class="hint">{facts}</p>
        {#if suggestion && label === name}
          <button class="small wraps" onclick={() => rename(index, suggestion)}>
            Name it “{suggestion}”
          </button>
        {/if}
      </div>
    </li>
  {/each}
</ol>

<style>
  li {
    align-items: baseline;
    gap: 0 var(--space-4);
    padding-block: var(--space-2);
  }

  .name,
  label {
    display: flex;
    align-items: baseline;
    min-width: 0;
  }

  .name {
    flex: 0 1 220px;
  }

  label {
    gap: 2px;
    color: var(--text-muted);
    cursor: pointer;
  }

  label :global(input) {
    min-width: 70px;
    min-height: 28px;
    padding-inline: var(--space-1);
    border-color: transparent;
    font-weight: 600;
    text-overflow: ellipsis;
    field-sizing: content;
  }

  label:hover :global(input) {
    border-color: var(--border-strong);
  }

  button {
    margin-top: var(--space-1);
  }
</style>
