<!-- @component Offers other reading options for a file that failed to open. -->
<script lang="ts">
  import type { UnreadFile } from '../../shared/ipc/workspace-state';
  import Dialog from '../components/Dialog.svelte';
  import JobProgress from '../components/JobProgress.svelte';
  import Notice from '../components/Notice.svelte';
  import { jobProgress } from '../job-progress.svelte';
  import { merged } from '../settings.svelte';
  import { request } from '../app-state.svelte';
  import ReadingOptions from './ReadingOptions.svelte';

  const { unread }: { unread: UnreadFile } = $props();
  let chosen = $derived(unread.reading);

  const giveUp = () => request('retryUnread', null);
</script>

<Dialog title="{unread.name} could not be read" onclose={giveUp}>
  <div role="alert"><Notice tone="danger">{unread.message}</Notice></div>
  <ReadingOptions
    report={unread.report}
    {chosen}
    onchange={(change) => (chosen = merged(chosen, change))}
  />
  {#if jobProgress.noticeable}<JobProgress />{/if}
  {#snippet actions()}
    <button onclick={giveUp}>Leave it closed</button>
    <button class="primary" onclick={() => request('retryUnread', chosen)}>Try again</button>
  {/snippet}
</Dialog>
