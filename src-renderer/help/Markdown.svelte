<!-- @component Draws Markdown tokens as elements. Raw HTML and screenshots are left out. -->
<script lang="ts">
  import type { MarkedToken, Token } from 'marked';
  import { anchorOf, placeOfLink, type Place } from './manual';

  const { tokens, onfollow }: { tokens: Token[]; onfollow: (place: Place) => void } = $props();
</script>

{#snippet draw(children: Token[])}
  {#each children as MarkedToken[] as token, index (index)}
    {#if token.type === 'paragraph'}
      <p>{@render draw(token.tokens)}</p>
    {:else if token.type === 'blockquote' || token.type === 'strong' || token.type === 'em'}
      <svelte:element this={token.type}>{@render draw(token.tokens)}</svelte:element>
    {:else if token.type === 'heading'}
      <svelte:element this={`h${Math.min(6, token.depth + 2)}`} id={anchorOf(token.text)}>
        {@render draw(token.tokens)}
      </svelte:element>
    {:else if token.type === 'list'}
      <svelte:element this={token.ordered ? 'ol' : 'ul'}>
        {#each token.items as item, position (position)}<li>{@render draw(item.tokens)}</li>{/each}
      </svelte:element>
    {:else if token.type === 'table'}
      <table>
        <thead>
          <tr>
            {#each token.header as cell, column (column)}
              <svelte:element this={cell.text ? 'th' : 'td'}>
                {@render draw(cell.tokens)}
              </svelte:element>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each token.rows as cells, row (row)}
            <tr>
              {#each cells as cell, column (column)}<td>{@render draw(cell.tokens)}</td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    {:else if token.type === 'link'}
      {@const place = placeOfLink(token.href)}
      {#if place}
        <button class="link" onclick={() => onfollow(place)}>{@render draw(token.tokens)}</button>
      {:else}
        {@render draw(token.tokens)}
      {/if}
    {:else if token.type === 'code'}
      <pre class="well">{token.text}</pre>
    {:else if token.type === 'codespan'}
      <code>{token.text}</code>
    {:else if token.type === 'text' && token.tokens}
      {@render draw(token.tokens)}
    {:else if token.type === 'text' || token.type === 'escape'}
      {token.text}
    {/if}
  {/each}
{/snippet}

<div>{@render draw(tokens)}</div>

<style>
  div {
    line-height: 1.55;
    overflow-wrap: break-word;
  }

  div > :global(*:not(:empty)) {
    margin-bottom: var(--space-3);
  }

  div :global(h3) {
    font-size: 21px;
  }

  div :global(h4) {
    margin-top: var(--space-5);
    font-size: 16px;
  }

  div :global(:is(h5, h6)) {
    font-size: inherit;
  }

  li + li {
    margin-top: var(--space-1);
  }

  code {
    padding: 1px var(--space-1);
    border-radius: 4px;
    background: var(--surface-muted);
  }
</style>
