<script lang="ts">
  import { likelyEvent } from '../../shared/table/outcomes/event-values';
  import { likelyStudy } from '../../shared/table/outcomes/likely-study';
  import type { TableSummary } from '../../shared/table/summary/table-summary';
  import { listed } from '../../shared/wording';
  import ColumnName from '../components/ColumnName.svelte';
  import ColumnPicker from '../components/ColumnPicker.svelte';
  import ColumnTicks from '../components/ColumnTicks.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';
  import Select from '../components/Select.svelte';
  import { closeDialog } from '../navigation.svelte';
  import { changeColumns } from '../settings.svelte';
  import { addToStudy, candidateOf, countedOptions, withRole } from './outcome-tagging';
  import OutcomeAdder from './OutcomeAdder.svelte';
  import OutcomePair from './OutcomePair.svelte';
  import OutcomeTreatment from './OutcomeTreatment.svelte';
  import { shownTags, tag, tagsOf } from './tagging';

  const { table }: { table: TableSummary } = $props();

  const candidates = $derived(table.columns.filter((column) => shownTags(column).role !== 'id'));
  const outcomes = $derived(withRole(table, 'outcome'));
  const nonOutcomes = $derived(candidates.filter((column) => !outcomes.includes(column)));
  // A ticked column is adjusted for whatever its role becomes, so it must stay in view.
  const covariates = $derived(
    table.columns.filter((column) => tagsOf(column).adjust || nonOutcomes.includes(column)),
  );
  const pairs = $derived(
    outcomes.flatMap((time) =>
      (tagsOf(time).survival ?? []).flatMap((pair, place) => {
        const event = outcomes.find(({ name }) => name === pair.event);
        return event ? { time, event, value: pair.value, place } : [];
      }),
    ),
  );
  const others = $derived(
    outcomes.filter(
      (column) =>
        !pairs.some(
          ({ time, event }) =>
            column === time || column === event || column.name === tagsOf(time).timeElse,
        ),
    ),
  );

  const hasTreatment = $derived(nonOutcomes.some((column) => tagsOf(column).control !== undefined));
  const suggested = $derived(
    likelyStudy(candidates.map(candidateOf)).filter(({ control }) =>
      control === undefined ? pairs.length === 0 : !hasTreatment,
    ),
  );

  const adjusted = $derived(
    covariates.flatMap(({ name }) => (tagsOf({ name }).adjust ? name : [])),
  );

  const adjustFor = (names: string[]) =>
    changeColumns([
      ...adjusted.map((name) => ({ name, adjust: undefined })),
      ...names.map((name) => ({ name, adjust: true })),
    ]);

  const named = (name: string) => table.columns.find((column) => column.name === name)!;
</script>

<Dialog title="Outcomes" wide onclose={closeDialog}>
  {#if suggested.length > 0}
    <Notice tone="info">
      Going by the names, <strong>{listed([...new Set(suggested.map(({ name }) => name))])}</strong>
      may belong here. You can then check what each value means.
      {#snippet actions()}
        <button class="small" onclick={() => addToStudy(suggested)}>Fill in</button>
      {/snippet}
    </Notice>
  {/if}
  <section class="stack tight">
    <h3>Time to an event</h3>
    {#each pairs as pair, index (index)}<OutcomePair {table} {...pair} />{/each}
    <OutcomeAdder columns={candidates} />
  </section>
  <section class="stack tight">
    <h3>Other outcomes</h3>
    {#each others as column (column.name)}
      {@const { held } = candidateOf(column)}
      <div class="row">
        <b><ColumnName {column} /></b>
        {#if held.length === 2}
          counts as an event when it is
          <Select
            aria-label="Event in {column.name}"
            options={countedOptions(column)}
            value={tagsOf(column).event ?? likelyEvent(column.name, held, false)}
            onchange={(event) => tag([column], { event })}
          />
        {/if}
        <button
          class="quiet small"
          aria-label="Only describe {column.name}"
          onclick={() => tag([column], { role: 'describe', event: undefined })}
        >
          Only describe
        </button>
      </div>
    {/each}
    <div class="row">
      <ColumnPicker
        aria-label="Add an outcome"
        placeholder="Add an outcome…"
        columns={nonOutcomes}
        value={undefined}
        onchange={(name) => tag([named(name)], { role: 'outcome' })}
      />
    </div>
  </section>
  <section class="stack tight">
    <h3>Treatment</h3>
    <OutcomeTreatment columns={nonOutcomes} />
  </section>
  <fieldset class="stack tight">
    <legend>Adjust hazard and odds ratios for</legend>
    <p class="hint">Rows that lack one of these are left out of the adjusted models only.</p>
    <ColumnTicks columns={covariates} ticked={adjusted} onchange={adjustFor} />
  </fieldset>
  {#snippet actions()}<button class="primary" onclick={closeDialog}>Done</button>{/snippet}
</Dialog>
