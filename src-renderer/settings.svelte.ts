import type { RequestOf } from '../shared/ipc/channels';
import { definedFields } from '../shared/settings/same-settings';
import type {
  ColumnSettings,
  MethodSettings,
  ReadingSettings,
  Settings,
} from '../shared/settings/settings';
import type { Step } from '../shared/settings/steps';
import { withSteps } from '../shared/table/steps/follow-names';
import { appState, request } from './app-state.svelte';

let unconfirmed: Partial<Settings> = $state.raw({});
let sending: Promise<unknown> = Promise.resolve();

/** The settings with the edits that are still on their way, so that quick edits add up. */
export const settings: Readonly<Settings> = {
  get reading() {
    return unconfirmed.reading ?? appState.settings.reading;
  },
  get steps() {
    return unconfirmed.steps ?? appState.settings.steps;
  },
  get columns() {
    return unconfirmed.columns ?? appState.settings.columns;
  },
  get method() {
    return unconfirmed.method ?? appState.settings.method;
  },
};

/** Runs `action` once every earlier edit has been answered. */
export function afterEdits<Answer>(action: () => Promise<Answer>): Promise<Answer> {
  return sending.then(action);
}

/** Sends the parts that no later edit has replaced by the time that their turn comes. */
async function edit(
  parts: Partial<Settings>,
  send: (latest: Partial<Settings>) => Promise<unknown>,
): Promise<void> {
  unconfirmed = { ...unconfirmed, ...parts };
  const latest = () =>
    Object.entries(parts).filter(([part, value]) => unconfirmed[part as keyof Settings] === value);
  sending = afterEdits(async () => {
    if (latest().length > 0) await send(Object.fromEntries(latest()));
    for (const [part] of latest()) unconfirmed = { ...unconfirmed, [part]: undefined };
  });
  await sending;
}

/** One change to undo, whatever it touches. */
export const changeChoices = (parts: RequestOf<'setChoices'>): Promise<void> =>
  edit(parts, (latest) => request('setChoices', latest));

/** Takes this list of steps, and carries the columns' choices over whatever it renames. */
export function changeSteps(edited: Step[], columns = settings.columns): Promise<void> {
  const { steps = [], ...carried } = withSteps({ steps: settings.steps, columns }, edited);
  return changeChoices({ steps, ...carried });
}

/** An undefined field in a change hands that choice back to Waggle. */
export function merged<Value extends object>(value: Value, change: Partial<Value>): Value {
  return definedFields({ ...value, ...change });
}

export function changeReading(change: ReadingSettings): Promise<void> {
  return changeChoices({ reading: merged(settings.reading, change) });
}

export function changeMethod(change: Partial<MethodSettings>): Promise<void> {
  const method = merged(settings.method, change);
  return edit({ method }, () => request('setMethod', method));
}

function columnsWith(changes: ColumnSettings[]): ColumnSettings[] {
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- local scratch, never rendered
  const byName = new Map(settings.columns.map((column) => [column.name, column]));
  for (const change of changes) {
    byName.set(change.name, merged(byName.get(change.name) ?? change, change));
  }
  return [...byName.values()].filter((column) => Object.keys(column).length > 1);
}

export const changeColumns = (changes: ColumnSettings[]): Promise<void> =>
  changeChoices({ columns: columnsWith(changes) });
