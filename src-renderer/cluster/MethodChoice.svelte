<script lang="ts">
  import { changeMethod, settings } from '../settings.svelte';
  import ChoiceCards from './ChoiceCards.svelte';
  import { changesFor, methodOf, METHODS, type Choice } from './methods';

  const { recommended, ...others } = METHODS;
  const name = $props.id();
  const value = $derived(methodOf(settings.method));
  const onchange = (choice: Choice) => changeMethod(changesFor(choice, settings.method));

  let open = $state(false);
  $effect(() => {
    if (value !== 'recommended') open = true;
  });
</script>

<fieldset>
  <legend><h2>Which method?</h2></legend>
  <ChoiceCards options={{ recommended }} {name} {value} {onchange} />
  <details bind:open style:margin-bottom="var(--space-4)">
    <summary>Other methods{value === 'recommended' ? '' : `: ${METHODS[value].title}`}</summary>
    <p class="hint" style:margin-top="var(--space-2)">
      For matching a paper. They give clusters for any table, and do not test whether there are
      groups.
    </p>
    <ChoiceCards options={others} {name} {value} {onchange} />
  </details>
</fieldset>
