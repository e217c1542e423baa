<script lang="ts">
  import { labelOf, type Named } from './column-names';

  const { column }: { column: Named } = $props();
</script>

<span>
  {column.name}
  {#if labelOf(column)}<span class="hint">{column.title}</span>{/if}
</span>
