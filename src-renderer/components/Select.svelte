<script lang="ts" generics="Value extends string">
  import type { HTMLSelectAttributes } from 'svelte/elements';
  import Field from './Field.svelte';

  interface Props extends Omit<HTMLSelectAttributes, 'value' | 'onchange'> {
    label?: string;
    hint?: string;
    /** The label of each value. */
    options: Partial<Record<Value, string>>;
    /** Undefined shows the `prompt`, and goes back to it after each choice. */
    value?: NoInfer<Value>;
    prompt?: string;
    /** Left out where `value` is bound. */
    onchange?: (value: NoInfer<Value>) => void;
  }

  let { label, hint, options, value = $bindable(), prompt, onchange, ...rest }: Props = $props();

  function choose({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    if (onchange) onchange(select.value as Value);
    else value = select.value as Value;
    if (value === undefined) select.value = '';
  }
</script>

<Field {label} {hint}>
  <select value={value ?? ''} {...rest} onchange={choose}>
    {#if value === undefined}<option value="" disabled>{prompt ?? 'Choose…'}</option>{/if}
    {#each Object.entries(options) as [key, text] (key)}<option value={key}>{text}</option>{/each}
  </select>
</Field>
