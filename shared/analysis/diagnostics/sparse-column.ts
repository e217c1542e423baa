import { sum } from '../../maths/sum';
import { notice, type Notice } from '../../notices/notice';
import type { VariableProfile } from '../result';
import type { Subject } from './subject';

const NEARLY_ALL = 0.9;

export function isNearlyAllMissing({ overall }: VariableProfile): boolean {
  return overall.missing / (overall.missing + overall.observed) >= NEARLY_ALL;
}

export function sparseColumn({ profiles, sizes, features }: Subject): Notice | null {
  const sparse = profiles
    .filter(isNearlyAllMissing)
    .sort((first, second) => second.overall.missing - first.overall.missing)
    // Even when every feature is sparse, the remedy must leave one to cluster on.
    .slice(0, features.length - 1);
  if (sparse.length === 0) return null;

  return notice('sparse-column', {
    columns: sparse.map(({ name }) => name),
    column: sparse.length === 1 ? sparse[0].name : undefined,
    share: sparse[sparse.length - 1].overall.missing / sum(sizes),
  });
}
