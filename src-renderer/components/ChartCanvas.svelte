<!-- @component A chart in the window's theme. -->
<script lang="ts">
  import { Chart as Canvas } from 'chart.js';
  import { MediaQuery } from 'svelte/reactivity';
  import { fullHeight, type Chart } from '../../shared/report/charts/chart';
  import { chartConfiguration, type Clicks } from './chart-configuration';

  /** Charts get a little more height on screen than on paper. */
  const STRETCH = 1.15;

  const { chart, onpick, onrow }: { chart: Chart } & Clicks = $props();
  const isDark = new MediaQuery('prefers-color-scheme: dark');
  let width = $state(Infinity);
  const height = $derived(fullHeight({ ...chart, height: chart.height * STRETCH }, width));

  // Nothing is animated, so a chart that changes is simply made again.
  function draw(element: HTMLCanvasElement) {
    Canvas.defaults.font.family = getComputedStyle(element).fontFamily;
    const configuration = chartConfiguration(chart, isDark.current ? 'dark' : 'light', {
      onpick,
      onrow,
    });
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
