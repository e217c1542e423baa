import { remediesOf, type Notice } from '../../shared/notices/notice';
import { overrules, withChanges } from '../../shared/table/decisions/advice';
import { appState } from '../app-state.svelte';
import { settings } from '../settings.svelte';

/** Such notices answer the study's questions, and have no line in the list of decisions. */
export const isOfStudy = ({ code }: Notice): boolean => code.startsWith('possible-');

/** Our answers show as if they were the user's, but enter the settings only once they are confirmed. */
class Study {
  guesses = $derived(
    (appState.table?.notices ?? [])
      .flatMap((one) => (isOfStudy(one) ? remediesOf(one) : []))
      .flatMap((remedy) => (overrules(remedy, settings) ? [] : remedy.columns!)),
  );
  choices = $derived(
    new Map(withChanges(settings.columns, this.guesses).map((one) => [one.name, one])),
  );
  isOpen = $derived(!appState.isConfirmed || this.guesses.length > 0);
}

export const study: Readonly<Study> = new Study();
