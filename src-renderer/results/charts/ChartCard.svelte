<!-- @component A chart, or a choice among several, with its caption and a button to save it. -->
<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import { tick } from 'svelte';
  import type { BlockOf } from '../../../shared/report/section';
  import { appState, request } from '../../app-state.svelte';
  import ChartCanvas from '../../components/ChartCanvas.svelte';
  import Card from '../Card.svelte';
  import { saveChart } from './save-chart';
  import ScatterChoices from './ScatterChoices.svelte';
  import { tabs } from '../../navigation.svelte';

  type Charts = BlockOf<'chart' | 'panels'>;

  const { block, onPaper }: { block: Charts; onPaper: () => Charts } = $props();
  let chosen: string | undefined = $state();
  const chartOf = (block: Charts) =>
    block.kind === 'chart'
      ? block.chart
      : (block.charts.find(({ title }) => title === chosen) ?? block.charts[0]);
  const chart = $derived(chartOf(block));
  const hasRows = $derived(chart.series?.some(({ points }) => points[0]?.row));
  const picksK = $derived(block.kind === 'chart' && block.picksK);
  let caption: HTMLElement;

  const showRow = (row: number) => Object.assign(tabs, { open: 'rows', row });

  /** A pick can change the height of what is above, and the chart should stay under the pointer. */
  async function pickK(k: number): Promise<void> {
    if (!appState.current?.view.sweep.some((point) => point.k === k)) return;
    const [anchor, before] = [caption, caption.getBoundingClientRect().top];
    await request('selectK', k);
    await tick();
    anchor.closest('main')?.scrollBy(0, anchor.getBoundingClientRect().top - before);
  }
</script>

<Card
  title={block.kind === 'chart' ? chart.title : block.title}
  wide={block.kind === 'panels' || block.size === 'wide'}
>
  {#snippet actions()}
    <button
      class="quiet small"
      aria-label="Save image: {chart.title}"
      onclick={() => saveChart(chartOf(onPaper()), 'png')}
    >
      <ImageDown size={15} /> Save image
    </button>
    <button
      class="quiet small"
      aria-label="Save as SVG: {chart.title}"
      onclick={() => saveChart(chartOf(onPaper()), 'svg')}
    >
      SVG
    </button>
  {/snippet}
  {#if block.kind === 'panels'}
    <label class="row">
      Variable
      <select bind:value={() => chart.title, (title) => (chosen = title)}>
        {#each block.charts as { title } (title)}<option value={title}>{title}</option>{/each}
      </select>
    </label>
  {:else if block.picksColumns}<ScatterChoices />
  {/if}
  <ChartCanvas {chart} onpick={picksK ? pickK : undefined} onrow={showRow} />
  <p class="hint" bind:this={caption}>
    {chart.caption}{picksK ? ' Click to show another.' : ''}{hasRows
      ? ' Click a point to see its row.'
      : ''}
  </p>
</Card>
