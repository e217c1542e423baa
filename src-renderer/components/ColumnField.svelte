<!-- @component A labelled choice of a column. With `none`, it may be left undefined. -->
<script lang="ts">
  import type { Named } from './column-names';
  import ColumnPicker from './ColumnPicker.svelte';
  import Field from './Field.svelte';

  interface Props {
    label: string;
    columns: Named[];
    value: string | undefined;
    none?: string;
  }

  let { label, columns, value = $bindable(), none }: Props = $props();
</script>

<Field {label}>
  <ColumnPicker {columns} {none} {value} onchange={(name) => (value = name || undefined)} />
</Field>
