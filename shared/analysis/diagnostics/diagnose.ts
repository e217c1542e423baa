import { definitionOf, type Notice } from '../../notices/notice';
import { emptyMedoid } from './empty-medoid';
import { exactMatching } from './exact-matching';
import { missingnessClusters } from './missingness-clusters';
import { repeatedColumn } from './repeated-column';
import { sparseColumn } from './sparse-column';
import type { Subject } from './subject';
import { tinyCluster } from './tiny-cluster';

const CHECKS = [
  missingnessClusters,
  repeatedColumn,
  emptyMedoid,
  exactMatching,
  sparseColumn,
  tinyCluster,
];
/** A model that chooses its features and skips gaps is open to fewer faults. */
const CHECKS_WITHOUT_DISTANCE = [missingnessClusters, repeatedColumn, exactMatching, tinyCluster];

/** Signs that the clusters may mislead, the gravest first. */
export function diagnose(subject: Subject): Notice[] {
  const { chosen, cautions, isGiven } = subject.basis;
  if (isGiven) return cautions;
  const checks = chosen ? CHECKS_WITHOUT_DISTANCE : CHECKS;
  // A caution that was saved with the run stands in for today's check of the same thing.
  const isSaved = cautions.some((one) => definitionOf(one).doubt);
  const found = checks.flatMap((check) =>
    isSaved && check === repeatedColumn ? [] : (check(subject) ?? []),
  );
  return [
    ...found,
    ...cautions.filter((one) => subject.sizes.length > 1 || !definitionOf(one).doubt),
  ];
}
