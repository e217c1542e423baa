<script lang="ts">
  import { clusterHeadings } from '../../shared/report/format';
  import type { Heading } from '../../shared/report/tables/text-table';
  import { appState, isBusy, request } from '../app-state.svelte';
  import NumberInput from '../components/NumberInput.svelte';
  import Select from '../components/Select.svelte';
  import { showStep } from '../navigation.svelte';
  import { changeColumns } from '../settings.svelte';

  const result = $derived(appState.current?.view.result);
  const times = $derived(
    (result?.outcomes ?? [])
      .flatMap(({ followUp }) =>
        followUp?.scale ? { name: followUp.name, ...followUp.scale } : [],
      )
      .filter(({ name }, at, all) => all.findIndex((other) => other.name === name) === at),
  );

  const optionOf = ({ cluster, text }: Heading) => [cluster, `Compare with ${text}`];

  /** The settings keep it for later runs. The run on show may no longer follow them. */
  async function setHorizon(name: string, horizon?: number): Promise<void> {
    await changeColumns([{ name, horizon }]);
    await request('selectHorizon', { name, horizon });
  }
</script>

<div class="row">
  {#if result && result.k > 1 && result.outcomes.some(({ event }) => event)}
    <Select
      aria-label="Reference cluster"
      disabled={isBusy()}
      options={Object.fromEntries(clusterHeadings(result).map(optionOf))}
      value={String(result.reference ?? 1)}
      onchange={(cluster) => request('selectReference', Number(cluster))}
    />
  {/if}
  {#each times as { name, unit, size, horizon } (name)}
    <label class="inline">
      {times.length > 1 ? `${name}: survival` : 'Survival'} at
      <NumberInput
        min={0.001}
        step="any"
        disabled={isBusy()}
        value={Number((horizon / size).toPrecision(6))}
        onchange={(time) => setHorizon(name, Number((time * size).toPrecision(12)))}
        onclear={() => setHorizon(name)}
      />
      {unit ?? ''}
    </label>
  {/each}
  <button onclick={() => showStep('columns')}>Choose outcomes…</button>
</div>
