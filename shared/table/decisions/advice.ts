import type { Remedy } from '../../notices/define-notice';
import type { ColumnSettings, TableChoices } from '../../settings/settings';
import { withStep } from '../steps/edit-steps';
import { withSteps } from '../steps/follow-names';

/** The choices with a remedy's changes laid over them. Lists add to those that a column has. */
export function withChanges(
  columns: ColumnSettings[],
  changes: ColumnSettings[],
): ColumnSettings[] {
  const byName = new Map(columns.map((column) => [column.name, column]));
  for (const { missing, dismissed, ...change } of changes) {
    const before = byName.get(change.name) ?? { name: change.name };
    const after = {
      ...before,
      ...change,
      ...(missing && { missing: [...new Set([...(before.missing ?? []), ...missing])] }),
      ...(dismissed && { dismissed: [...new Set([...(before.dismissed ?? []), ...dismissed])] }),
    };
    const given = Object.entries(after).filter(([, value]) => value !== undefined);
    byName.set(change.name, Object.fromEntries(given) as ColumnSettings);
  }
  return [...byName.values()];
}

export function withRemedies(choices: TableChoices, remedies: Remedy[]): TableChoices {
  const reading = Object.assign({}, choices.reading, ...remedies.map((one) => one.reading));
  const changes = remedies.flatMap(({ columns = [] }) => columns);
  let changed = { steps: choices.steps, columns: withChanges(choices.columns, changes) };
  for (const step of remedies.flatMap(({ steps = [] }) => steps))
    changed = withSteps(changed, withStep(changed.steps, step));
  return { reading, ...changed };
}
