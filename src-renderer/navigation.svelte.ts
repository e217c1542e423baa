import type { Tab } from '../shared/report/section';
import { appState } from './app-state.svelte';

export const STEPS = ['data', 'columns', 'cluster', 'results'] as const;
export type Step = (typeof STEPS)[number];

const STEP_KEY = 'step';

/** What the window shows. Any step can be opened; one that has nothing to show says why. */
export const view = $state({
  step: 'data' as Step,
  dialog: null as 'about' | 'help' | 'export' | 'labels' | 'decisions' | null,
  /** The column whose details are open, by name. */
  column: null as string | null,
  /** The page of the manual on show, by its name in docs/guide/. */
  helpPage: 'walkthrough',
});

export function showStep(step: Step): void {
  view.step = step;
  view.column = null;
  sessionStorage.setItem(STEP_KEY, step);
}

export function showColumn(name: string): void {
  showStep('columns');
  view.column = name;
}

export function closeDialog(): void {
  view.dialog = null;
}

export function showHelp(page = 'walkthrough'): void {
  view.helpPage = page;
  view.dialog = 'help';
}

/** After a reload or a crash, goes back to the step that was open, or else to the latest work. */
export function restoreStep(): void {
  if (!appState.table) return;
  const remembered = STEPS.find((step) => step === sessionStorage.getItem(STEP_KEY));
  const latest = appState.job === 'clustering' ? 'cluster' : appState.current && 'results';
  view.step = remembered ?? latest ?? 'data';
}

/** Kept outside the step, so that it is still open after a look at another step. */
export const tabs = $state({
  open: 'overview' as Tab,
  /** The one data row that the Rows tab shows, after a click on the map. */
  row: undefined as number | undefined,
});
