<!-- @component A section as cards: one for its words, and one for each chart and table. -->
<script lang="ts">
  import type { Section } from '../../shared/report/section';
  import BlockView from './BlockView.svelte';
  import Card from './Card.svelte';
  import ChartCard from './charts/ChartCard.svelte';
  import CopyButton from './CopyButton.svelte';
  import TableCard from './TableCard.svelte';

  const { section }: { section: Section } = $props();
  const words = $derived(
    section.blocks.filter(({ kind }) => !['chart', 'panels', 'table', 'sheet'].includes(kind)),
  );
</script>

{#if words.length > 0}
  <Card title={section.title} wide={!section.isBeside}>
    {#snippet actions()}
      {#each words as block, index (index)}
        {#if 'copy' in block && block.copy}
          <CopyButton
            what={block.copy}
            text={() => (block.kind === 'list' ? block.items.join('\n') : block.text)}
          />
        {/if}
      {/each}
    {/snippet}
    {#each words as block, index (index)}<BlockView {block} />{/each}
  </Card>
{/if}
{#each section.blocks as block, index (index)}
  {#if block.kind === 'table'}
    <TableCard table={block.table} />
  {:else if block.kind === 'chart' || block.kind === 'panels'}
    <ChartCard {block} />
  {/if}
{/each}
