import { untrack } from 'svelte';
import type { Tab } from '../../shared/report/section';
import { appState } from '../app-state.svelte';

/** The tabs are the user's questions. Each opens on the first of its pages. */
export const QUESTIONS: { title: string; pages: Tab[] }[] = [
  { title: 'Are there groups?', pages: ['overview', 'evidence'] },
  { title: 'What are they?', pages: ['profiles', 'table', 'rows'] },
  { title: 'Do they matter?', pages: ['outcomes'] },
  { title: 'Can I trust them?', pages: ['checks', 'methods', 'runs'] },
  { title: 'How do I use them?', pages: ['assignment', 'rule'] },
];

/** Kept outside the step, so that it is still open after a look at another step. */
export const tabs = $state({
  open: 'overview' as Tab,
  /** The one data row that the Rows tab shows, after a click on the map. */
  row: undefined as number | undefined,
});

/** Opens the new patients' tab when they arrive, since the menu can assign them from any tab. */
export function revealAssignments(): void {
  let known = untrack(() => appState.assignment);
  $effect(() => {
    if (appState.assignment && appState.assignment !== known) tabs.open = 'assignment';
    known = appState.assignment;
  });
}
