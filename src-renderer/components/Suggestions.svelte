<!-- @component A list under a field, to pick from by pointer or keys while the field keeps the focus. -->
<script lang="ts" generics="Option extends { label: string; detail?: string }">
  import type { Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';

  const MOST_SHOWN = 200;

  interface Props {
    /** None closes the list. */
    options: Option[];
    /** Whether Tab picks, as Enter does. */
    picksOnTab: boolean;
    onpick: (option: Option) => void;
    onclose: () => void;
    /** The field, which is given these attributes. */
    children: Snippet<[HTMLAttributes<HTMLElement>]>;
  }

  const { options, picksOnTab, onpick, onclose, children }: Props = $props();
  const id = $props.id();
  const shown = $derived(options.slice(0, MOST_SHOWN));
  let active = $derived(shown.length > 0 ? 0 : -1);

  function onkeydown(event: KeyboardEvent): void {
    if (active < 0 || event.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) active = (active + step + shown.length) % shown.length;
    else if (event.key === 'Escape') onclose();
    else if (event.key === 'Enter' || (event.key === 'Tab' && picksOnTab)) onpick(shown[active]);
    else return;
    event.preventDefault();
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }
</script>

{@render children({
  'aria-autocomplete': 'list',
  'aria-controls': active < 0 ? undefined : id,
  'aria-activedescendant': active < 0 ? undefined : `${id}-${active}`,
  style: `anchor-name: --${id}`,
  onkeydown,
})}

{#if active >= 0}
  <div
    {id}
    role="listbox"
    tabindex="-1"
    aria-label="Suggestions"
    popover="manual"
    style:position-anchor="--{id}"
    onmousedown={(event) => event.preventDefault()}
    {@attach (list) => list.showPopover()}
  >
    {#each shown as option, at (at)}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        id="{id}-{at}"
        role="option"
        class="truncate"
        aria-selected={at === active}
        onclick={() => onpick(option)}
      >
        {option.label} <span class="hint">{option.detail}</span>
      </div>
    {/each}
  </div>
{/if}

<style>
  [role='listbox'] {
    inset: anchor(bottom) auto auto anchor(left);
    min-width: anchor-size(width);
    max-width: max(anchor-size(width), min(460px, 60vw));
    max-height: min(236px, 40vh);
    margin: 2px 0;
    padding: var(--space-1);
    border-color: var(--border-strong);
    border-radius: var(--radius-small);

    position-try-fallbacks:
      flip-block,
      flip-inline,
      flip-block flip-inline;
  }

  [role='option'] {
    padding: 3px var(--space-2);
    border-radius: 4px;
    cursor: pointer;
  }

  [role='option']:hover {
    background: var(--surface-muted);
  }

  [aria-selected='true'] {
    background: var(--accent-soft);
    outline: 1px solid transparent;
  }
</style>
