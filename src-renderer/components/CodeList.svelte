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

<ul class="unmarked row" style:gap="var(--space-1)">
  {#each new Set(codes.filter(Boolean)) as code (code)}
    <li>
      <button
        type="button"
        class="small normal"
        aria-label="Remove {code}"
        title="Remove"
        onclick={() => remove(code)}
      >
        <span class="truncate" style:max-width="170px">{code}</span><X size={12} />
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
