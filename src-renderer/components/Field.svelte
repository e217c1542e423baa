<!-- @component Ties a label and a hint to the control within. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    hint?: string;
    /** Shown at the end of the label's line. */
    aside?: Snippet;
    children: Snippet;
  }

  const { label, hint, aside, children }: Props = $props();
  const id = $props.id();

  function tie(field: HTMLElement): void {
    const control = field.querySelector('input:not([type=range]), select, textarea')!;
    control.id = id;
    control.setAttribute('aria-describedby', hint ? `${id}-hint` : '');
  }
</script>

<div class="field" {@attach tie}>
  <div class="row spread"><label for={id}>{label}</label>{@render aside?.()}</div>
  {@render children()}
  {#if hint}<p class="hint" id="{id}-hint">{hint}</p>{/if}
</div>
