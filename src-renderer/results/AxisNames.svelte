<!-- @component A field for the name of each axis of the continuum. -->
<script lang="ts">
  import { appState, request } from '../app-state.svelte';
  import { isNamed } from '../../shared/report/sections/continuum-section';

  const axes = $derived(appState.current?.view.result.continuum?.axes ?? []);
  const typed = (index: number) => (axes[index] && isNamed(axes[index]) ? axes[index].name : '');

  async function rename(field: HTMLInputElement, index: number): Promise<void> {
    await request('renameAxis', { axis: index + 1, name: field.value });
    // A refused name must not stay in the field.
    field.value = typed(index);
  }
</script>

{#each axes.keys() as index (index)}
  <label class="row">
    Name of axis {index + 1}
    <input
      value={typed(index)}
      maxlength="200"
      placeholder={index === 0 ? 'Such as Severity' : ''}
      onchange={({ currentTarget }) => rename(currentTarget, index)}
    />
  </label>
{/each}
