import { gravestDoubt } from '../../notices/notice';
import type { Result, Stability } from '../../analysis/result';
import type { Robustness } from '../../analysis/robustness/schema';
import {
  AGREEMENT,
  confirms,
  isRerun,
  JACCARD,
  overturns,
  reaches,
  SUBSAMPLE_SHARE,
  weakness,
} from '../../analysis/robustness/weigh-checks';
import { counted, listed, wholeNumber } from '../../core/wording';
import type { RunView } from '../../pipeline/run';
import { percent, score, type Sentence } from '../format';
import { reportOf } from '../model-reports';
import { cite } from '../references';

/** Past this many clusters, a sentence counts them instead of naming them. */
const MOST_NAMED = 3;

export const rerunsOf = ({ checks }: Robustness) => checks.filter(isRerun);

/** `3`, or `2 to 7`. */
function span(values: number[], write: (value: number) => string = String): string {
  const [least, most] = [Math.min(...values), Math.max(...values)].map(write);
  return least === most ? least : `${least} to ${most}`;
}

/** Null if every cluster came back. */
function lostClusters({ clusters }: Result, found: { jaccard: number }[]): string | null {
  const lost = clusters.filter((_, at) => !reaches(found[at].jaccard, JACCARD.back));
  if (lost.length === 0) return null;
  if (lost.length === clusters.length) return 'no cluster came back reliably';
  const names = lost.map(({ name }) => `“${name}”`);
  return `${lost.length > MOST_NAMED ? `${lost.length} clusters` : listed(names)} did not come back reliably`;
}

/** Artefacts, and slices of one population, can be found again as surely as groups. */
export const lacksRealGroups = (result: Result): boolean =>
  result.k > 1 && (Boolean(gravestDoubt(result)) || !reportOf({ result }).areDistinct(result));

function gradeSentence(result: Result, robustness: Robustness): string {
  const reruns = rerunsOf(robustness);
  const same = reruns.filter(confirms).length;
  const ks = span(reruns.map(({ k }) => k));
  const some = robustness.grade === 'fragile' ? `only ${same}` : same;
  const share = same === reruns.length ? 'all' : `${same ? some : 'none'} of`;
  const much = reruns.some((rerun) => confirms(rerun) && rerun.k !== result.k) ? 'much ' : '';
  const found = result.k === 1 ? 'also found no groups' : `found ${much}the same clusters`;
  const k = robustness.isKGiven ? ' (K was fixed)' : ks === `${result.k}` ? '' : ` (K was ${ks})`;
  const different = reruns.filter(overturns).length;
  const fault = weakness(robustness);
  const but = {
    overturned: null,
    varies: different > 0 && result.k > 1 && `${different} found quite different ones`,
    unsampled: 'no subsample could be clustered',
    cluster: lostClusters(result, robustness.clusters),
    verdict: 'they disagreed on whether these are distinct groups',
    alone: 'no further check did',
    firm: lacksRealGroups(result) && 'that does not make them real groups',
  }[fault ?? 'firm'];
  const link = fault === 'varies' ? 'and' : 'but';
  return `The result is ${robustness.grade}: ${share} ${counted(reruns.length, 'rerun')} ${found}${k}${but ? `, ${link} ${but}` : ''}.`;
}

function bootstrapSentence(result: Result, { resamples, clusters }: Stability): string {
  const lost = lostClusters(result, clusters);
  return `In ${counted(resamples, 'resample')} with K held fixed, ${lost ?? 'every cluster came back; the whole analysis was not repeated'}.`;
}

/** The grade in one sentence; without reruns, what the bootstrap alone can show. */
export function robustnessFinding({ result }: RunView): Sentence {
  if (result.robustness) return gradeSentence(result, result.robustness);
  return result.k > 1 && result.stability ? bootstrapSentence(result, result.stability) : null;
}

/** A few words for a cluster's line of facts. */
export function clusterReturn({ k, robustness, stability }: Result, index: number): Sentence {
  if (k === 1) return null;
  if (robustness)
    return `came back in ${robustness.clusters[index].returns} of ${counted(rerunsOf(robustness).length, 'rerun')}`;
  return stability && `bootstrap similarity ${score(stability.clusters[index].jaccard)}`;
}

export function briefRobustnessMethods({ result: { robustness, stability } }: RunView): Sentence {
  if (robustness)
    return `As a sensitivity analysis we repeated the whole analysis ${counted(robustness.checks.length, 'time')} under other choices.`;
  return (
    stability &&
    `Stability at a fixed number of clusters was assessed in ${counted(stability.resamples, 'bootstrap resample')} ${cite('Hennig, 2007')}.`
  );
}

function bootstrapMethods({ resamples, sampleSize, clusters }: Stability): string {
  const sample = sampleSize ? ` of ${wholeNumber(sampleSize)} records each` : '';
  const jaccards = clusters.map(({ jaccard }) => jaccard);
  return `Over ${counted(resamples, 'bootstrap resample')}${sample}, with the number of clusters and all other choices held fixed, the clusters’ mean Jaccard similarity was ${span(jaccards, score)} ${cite('Hennig, 2007')}.`;
}

function rerunMethods(robustness: Robustness): string {
  const reruns = rerunsOf(robustness);
  const subsamples = reruns.filter(({ code }) => code === 'subsample').length;
  const choices = robustness.isKGiven
    ? 'at the given number of clusters'
    : 'with every choice made afresh, the number of clusters included';
  const rands = reruns.map(({ adjustedRand }) => adjustedRand);
  return [
    `We repeated the analysis ${counted(reruns.length, 'time')} with other random seeds, ${choices}${subsamples ? `; ${subsamples} of these reruns used a random ${percent(SUBSAMPLE_SHARE)} of the records` : ''}.`,
    `Their adjusted Rand index ${cite('Hubert and Arabie, 1985')} with the main result was ${span(rands, score)}, and we graded it ${robustness.grade}.`,
    `A result was fragile if at least half of the reruns had an index under ${AGREEMENT.overturned}.`,
    `It was firm if none had, most reached ${AGREEMENT.same} and gave the same verdict on groups, each cluster’s mean Jaccard similarity ${cite('Hennig, 2007')} reached ${JACCARD.back}, and the further checks did not all fall under ${AGREEMENT.overturned}.`,
    'Otherwise it was mixed.',
  ].join(' ');
}

export function robustnessMethods({ result, isChecking }: RunView): Sentence[] {
  const { k, robustness, stability } = result;
  const unchecked = isChecking
    ? '[The robustness of the result is still being checked.]'
    : 'The analysis was not repeated under other choices.';
  return [
    robustness ? rerunMethods(robustness) : unchecked,
    stability && k > 1 ? bootstrapMethods(stability) : null,
  ];
}
