<script lang="ts">
  import { counted, wholeNumber } from '../../../shared/core/wording';
  import type { RequestOf } from '../../../shared/ipc/channels';
  import type { RunView } from '../../../shared/pipeline/run';
  import { clusterLabel } from '../../../shared/report/format';
  import { briefForNewRows } from '../../../shared/report/notices';
  import { assignNewRows } from '../../actions';
  import { appState, confirmSaved, isBusy, request } from '../../app-state.svelte';
  import Notice from '../../components/Notice.svelte';
  import Tick from '../../components/Tick.svelte';
  import { tabs } from '../../navigation.svelte';
  import Card from '../Card.svelte';
  import CsvChoice, { csvChoice } from '../CsvChoice.svelte';
  import Swatch from '../Swatch.svelte';
  import MemberGrid from './MemberGrid.svelte';

  const { run }: { run: RunView } = $props();
  const assignment = $derived(appState.assignment);
  const notices = $derived(briefForNewRows(assignment?.notices ?? []));

  const change = (choices: RequestOf<'changeAssignment'>) => request('changeAssignment', choices);
  const save = (format: 'xlsx' | 'csv') =>
    request('exportAssignment', { format, ...csvChoice }).then(confirmSaved);
</script>

{#if assignment}
  <Card title="{counted(assignment.rows, 'row')} of {assignment.fileName}" wide>
    {#snippet actions()}
      <button disabled={isBusy() || assignment.isByRule} onclick={() => request('compareCohort')}>
        Compare as a second cohort
      </button>
      <button disabled={isBusy()} onclick={assignNewRows}>Choose another file…</button>
      <button disabled={isBusy()} onclick={() => save('xlsx')}>Save as Excel…</button>
      <button disabled={isBusy()} onclick={() => save('csv')}>Save as CSV…</button>
    {/snippet}
    <ul class="row unmarked" style:gap="var(--space-1) var(--space-5)">
      {#each assignment.sizes.slice(0, run.result.k) as size, index (index)}
        <li>
          <Swatch cluster={index + 1} />{clusterLabel(run.result, index + 1)}:
          <b>{wholeNumber(size)}</b>
        </li>
      {/each}
      {#if assignment.leftOut > 0}<li>Left out: <b>{wholeNumber(assignment.leftOut)}</b></li>{/if}
    </ul>
    {#if run.result.rule || assignment.isByRule}
      <Tick
        disabled={isBusy()}
        checked={assignment.isByRule}
        onchange={(byRule) => change({ byRule })}
      >
        Place them by the bedside rule, which needs only its own columns
      </Tick>
    {/if}
    {#if notices.length > 0 && (assignment.isByRule || run.result.cohort?.fileName !== assignment.fileName)}
      <Notice tone="warning">
        {#each notices as { message }, index (index)}<p>{message}</p>{/each}
        {#snippet actions()}
          {#each notices.flatMap(({ remedies }) => remedies) as { label, newRows } (label)}
            <button class="small" disabled={isBusy()} onclick={() => change(newRows!)}>
              {label}
            </button>
          {/each}
        {/snippet}
      </Notice>
    {/if}
    {#key assignment}
      <MemberGrid
        run={{ ...run, hasProbabilities: run.hasProbabilities || assignment.isByRule }}
        source="assignment"
        fileColumns={assignment.columnNames.map((name) => ({ name }))}
      />
    {/key}
    <CsvChoice />
  </Card>
{:else}
  <Card title="Place new patients in these clusters" wide>
    <p>
      Choose another file with the same column names. Each of its rows joins the cluster that it
      fits best, and the clusters themselves do not change. You will be told of absent columns,
      unseen values, and rows that fit no cluster well. The file can then be compared with yours as
      a second cohort.
    </p>
    <div class="row">
      <button disabled={isBusy()} onclick={assignNewRows}>Choose a file…</button>
      <button onclick={() => (tabs.open = 'rule')}>Type in one patient…</button>
    </div>
  </Card>
{/if}
