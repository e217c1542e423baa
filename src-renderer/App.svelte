<script lang="ts">
  import { tick, untrack } from 'svelte';
  import { carryOut, showOpenedFile } from './actions';
  import { appState, messages, showConfirmation } from './app-state.svelte';
  import DecisionsDialog from './columns/DecisionsDialog.svelte';
  import LabelsDialog from './columns/LabelsDialog.svelte';
  import JobProgress from './components/JobProgress.svelte';
  import Notice from './components/Notice.svelte';
  import ProblemNotice from './components/ProblemNotice.svelte';
  import UnreadDialog from './data/UnreadDialog.svelte';
  import AboutDialog from './help/AboutDialog.svelte';
  import HelpDialog from './help/HelpDialog.svelte';
  import { jobProgress } from './job-progress.svelte';
  import { showStep, view } from './navigation.svelte';
  import CurrentStep from './shell/CurrentStep.svelte';
  import DropTarget from './shell/DropTarget.svelte';
  import TopBar from './shell/TopBar.svelte';

  let main: HTMLElement;
  const shownByStep = $derived(appState.job === 'clustering' && view.step === 'cluster');
  const screen = $derived([view.step, appState.table === null, shownByStep].join());

  $effect(() => window.waggle.on('command', carryOut));

  const look = () => ({
    file: JSON.stringify([appState.openings, appState.file]),
    run: appState.runs.at(-1)?.createdAt,
  });
  let before = look();

  // Moves to the right step when a file opens or a run ends. It watches the state and not the
  // requests, because the menu opens files too and a run may outlive the page that began it.
  $effect(() => {
    const now = look();
    untrack(() => {
      if (now.file !== before.file) showOpenedFile();
      else if (now.run && now.run !== before.run) announceResults();
    });
    before = now;
  });

  function announceResults(): void {
    if (view.step === 'cluster') showStep('results');
    else if (view.step !== 'results') showConfirmation('The results are ready, in step 4.');
  }

  // A new screen starts at its heading, for the keyboard and for screen readers alike.
  $effect(() => {
    void screen;
    main.scrollTop = 0;
    void tick().then(() => main.querySelector('h1')?.focus({ preventScroll: true }));
  });
</script>

<TopBar />
<ProblemNotice />
<main bind:this={main}><CurrentStep /></main>
<!-- Confirmations, and any job that the open step does not show itself. -->
<footer>
  <div class="confirmation" role="status">
    {#if messages.confirmation}<Notice tone="success">{messages.confirmation}</Notice>{/if}
  </div>
  {#if jobProgress.noticeable && !shownByStep}<div class="job"><JobProgress /></div>{/if}
</footer>
<DropTarget />

{#if view.dialog === 'help'}<HelpDialog />{/if}
{#if view.dialog === 'about'}<AboutDialog />{/if}
{#if appState.table && view.dialog === 'labels'}<LabelsDialog table={appState.table} />{/if}
{#if appState.table && view.dialog === 'decisions'}<DecisionsDialog table={appState.table} />{/if}
{#if appState.unread}<UnreadDialog unread={appState.unread} />{/if}

<style>
  main {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow-y: auto;
  }

  footer {
    position: relative;
  }

  .confirmation {
    position: absolute;
    bottom: calc(100% + var(--space-5));
    left: 50%;
    z-index: 5;
    width: max-content;
    max-width: 90%;
    border-radius: var(--radius-small);
    box-shadow: var(--shadow-raised);
    pointer-events: none;
    translate: -50%;
  }

  .job {
    padding: var(--space-2) var(--space-5);
    border-top: 1px solid var(--border);
    background: var(--surface);
  }
</style>
