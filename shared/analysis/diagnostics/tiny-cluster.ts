import { sum } from '../../maths/sum';
import { notice, type Notice } from '../../notices/notice';
import type { Subject } from './subject';

const LEAST_ROWS = 5;
const LEAST_SHARE = 0.01;
/** Small clusters are no surprise when the table is small or K is large. */
const LEAST_SHARE_OF_AVERAGE = 0.25;

export function tinyCluster({ sizes }: Subject): Notice | null {
  const [k, rows] = [sizes.length, sum(sizes)];
  const limit = Math.min(
    Math.max(LEAST_ROWS, LEAST_SHARE * rows),
    (LEAST_SHARE_OF_AVERAGE * rows) / k,
  );
  const clusters = sizes.flatMap((size, index) => (size < limit ? index + 1 : []));
  if (clusters.length === 0) return null;
  const largest = Math.max(...sizes.filter((size) => size < limit));
  return notice('tiny-cluster', { clusters, largest, k });
}
