<!-- @component A chart in the window's theme. Give it one made with `currentTheme()`. -->
<script lang="ts">
  import { Chart as Canvas } from 'chart.js';
  import { fullHeight, type Chart } from '../../shared/report/charts/chart';
  import { INKS } from '../../shared/report/palette';
  import { currentTheme } from '../navigation.svelte';
  import { chartConfiguration, type Clicks } from './chart-configuration';

  /** Charts get a little more height on screen than on paper. */
  const STRETCH = 1.15;

  const { chart, onpick, onrow }: { chart: Chart } & Clicks = $props();
  let width = $state(Infinity);
  const height = $derived(fullHeight({ ...chart, height: chart.height * STRETCH }, width));

  // Nothing is animated, so a chart that changes is simply made again.
  function draw(element: HTMLCanvasElement) {
    Canvas.defaults.font.family = getComputedStyle(element).fontFamily;
    const configuration = chartConfiguration(chart, INKS[currentTheme()], { onpick, onrow });
    const canvas = new Canvas(element, configuration);
    return () => canvas.destroy();
  }
</script>

<div
  role="img"
  aria-label={chart.title}
  bind:clientWidth={width}
  style:height="{height}px"
  style:cursor={onpick && 'pointer'}
>
  <canvas {@attach draw}></canvas>
</div>

<style>
  div {
    position: relative;
    flex: none;
    min-width: 0;
  }

  canvas {
    position: absolute;
  }
</style>
