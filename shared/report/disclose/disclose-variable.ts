import type { GroupProfile, VariableProfile } from '../../analysis/result';
import { columnTotals } from '../../maths/cross-table';
import { sum } from '../../maths/arrays';
import { yesAmong } from '../../table/guesses/outcome-names';
import { allowFields, plain } from './allow-fields';
import { FEWEST_ROWS, isFew, isSmall, WITHHELD, type Policy } from './policy';

// A small count is never hidden alone. All of its cluster's counts of that variable go with it, and
// so do the totals across clusters and the figures computed from it. What is left of them is their
// sum, the cluster's size, so there is no equation to solve.

/** A column with this many levels seen once holds IDs or free text. */
export const TELLING_SINGLES = 4;

const QUARTILES = plain('median', 'lowerQuartile', 'upperQuartile');

const emptied = ({ counts }: GroupProfile): GroupProfile => ({
  observed: 0,
  missing: 0,
  numbers: null,
  counts: counts.map(() => 0),
});

/** The levels that may be named, given their totals. Those that nobody shown has are dropped. */
export function poolLevels(
  { bins, hasPooledBin, type }: Pick<VariableProfile, 'bins' | 'hasPooledBin' | 'type'>,
  totals: number[],
  policy: Policy,
) {
  const held = [...bins.keys()].filter((bin) => totals[bin] > 0);
  const singles = held.filter((bin) => totals[bin] === 1);
  // A step of a scale, a yes or a no is no secret, however few rows have it.
  const rare =
    policy.hideBelow && type === 'categorical' && yesAmong(bins) < 0
      ? held.filter((bin) => isSmall(totals[bin], policy))
      : type !== 'numeric' && singles.length >= TELLING_SINGLES
        ? singles
        : [];
  const pooled = held.filter(
    (bin) => rare.includes(bin) || (hasPooledBin && bin === bins.length - 1),
  );
  const named = held.filter((bin) => !pooled.includes(bin));
  const groups = [...named.map((bin) => [bin]), ...(pooled.length > 0 ? [pooled] : [])];
  return {
    bins: groups.map((group) =>
      group === pooled && rare.length > 0 ? 'Rarer levels' : bins[group[0]],
    ),
    hasPooledBin: pooled.length > 0,
    recount: (counts: number[]) => groups.map((group) => sum(group.map((bin) => counts[bin]))),
  };
}

/** Whether nearly all rows share one value, so that even a rough mean counts the others. */
const isNearlyConstant = ({ observed, commonest = [] }: GroupProfile, policy: Policy) =>
  isSmall(observed - commonest[0], policy);

/** With the size, a mean and an SD solve for the counts of three values, or find the few others. */
function momentsGiveCounts(group: GroupProfile, policy: Policy): boolean {
  // A cohort that was saved as summaries has no `commonest`, so nothing can be ruled out.
  const { observed, commonest } = group;
  if (!commonest) return group.numbers !== null && !!policy.hideBelow;
  return isNearlyConstant(group, policy) || isSmall(observed - commonest[0] - commonest[1], policy);
}

/** By the rules for the levels of a scale. */
function discloseCounted({ counted, ...variable }: VariableProfile, policy: Policy) {
  if (!counted) return undefined;
  // The bins name the usual value, which is a record if few rows have it.
  const usual = Math.max(...counted.overall.counts);
  if (isFew(usual) || isSmall(usual, policy)) return undefined;
  const asLevels = { ...variable, ...counted, type: 'ordinal' as const };
  const { bins, overall, clusters } = discloseVariable(asLevels, policy);
  // Where a scale's counts are hidden, its quartiles must speak for it.
  return { isScale: counted.isScale && !overall.hidden, bins, overall, clusters };
}

export function discloseVariable(variable: VariableProfile, policy: Policy): VariableProfile {
  const { name, title, unit, summary, position, type, role, repeats, copyOf, contrast } = variable;
  const counted = discloseCounted(variable, policy);
  const isTiny = variable.clusters.map(({ observed, missing }) => isFew(observed + missing));
  const shown = variable.clusters.map((group, index) => (isTiny[index] ? emptied(group) : group));
  // With the total, a withheld cluster could be worked out by subtraction.
  const whole = isTiny.includes(true) ? emptied(variable.overall) : variable.overall;
  // A histogram keeps its empty bins, unless one may stand for a withheld row's value.
  const { bins, hasPooledBin, recount } =
    type === 'numeric' && whole === variable.overall
      ? { bins: variable.bins, hasPooledBin: false, recount: (counts: number[]) => counts }
      : poolLevels(variable, columnTotals(shown.map(({ counts }) => counts)), policy);

  // The mean of a number with two values is a count in disguise.
  const isCounted = type !== 'numeric' || bins.length <= 2;
  const hidesHistogram = !isCounted && !!policy.hideBelow;
  const isHidden = ({ observed, missing, counts }: GroupProfile) =>
    [observed, ...(isCounted ? [missing, ...recount(counts)] : [])].some((count) =>
      isSmall(count, policy),
    );
  const hidesAny = shown.some(isHidden);
  const values = sum(shown.map(({ observed }) => observed));

  /** `parts` are the groups whose figures could be worked out from this one's. `steps` are its
   * counts, which a mean could give back if they are hidden. */
  function disclosed(group: GroupProfile, steps?: GroupProfile, parts = [group]): GroupProfile {
    const counts = recount(group.counts);
    if (parts.some(isHidden)) return { ...emptied({ ...group, counts }), hidden: 'all' };
    const hidesMissing = parts.some(({ missing }) => isSmall(missing, policy));
    const isTelling =
      (variable.counted?.isScale && steps?.hidden === 'all') ||
      parts.some((part) => momentsGiveCounts(part, policy));
    const moment = isTelling ? () => WITHHELD : true;
    const { observed, missing, numbers, whiskers, othersMedian } = group;
    return {
      ...(hidesMissing
        ? { observed: observed + missing, missing: 0, hidden: 'missing' }
        : { observed, missing }),
      counts: hidesHistogram ? counts.map(() => 0) : counts,
      numbers:
        numbers && observed >= FEWEST_ROWS
          ? allowFields(numbers, { ...QUARTILES, mean: moment, standardDeviation: moment })
          : null,
      whiskers,
      othersMedian: values - observed < FEWEST_ROWS || hidesAny ? undefined : othersMedian,
    };
  }

  const hidesContrast =
    hidesAny ||
    shown.some((group) => isNearlyConstant(group, policy)) ||
    (contrast.level !== null && !bins.includes(contrast.level));
  return {
    ...{ name, title, unit, summary, position, type, role, repeats, copyOf, counted, hasPooledBin },
    bins: hidesHistogram ? bins.map(() => '') : bins,
    overall: disclosed(whole, counted?.overall, [whole, ...shown]),
    clusters: shown.map((group, at) => disclosed(group, counted?.clusters[at])),
    effectSize: hidesContrast && policy.hideBelow ? 0 : variable.effectSize,
    contrast: {
      level: hidesContrast ? null : contrast.level,
      scores: contrast.scores.map((score, index) =>
        hidesContrast || shown[index].observed < FEWEST_ROWS ? null : score,
      ),
    },
  };
}
