<!-- @component A number field that passes on valid numbers only, and says what is wrong with others. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { showProblem } from '../app-state.svelte';
  import Field from './Field.svelte';

  interface Props extends Omit<HTMLInputAttributes, 'value' | 'onchange'> {
    label?: string;
    hint?: string;
    value: number | undefined;
    onchange: (value: number) => unknown;
    /** Lets the field be left blank. */
    onclear?: () => unknown;
  }

  const { label, hint, value, onchange, onclear, ...attributes }: Props = $props();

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

<Field {label} {hint}>
  <input type="number" required={!onclear} {value} {...attributes} onchange={commit} />
</Field>
