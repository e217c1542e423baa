<!-- @component A chart, or a choice among several, with its caption and a button to save it. -->
<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import { tick } from 'svelte';
  import { recordColumns, scatterColumns } from '../../../shared/report/charts/record-charts';
  import type { BlockOf } from '../../../shared/report/section';
  import { titleOf } from '../../../shared/table/titles';
  import { appState, request } from '../../app-state.svelte';
  import ChartCanvas from '../../components/ChartCanvas.svelte';
  import { tabs } from '../../navigation.svelte';
  import Card from '../Card.svelte';
  import { saveChart } from './save-chart';

  const { block }: { block: BlockOf<'chart' | 'panels'> } = $props();
  let chosen: string | undefined = $state();
  const charts = $derived(block.kind === 'chart' ? [block.chart] : block.charts);
  const chart = $derived(charts.find(({ title }) => title === chosen) ?? charts[0]);
  const hasRows = $derived(chart.series?.some(({ points }) => points[0]?.row));
  const picksK = $derived(block.kind === 'chart' && block.picksK);
  let caption: HTMLElement;

  const save = (type: 'png' | 'svg') => saveChart(chart, type);
  const showRow = (row: number) => Object.assign(tabs, { open: 'rows', row });

  /** A pick can change the height of what is above, and the chart should stay under the pointer. */
  async function pickK(k: number): Promise<void> {
    if (!appState.current?.view.sweep.some((point) => point.k === k)) return;
    const [anchor, before] = [caption, caption.getBoundingClientRect().top];
    await request('selectK', k);
    await tick();
    anchor.closest('main')?.scrollBy(0, anchor.getBoundingClientRect().top - before);
  }

  // The project keeps the columns of the scatter plot, and reports follow them.
  const result = $derived(appState.current!.view.result);
  const plotted = $derived.by(() => {
    const { x, y, colour } = scatterColumns(result, appState.report.scatter);
    return [x.name, y.name, colour?.name ?? ''];
  });
  const choose = (at: number, name: string) =>
    request('setReport', { ...appState.report, scatter: plotted.with(at, name).filter(Boolean) });
</script>

<Card
  title={block.kind === 'chart' ? chart.title : block.title}
  wide={block.kind === 'panels' || block.size === 'wide'}
>
  {#snippet actions()}
    <button class="quiet small" aria-label="Save image: {chart.title}" onclick={() => save('png')}>
      <ImageDown size={15} /> Save image
    </button>
    <button class="quiet small" aria-label="Save as SVG: {chart.title}" onclick={() => save('svg')}>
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
  {:else if block.picksColumns}<div class="row">
      {#each ['Across', 'Up', 'Colour by'] as label, at (label)}
        <label class="inline">
          {label}
          <select
            style:max-width="220px"
            bind:value={() => plotted[at], (name) => choose(at, name)}
          >
            {#if at === 2}<option value="">Cluster</option>{/if}
            {#each recordColumns(result) as column (column.name)}
              <option value={column.name}>{titleOf(column)}</option>
            {/each}
          </select>
        </label>
      {/each}
    </div>
  {/if}
  <ChartCanvas {chart} onpick={picksK ? pickK : undefined} onrow={showRow} />
  <p class="hint" bind:this={caption}>
    {chart.caption}{picksK ? ' Click to show another.' : ''}{hasRows
      ? ' Click a point to see its row.'
      : ''}
  </p>
</Card>
