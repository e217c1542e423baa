<script lang="ts">
  interface Props {
    label: string;
    hint: string;
    checked: boolean;
    onchange: (checked: boolean) => void;
  }

  const { label, hint, checked, onchange }: Props = $props();
  const id = $props.id();
</script>

<div>
  <input
    {id}
    type="checkbox"
    role="switch"
    aria-describedby="{id}-hint"
    {checked}
    onchange={(event) => onchange(event.currentTarget.checked)}
  />
  <label for={id}><b>{label}</b></label>
  <p class="hint" id="{id}-hint">{hint}</p>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: auto 1fr;
    align-content: start;
    gap: 2px var(--space-3);
  }

  p {
    grid-column: 2;
  }
</style>
