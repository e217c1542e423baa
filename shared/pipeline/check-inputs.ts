import { InputError } from '../core/problems';
import { featureColumns, type Table } from '../table/table';
import { extent } from '../table/value-counts';
import { counted, quotedList } from '../core/wording';
import { hasOption } from '../models/setups';
import { checkRange } from '../models/sweep-k';
import type { MethodSettings } from '../settings/settings';
import { keptRows } from '../table/prepare/kept-rows';
import { ruleWords } from '../table/prepare/row-steps';
import { checkSteps } from '../table/steps/step-summary';

/** Refuses, before any work is done, what could not be clustered. */
export function checkInputs(table: Table, method: MethodSettings): void {
  checkRange(method);
  checkSteps(table);
  checkSelection(table);
  checkTable(keptRows(table));
  checkBackground(table, method);
}

function checkSelection({ selection }: Table): void {
  const step = selection?.flow.find(({ kept }) => kept < 2);
  if (!step || selection!.rows.length > 1) return;
  throw new InputError(
    'too-few-rows',
    `Keeping the rows where ${ruleWords(step)} leaves ${counted(step.kept, 'row')}. Clustering needs at least two.`,
  );
}

function checkBackground(table: Table, { model, beyond = [] }: MethodSettings): void {
  const features = featureColumns(table).map(({ name }) => name);
  const strays = beyond.filter((name) => !features.includes(name));
  if (strays.length === 0 || !hasOption(model, 'beyond')) return;
  throw new InputError(
    'background-not-a-feature',
    `To look beyond ${quotedList(strays)}, the model must see ${strays.length > 1 ? 'them' : 'it'}. Give the role Feature, or take ${strays.length > 1 ? 'them' : 'it'} off the list under “Look beyond”.`,
  );
}

/** Refuses a table that no model could be fitted to. */
export function checkTable(table: Table): void {
  if (table.rowCount < 2) {
    const rows = table.rowCount === 1 ? 'only one row' : 'no rows';
    throw new InputError('too-few-rows', `The table has ${rows}. Clustering needs at least two.`);
  }
  if (table.matrix) return;
  const features = featureColumns(table);
  if (features.length === 0) {
    throw new InputError(
      'no-features',
      'There is no usable feature to cluster on. Make at least one column a feature, with a weight above 0.',
    );
  }
  if (features.every((column) => column.distinctCount < 2)) {
    throw new InputError(
      'no-features',
      'There is no usable feature to cluster on: every feature column is empty or holds a single value.',
    );
  }
  const overflowing = features.find((column) =>
    extent(column.values).some((value) => column.distinctCount > 0 && Math.abs(value) > 1e300),
  );
  if (overflowing) {
    throw new InputError(
      'number-too-large',
      `"${overflowing.name}" holds a number too large to compute with. If it stands for a missing value, add it to the column's missing codes.`,
    );
  }
}
