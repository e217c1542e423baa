<!-- @component A slider over the usual values, and a number field that reaches all the others. -->
<script lang="ts">
  import Field from '../components/Field.svelte';
  import NumberInput from '../components/NumberInput.svelte';

  interface Props {
    label: string;
    hint?: string;
    value: number;
    min: number;
    usualMax: number;
    max: number;
    onchange: (value: number) => void;
    /** Hands the choice back to Waggle; given while the user has set it. */
    onreset?: () => void;
  }

  const { label, hint, value, min, usualMax, max, onchange, onreset }: Props = $props();
  let shown = $derived(value);
</script>

<Field {label} {hint} reset={onreset && [label, onreset]}>
  <div class="inline" style:gap="var(--space-3)">
    <input
      type="range"
      class="grow"
      aria-label="{label}, slider"
      {min}
      max={usualMax}
      value={shown}
      oninput={(event) => (shown = event.currentTarget.valueAsNumber)}
      onchange={() => onchange(shown)}
    />
    <NumberInput {min} {max} value={shown} {onchange} />
  </div>
</Field>
