<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Tab } from '../../shared/report/section';
  import { sectionsOf } from '../../shared/report/sections/all-sections';
  import { isBusy, startRun } from '../actions';
  import Notice from '../components/Notice.svelte';
  import StepPage from '../components/StepPage.svelte';
  import { closeDialog, showHelp, view } from '../navigation.svelte';
  import { appState } from '../app-state.svelte';

  import ExportDialog from './ExportDialog.svelte';
  import KPicker from './KPicker.svelte';
  import AssignmentPanel from './panels/AssignmentPanel.svelte';
  import OutcomesPanel from './panels/OutcomesPanel.svelte';
  import RowsPanel from './panels/RowsPanel.svelte';
  import RulePanel from './panels/RulePanel.svelte';
  import RunsPanel from './panels/RunsPanel.svelte';
  import SectionView from './SectionView.svelte';
  import Tabs from './Tabs.svelte';
  import { revealAssignments, tabs } from './open-tab.svelte';
  import { currentTheme } from '../components/chart-theme';
  import Verdict from './Verdict.svelte';

  const PANELS: Partial<Record<Tab, typeof RowsPanel>> = {
    outcomes: OutcomesPanel,
    rows: RowsPanel,
    runs: RunsPanel,
    assignment: AssignmentPanel,
  };

  const run = $derived(
    appState.current && {
      ...appState.current.view,
      noun: appState.report.noun,
      scatter: appState.report.scatter,
    },
  );
  const sections = $derived(
    run ? sectionsOf({ ...run, isChecking: appState.job === 'robustness' }, currentTheme()) : [],
  );
  const Panel = $derived(PANELS[tabs.open]);

  revealAssignments();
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
      {#if tabs.open === 'rule'}<RulePanel {run} />{/if}
      {#each sections as section, index (`${index} ${section.title}`)}
        {#if section.tab === tabs.open}<SectionView
            {section}
            onPaper={() => sectionsOf(run)[index]}
          />{/if}
      {/each}
      {#if Panel}<Panel {run} />{/if}
    </Tabs>
  </StepPage>
  {#if view.dialog === 'export'}<ExportDialog onclose={closeDialog} />{/if}
{/if}
