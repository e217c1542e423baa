<!-- @component A step's frame: its heading, its main actions and its content. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    subtitle?: string;
    /** A narrow page suits a form; a wide one leaves room for a grid. */
    width?: 'narrow' | 'medium' | 'wide';
    actions?: Snippet;
    children: Snippet;
  }

  const { title, subtitle, width = 'medium', actions, children }: Props = $props();
</script>

<div class="page stack roomy {width}">
  <div class="heading row">
    <div class="stack grow breaks" style:gap="2px">
      <h1 tabindex="-1">{title}</h1>
      {#if subtitle}<p class="muted">{subtitle}</p>{/if}
    </div>
    <div class="row">{@render actions?.()}</div>
  </div>
  {@render children()}
</div>

<style>
  .page {
    flex: 1 0 auto;
    width: 100%;
    margin-inline: auto;
    padding: var(--space-5);
  }

  .narrow {
    max-width: 900px;
  }

  .medium {
    max-width: 1280px;
  }

  .heading {
    gap: var(--space-2) var(--space-4);
  }

  /* A form grows long, and its action should stay in sight where there is room. */
  @media (min-height: 560px) {
    .narrow .heading {
      position: sticky;
      top: 0;
      z-index: 1;
      margin: calc(-1 * var(--space-3));
      padding: var(--space-3);
      background: var(--page);
    }

    .narrow :global(form *) {
      scroll-margin-top: 110px;
    }
  }
</style>
