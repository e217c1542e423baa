import { sum } from '../../maths/cross-table';
import { listed } from '../../wording';
import type { Diagnostic } from '../result';
import { gapRemedy } from './gap-remedy';
import { isNearlyAllMissing } from './sparse-column';
import type { Subject } from './subject';

export function emptyMedoid(subject: Subject): Diagnostic | null {
  const { variables } = subject.result;
  // No row can be blamed for lacking what nearly every row lacks.
  const sparse = new Set(variables.filter(isNearlyAllMissing).map(({ name }) => name));
  const features = subject.features.filter(({ name }) => !sparse.has(name));
  const weightOf = (columns: typeof features) => sum(columns.map(({ weight }) => weight));
  const empty = subject.typicalRows
    .map((row, index) => ({
      number: `${index + 1}`,
      gaps: features.filter(({ values }) => Number.isNaN(values[row])),
    }))
    .filter(({ gaps }) => weightOf(gaps) > weightOf(features) / 2);
  if (empty.length === 0) return null;

  const culprits = [...new Set(empty.flatMap(({ gaps }) => gaps))]
    .sort((first, second) => second.missingCount - first.missingCount)
    .slice(0, Math.max(...empty.map(({ gaps }) => gaps.length)))
    .map(({ name }) => name);
  const opening =
    empty.length === 1
      ? `The most typical row (medoid) of cluster ${empty[0].number} has`
      : `The most typical rows (medoids) of clusters ${listed(empty.map(({ number }) => number))} have`;
  return {
    code: 'empty-medoid',
    message: `${opening} more than half of the values missing. A nearly empty row can seem close to every other, so the rows around it may have little in common.`,
    remedy: gapRemedy(subject, culprits),
  };
}
