<script lang="ts">
  import { messages } from '../app-state.svelte';
  import Notice from './Notice.svelte';

  const dismiss = () => (messages.problem = null);
</script>

{#if messages.problem}
  {@const { code, message } = messages.problem}
  <div role="alert" style:padding="var(--space-3) var(--space-5) 0">
    <Notice tone={code === 'window-restored' ? 'info' : 'danger'} action={['Dismiss', dismiss]}>
      {message}
    </Notice>
  </div>
{/if}
