<!-- @component A modal dialog, open for as long as it is mounted. Escape closes it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { onMount, type Snippet } from 'svelte';
  import { commitTyping } from '../actions';
  import IconButton from './IconButton.svelte';
  import ProblemNotice from './ProblemNotice.svelte';

  interface Props {
    title: string;
    wide?: boolean;
    /** A form starts in its first field, and keeps its top in place as it grows. */
    isForm?: boolean;
    onclose: () => void;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, wide = false, isForm = false, onclose, actions, children }: Props = $props();
  const titleId = $props.id();
  let dialog: HTMLDialogElement;

  onMount(() => {
    const opener = document.activeElement;
    dialog.showModal();
    if (isForm) dialog.querySelector<HTMLElement>('input, textarea')?.focus();
    return () => opener instanceof HTMLElement && opener.focus({ preventScroll: true });
  });

  function holdFocus(event: MouseEvent): void {
    if ((event.target as Element).closest('button')) event.preventDefault();
  }

  // The event is queued, so it can arrive after another dialog has taken this one's place.
  function closed({ currentTarget }: { currentTarget: HTMLDialogElement }): void {
    if (currentTarget.isConnected) onclose();
  }
</script>

<dialog bind:this={dialog} class:wide class:isForm aria-labelledby={titleId} onclose={closed}>
  <div class="heading inline breaks">
    <h2 id={titleId}>{title}</h2>
    <IconButton label="Close" Icon={X} onclick={() => dialog.close()} />
  </div>
  <!-- The dialog makes the window's own message inert, so it shows a problem itself. -->
  <ProblemNotice />
  <div class="content stack roomy">{@render children()}</div>
  {#if actions}
    <!-- Typing is passed on at the click: at the press, it could move the button from under the pointer. -->
    <div
      class="actions row"
      role="presentation"
      onmousedown={holdFocus}
      onclickcapture={commitTyping}
    >
      {@render actions()}
    </div>
  {/if}
</dialog>

<style>
  dialog {
    width: 560px;
    max-width: calc(100vw - 24px);
    max-height: calc(100vh - 24px);
    padding: 0;
  }

  dialog[open] {
    display: flex;
    flex-direction: column;
  }

  dialog::backdrop {
    background: rgb(10 18 22 / 50%);
  }

  .wide {
    width: 980px;
  }

  .isForm {
    margin-top: 12px;
  }

  .heading {
    justify-content: space-between;
    padding: 11px var(--space-4) 11px var(--space-5);
    border-bottom: 1px solid var(--border);
  }

  .content {
    padding: var(--space-4) var(--space-5);
    overflow: auto;
  }

  .actions {
    justify-content: flex-end;
    padding: var(--space-3) var(--space-5);
    border-top: 1px solid var(--border);
  }
</style>
