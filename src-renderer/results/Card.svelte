<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Takes a whole line of the panel's grid. */
    wide?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, wide = false, actions, children }: Props = $props();
</script>

<section class="card stack breaks" style:flex="1 1 {wide ? '100%' : '420px'}">
  <div class="row">
    <h2 class="grow">{title}</h2>
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </div>
  {@render children()}
</section>
