<!-- @component Notices on a result or on new rows, each with the buttons that mend it. An `alternative` stands beside the first. -->
<script lang="ts">
  import type { Remedy } from '../../shared/notices/define-notice';
  import type { WordedNotice } from '../../shared/notices/notice';
  import { startRun } from '../actions';
  import { appState, isBusy, request } from '../app-state.svelte';
  import { applyRemedies } from '../columns/picks.svelte';
  import Notice from '../components/Notice.svelte';
  import { changeMethod } from '../settings.svelte';

  const RERUNS = 'Changes the settings and runs again. This run is kept.';

  const { notices, alternative }: { notices: WordedNotice[]; alternative?: Remedy } = $props();

  async function apply(remedy: Remedy): Promise<void> {
    const { method, steps, columns, newRows } = remedy;
    if (newRows) return request('changeCohort', newRows);
    // The remedy is for this run, whatever has been changed since.
    if (appState.current && appState.outdated) await request('restoreRun', appState.current.id);
    if (columns ?? steps) await applyRemedies([remedy]);
    if (method) await changeMethod(method);
    await startRun();
  }
</script>

{#each notices as { message, remedies }, index (index)}
  <Notice tone="warning">
    {message}
    {#snippet actions()}
      {#each alternative && index === 0 ? [alternative, ...remedies] : remedies as offer (offer.label)}
        <button
          class="small wraps breaks"
          style:max-width="260px"
          title={offer.newRows ? undefined : RERUNS}
          disabled={isBusy()}
          onclick={() => apply(offer)}
        >
          {offer.label}
        </button>{/each}
    {/snippet}
  </Notice>
{/each}
