import { InputError } from '../core/problems';
import { featureColumns, type Table } from '../table/table';
import { extent } from '../table/value-counts';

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
