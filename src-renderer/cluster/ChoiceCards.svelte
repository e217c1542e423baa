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

<div class="options">
  {#each Object.keys(options) as Key[] as key (key)}
    <label class="option">
      <input type="radio" {name} checked={key === value} onchange={() => onchange(key)} />
      <strong>{options[key]?.title}</strong>
      <span class="hint">{options[key]?.hint}</span>
    </label>
  {/each}
</div>

<style>
  .options {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
    gap: var(--space-3);
    margin-block: var(--space-3);
  }

  .option {
    display: grid;
    grid-template-columns: auto 1fr;
    align-content: start;
    align-items: center;
    gap: 2px 10px;
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-small);
    cursor: pointer;
  }

  .option:has(:checked) {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  strong {
    font-weight: 600;
  }

  .hint {
    grid-column: 2;
  }
</style>
