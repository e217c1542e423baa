<!-- @component Works the bedside rule for one patient, whose values are kept nowhere. -->
<script lang="ts">
  import type { Rule, RuleFeature } from '../../../shared/analysis/rule/schema';
  import { messageOf } from '../../../shared/notices/notice';
  import type { RunView } from '../../../shared/pipeline/run';
  import { clusterLabel, percent, quantity } from '../../../shared/report/format';
  import { counted } from '../../../shared/core/wording';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import Card from '../Card.svelte';
  import Swatch from '../Swatch.svelte';
  import { inUsersWords } from '../../../shared/report/sections/rule-section';
  import { placePatient } from '../../../shared/analysis/rule/apply-rule';

  const { run, rule }: { run: RunView; rule: Rule } = $props();
  let typed: string[] = $state([]);
  const words = $derived(rule.features.map((feature) => inUsersWords(feature, run)));
  const { placed, note } = $derived(
    placePatient(
      rule,
      typed,
      words.map(({ title }) => title),
    ),
  );
  const isWarning = $derived(
    note?.code === 'patient/outside-range' || note?.code === 'patient/not-numbers',
  );

  const levelsOf = ({ type, levels, bands }: RuleFeature) =>
    type === 'ordinal' ? [...levels.keys()] : bands.map(({ from }) => from!);

  const rangeOf = ({ type, low, high }: RuleFeature) =>
    type === 'numeric' ? `Your table: ${quantity(low)} to ${quantity(high)}` : undefined;
</script>

<Card title="One patient">
  {#snippet actions()}
    <button class="small" onclick={() => (typed = [])}>Clear</button>
  {/snippet}
  <div class="fields" style:--field-width="170px">
    {#each rule.features as feature, at (feature.name)}
      <Field label={words[at].title} hint={rangeOf(feature)}>
        {#if feature.type === 'numeric'}
          <input inputmode="decimal" autocomplete="off" bind:value={typed[at]} />
        {:else}
          <select bind:value={() => typed[at] ?? '', (one) => (typed[at] = one)}>
            <option value="">Not known or not listed</option>
            {#each levelsOf(feature) as level (level)}
              <option value={String(level)}>{words[at].levels[level]}</option>
            {/each}
          </select>
        {/if}
      </Field>
    {/each}
  </div>
  <div class="stack tight" role="status">
    {#if note}<Notice tone={isWarning ? 'warning' : 'info'}>{messageOf(note)}</Notice>{/if}
    {#each placed?.probabilities ?? [] as probability, at (at)}
      <div class="answer" class:chosen={placed?.cluster === at + 1}>
        <span><Swatch cluster={at + 1} />{clusterLabel(run.result, at + 1)}</span>
        <span class="hint">{counted(placed!.totals[at], 'point')}</span>
        <span class="number">{percent(probability)}</span>
      </div>
    {/each}
  </div>
</Card>

<style>
  .answer {
    display: grid;
    grid-template-columns: 1fr auto 4em;
    align-items: baseline;
    gap: var(--space-3);
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius-small);
  }

  .chosen {
    background: var(--surface-muted);
    font-weight: 600;
  }
</style>
