<script lang="ts">
  let { label, value = $bindable() }: { label: string; value: string } = $props();
</script>

<input type="search" maxlength="200" placeholder={label} aria-label={label} bind:value />
