<script lang="ts">
  import Dialog from '../../components/Dialog.svelte';
  import { addStep } from './edit-list.svelte';
  import { FORMS, type FormName } from './step-forms';

  const { onclose }: { onclose: () => void } = $props();

  const forms = Object.keys(FORMS) as FormName[];

  function choose(form: FormName): void {
    onclose();
    void addStep(form);
  }
</script>

<Dialog title="Add a step" wide {onclose}>
  <div class="fields">
    {#each new Set(forms.map((form) => FORMS[form].group)) as group (group)}
      <section class="stack tight">
        <h3>{group}</h3>
        {#each forms.filter((form) => FORMS[form].group === group) as form (form)}
          <button onclick={() => choose(form)}>
            <strong>{FORMS[form].title}</strong>
            <span class="hint">{FORMS[form].hint}</span>
          </button>
        {/each}
      </section>
    {/each}
  </div>
</Dialog>

<style>
  button {
    flex-direction: column;
    align-items: start;
    justify-content: start;
    gap: 0;
    min-height: 76px;
    padding: var(--space-2) var(--space-3);
    border-color: var(--border);
    font-weight: 400;
    text-align: start;
    white-space: normal;
  }

  strong {
    color: var(--accent);
    font-weight: 600;
  }
</style>
