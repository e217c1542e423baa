import { columnsOf, definitionOf, type Notice } from '../../notices/notice';
import { emptyMedoid } from './empty-medoid';
import { exactMatching } from './exact-matching';
import { missingnessClusters } from './missingness-clusters';
import { repeatedCategories } from './repeated-categories';
import { repeatedColumn } from './repeated-column';
import { sparseColumn } from './sparse-column';
import type { Subject } from './subject';
import { tinyCluster } from './tiny-cluster';

const CHECKS = [
  missingnessClusters,
  repeatedCategories,
  emptyMedoid,
  exactMatching,
  sparseColumn,
  tinyCluster,
];
/** A model that chooses its features and skips gaps is open to fewer faults. */
const CHECKS_WITHOUT_DISTANCE = [missingnessClusters, repeatedColumn, exactMatching, tinyCluster];

/** Signs that the clusters may mislead, the gravest first. */
export function diagnose(subject: Subject): Notice[] {
  const { chosen, cautions } = subject.basis;
  const checks = chosen ? CHECKS_WITHOUT_DISTANCE : CHECKS;
  const found = checks.flatMap((check) => check(subject) ?? []);
  const repeated = found.filter(({ code }) => code === 'repeated-column').flatMap(columnsOf);
  // Once one column is known to give the clusters, it is no news that it does so with others.
  const isSaid = (one: Notice) =>
    one.code === 'repeated-column/several'
      ? columnsOf(one).some((name) => repeated.includes(name))
      : columnsOf(one).every((name) => repeated.includes(name));
  const addsNothing = (one: Notice) =>
    definitionOf(one).doubt && (subject.sizes.length === 1 || isSaid(one));
  return [...found, ...cautions.filter((one) => !addsNothing(one))];
}
