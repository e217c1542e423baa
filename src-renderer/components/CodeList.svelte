<!-- @component An editable list of the cell texts that mean "missing". -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';

  const { codes, onchange }: { codes: string[]; onchange: (codes: string[]) => void } = $props();
  let input: HTMLInputElement;

  function add(): void {
    const code = input.value.trim();
    input.value = '';
    if (code && !codes.includes(code)) onchange([...codes, code]);
  }

  function remove(code: string): void {
    input.focus();
    onchange(codes.filter((other) => other !== code));
  }
</script>

<ul class="unmarked row">
  {#each new Set(codes.filter(Boolean)) as code (code)}
    <li>
      <button type="button" aria-label="Remove {code}" title="Remove" onclick={() => remove(code)}>
        <span class="truncate">{code}</span><X size={12} />
      </button>
    </li>
  {/each}
</ul>
<div class="inline">
  <input
    bind:this={input}
    class="grow"
    type="text"
    placeholder="Such as -9 or unknown"
    onchange={add}
  />
  <button type="button" onmousedown={(event) => event.preventDefault()} onclick={add}>Add</button>
</div>

<style>
  ul,
  div {
    gap: var(--space-1);
  }

  li button {
    gap: 3px;
    max-width: 200px;
    min-height: 24px;
    padding-inline: 7px 5px;
    border-color: var(--border);
    background: var(--surface-muted);
    font-size: 12px;
    font-weight: 400;
  }
</style>
