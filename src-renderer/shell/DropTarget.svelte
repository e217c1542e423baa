<!-- @component Opens a file dropped anywhere on the window. -->
<script lang="ts">
  import { showProblem, unwrap } from '../app-state.svelte';

  /** A drag enters each element before it leaves the last, so a count tells if it is inside. */
  let depth = $state(0);

  const holdsFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');

  async function drop(event: DragEvent): Promise<void> {
    depth = 0;
    const [file, ...others] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    if (others.length > 0) {
      showProblem({
        code: 'several-files',
        message:
          'Waggle opens one file at a time. Drop the first, then merge or append the others under “Add a step”.',
      });
    } else {
      await window.waggle.openDropped(file).then(unwrap);
    }
  }
</script>

<svelte:window
  ondragenter={(event) => holdsFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => holdsFiles(event) && event.preventDefault()}
  ondrop={drop}
/>

{#if depth > 0}<div>Drop the file to open it</div>{/if}

<style>
  div {
    position: fixed;
    inset: var(--space-2);
    z-index: 10;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--accent-soft) 96%, transparent);
    color: var(--accent);
    font-size: 21px;
    font-weight: 600;
    pointer-events: none;
  }
</style>
