<!-- @component A small button with a picture for its label. One that is off keeps the focus. -->
<script lang="ts">
  import type { Component } from 'svelte';

  type Props = {
    label: string;
    Icon: Component<{ size: number }>;
    isOff?: boolean;
    onclick(): unknown;
  };
  const { label, Icon, isOff, onclick }: Props = $props();
</script>

<button
  class="quiet small icon"
  aria-label={label}
  title={label}
  aria-disabled={isOff}
  onclick={() => isOff || onclick()}
>
  <Icon size={15} />
</button>
