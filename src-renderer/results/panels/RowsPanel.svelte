<script lang="ts">
  import type { RunView } from '../../../shared/pipeline/run';
  import { reportOf } from '../../../shared/report/model-reports';
  import { appState } from '../../app-state.svelte';
  import Card from '../Card.svelte';
  import MemberGrid from './MemberGrid.svelte';
  import { tiesNote } from '../../../shared/report/sections/check-sections';

  const { run }: { run: RunView } = $props();
  const fileColumns = $derived(
    run.columns.map(({ name, type, title }) => ({
      name,
      title,
      numeric: type === 'numeric',
    })),
  );
</script>

<Card title="Each row and its cluster" wide>
  {#key appState.current?.id}<MemberGrid
      {run}
      source="result"
      {fileColumns}
      flaggedLabel="Only doubtful rows"
    />{/key}
  <p class="hint">
    Distance is to the {reportOf(run).hasCentres ? 'centre' : 'most typical row'} of the cluster. A silhouette
    near 1 means a good fit, and below 0 a poor one. {#if run.result.silhouette?.sampleSize}It was
      worked out for a sample of the rows only.{/if}
    {tiesNote(run.result)}
  </p>
</Card>
