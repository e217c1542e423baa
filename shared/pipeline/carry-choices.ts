import { jaccardTable } from '../analysis/stability';
import { correlation } from '../maths/correlation';
import { adjustedRand } from '../maths/cross-table';
import { readSameRows, sharedRows } from './compare-runs';
import { groupingsOf, selectedClustering, type Clustering, type Grouping, type Run } from './run';
import { withGrouping } from './run-changes';

/** The Jaccard similarity from which a cluster is the same one again: Hennig's "highly stable". */
const SAME_CLUSTER = 0.85;
/** The adjusted Rand index from which a grouping is, which allows for another K. */
const SAME_GROUPING = 0.4;
/** The correlation from which an axis is. */
const SAME_AXIS = 0.9;

/** For each cluster of `now`, its number in `before`; null unless every one was found again. */
function sameClusters(now: Clustering, before: Clustering): number[] | null {
  const jaccards = jaccardTable(sharedRows(now, before));
  const numbers = jaccards.map((line) => line.findIndex((one) => one >= SAME_CLUSTER) + 1);
  return numbers.includes(0) ? null : numbers;
}

function withChoices(grouping: Grouping, earlier: Grouping[]): Grouping {
  let { selectedK } = grouping;
  const clusterings = grouping.clusterings.map((clustering) => {
    const { result } = clustering;
    for (const old of earlier) {
      const before = old.clusterings.find((other) => other.result.k === result.k);
      const numbers = before && sameClusters(clustering, before);
      if (!numbers) continue;

      if (result.k === old.selectedK && result.k !== old.suggestedK) selectedK = result.k;
      const clusters = result.clusters.map((cluster, index) => {
        const { name } = before.result.clusters[numbers[index] - 1];
        return name === `Cluster ${numbers[index]}` ? cluster : { ...cluster, name };
      });
      const reference = numbers.indexOf(before.result.reference ?? 0) + 1;
      const chosen = { clusters, ...(reference > 0 && { reference }) };
      return { ...clustering, result: { ...result, ...chosen } };
    }
    return clustering;
  });
  return { ...grouping, clusterings, selectedK };
}

function carriedAxisNames({ continuum }: Run, { continuum: before, axisNames }: Run) {
  const scoresOf = ({ scores }: { scores: Float32Array }) => new Float64Array(scores);
  const old = (axisNames && before?.places.map(scoresOf)) || [];
  const sameAs = (now: Float64Array) => old.findIndex((one) => correlation(one, now) >= SAME_AXIS);
  return axisNames && continuum?.places.map((own) => axisNames[sameAs(scoresOf(own))] ?? '');
}

/**
 * Wherever `run` found the clusters of `earlier` again, in whichever grouping, their names, reference
 * and chosen K stay. So do a grouping that the user put on show, and the names of axes.
 */
export function carryChoices(run: Run, earlier: Run): Run {
  if (!readSameRows(run, earlier)) return run;
  const before = [earlier, ...(earlier.others ?? [])];
  const groupings = groupingsOf(run).map((one) => withChoices(one, before));
  const [first, ...others] = groupings;
  const axisNames = carriedAxisNames(run, earlier);
  const carried = {
    ...run,
    ...first,
    ...(run.others && { others }),
    ...(axisNames && { axisNames }),
  };
  if ((earlier.rank ?? 1) === 1) return carried;
  const likeness = groupings.map((one) =>
    adjustedRand(sharedRows(selectedClustering(one), selectedClustering(earlier))),
  );
  const best = Math.max(...likeness);
  return best >= SAME_GROUPING ? withGrouping(carried, likeness.indexOf(best) + 1) : carried;
}
