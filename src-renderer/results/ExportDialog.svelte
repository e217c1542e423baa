<script lang="ts">
  import { EXPORT_FORMATS, type ExportFormat } from '../../shared/report/export-formats';
  import { REPORT_PARTS, USUAL_PARTS } from '../../shared/report/report-options';
  import { sameSettings } from '../../shared/settings/same-settings';
  import { appState, confirmSaved, isBusy, request } from '../app-state.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';
  import NumberInput from '../components/NumberInput.svelte';
  import Select from '../components/Select.svelte';
  import Tick from '../components/Tick.svelte';
  import CsvChoice, { csvChoice } from './CsvChoice.svelte';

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
    confirmSaved(await request('exportResult', choice));
  }
</script>

<Dialog title="Export" wide {onclose}>
  <!-- As a form, it cannot be sent while a refused limit for hidden counts is on show. -->
  <form id={formId} class="halves fields filled" onsubmit={save}>
    <fieldset class="stack">
      <legend class="visually-hidden">Format</legend>
      {#each Object.entries(EXPORT_FORMATS) as [value, { name, purpose }] (value)}
        <Tick
          type="radio"
          name="format"
          hint={purpose}
          checked={value === format}
          onchange={() => (format = value as ExportFormat)}
        >
          <b>{name}</b>
        </Tick>
      {/each}
    </fieldset>
    <div class="stack">
      {#if isReport}<label class="field">
          Title <input maxlength="300" bind:value={report.title} />
        </label>
        <fieldset class="sections fields filled">
          <legend>Sections</legend>
          {#each Object.entries(REPORT_PARTS) as [value, name] (value)}
            <label class="inline">
              <input type="checkbox" {value} bind:group={report.sections} />{name}
            </label>
          {/each}
        </fieldset>
        <div class="row">
          <label class="inline">
            Hide counts under
            <NumberInput
              min={3}
              max={1000}
              placeholder="none"
              value={report.hideBelow}
              onchange={(least) => (report.hideBelow = least)}
              onclear={() => (report.hideBelow = undefined)}
            />
          </label>
          {#if format !== 'html'}
            <label class="inline">
              Paper
              <Select
                options={{ usual: 'As in your region', A4: 'A4', Letter: 'Letter' }}
                value={report.paper ?? 'usual'}
                onchange={(paper) => (report.paper = paper === 'usual' ? undefined : paper)}
              />
            </label>
          {/if}
        </div>
        <Tick
          hint="Typical rows with IDs, scatter plot, heat map"
          disabled={!!report.hideBelow}
          checked={wantsRecords}
          onchange={(isOn) => (wantsRecords = isOn)}
        >
          Include individual records in the report
        </Tick>{:else}<p class="muted">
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
  .halves {
    --field-width: 260px;
    gap: var(--space-5);
  }

  .sections {
    --field-width: 200px;
    row-gap: var(--space-1);
  }
</style>
