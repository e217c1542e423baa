<!-- @component A checkbox before its label. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  type Props = Omit<HTMLInputAttributes, 'onchange'> & { onchange: (isOn: boolean) => unknown };

  const { children, onchange, ...attributes }: Props = $props();
</script>

<label class="inline normal">
  <input
    type="checkbox"
    {...attributes}
    onchange={(event) => onchange(event.currentTarget.checked)}
  />
  {@render children?.()}
</label>
