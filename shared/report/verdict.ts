import { columnOf, doubtOf, gravestDoubt, publicCode } from '../notices/notice';
import type { Result } from '../analysis/result';
import { wasCutShort } from '../colony/colony';
import { counted, listed } from '../core/wording';
import { isRepeatIn } from '../models/follows-column';
import { isSweepStop } from '../models/sweep-k';
import type { GroupingOutline, RunView } from '../pipeline/run';
import { titleAmong, titleOf } from '../table/titles';
import { bareTitles } from './feature-words';
import { present, type Sentence } from './format';
import { reportOf } from './model-reports';
import { invitesRecommended } from './notices';
import { inNoun } from './noun';
import type { VerdictTone } from './section';
import { robustnessFinding } from './sections/robustness-words';
import {
  adjustedEffectSize,
  rankedFeatures,
  withoutRepeats,
} from '../analysis/variables/effect-sizes';

/** Past this many columns, a sentence counts them instead of naming them. */
const MOST_NAMED = 4;
/** The columns that a headline names: how many, and their least effect as a share of the first's. */
const LEADING = { most: 3, leastShare: 0.5 };

function edgeOfRange({ sweep, suggestedK, result }: RunView): string | null {
  const { k } = result;
  if (sweep.length < 2 || k !== suggestedK || k === 1) return null;
  if (k === sweep[sweep.length - 1].k)
    return `${k} is the most clusters that were tried, so more may fit better.`;
  // Below two clusters there is only one, which distinct clusters rule out.
  if (k !== sweep[0].k || (k === 2 && reportOf({ result }).areDistinct(result))) return null;
  return `${k} is the fewest clusters that were tried, so fewer may fit as well.`;
}

/** Features that look like outcomes, less those that the model left out. */
function outcomesUsed({ result: { k, notices, usedFeatures }, columns }: RunView): string | null {
  const suspects = notices.filter((one) => publicCode(one) === 'possible-outcome').map(columnOf);
  const names = usedFeatures
    .filter((name) => suspects.includes(name))
    .map((name) => `“${titleAmong(columns, name)}”`);
  if (k === 1 || names.length === 0) return null;
  const [looks, it] =
    names.length === 1 ? ['looks like an outcome', 'it'] : ['look like outcomes', 'them'];
  return `${listed(names, names.length, MOST_NAMED)} ${looks} but helped to form the clusters, so a difference in ${it} is no finding.`;
}

/** That the clusters agree with a column which played no part is a finding, and no fault. */
function matchedColumn({ k, variables }: Result): string | null {
  const match = variables.find(
    ({ role, type, bins, overall, clusters }) =>
      role === 'describe' &&
      (type !== 'numeric' || bins.length <= k) &&
      overall.observed >= overall.missing &&
      isRepeatIn(clusters.map(({ counts }) => counts)),
  );
  return match && k > 1
    ? `The clusters closely match “${titleOf(match)}”, which played no part in forming them.`
    : null;
}

function cutShort(result: Result): string | null {
  const { search, model, notices } = result;
  if (wasCutShort(search.stopReason) && !reportOf({ result }).isProven?.(model))
    return 'The search was cut short, so a full run may find better clusters.';
  if (!notices.some(isSweepStop)) return null;
  return 'The run was cut short, so a full one may suggest another number of clusters.';
}

function doubtfulHeadline(result: Result): string | null {
  if (!gravestDoubt(result)) return null;
  if (result.k === 1)
    return 'No groups were found, but that is in doubt, since the file does not have one row for each patient.';
  return `The rows were divided into ${result.k} clusters, but they ${doubtOf(result)}.`;
}

/** Goes on to what the clusters are made of, so that anyone can see if they are no discovery. */
function withLeadingColumns(headline: string, { k, variables, notices }: Result): string {
  const ranked = rankedFeatures(variables);
  const titles = bareTitles(ranked.map(titleOf));
  const least = ranked[0] && LEADING.leastShare * adjustedEffectSize(ranked[0]);
  const leading = withoutRepeats(ranked, LEADING.most).filter(
    (feature) => least > 0 && adjustedEffectSize(feature) >= least,
  );
  const unnamed = leading
    .filter((one) => ![one.name, titleOf(one)].some((text) => headline.includes(`“${text}”`)))
    .map((feature) => titles[ranked.indexOf(feature)].replace(/^(?!“)(.*)$/s, '“$1”'));
  if (k === 1 || unnamed.length === 0) return headline;
  const differ = unnamed.length < leading.length ? 'also differ' : 'differ most';
  const isPartial = notices.some(({ code }) => code === 'features-withheld');
  return `${headline.slice(0, -1)}; ${isPartial ? 'of what may be shown, ' : ''}they ${differ} in ${listed(unnamed)}.`;
}

const placeAmongGroupings = ({ rank, groupings }: RunView) =>
  rank > 1 ? `This is grouping ${rank} of the ${groupings.length} that were found.` : null;

/** What a reader should see at a glance. `unsettled` where no test for groups has been made. */
export function verdictTone({ result, groupings, rank }: RunView): VerdictTone {
  return gravestDoubt(result) ? 'caution' : (groupings[rank - 1]?.kind ?? 'unsettled');
}

/** What changes the reading of the findings, and so must stand among them. */
export const reservations = (view: RunView): Sentence[] => [
  placeAmongGroupings(view),
  ...(reportOf(view).reservations?.(view) ?? []),
  outcomesUsed(view),
  matchedColumn(view.result),
  cutShort(view.result),
];

/** The result in a few plain sentences, the first of which can stand alone as a headline. */
export function verdict(view: RunView): string[] {
  const { result } = view;
  const [headline, ...findings] = reportOf(view).verdict(view);
  return present([
    withLeadingColumns(doubtfulHeadline(result) ?? (headline as string), result),
    placeAmongGroupings(view),
    invitesRecommended(result) &&
      'Such clusters can look distinct and stable, and still mean nothing. The recommended method (waggle discover) is made to avoid this.',
    ...findings,
    outcomesUsed(view),
    matchedColumn(result),
    edgeOfRange(view),
    robustnessFinding(view),
    cutShort(result),
  ]).map(inNoun(view));
}

const FEATURES_NAMED = 3;

/** What a grouping is, what it rests on and what speaks against it, in one line. */
function groupingLine(outline: GroupingOutline, { columns }: RunView): string {
  const { k, kind, features } = outline;
  const titles = features.map((name) => titleAmong(columns, name));
  const by = titles.length > 0 ? `, by ${listed(titles, titles.length, FEATURES_NAMED)}` : '';
  const doubt = doubtOf(outline);
  if (doubt) return `${counted(k, 'cluster')}${by}. Caution: they ${doubt}.`;
  return kind === 'groups' && k > 1
    ? `${k} groups${by}.`
    : `${counted(k, 'cluster')}${by}. They are not distinct groups.`;
}

/** The groupings that are not on show, best first. */
export const otherGroupings = (view: RunView) =>
  view.groupings
    .map((outline, index) => ({
      rank: index + 1,
      name: `Grouping ${index + 1}`,
      line: groupingLine(outline, view),
    }))
    .filter(({ rank }) => rank !== view.rank);
