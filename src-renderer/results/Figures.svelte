<!-- @component A few headline numbers side by side. -->
<script lang="ts">
  const { figures }: { figures: { name: string; value: string; meaning?: string }[] } = $props();
</script>

<dl class="row" style:align-items="stretch">
  {#each figures as { name, value, meaning } (name)}
    <div class="well">
      <dt class="hint">{name}</dt>
      <dd style:font-size="18px"><b>{value}</b></dd>
      {#if meaning}<dd class="hint">{meaning}</dd>{/if}
    </div>
  {/each}
</dl>

<style>
  div {
    flex: 1 1 150px;
    padding-block: var(--space-2);
  }
</style>
