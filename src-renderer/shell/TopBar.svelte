<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import Save from '@lucide/svelte/icons/save';
  import icon from '../../assets/icons/icon.svg?no-inline';
  import { capitalise } from '../../shared/report/format';
  import { saveProject } from '../actions';
  import { appState } from '../app-state.svelte';
  import { showHelp, showStep, STEPS, view, type Step } from '../navigation.svelte';

  const name = $derived(appState.projectName ?? appState.file?.name);

  const upToDate = $derived(appState.current !== null && !appState.outdated);
  const done: Record<Step, boolean> = $derived({
    data: appState.table !== null,
    columns: upToDate,
    cluster: upToDate,
    results: false,
  });
</script>

<header>
  <div class="document inline">
    <img src={icon} width="26" height="26" alt="" draggable="false" />
    <strong class="truncate" title={name}>{name ?? 'Waggle'}</strong>
    {#if appState.unsaved}<span class="badge">Not saved</span>{/if}
  </div>
  <nav aria-label="Steps">
    {#each STEPS as step, index (step)}
      <button
        class="tab"
        aria-current={view.step === step ? 'step' : undefined}
        onclick={() => showStep(step)}
      >
        <span class="marker" class:done={done[step]} aria-hidden="true">
          {#if done[step] && view.step !== step}<Check size={13} strokeWidth={3} />{:else}{index +
              1}{/if}
        </span>
        {capitalise(step)}
        {#if step === 'results' && appState.current && appState.outdated}
          <span class="outdated" title="Out of date">
            <span class="visually-hidden">(out of date)</span>
          </span>
        {/if}
      </button>
    {/each}
  </nav>
  <div class="inline end" style:gap="0">
    <button
      class="quiet"
      disabled={!appState.table}
      title="Save project (it will contain your data)"
      onclick={saveProject}
    >
      <Save size={17} /><span class="words">Save project</span>
    </button>
    <button
      class="quiet"
      title="Help"
      onclick={() => showHelp(view.step === 'results' ? 'reading-results' : 'walkthrough')}
    >
      <CircleQuestionMark size={17} /><span class="words">Help</span>
    </button>
  </div>
</header>

<style>
  header {
    display: grid;
    flex: none;
    grid-template-columns: 1fr auto 1fr;
    align-items: center;
    gap: var(--space-2);
    height: 52px;
    padding-inline: var(--space-4);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }

  .document {
    min-width: 0;
  }

  @media (max-width: 900px) {
    header {
      grid-template-columns: auto 1fr;
      height: 44px;
      padding-inline: var(--space-2);
    }

    .document,
    .words {
      display: none;
    }
  }

  nav {
    display: flex;
    align-self: stretch;
  }

  nav button {
    position: relative;
    gap: var(--space-2);
    padding-inline: var(--space-4);
  }

  .marker {
    display: grid;
    place-items: center;
    width: 22px;
    height: 22px;
    border: 1px solid var(--border-strong);
    border-radius: 50%;
    font-size: 12px;
    font-weight: 600;
  }

  .done {
    border-color: transparent;
    background: var(--accent-soft);
    color: var(--accent);
  }

  [aria-current] .marker {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
  }

  .outdated {
    position: absolute;
    top: 28%;
    right: 4px;
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--warning);
  }

  @media (max-width: 720px) {
    nav button {
      gap: var(--space-1);
      padding-inline: 6px;
      font-size: 13px;
    }
  }
</style>
