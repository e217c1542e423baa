<!-- @component Moves the item at one place of a list up or down. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import IconButton from './IconButton.svelte';

  type Props = { name: string; at: number; length: number; move(from: number, to: number): void };
  const { name, at, length, move }: Props = $props();
</script>

<IconButton
  label="Move {name} up"
  Icon={ArrowUp}
  isOff={at === 0}
  onclick={() => move(at, at - 1)}
/>
<IconButton
  label="Move {name} down"
  Icon={ArrowDown}
  isOff={at === length - 1}
  onclick={() => move(at, at + 1)}
/>
