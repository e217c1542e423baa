<!-- @component A checkbox, a switch or a radio button, before its label and any hint. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends Omit<HTMLInputAttributes, 'onchange'> {
    hint?: string;
    onchange: (isOn: boolean) => unknown;
  }

  const { children, hint, onchange, ...attributes }: Props = $props();
  const id = $props.id();
</script>

<label class="normal">
  <input
    type="checkbox"
    aria-labelledby={id}
    aria-describedby={hint && `${id}-hint`}
    {...attributes}
    onchange={(event) => onchange(event.currentTarget.checked)}
  />
  <span {id}>{@render children?.()}</span>
  {#if hint}<span class="hint" id="{id}-hint" style:grid-column="2">{hint}</span>{/if}
</label>

<style>
  label {
    display: grid;
    grid-template-columns: auto 1fr;
    align-content: start;
    align-items: center;
    gap: 2px var(--space-2);
  }
</style>
