import type { GroupProfile, Result, VariableProfile } from '../analysis/result';
import {
  beyondError,
  coverageOf,
  speaksForCluster,
  withoutRepeats,
} from '../analysis/variables/firmness';
import { columnTotals } from '../maths/cross-table';
import { sum } from '../maths/sum';
import { titleOf } from '../table/titles';
import { listed, percentInWords, rounded } from '../wording';
import { briefTitles } from './feature-words';

const MOST_TRAITS = 3;
/**
 * A trait must differ from the other clusters by this many standard deviations, beyond its error.
 */
const LEAST_DIFFERENCE = 0.2;
const FEWEST_ROWS = 3;
/** Where less of a cluster than this was measured, the sentence says so. */
const WELL_COVERED = 0.5;

/** The other clusters together. */
type Others = Pick<GroupProfile, 'observed' | 'counts'>;

interface Trait {
  /** From the other clusters to this one, in standard deviations. */
  difference: number;
  subject: string;
  figures: string;
}

/** One sentence on the few features that most set a cluster, from 0, apart from the rest. */
export function clusterSentence(
  { variables, clusters, hiddenBelow }: Pick<Result, 'variables' | 'clusters' | 'hiddenBelow'>,
  cluster: number,
): string {
  const features = variables.filter(({ role, copyOf }) => role === 'feature' && !copyOf);
  if (features.length === 0) return 'Only distances were given, so there is nothing to describe.';
  if (clusters.length === 1) return 'All rows are in this one cluster.';
  if (clusters[cluster].size < FEWEST_ROWS) return 'Too few rows to describe.';
  const titles = briefTitles(features.map(titleOf));
  const ranked = features
    .flatMap((feature, at) => notableTrait({ ...feature, title: titles[at] }, cluster) ?? [])
    .sort((first, second) => second.strength - first.strength);
  const traits = withoutRepeats(ranked, MOST_TRAITS);
  if (traits.length === 0)
    return `No feature ${hiddenBelow ? 'that may be shown ' : ''}sets this cluster clearly apart from the others.`;
  return `Marked by ${listed(traits.map(({ text }) => text))}.`;
}

function notableTrait(feature: VariableProfile, cluster: number) {
  const group = feature.clusters[cluster];
  const rest = feature.clusters.filter((other) => other !== group);
  const others = {
    observed: sum(rest.map(({ observed }) => observed)),
    counts: columnTotals(rest.map(({ counts }) => counts)),
  };
  if (feature.clusters.some(({ hidden }) => hidden === 'all')) return null;
  if (!speaksForCluster(group) || others.observed < FEWEST_ROWS) return null;
  const named = { ...feature, name: titleOf(feature) };
  const isLevel = feature.type === 'categorical' || feature.bins.length <= 2;
  const sides =
    feature.type === 'categorical' && feature.bins.length > 2 ? null : neighbours(feature, cluster);
  const trait = sides
    ? middleTrait(named, group, sides)
    : isLevel
      ? levelTrait(named, group, others)
      : orderTrait(named, cluster, others);
  if (!trait) return null;
  const firm = sides
    ? trait.difference
    : beyondError(trait.difference, group.observed, others.observed);
  if (firm < LEAST_DIFFERENCE) return null;
  const coverage = coverageOf(group);
  const seen =
    coverage < WELL_COVERED ? `; recorded for ${percentInWords(coverage)} of this cluster` : '';
  return {
    name: feature.name,
    repeats: feature.repeats,
    text: `${trait.subject} (${trait.figures} in ${sides ? 'other clusters' : 'the rest'}${seen})`,
    strength: firm * coverage,
  };
}

/** The nearest clusters that are clearly lower and clearly higher, if it has both. */
function neighbours({ clusters, contrast: { scores } }: VariableProfile, cluster: number) {
  const own = scores[cluster] ?? NaN;
  const [lower, higher] = [-1, 1].map((side) =>
    clusters
      .flatMap((group, index) => {
        const step = (scores[index] ?? NaN) - own;
        const gap = beyondError(step, group.observed, clusters[cluster].observed);
        const isClear = speaksForCluster(group) && step * side > 0 && gap >= LEAST_DIFFERENCE;
        return isClear ? { group, gap, distance: Math.abs(step) } : [];
      })
      .sort((first, second) => first.distance - second.distance)
      .at(0),
  );
  return lower && higher ? { lower, higher } : null;
}

/** Against the rest together, a middle band would pass for high, low or unremarkable. */
function middleTrait(
  { name, bins }: VariableProfile,
  group: GroupProfile,
  { lower, higher }: NonNullable<ReturnType<typeof neighbours>>,
): Trait | null {
  const groups = [group, lower.group, higher.group];
  const isTwoValued = bins.length <= 2;
  const middleLevel = ({ counts, observed }: GroupProfile) =>
    counts.findIndex((_, bin) => sum(counts.slice(0, bin + 1)) >= observed / 2);
  const values = groups.map((one) =>
    isTwoValued ? one.counts[1] / one.observed : (one.numbers?.median ?? middleLevel(one)),
  );
  if (!(values[1] < values[0] && values[0] < values[2])) return null;
  const [own, low, high] = isTwoValued
    ? values.map(percentInWords)
    : group.numbers
      ? toldApart(values)
      : values.map((level) => bins[level]);
  return {
    difference: Math.min(lower.gap, higher.gap),
    subject: isTwoValued ? `an intermediate share of ${name} = ${bins[1]}` : `intermediate ${name}`,
    figures: `${isTwoValued ? '' : 'median '}${own}, between ${low} and ${high}`,
  };
}

/** Different numbers, to three digits or as many more as show them to differ. */
function toldApart(values: number[]): string[] {
  const shown = (digits: number) => values.map((value) => rounded(value, digits));
  let digits = 3;
  while (digits < 15 && new Set(shown(digits)).size < values.length) digits++;
  return shown(digits);
}

/** Medians where they show the difference, else the share beyond the level that divides best. */
function orderTrait(
  { name, bins, clusters, contrast }: VariableProfile,
  cluster: number,
  others: Others,
): Trait | null {
  const group = clusters[cluster];
  const totals = clusters.map(({ observed }, index) => observed * (contrast.scores[index] ?? 0));
  const difference =
    totals[cluster] / group.observed - (sum(totals) - totals[cluster]) / others.observed;
  const isHigher = difference > 0;
  const subject = `${isHigher ? 'higher' : 'lower'} ${name}`;
  const medians = [group.numbers?.median ?? NaN, group.othersMedian ?? NaN];
  if ((medians[0] - medians[1]) * difference > 0)
    return { difference, subject, figures: `median ${toldApart(medians).join(' vs ')}` };
  // A report that hides small counts has no histograms.
  if (sum(group.counts) === 0) return null;
  const shareFrom = ({ counts, observed }: Others, bin: number) =>
    sum(isHigher ? counts.slice(bin) : counts.slice(0, bin + 1)) / observed;
  const bin = indexOfLargest(bins.map((_, bin) => shareFrom(group, bin) - shareFrom(others, bin)));
  const isEnd = bin === (isHigher ? bins.length - 1 : 0);
  const range = isEnd ? bins[bin] : `${bins[bin]} or ${isHigher ? 'above' : 'below'}`;
  return {
    difference,
    subject,
    figures: `${percentInWords(shareFrom(group, bin))} at ${range} vs ${percentInWords(shareFrom(others, bin))}`,
  };
}

/** The level that the cluster has most in excess. One that few rows hold is never named. */
function levelTrait(
  { name, bins, hasPooledBin }: VariableProfile,
  group: GroupProfile,
  others: Others,
): Trait | null {
  const [own, rest] = [group, others].map(({ counts, observed }) =>
    counts.map((count) => count / observed),
  );
  const isNameable = (bin: number) =>
    group.counts[bin] >= FEWEST_ROWS && !(hasPooledBin && bin === bins.length - 1);
  const bin = indexOfLargest(own.map((share, bin) => (isNameable(bin) ? share - rest[bin] : -1)));
  if (!isNameable(bin) || own[bin] <= rest[bin]) return null;
  // The cluster's and the rest's alike, so that a level which only one of them has cannot divide by 0.
  const pooledShare = (own[bin] + rest[bin]) / 2;
  return {
    difference: (own[bin] - rest[bin]) / Math.sqrt(pooledShare * (1 - pooledShare)),
    subject: `${name} = ${bins[bin]}`,
    figures: `${percentInWords(own[bin])} vs ${percentInWords(rest[bin])}`,
  };
}

function indexOfLargest(values: number[]): number {
  return values.indexOf(Math.max(...values));
}
