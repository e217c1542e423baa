<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { untrack } from 'svelte';
  import { reportOf } from '../../shared/report/model-reports';
  import { sectionsOf } from '../../shared/report/sections/all-sections';
  import { tiesNote } from '../../shared/report/sections/check-sections';
  import { startRun } from '../actions';
  import { appState, isBusy } from '../app-state.svelte';
  import Notice from '../components/Notice.svelte';
  import StepPage from '../components/StepPage.svelte';
  import { closeDialog, showHelp, showStep, tabs, view } from '../navigation.svelte';
  import Card from './Card.svelte';
  import ExportDialog from './ExportDialog.svelte';
  import KPicker from './KPicker.svelte';
  import SectionView from './SectionView.svelte';
  import Tabs from './Tabs.svelte';
  import Verdict from './Verdict.svelte';
  import AssignmentPanel from './panels/AssignmentPanel.svelte';
  import MemberGrid from './panels/MemberGrid.svelte';
  import PatientForm from './panels/PatientForm.svelte';
  import RuleChoices from './panels/RuleChoices.svelte';
  import RunsPanel from './panels/RunsPanel.svelte';

  const run = $derived(
    appState.current && {
      ...appState.current.view,
      noun: appState.report.noun,
      scatter: appState.report.scatter,
    },
  );
  const sections = $derived(
    run ? sectionsOf({ ...run, isChecking: appState.job === 'robustness' }) : [],
  );

  // The menu can assign new patients from any tab, so theirs opens when they arrive.
  let known = untrack(() => appState.assignment);
  $effect(() => {
    if (appState.assignment && appState.assignment !== known) tabs.open = 'assignment';
    known = appState.assignment;
  });
</script>

{#if run}
  <StepPage title="Results">
    {#snippet actions()}
      {#if run.sweep.length > 1}<KPicker {run} />{/if}
      <button class="quiet" onclick={() => (view.dialog = 'labels')}>Labels and order…</button>
      <button class="quiet" onclick={() => showHelp('reading-results')}>How to read this</button>
      <button class="primary" onclick={() => (view.dialog = 'export')}>
        <Download size={16} /> Export…
      </button>
    {/snippet}
    {#if appState.outdated}
      <Notice tone="warning">
        <strong>Out of date.</strong> The settings have changed since this result was made.
        {#snippet actions()}
          <button class="small" disabled={isBusy()} onclick={startRun}>Run again</button>
        {/snippet}
      </Notice>
    {/if}
    <Tabs>
      <Verdict {run} blocks={sections[0].blocks} />
      {#if tabs.open === 'rule' && run.result.k === 1}
        <Card title="A bedside rule" wide>
          <p>All rows are in one cluster, so there is nothing for a rule to tell apart.</p>
        </Card>
      {:else if tabs.open === 'rule'}
        {@const { rule } = run.result}
        <!-- What was typed for one rule means nothing to another. -->
        {#key JSON.stringify([appState.current?.id, rule?.features])}
          {#if rule}<PatientForm {run} {rule} />{/if}
          <RuleChoices {run} />
        {/key}
      {/if}
      {#each sections as section, index (`${index} ${section.title}`)}
        {#if section.tab === tabs.open}<SectionView {section} />{/if}
      {/each}
      {#if tabs.open === 'runs'}<RunsPanel {run} />
      {:else if tabs.open === 'assignment'}<AssignmentPanel {run} />
      {:else if tabs.open === 'rows'}
        <Card title="Each row and its cluster" wide>
          {#key appState.current?.id}<MemberGrid
              {run}
              source="result"
              fileColumns={run.columns}
            />{/key}
          <p class="hint">
            Distance is to the {reportOf(run).hasCentres ? 'centre' : 'most typical row'} of the cluster.
            A silhouette near 1 means a good fit, and below 0 a poor one. {#if run.result.silhouette?.sampleSize}It
              was worked out for a sample of the rows only.{/if}
            {tiesNote(run.result)}
          </p>
        </Card>
      {:else if tabs.open === 'outcomes' && run.result.outcomes.length === 0}
        <div class="grow" style:flex-basis="100%">
          <Notice action={['Choose outcomes…', () => showStep('columns')]}>
            <strong>Do the clusters fare differently?</strong> Choose outcomes, such as death with its
            follow-up time, to see survival curves, risks and ratios by cluster.
          </Notice>
        </div>
      {/if}
    </Tabs>
  </StepPage>
  {#if view.dialog === 'export'}<ExportDialog onclose={closeDialog} />{/if}
{/if}
