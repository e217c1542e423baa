import type { Result, Silhouette, Structure } from '../../analysis/result';
import { wholeNumber } from '../../core/wording';
import type { Findings } from '../../models/registry';
import type { RunView } from '../../pipeline/run';
import type { Chart } from '../charts/chart';
import { sweepLine } from '../charts/line-charts';
import { quantity, score, type Sentence } from '../format';
import { cite } from '../references';
import { chartBlock, section, type Section } from '../section';
import { sweepTable } from '../tables/search-tables';

// What is said of any model that is judged by its silhouettes, and chooses K by them.

/** At or below this mean silhouette, there is no substantial structure. */
const STRUCTURE_FLOOR = 0.25;
/** The axis runs at least so far, so that the floor's line is not at its edge. */
const LEAST_SPAN = [0, 0.3];

const STRUCTURES: Record<Structure, string> = {
  none: 'no substantial structure',
  weak: 'a weak structure that could be artificial',
  reasonable: 'reasonable structure',
  strong: 'strong structure',
};

const ADVICE: Record<Silhouette['structure'], string> = {
  none: 'The clusters overlap heavily, so they may be slices of one population and not distinct groups',
  weak: 'The clusters overlap, so read them as tendencies and not as distinct groups',
  reasonable: 'Most rows fit their own cluster clearly better than any other',
  strong: 'The clusters are well separated',
};

export const overlaps = ({ structure }: Silhouette) => structure === 'none' || structure === 'weak';

export const areSeparated = ({ silhouette }: Result) => !silhouette || !overlaps(silhouette);

export function separation({ silhouette }: Result): Sentence {
  if (!silhouette) return null;
  const { structure, mean, sampleSize } = silhouette;
  const sample = sampleSize === null ? '' : `, estimated from ${wholeNumber(sampleSize)} rows`;
  return `${ADVICE[structure]} (mean silhouette ${score(mean)}${sample}).`;
}

/** How K came about, when more than one was tried. */
export function choiceOfK({ sweep, suggestedK, result }: RunView): string | null {
  if (sweep.length < 2) return null;
  const tried = `Of ${sweep[0].k} to ${sweep[sweep.length - 1].k} clusters`;
  if (result.k !== suggestedK)
    return `${tried}, ${suggestedK} separated the rows best; ${result.k} was chosen instead.`;
  return result.silhouette?.structure === 'none'
    ? `${tried}, no number separated the rows well; ${suggestedK} came closest.`
    : `${tried}, ${suggestedK} separated the rows best.`;
}

export function numberOfClusters({ sweep, suggestedK, result: { k } }: RunView): string {
  if (sweep.length < 2) return `The number of clusters (K = ${k}) was set by the analyst.`;
  const compared = `Solutions with ${sweep[0].k} to ${sweep[sweep.length - 1].k} clusters were compared`;
  return k === suggestedK
    ? `${compared}, and K = ${k} was chosen for having the highest mean silhouette width.`
    : `${compared}; K = ${suggestedK} had the highest mean silhouette width, and the analyst chose K = ${k}.`;
}

export function meanSilhouette({ silhouette }: Result): string | null {
  if (!silhouette) return null;
  const sample = silhouette.sampleSize
    ? `, estimated from ${wholeNumber(silhouette.sampleSize)} records,`
    : '';
  return `The mean silhouette width ${cite('Rousseeuw, 1987')}${sample} was ${score(silhouette.mean)}, indicating ${STRUCTURES[silhouette.structure]} ${cite('Kaufman and Rousseeuw, 1990')}.`;
}

/** What a model makes small, in plain words and with its technical term. */
interface Objective {
  name: string;
  title: string;
}
type View = RunView<Extract<Findings, { objective: number }>>;

export function silhouetteSweepChart(view: View): Chart {
  return {
    title: 'Silhouette for each K',
    caption:
      'How well rows fit their cluster, on average: higher is better. At or below the dashed line, there is no substantial structure. The large dot is the chosen K.',
    ...sweepLine(view, 'Mean silhouette', (point) => point.silhouette, score, LEAST_SPAN),
    guides: [{ axis: 'y', value: STRUCTURE_FLOOR }],
  };
}

export function objectiveSweepChart(view: View, { name, title }: Objective): Chart {
  return {
    title: `${name} for each K`,
    caption:
      'The total falls as clusters are added. A bend suggests that further clusters add little.',
    ...sweepLine(view, title, ({ model }) => model.objective, quantity),
  };
}

export function sweepSection(view: View, objective: Objective): Section {
  const table = sweepTable(view, {
    'Mean silhouette': ({ silhouette }) => score(silhouette),
    [objective.title]: ({ model }) => quantity(model.objective),
  });
  const heading = { title: 'How many clusters', tab: 'evidence', brief: true } as const;
  if (view.sweep.length < 2) return section(heading, []);
  const charts = [silhouetteSweepChart(view), objectiveSweepChart(view, objective)];
  return section(heading, [...charts.map((chart) => chartBlock(chart, 'half', true)), table]);
}
