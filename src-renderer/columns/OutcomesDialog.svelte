<script lang="ts">
  import { likelyEvent } from '../../shared/table/guesses/outcome-names';
  import type { ColumnSummary, TableSummary } from '../../shared/table/summary/table-summary';
  import Dialog from '../components/Dialog.svelte';
  import Select from '../components/Select.svelte';
  import { closeDialog } from '../navigation.svelte';
  import { changeColumns } from '../settings.svelte';
  import { optionsOf, valuesOf, withRole } from './outcome-tagging';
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
      (column) => !pairs.some(({ time, event }) => column === time || column === event),
    ),
  );

  let newTime: string | undefined = $state();

  const named = (name: string) => table.columns.find((column) => column.name === name)!;
  const namesOf = (columns: ColumnSummary[]) => optionsOf(columns.map(({ name }) => name));

  function addPair(event: string): void {
    const time = named(newTime!);
    const survival = [
      ...(tagsOf(time).survival ?? []),
      { event, value: likelyEvent(valuesOf(named(event))) },
    ];
    void changeColumns([
      { name: time.name, role: 'outcome', survival },
      { name: event, role: 'outcome' },
    ]);
    newTime = undefined;
  }

  /** Without a value, the pair is taken apart. */
  function changePair({ time, event, place }: (typeof pairs)[number], value?: string): void {
    const survival = tagsOf(time).survival!.toSpliced(
      place,
      1,
      ...(value === undefined ? [] : [{ event: event.name, value }]),
    );
    tag([time], { survival: survival.length > 0 ? survival : undefined });
  }
</script>

<Dialog title="Outcomes" wide onclose={closeDialog}>
  <section class="stack tight">
    <h3>Time to an event</h3>
    {#each pairs as pair, index (index)}
      <div class="row">
        <span><b>{pair.time.name}</b> is the time until <b>{pair.event.name}</b> is</span>
        <Select
          aria-label="Event in {pair.event.name}"
          options={optionsOf(valuesOf(pair.event))}
          value={pair.value}
          onchange={(value) => changePair(pair, value)}
        />
        <span class="hint">Any other value is censored.</span>
        <button class="quiet small" onclick={() => changePair(pair)}>Unpair</button>
      </div>
    {/each}
    <div class="row">
      <Select
        aria-label="Follow-up time"
        prompt="Add a follow-up time…"
        options={namesOf(candidates.filter(({ type }) => type === 'numeric'))}
        value={newTime}
        onchange={(name) => (newTime = name)}
      />
      {#if newTime}
        <Select
          aria-label="Event column"
          prompt="…and the column of its event"
          options={namesOf(
            candidates.filter((column) => column.name !== newTime && valuesOf(column).length > 0),
          )}
          value={undefined}
          onchange={addPair}
        />
      {/if}
    </div>
  </section>
  <section class="stack tight">
    <h3>Other outcomes</h3>
    {#each others as column (column.name)}
      {@const values = valuesOf(column)}
      <div class="row">
        <b>{column.name}</b>
        {#if values.length === 2}
          counts as an event when it is
          <Select
            aria-label="Event in {column.name}"
            options={optionsOf(values)}
            value={tagsOf(column).event ?? likelyEvent(values)}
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
      <Select
        aria-label="Add an outcome"
        prompt="Add an outcome…"
        options={namesOf(nonOutcomes)}
        value={undefined}
        onchange={(name) => tag([named(name)], { role: 'outcome' })}
      />
    </div>
  </section>
  <fieldset class="stack tight">
    <legend>Adjust hazard and odds ratios for</legend>
    <p class="hint">Rows that lack one of these are left out of the adjusted models only.</p>
    <div class="covariates">
      {#each covariates as column (column.name)}
        <label class="inline">
          <input
            type="checkbox"
            checked={tagsOf(column).adjust ?? false}
            onchange={({ currentTarget }) =>
              tag([column], { adjust: currentTarget.checked || undefined })}
          />
          {column.name}
        </label>
      {/each}
    </div>
  </fieldset>
  {#snippet actions()}<button class="primary" onclick={closeDialog}>Done</button>{/snippet}
</Dialog>

<style>
  .covariates {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(170px, 1fr));
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }
</style>
