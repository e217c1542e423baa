<!-- @component A text field that passes on its trimmed text, or undefined, and then shows what is in force. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Field from './Field.svelte';

  interface Props extends Omit<HTMLInputAttributes, 'value' | 'onchange'> {
    label?: string;
    value: string | undefined;
    onchange: (text: string | undefined) => unknown;
  }

  const { label, value, onchange, ...attributes }: Props = $props();

  async function commit({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    const typed = input.value;
    await onchange(typed.trim() || undefined);
    if (input.value === typed) input.value = value ?? '';
  }
</script>

<Field {label}>
  <input type="text" maxlength="200" {value} {...attributes} onchange={commit} />
</Field>
