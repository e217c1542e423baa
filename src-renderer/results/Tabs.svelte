<script lang="ts">
  import type { Snippet } from 'svelte';
  import { TABS, type Tab } from '../../shared/report/section';
  import { tabs } from '../navigation.svelte';

  /** The tabs are the user's questions. Each opens on the first of its pages. */
  const QUESTIONS: { title: string; pages: Tab[] }[] = [
    { title: 'Are there groups?', pages: ['overview', 'evidence'] },
    { title: 'What are they?', pages: ['profiles', 'table', 'rows'] },
    { title: 'Do they matter?', pages: ['outcomes'] },
    { title: 'Can I trust them?', pages: ['checks', 'methods', 'runs'] },
    { title: 'How do I use them?', pages: ['assignment', 'rule'] },
  ];

  const { children }: { children: Snippet } = $props();
  const id = $props.id();
  const current = $derived(QUESTIONS.findIndex(({ pages }) => pages.includes(tabs.open)));
  const { pages } = $derived(QUESTIONS[current]);

  function pressKey(event: KeyboardEvent): void {
    const target = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    tabs.open = QUESTIONS[(target + QUESTIONS.length) % QUESTIONS.length].pages[0];
    document.getElementById(`${id}-${current}`)?.focus();
  }
</script>

<div class="bar row sticky">
  <div role="tablist" aria-label="Parts of the result">
    {#each QUESTIONS as question, index (index)}
      <button
        class="tab"
        role="tab"
        id="{id}-{index}"
        aria-selected={index === current}
        aria-controls="{id}-panel"
        tabindex={index === current ? 0 : -1}
        onclick={() => (tabs.open = question.pages[0])}
        onkeydown={pressKey}
      >
        {question.title}
      </button>
    {/each}
  </div>
  {#if pages.length > 1}
    <nav class="end outlined" aria-label="Pages of this part">
      {#each pages as page (page)}
        <button
          class={['small', page === tabs.open ? 'primary' : 'quiet']}
          aria-current={page === tabs.open ? 'page' : undefined}
          onclick={() => (tabs.open = page)}
        >
          {TABS[page]}
        </button>
      {/each}
    </nav>
  {/if}
</div>
<div role="tabpanel" id="{id}-panel" aria-labelledby="{id}-{current}">{@render children()}</div>

<style>
  .bar {
    z-index: 2;
    background: var(--page);

    gap: 0 var(--space-4);
    border-bottom: 1px solid var(--border);
  }

  [role='tablist'],
  [role='tabpanel'],
  nav {
    display: flex;
    flex-wrap: wrap;
  }

  nav {
    border-color: var(--border-strong);
    background: var(--surface);
  }

  @media (forced-colors: active) {
    [aria-current] {
      text-decoration: underline;
    }
  }

  [role='tabpanel'] {
    /* A short panel would let the page jump back up as it opens. */
    min-height: calc(100vh - 150px);
    align-content: flex-start;
    gap: var(--space-4);
  }
</style>
