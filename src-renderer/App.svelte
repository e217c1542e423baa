<script lang="ts">
  import { tick } from 'svelte';
  import DecisionsDialog from './columns/DecisionsDialog.svelte';
  import LabelsDialog from './columns/LabelsDialog.svelte';
  import ProblemNotice from './components/ProblemNotice.svelte';
  import UnreadDialog from './data/UnreadDialog.svelte';
  import AboutDialog from './help/AboutDialog.svelte';
  import HelpDialog from './help/HelpDialog.svelte';
  import { view } from './navigation.svelte';
  import CurrentStep from './shell/CurrentStep.svelte';
  import DropTarget from './shell/DropTarget.svelte';
  import { followState } from './shell/follow-state.svelte';
  import { carryOut } from './shell/menu-commands';
  import StatusBar from './shell/StatusBar.svelte';
  import TopBar from './shell/TopBar.svelte';
  import { appState } from './app-state.svelte';

  let main: HTMLElement;
  const screen = $derived(
    [
      view.step,
      appState.table === null,
      view.step === 'cluster' && appState.job === 'clustering',
    ].join(),
  );

  followState();
  $effect(() => window.waggle.on('command', carryOut));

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
<StatusBar />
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
</style>
