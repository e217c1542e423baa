<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  const ICONS = { info: Info, warning: TriangleAlert, danger: CircleAlert, success: CircleCheck };

  interface Props {
    tone?: keyof typeof ICONS;
    /** The label of a single button, and what it does. */
    action?: [label: string, onclick: () => unknown] | false;
    actions?: Snippet;
    children: Snippet;
  }

  const { tone = 'info', action, actions, children }: Props = $props();
  const Icon = $derived(ICONS[tone]);
  const colour = $derived(tone === 'info' ? 'accent' : tone);
</script>

<div class="notice row" style:--tone="var(--{colour})" style:background="var(--{colour}-soft)">
  <Icon size={17} color="var(--tone)" style="margin-top: 5px" />
  <div class="text grow breaks">{@render children()}</div>
  {#if action}<button class="small end" onclick={action[1]}>{action[0]}</button>{/if}
  {#if actions}<div class="row end">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    align-items: flex-start;
    gap: var(--space-1) 10px;
    padding: 6px var(--space-3);
    border: 1px solid color-mix(in srgb, var(--tone) 25%, transparent);
    border-radius: var(--radius-small);
  }

  .text {
    padding-block: 3px;
  }
</style>
