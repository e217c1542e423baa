import type { ClusterOutcome, Ratio } from '../../analysis/outcomes/schema';
import type { Result } from '../../analysis/result';
import { listed, rounded } from '../../core/wording';
import type { Notice } from '../../notices/notice';
import type { RunView } from '../../pipeline/run';
import { paragraph, percent, type Sentence } from '../format';
import {
  covariateList,
  eventTitle,
  horizonText,
  isSignificant,
  pairingDoubts,
  pValue,
  ratioFigure,
  ratioName,
  ratioText,
} from './outcome-format';

/** Adjusting changes the conclusion if it moves a ratio by these factors, with and without a change of verdict. */
const TELLING_FACTOR = { acrossNull: 1.2, alone: 1.5 };
const MOST_CHANGES = 2;
/** These make a difference in the outcome no finding. */
const UNDERMINING: Notice['code'][] = ['leaked-outcome', 'features-after-baseline'];

export const isDoubted = (outcome: ClusterOutcome, { notices }: Result): boolean =>
  outcome.notices.some(({ code }) => UNDERMINING.includes(code)) ||
  pairingDoubts(outcome, notices).length > 0;

/** From the cluster that fares lowest to the one that fares highest. */
function rangeOf(outcome: ClusterOutcome): Sentence {
  const { figures, variable, event, followUp } = outcome;
  const values = variable.clusters.map(({ numbers }, at) =>
    event ? (figures[at]?.atHorizon?.incidence ?? figures[at]?.risk)?.value : numbers?.median,
  );
  const known = values
    .flatMap((value, at) => (Number.isFinite(value) ? { value: value!, cluster: at + 1 } : []))
    .sort((first, second) => first.value - second.value);
  if (known.length < 2 || known[0].value === known.at(-1)!.value) return null;
  const [low, high] = [known[0], known.at(-1)!].map(
    ({ value, cluster }) => `${event ? percent(value) : rounded(value)} in Cluster ${cluster}`,
  );
  const others = known.length < values.length ? ', where it can be given' : '';
  const by = followUp ? ` by ${horizonText(outcome)}` : '';
  return `from ${event ? '' : 'a median of '}${low} to ${high}${by}${others}`;
}

function crudeSentence(outcome: ClusterOutcome, detail: number): string {
  const subject = `${outcome.event ? 'The risk of ' : ''}“${eventTitle(outcome)}”`;
  const p = pValue(outcome.test!.p);
  if (!isSignificant(outcome.test)) return `${subject} does not clearly differ (${p}).`;
  const range = detail > 0 && rangeOf(outcome);
  return range
    ? `${subject} runs ${range}${detail > 2 ? ` (${p})` : ''}.`
    : `${subject} differs (${p}).`;
}

function changesConclusion(crude: Ratio, adjusted: Ratio): boolean {
  const factor = Math.exp(Math.abs(Math.log(adjusted.ratio / crude.ratio)));
  if (isSignificant(crude) !== isSignificant(adjusted)) return factor >= TELLING_FACTOR.acrossNull;
  return isSignificant(adjusted) && factor >= TELLING_FACTOR.alone;
}

/** What adjusting does, the surest change first. Null if nothing was adjusted. */
function adjustedSentence(outcome: ClusterOutcome, covariates: string, most: number): Sentence {
  const pairs = outcome.figures.flatMap((own, at) =>
    own?.crude && own.adjusted ? { crude: own.crude, adjusted: own.adjusted, at } : [],
  );
  if (pairs.length === 0) return null;
  const shift = ({ crude, adjusted }: (typeof pairs)[number]) =>
    Math.abs(Math.log(adjusted.ratio / crude.ratio) / Math.log(adjusted.high / adjusted.low));
  const changes = pairs
    .filter(({ crude, adjusted }) => changesConclusion(crude, adjusted))
    .sort((a, b) => +isSignificant(b.adjusted) - +isSignificant(a.adjusted) || shift(b) - shift(a))
    .slice(0, most)
    .map(
      ({ crude, adjusted, at }) =>
        `Cluster ${at + 1} from ${ratioFigure(crude.ratio)} to ${ratioText(adjusted).replace('(', '(95% CI ')}`,
    );
  return changes.length > 0
    ? `Adjusting${covariates} moves the ${ratioName(outcome)} of ${listed(changes)}, against Cluster ${outcome.reference}.`
    : `Adjusting${covariates} moves the ${ratioName(outcome)}s little, or within chance.`;
}

function treatmentSentence({ interaction }: ClusterOutcome): Sentence {
  const test = interaction?.crude.test;
  if (!test) return null;
  const link = interaction.isRandomised ? 'The effect of' : 'Its link with';
  return `${link} “${interaction.title}” ${isSignificant(test) ? 'differs' : 'does not clearly differ'} by cluster (${pValue(test.p)}).`;
}

/** How the outcomes differ among the clusters, in several wordings, the fullest first. */
export function outcomeWordings(view: RunView): string[] {
  const tested = view.result.outcomes.filter(({ test }) => test);
  if (tested.length === 0) return [];
  const told = (outcome: ClusterOutcome, detail: number): Sentence[] => {
    if (isDoubted(outcome, view.result))
      return [`The result for “${eventTitle(outcome)}” is in doubt: see the caution beside it.`];
    const covariates = detail > 1 ? ` for ${covariateList(outcome, view)}` : '';
    const adjusted = adjustedSentence(outcome, covariates, detail > 2 ? MOST_CHANGES : 1);
    return [crudeSentence(outcome, detail), adjusted, treatmentSentence(outcome)];
  };
  const [first, ...rest] = tested;
  const differing = rest.filter((one) => isSignificant(one.test) && !isDoubted(one, view.result));
  const tally =
    rest.length && `Further outcomes that differ: ${differing.length} of ${rest.length}.`;
  return [
    tested.flatMap((one) => told(one, 3)),
    [...told(first, 2), ...rest.flatMap((one) => told(one, 0))],
    [...told(first, 1), tally],
    [...told(first, 0), tally],
  ].map(paragraph);
}
