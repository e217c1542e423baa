<script lang="ts">
  import { LIMITS } from '../../shared/core/limits';
  import { isRangeOpen } from '../../shared/models/setups';
  import { appState } from '../app-state.svelte';
  import NumberInput from '../components/NumberInput.svelte';
  import { clamp } from '../components/grid/grid-model';
  import { changeMethod, settings } from '../settings.svelte';
  import ChoiceCards from './ChoiceCards.svelte';
  import SliderField from './SliderField.svelte';
  import { usualRange } from './methods';

  const WAYS = {
    find: {
      title: 'Find K for me',
      hint: 'Tries each number and suggests one. You can switch afterwards.',
    },
    known: { title: 'I know how many', hint: 'Looks for exactly that number of clusters.' },
  };
  const FIRST_CHOICE = 3;
  const WIDEST = LIMITS.sweepLength - 1;

  const { kMin, kMax } = $derived(settings.method);
  const sweeping = $derived(kMin !== kMax);

  const setK = (k: number) => changeMethod({ kMin: k, kMax: k });

  // Each end of the range takes the other along, so that it can be typed in either order.
  const setRange = (kMin: number, kMax: number) => changeMethod({ kMin, kMax, isRangeFixed: true });
  const setFewest = (k: number) => setRange(k, clamp(kMax, k + 1, k + WIDEST));
  const setMost = (k: number) => setRange(clamp(kMin, k - WIDEST, k - 1), k);
</script>

<fieldset>
  <legend><h2>How many clusters (K)?</h2></legend>
  <ChoiceCards
    options={WAYS}
    value={sweeping ? 'find' : 'known'}
    onchange={(way) =>
      way === 'find'
        ? changeMethod(usualRange(settings.method.model))
        : setK(appState.current?.view.result.k ?? FIRST_CHOICE)}
  />
  {#if sweeping}
    <div class="row">
      Try from
      <NumberInput
        aria-label="Fewest clusters"
        min={1}
        max={LIMITS.clusters - 1}
        value={kMin}
        onchange={setFewest}
      />
      to
      <NumberInput
        aria-label="Most clusters"
        min={2}
        max={LIMITS.clusters}
        value={kMax}
        onchange={setMost}
      />
      clusters{isRangeOpen(settings.method) ? ', or more if the table holds more groups' : ''}
    </div>
  {:else}
    <SliderField
      label="Number of clusters"
      min={1}
      usualMax={20}
      max={LIMITS.clusters}
      value={kMin}
      onchange={setK}
    />
  {/if}
</fieldset>
