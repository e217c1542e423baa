import { sum } from '../../maths/sum';
import { notice, type Notice } from '../../notices/notice';
import { isNearlyAllMissing } from './sparse-column';
import { againstGaps, type Subject } from './subject';

export function emptyMedoid(subject: Subject): Notice | null {
  // No row can be blamed for lacking what nearly every row lacks.
  const sparse = new Set(subject.profiles.filter(isNearlyAllMissing).map(({ name }) => name));
  const features = subject.features.filter(({ name }) => !sparse.has(name));
  const weightOf = (columns: typeof features) => sum(columns.map(({ weight }) => weight));
  const empty = subject.typicalRows
    .map((row, index) => ({
      number: index + 1,
      gaps: features.filter(({ values }) => Number.isNaN(values[row])),
    }))
    .filter(({ gaps }) => weightOf(gaps) > weightOf(features) / 2);
  if (empty.length === 0) return null;

  const culprits = [...new Set(empty.flatMap(({ gaps }) => gaps))]
    .sort((first, second) => second.missingCount - first.missingCount)
    .slice(0, Math.max(...empty.map(({ gaps }) => gaps.length)))
    .map(({ name }) => name);
  const clusters = empty.map(({ number }) => number);
  return notice('empty-medoid', { clusters, ...againstGaps(subject, culprits) });
}
