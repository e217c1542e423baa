<script lang="ts" module>
  /** Kept here so that the panel is as it was left after a run or a visit to another step. */
  let open = $state(false);
</script>

<script lang="ts">
  import { DEFAULT_METHOD } from '../../shared/settings/defaults';
  import { methodFlagsOf } from '../../shared/flags/method-flags';
  import { colonySize } from '../../shared/models/setups';
  import type { MethodSettings } from '../../shared/settings/settings';
  import Field from '../components/Field.svelte';
  import NumberInput from '../components/NumberInput.svelte';
  import Select from '../components/Select.svelte';
  import { changeMethod, settings } from '../settings.svelte';
  import { CHOICES, COLONY_SLIDERS, OPTIONAL_NUMBERS } from './method-words';
  import { methodOf, METHODS } from './methods';
  import SliderField from './SliderField.svelte';
  import Switch from './Switch.svelte';

  const method = $derived(settings.method);
  const usual: Partial<MethodSettings> = $derived({
    ...METHODS[methodOf(method)].settings,
    effort: DEFAULT_METHOD.effort,
    timeLimit: undefined,
  });
  const isUsual = $derived(
    Object.entries(usual).every(([key, value]) => method[key as keyof MethodSettings] === value),
  );
  const applies = (key: string) => methodFlagsOf(method.model).some(({ name }) => name === key);
</script>

<!-- A field that stops the run must be in sight. -->
<details class="card" bind:open oninvalidcapture={(event) => (event.currentTarget.open = true)}>
  <summary>
    Advanced {#if !isUsual}<span class="badge accent">Your own settings</span>{/if}
  </summary>
  <div class="row presets">
    <button type="button" disabled={isUsual} onclick={() => changeMethod(usual)}>
      Restore this method’s settings
    </button>
  </div>

  <div class="settings">
    {#each (['distance', 'search', 'effort'] as const).filter(applies) as key (key)}
      {@const choice: { label: string } & Record<'options' | 'hints', Record<string, string>> = CHOICES[key]}
      <Field label={choice.label} hint={choice.hints[method[key]]}>
        {#snippet children(field)}
          <Select
            {...field}
            options={choice.options}
            value={method[key]}
            onchange={(value) => changeMethod({ [key]: value })}
          />
        {/snippet}
      </Field>
    {/each}

    {#each COLONY_SLIDERS.filter(({ key }) => applies(key)) as { key, ...slider } (key)}
      <SliderField
        {...slider}
        min={1}
        value={colonySize(method)[key]}
        onchange={(value) => changeMethod({ [key]: value })}
        onreset={method[key] === undefined ? undefined : () => changeMethod({ [key]: undefined })}
      />
    {/each}

    <SliderField
      label="Stability resamples"
      hint="0 skips the check."
      min={0}
      usualMax={500}
      max={10_000}
      value={method.stability}
      onchange={(stability) => changeMethod({ stability })}
    />
    <SliderField
      label="Random seed"
      hint="The same seed gives the same result."
      min={0}
      usualMax={100}
      max={2 ** 32 - 1}
      value={method.seed}
      onchange={(seed) => changeMethod({ seed })}
    />

    {#each OPTIONAL_NUMBERS.filter(({ key }) => applies(key)) as { key, label, hint, limits } (key)}
      <Field {label} {hint}>
        {#snippet children(field)}
          <NumberInput
            {...field}
            {...limits}
            value={method[key]}
            onchange={(value) => changeMethod({ [key]: value })}
            onclear={() => changeMethod({ [key]: undefined })}
          />
        {/snippet}
      </Field>
    {/each}

    {#if applies('prove')}<Switch
        label="Check against the best possible"
        hint="Computes a lower bound even on a large table. Small tables always get one."
        checked={method.prove}
        onchange={(prove) => changeMethod({ prove })}
      />{/if}
  </div>
</details>

<style>
  summary {
    font-size: 15.5px;
  }

  .badge {
    margin-left: var(--space-1);
    vertical-align: 1px;
  }

  .presets {
    margin-block: var(--space-4);
    padding-bottom: var(--space-4);
    border-bottom: 1px solid var(--border);
  }

  .settings {
    --number-width: 120px;
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(300px, 1fr));
    gap: var(--space-4) 40px;
  }
</style>
