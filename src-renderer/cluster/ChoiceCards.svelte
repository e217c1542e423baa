<!-- @component A choice among a few options, each with a line on what it is for. -->
<script lang="ts" generics="Key extends string">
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
    <label class="outlined">
      <input type="radio" {name} checked={key === value} onchange={() => onchange(key)} />
      <strong>{options[key]?.title}</strong>
      <span class="hint">{options[key]?.hint}</span>
    </label>
  {/each}
</div>

<style>
  label {
    display: grid;
    grid-template-columns: auto 1fr;
    align-content: start;
    align-items: center;
    gap: 2px 10px;
    padding: var(--space-3);

    cursor: pointer;
  }

  label:has(:checked) {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  .hint {
    grid-column: 2;
  }
</style>
