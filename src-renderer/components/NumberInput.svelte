<!-- @component A number field that passes on valid numbers only, and says what is wrong with others. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { showProblem } from '../app-state.svelte';

  interface Props extends Omit<HTMLInputAttributes, 'value' | 'onchange'> {
    value: number | undefined;
    onchange: (value: number) => unknown;
    /** Lets the field be left blank. */
    onclear?: () => unknown;
  }

  const { value, onchange, onclear, ...attributes }: Props = $props();

  /** A form stops at a refused number by itself. Anywhere else, the one in force comes back. */
  async function commit({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    const typed = input.value;
    if (input.checkValidity()) await (typed === '' ? onclear?.() : onchange(input.valueAsNumber));
    else if (input.form) return void input.reportValidity();
    else {
      const name = input.ariaLabel ?? input.labels?.[0].innerText.trim();
      const message = `${name} stays ${value ?? 'blank'}. ${input.validationMessage}`;
      showProblem({ code: 'refused', message });
    }
    if (input.value === typed) input.value = String(value ?? '');
  }
</script>

<input type="number" required={!onclear} {value} {...attributes} onchange={commit} />

<style>
  input {
    flex: none;
    width: var(--number-width, 80px);
    font-variant-numeric: tabular-nums;
  }
</style>
