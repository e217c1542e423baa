<script lang="ts" module>
  /** Kept here so that the panel is as it was left after a run or a visit to another step. */
  let open = $state(false);
</script>

<script lang="ts">
  import { methodFlagsOf } from '../../shared/flags/method-flags';
  import { colonySize } from '../../shared/models/setups';
  import { capitalise } from '../../shared/report/format';
  import { DEFAULT_METHOD } from '../../shared/settings/defaults';
  import type { MethodSettings } from '../../shared/settings/settings';
  import NumberInput from '../components/NumberInput.svelte';
  import Select from '../components/Select.svelte';
  import Tick from '../components/Tick.svelte';
  import { changeMethod, settings } from '../settings.svelte';
  import SliderField from './SliderField.svelte';
  import { methodOf, METHODS } from './methods';

  interface Choice<Value extends string> {
    label: string;
    options: Record<Value, string>;
    hints: Record<Value, string>;
  }

  const CHOICES: { [Key in 'distance' | 'search' | 'effort']: Choice<MethodSettings[Key]> } = {
    distance: {
      label: 'How rows are compared (distance)',
      options: {
        auto: 'Choose for me (auto)',
        graded: 'Near values count as close (graded)',
        expected: 'For tables with many gaps (expected)',
        logic: 'Exact matches only (logic)',
        gower: 'Gower’s distance (gower)',
      },
      hints: {
        auto: 'Graded, unless 20% of the cells are missing or the clusters follow the gaps.',
        graded: 'Ages 61 and 62 are close. A gap is taken as halfway to the farthest value.',
        expected: 'A gap is compared as the average of everything seen in its column.',
        logic: 'The published distance. Ages 61 and 62 differ as much as 20 and 90.',
        gower: 'Matches R’s daisy. Skips a column where either row has a gap.',
      },
    },
    search: {
      label: 'Search',
      options: {
        swap: 'Bees that improve by swaps (swap)',
        paper: 'Bees of the 2018 paper (paper)',
      },
      hints: {
        swap: 'Faster, and finds better clusters.',
        paper: 'Random moves, as in the 2018 paper. Weak from about ten clusters up.',
      },
    },
    effort: {
      label: 'Effort',
      options: { quick: 'Quick', normal: 'Normal', thorough: 'Thorough' },
      hints: {
        quick: 'For a first look at a large table.',
        normal: 'Enough for most tables.',
        thorough: 'Searches for much longer, for a final run.',
      },
    },
  };

  const COLONY_SLIDERS = [
    ['bees', 'Clusterings explored side by side.', { usualMax: 100, max: 1_000 }],
    ['passes', 'Moves each bee makes in a round.', { usualMax: 100, max: 1_000 }],
    ['iterations', 'The most rounds to run.', { usualMax: 500, max: 1_000_000 }],
  ] as const;

  const SLIDERS = [
    ['stability', 'Stability resamples', '0 skips the check.', { usualMax: 500, max: 10_000 }],
    [
      'seed',
      'Random seed',
      'The same seed gives the same result.',
      { usualMax: 100, max: 2 ** 32 - 1 },
    ],
  ] as const;

  const OPTIONAL_NUMBERS = [
    ['timeLimit', 'Time limit, in seconds', 'A run cut short may differ next time.'],
    ['threads', 'Processor threads', 'Changes the speed, never the result.'],
    ['memoryBudget', 'Memory for distances, in MB', 'Past this, samples are searched first.'],
  ] as const;
  const LIMITS = {
    timeLimit: { min: 0.1, step: 'any', placeholder: 'None' },
    threads: { min: 1, max: 256, placeholder: 'Automatic' },
    memoryBudget: { min: 1, max: 1_900, placeholder: 'Automatic' },
  };

  const method = $derived(settings.method);
  const usual: Partial<MethodSettings> = $derived({
    ...METHODS[methodOf(method)].settings,
    effort: DEFAULT_METHOD.effort,
    timeLimit: undefined,
  });
  const isUsual = $derived(
    Object.entries(usual).every(([key, value]) => method[key as keyof MethodSettings] === value),
  );
  const setting = <Key extends keyof MethodSettings>(key: Key) => ({
    value: method[key],
    onchange: (value?: unknown) => changeMethod({ [key]: value }),
  });
  const clear = (key: keyof MethodSettings) => () => changeMethod({ [key]: undefined });
  const applies = (key: string) => methodFlagsOf(method.model).some(({ name }) => name === key);
</script>

<!-- A field that stops the run must be in sight. -->
<details class="card" bind:open oninvalidcapture={(event) => (event.currentTarget.open = true)}>
  <summary style:font-size="15.5px">
    Advanced {#if !isUsual}<span class="badge accent">Your own settings</span>{/if}
  </summary>
  <button type="button" disabled={isUsual} onclick={() => changeMethod(usual)}>
    Restore this method’s settings
  </button>

  <div class="settings fields filled">
    {#each (['distance', 'search', 'effort'] as const).filter(applies) as key (key)}
      {@const choice: { label: string } & Record<'options' | 'hints', Record<string, string>> = CHOICES[key]}
      <Select
        label={choice.label}
        hint={choice.hints[method[key]]}
        options={choice.options}
        {...setting(key)}
      />
    {/each}

    {#each COLONY_SLIDERS.filter(([key]) => applies(key)) as [key, hint, limits] (key)}
      {@const onreset = method[key] === undefined ? undefined : clear(key)}
      {@const own = { ...setting(key), value: colonySize(method)[key], onreset }}
      <SliderField label={capitalise(key)} {hint} min={1} {...limits} {...own} />
    {/each}

    {#each SLIDERS as [key, label, hint, limits] (key)}
      <SliderField {label} {hint} min={0} {...limits} {...setting(key)} />
    {/each}

    {#each OPTIONAL_NUMBERS.filter(([key]) => applies(key)) as [key, label, hint] (key)}
      <NumberInput {label} {hint} {...LIMITS[key]} {...setting(key)} onclear={clear(key)} />
    {/each}
    {#if applies('prove')}
      <Tick
        role="switch"
        hint="Computes a lower bound even on a large table. Small tables always get one."
        checked={method.prove}
        onchange={(prove) => changeMethod({ prove })}
      >
        <b>Check against the best possible</b>
      </Tick>
    {/if}
  </div>
</details>

<style>
  button {
    margin-block: var(--space-4);
  }

  .settings {
    --number-width: 120px;
    --field-width: 300px;
    gap: var(--space-4) 40px;
  }
</style>
