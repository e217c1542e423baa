<script lang="ts">
  import { liveConvergenceChart } from '../../shared/report/charts/line-charts';
  import { quantity } from '../../shared/report/format';
  import { reportOfModel } from '../../shared/report/model-reports';
  import { appState, request } from '../app-state.svelte';
  import ChartCanvas from '../components/ChartCanvas.svelte';
  import JobProgress from '../components/JobProgress.svelte';
  import { jobProgress } from '../job-progress.svelte';

  const { objective } = $derived(reportOfModel(appState.settings.method.model));
  let stopping = $state(false);
  const search = $derived(jobProgress.search);
  const best = $derived(search?.points.at(-1)?.y);

  function stop(): void {
    stopping = true;
    void request('stopAndKeepBest');
  }
</script>

<div class="card">
  <JobProgress>
    {#snippet actions()}
      <button disabled={!search || stopping} onclick={stop}>
        {stopping ? 'Stopping…' : 'Stop and keep best'}
      </button>
    {/snippet}
  </JobProgress>
</div>

<section class="card stack">
  <div>
    <div class="row spread">
      <h2>Best so far{search ? ` for K = ${search.k}` : ''}</h2>
      <strong class="number">{best === undefined ? '' : quantity(best)}</strong>
    </div>
    <p class="hint">
      {objective.hint} Lower is better.
    </p>
  </div>
  {#if search}
    <ChartCanvas chart={liveConvergenceChart(search.points, objective.title)} />
  {:else}
    <p class="well muted inline centred" style:height="280px">
      The chart starts when the search does.
    </p>
  {/if}
</section>
