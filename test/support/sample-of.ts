import { codeColumns } from '../../shared/models/profiles/features/code-columns';
import { samplesOf } from '../../shared/models/profiles/features/samples-of';
import { silentMonitor } from '../../shared/core/monitor';
import { featureColumns } from '../../shared/table/table';

/** A table's features as the recommended model's bins, with rows and columns in the table's order. */
export function sampleOf(table) {
  const { columns, order, derived } = codeColumns(featureColumns(table), silentMonitor);
  const members = order.filter((at) => !derived.has(at)).sort((first, second) => first - second);
  return samplesOf(columns, members).fitted;
}
