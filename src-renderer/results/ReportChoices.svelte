<script lang="ts">
  import { REPORT_PARTS, type ReportChoices } from '../../shared/report/report-options';
  import NumberInput from '../components/NumberInput.svelte';
  import Select from '../components/Select.svelte';

  let {
    report = $bindable(),
    wantsRecords = $bindable(),
    hasPages,
  }: { report: ReportChoices; wantsRecords: boolean; hasPages: boolean } = $props();
</script>

<label class="field">Title <input maxlength="300" bind:value={report.title} /></label>
<fieldset class="sections">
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
  {#if hasPages}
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
<label class="inline">
  <input type="checkbox" disabled={!!report.hideBelow} bind:checked={wantsRecords} />
  <span>
    Include individual records in the report <span class="hint">
      (typical rows with IDs, scatter plot, heat map)
    </span>
  </span>
</label>

<style>
  .sections {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
    gap: var(--space-1) var(--space-3);
  }

  .sections label {
    align-items: start;
  }

  .sections input {
    margin-top: 2px;
  }
</style>
