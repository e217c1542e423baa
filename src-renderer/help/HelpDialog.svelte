<script lang="ts">
  import { tick } from 'svelte';
  import { counted } from '../../shared/core/wording';
  import Dialog from '../components/Dialog.svelte';
  import Search from '../components/Search.svelte';
  import { closeDialog, view } from '../navigation.svelte';
  import { PAGE_TITLES, pageTokens, searchManual, type Place } from './manual';
  import Markdown from './Markdown.svelte';

  let article: HTMLElement;
  let typed = $state('');
  const found = $derived(searchManual(typed));

  async function follow({ page = view.helpPage, anchor }: Place): Promise<void> {
    view.helpPage = page;
    await tick();
    article.focus();
    article.scrollTo(0, 0);
    if (anchor) article.querySelector(`#${CSS.escape(anchor)}`)?.scrollIntoView();
  }
</script>

<Dialog title="Help" wide onclose={closeDialog}>
  <div class="help">
    <nav class="stack" aria-label="Help pages">
      <Search label="Search the help" bind:value={typed} />
      {#if typed.trim()}
        <p class="hint" role="status">{counted(found.length, 'place')} found</p>
        {#each found as place, index (index)}
          <button class="quiet tile" onclick={() => follow(place)}>
            {place.title}
            {#if place.title !== PAGE_TITLES[place.page]}<small class="muted">
                {PAGE_TITLES[place.page]}
              </small>{/if}
          </button>
        {/each}
      {:else}
        {#each Object.entries(PAGE_TITLES) as [page, title] (page)}
          <button
            class="quiet"
            aria-current={page === view.helpPage ? 'page' : undefined}
            onclick={() => follow({ page })}
          >
            {title}
          </button>
        {/each}
        <button class="quiet" onclick={() => (view.dialog = 'about')}>About Waggle</button>
      {/if}
    </nav>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
    <article bind:this={article} tabindex="0" aria-label={PAGE_TITLES[view.helpPage]}>
      {#key view.helpPage}<Markdown tokens={pageTokens(view.helpPage)} onfollow={follow} />{/key}
    </article>
  </div>
</Dialog>

<style>
  .help {
    display: grid;
    grid-template-columns: 250px 1fr;
    gap: var(--space-5);
    height: min(720px, 100vh - 110px);
  }

  nav {
    gap: 2px;
    padding: 3px;
    overflow-y: auto;
  }

  nav button {
    flex: none;
    justify-content: flex-start;
    outline-offset: -2px;
  }

  nav button[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
  }

  article {
    padding-right: var(--space-3);
    overflow: auto;
  }
</style>
