<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { on } from 'svelte/events';
  import { showConfirmation } from '../app-state.svelte';

  const { what, text, html }: { what: string; text: () => string; html?: () => string } = $props();

  // The window is granted no permissions, so navigator.clipboard is closed to it.
  function copy(): void {
    const stopListening = on(document, 'copy', (event) => {
      event.preventDefault();
      event.clipboardData?.setData('text/plain', text());
      if (html) event.clipboardData?.setData('text/html', html());
    });
    if (document.execCommand('copy')) showConfirmation(`Copied the ${what}.`);
    stopListening();
  }
</script>

<button class="quiet small" onclick={copy}><Copy size={14} /> Copy {what}</button>
