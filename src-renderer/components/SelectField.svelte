<script lang="ts" generics="Value extends string">
  import Field from './Field.svelte';
  import Select from './Select.svelte';

  interface Props {
    label: string;
    hint?: string;
    options: Partial<Record<Value, string>>;
    value: Value | undefined;
  }

  let { label, hint, options, value = $bindable() }: Props = $props();
</script>

<Field {label} {hint}>
  <Select
    options={options as Record<Value, string>}
    {value}
    prompt="Choose…"
    onchange={(chosen) => (value = chosen)}
  />
</Field>
