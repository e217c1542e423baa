<!-- @component Asks in turn for a follow-up time, or its two dates, and then for its event. -->
<script lang="ts">
  import { likelyPair } from '../../shared/table/outcomes/likely-study';
  import type { ColumnSummary } from '../../shared/table/summary/table-summary';
  import ColumnPicker from '../components/ColumnPicker.svelte';
  import { addToStudy, candidateOf, valuesOf } from './outcome-tagging';

  const { columns }: { columns: ColumnSummary[] } = $props();

  let time: string | undefined = $state();
  let end: string | undefined = $state();

  const named = (name?: string) => columns.find((column) => column.name === name);
  const times = $derived(columns.filter(({ type, isDate }) => isDate || type === 'numeric'));
  const others = $derived(columns.filter(({ name }) => name !== time && name !== end));
  const isStart = $derived(named(time)?.isDate);

  function add(event: string): void {
    const own = end ? { name: `days from ${time} to ${end}` } : candidateOf(named(time)!);
    const [ofTime, ofEvent] = likelyPair(own, candidateOf(named(event)!));
    const dates = end && { followUp: { start: time!, ends: [end] } };
    void addToStudy([{ ...ofTime, ...dates }, ofEvent]);
    time = end = undefined;
  }
</script>

<div class="row" style:--picker-width="295px">
  <ColumnPicker
    aria-label="Follow-up time"
    placeholder={times.some(({ isDate }) => isDate)
      ? 'Add a follow-up time, or its start date…'
      : 'Add a follow-up time…'}
    columns={times}
    value={time}
    onchange={(name) => ([time, end] = [name, undefined])}
  />
  {#if isStart}
    <ColumnPicker
      aria-label="End date"
      placeholder="…its end date"
      columns={columns.filter(({ name, isDate }) => isDate && name !== time)}
      value={end}
      onchange={(name) => (end = name)}
    />
  {/if}
  {#if time && (end || !isStart)}
    <ColumnPicker
      aria-label="Event column"
      placeholder="…and the column of its event"
      columns={others.filter((column) => valuesOf(column).length > 0)}
      value={undefined}
      onchange={add}
    />
  {/if}
</div>
