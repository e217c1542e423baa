<!-- @component Ties a label and a hint to the control within. Without a label it adds nothing. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label?: string;
    hint?: string;
    /** Says where a value that the user has not set comes from. */
    badge?: string;
    /** What is reset, and how to hand it back to Waggle; given while the user has set it. */
    reset?: false | [name: string, onclick: () => unknown];
    children: Snippet;
  }

  const { label, hint, badge, reset, children }: Props = $props();
  const id = $props.id();

  function tie(field: HTMLElement): void {
    const control = field.querySelector('input:not([type=range]), select, textarea')!;
    control.id = id;
    control.setAttribute('aria-describedby', hint ? `${id}-hint` : '');
  }
</script>

{#if label}<div class="field" {@attach tie}>
    <div class="row spread">
      <label for={id}>{label}</label>{#if reset}<button
          type="button"
          class="link small"
          aria-label="Reset {reset[0]}"
          onclick={reset[1]}
        >
          Reset
        </button>{:else if badge}<span class="badge">{badge}</span>{/if}
    </div>
    {@render children()}
    {#if hint}<p class="hint" id="{id}-hint">{hint}</p>{/if}
  </div>{:else}{@render children()}{/if}
