<!-- @component A choice among a few options, each with a line on what it is for. -->
<script lang="ts" generics="Key extends string">
  import Tick from '../components/Tick.svelte';

  interface Props {
    options: Partial<Record<Key, { title: string; hint: string }>>;
    /** Cards of one name are one choice. */
    name?: string;
    value: Key;
    onchange: (value: Key) => void;
  }

  const id = $props.id();
  const { options, name = id, value, onchange }: Props = $props();
</script>

<div class="fields filled" style:margin-block="var(--space-3)">
  {#each Object.keys(options) as Key[] as key (key)}
    {@const { title, hint } = options[key]!}
    <Tick type="radio" {name} {hint} checked={key === value} onchange={() => onchange(key)}>
      <b>{title}</b>
    </Tick>
  {/each}
</div>

<style>
  div > :global(label) {
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-small);
    cursor: pointer;
  }

  div > :global(:has(:checked)) {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
</style>
