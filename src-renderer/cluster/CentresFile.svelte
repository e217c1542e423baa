<!-- @component The table of a paper's centres, and which of the user's columns it names. -->
<script lang="ts">
  import { columnFor } from '../../shared/models/published/match-columns';
  import { counted, listed, quotedList } from '../../shared/core/wording';
  import { request } from '../app-state.svelte';
  import Notice from '../components/Notice.svelte';
  import { changeMethod, settings } from '../settings.svelte';

  const EXAMPLE = `variable  mean  sd    Mild  Severe
age       58    12    66    49
bmi       31    6.1   28    36`;

  const { columns }: { columns: { name: string }[] } = $props();
  const { centres } = $derived(settings.method);
  const names = $derived(centres?.variables.map(({ name }) => name) ?? []);
  const absent = $derived(names.filter((name) => !columnFor(name, columns)));

  async function choose(): Promise<void> {
    const chosen = await request('chooseCentres');
    if (chosen) await changeMethod({ centres: chosen });
  }
</script>

<section class="stack">
  <h2>Which centres?</h2>
  {#if centres}
    <p>
      <strong>{centres.file}</strong> has {counted(centres.clusters.length, 'cluster')}
      ({listed(centres.clusters)}) on {quotedList(names, 12)}. Your other features will only be
      described.
    </p>
  {:else}
    <p class="hint">
      Copy the paper’s figures into a small table, with a line for each variable under the name of
      your own column. The centres may be in your units, or all z-scores.
    </p>
    <pre style:margin-block="1em">{EXAMPLE}</pre>
  {/if}
  {#if absent.length > 0}
    <Notice tone="warning">
      Your table has no column {quotedList(absent)}. Use your own columns’ names in that file and
      choose it again, or compute the column in the Data step.
    </Notice>
  {/if}
  <div class="row">
    <button type="button" onclick={choose}>
      Choose {centres ? 'another' : 'the'} table of centres…
    </button>
  </div>
</section>
