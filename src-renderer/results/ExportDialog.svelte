<script lang="ts">
  import { EXPORT_FORMATS, type ExportFormat } from '../../shared/report/export-formats';
  import { USUAL_PARTS } from '../../shared/report/report-options';
  import { sameSettings } from '../../shared/settings/same-settings';
  import { isBusy } from '../actions';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';
  import { showConfirmation } from '../messages.svelte';
  import { request, appState } from '../app-state.svelte';
  import CsvChoice, { csvChoice } from './CsvChoice.svelte';
  import ReportChoices from './ReportChoices.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const formId = $props.id();
  let format: ExportFormat = $state('pdf');
  const { title = '', sections = USUAL_PARTS, hideBelow, paper } = appState.report;
  let report = $state({ title, sections: [...sections], hideBelow, paper });
  let wantsRecords = $state(false);
  const isReport = $derived(EXPORT_FORMATS[format].isReport);

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const choice = {
      format,
      ...(format === 'csv' && csvChoice),
      ...(isReport && report),
      includeRecords: isReport && wantsRecords && !report.hideBelow,
    };
    // Closed first, since it would cover the export's progress and its Cancel button.
    onclose();
    if (isReport && !sameSettings(report, { title, sections, hideBelow, paper }))
      await request('setReport', { ...appState.report, ...report });
    const name = await request('exportResult', choice);
    if (name) showConfirmation(`Saved ${name}.`);
  }
</script>

<Dialog title="Export" wide {onclose}>
  <!-- As a form, it cannot be sent while a refused limit for hidden counts is on show. -->
  <form id={formId} class="halves" onsubmit={save}>
    <fieldset class="stack">
      <legend class="visually-hidden">Format</legend>
      {#each Object.entries(EXPORT_FORMATS) as [value, { name, purpose }] (value)}
        <label>
          <input type="radio" name="format" {value} bind:group={format} />
          <span>{name}<span class="hint">{purpose}</span></span>
        </label>
      {/each}
    </fieldset>
    <div class="stack">
      {#if isReport}<ReportChoices
          bind:report
          bind:wantsRecords
          hasPages={format !== 'html'}
        />{:else}<p class="muted">
          This format always describes every row, so share it as you would the data.
        </p>{/if}
      {#if format === 'csv'}<CsvChoice />{/if}
    </div>
  </form>
  {#if appState.outdated}
    <Notice tone="warning">
      This exports the result on show, made before the settings changed.
    </Notice>
  {/if}
  {#if appState.job === 'evidence'}
    <Notice>The test for groups is still running. Exporting can start once it ends.</Notice>
  {:else if appState.job === 'stability' || appState.job === 'robustness'}
    <Notice>The result is still being checked. Wait if you want the checks in the export.</Notice>
  {/if}
  {#snippet actions()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" disabled={isBusy() || appState.job === 'evidence'} form={formId}>
      Export
    </button>
  {/snippet}
</Dialog>

<style>
  label {
    display: flex;
    gap: 10px;
    font-weight: 500;
  }

  label input[type] {
    margin-top: 2px;
  }

  .hint {
    display: block;
    font-weight: 400;
  }

  .halves {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(260px, 1fr));
    gap: var(--space-5);
  }
</style>
