import type { Result } from '../../analysis/result';
import { wasCutShort } from '../../colony/colony';
import { wholeNumber } from '../../core/wording';
import type { KmeansFindings } from '../../models/kmeans/kmeans-model';
import { colonySize, TREE_ROWS } from '../../models/setups';
import type { WardFindings } from '../../models/ward/ward-model';
import type { RunView } from '../../pipeline/run';
import { bareAxis, numberAxis } from '../charts/axes';
import type { Chart } from '../charts/chart';
import { convergenceChart } from '../charts/line-charts';
import { segment, type Point, type Series } from '../charts/marks';
import { plain } from '../disclose/allow-fields';
import { featuresOf, gapsSentence, weightsSentence } from '../feature-words';
import { clusterLabel, paragraph, percent, pick, quantity, score, type Sentence } from '../format';
import type { ModelReport } from '../model-report';
import { CHART_COLOURS, clusterColour } from '../palette';
import { cite } from '../references';
import { chartBlock, section } from '../section';
import { searchFacts } from '../tables/search-tables';
import {
  areSeparated,
  choiceOfK,
  meanSilhouette,
  numberOfClusters,
  overlaps,
  separation,
  sweepSection,
} from './silhouette-sweep';

// What is said alike of k-means and of Ward's method.

type Found = KmeansFindings | WardFindings;

const OBJECTIVE = { name: 'Sum of squares', title: 'Sum of squares within clusters' };

const UNTESTED = 'This method returns clusters from any data, and no test for groups was made.';

const squaresSentence = ({ objective, explained }: Found): string =>
  `The sum of squares within clusters was ${quantity(objective, 7)}, so they account for ${percent(explained)} of the variation.`;

/** A wide silhouette is no evidence of groups: one skewed population gives that too. */
function verdict(method: string, view: RunView): Sentence[] {
  const { k, silhouette } = view.result;
  if (!silhouette) return ['All rows form one cluster, so there is no structure to judge.'];
  const divided = `${method} divided the rows into ${k} clusters`;
  return [
    overlaps(silhouette)
      ? `${divided}, but they overlap${silhouette.structure === 'none' ? ' heavily' : ''}.`
      : `${divided}, which were not tested for being real groups.`,
    separation(view.result),
    `${method} returns clusters from any table, even from one population; the recommended method tests whether there are groups.`,
    choiceOfK(view),
  ];
}

function coding(view: RunView): string {
  const has = (type: string) => featuresOf(view).some((feature) => feature.type === type);
  return paragraph([
    `Features were standardised to z-scores by their sample SD${has('ordinal') ? ', ordinal ones on their ranks' : ''}.`,
    has('categorical') &&
      'A categorical feature entered as an indicator for each category, scaled to a total variance of 1.',
  ]);
}

interface Words<Part> {
  /** The subject of a sentence. */
  name: string;
  /** What it does about a gap. */
  gaps: string;
  /** How the clusters were found: for the paper, and then what the supplement adds. */
  search(view: RunView<Part>): [brief: string, detail: string];
}

const choice = (view: RunView) => [numberOfClusters(view), meanSilhouette(view.result), UNTESTED];

function centreReport<Part extends Found>({ name, gaps, search }: Words<Part>) {
  return {
    command: { name: 'cluster' },
    objective: { ...OBJECTIVE, hint: 'How far the rows lie from their cluster’s centre.' },
    showsSilhouettes: true,
    hasCentres: true,
    areDistinct: areSeparated,
    flags: (found: Part) => [['--model', found.name] as [string, string]],
    summary: ({ silhouette }: Result) => `${name} · silhouette ${score(silhouette?.mean ?? null)}`,
    reservations: () => [`${name} returns clusters from any table, even one with no groups.`],
    verdict: (view: RunView<Part>) => verdict(name, view),
    briefMethods: (view: RunView<Part>) => [
      coding(view),
      view.result.rows.incomplete !== 0 && `Missing values were not imputed: ${gaps}.`,
      search(view)[0],
      ...choice(view),
    ],
    methods: (view: RunView<Part>) => [
      [coding(view), weightsSentence(view), gapsSentence(view.result, gaps)],
      [...search(view), squaresSentence(view.result.model)],
      choice(view),
    ],
    json: ({ result: { model, silhouette } }: RunView<Part>) => ({
      distance: 'euclidean',
      ...pick(model, 'objective', 'explained'),
      structure: silhouette?.structure ?? null,
    }),
    sweepJson: ({ model }: { model: Part }) => ({ objective: model.objective }),
  };
}

export const kmeansReport: ModelReport<KmeansFindings> = {
  ...centreReport<KmeansFindings>({
    name: 'K-means',
    gaps: `the sum of squares was taken over the observed values ${cite('Chi et al., 2016')}`,
    search({ settings, result: { search } }) {
      const { bees, passes, iterations } = colonySize(settings.method);
      return [
        `Centres were found by Bee Colony Optimization ${cite('Davidović et al., 2018')}, with each solution improved by moving single records ${cite('Hartigan and Wong, 1979')}.`,
        `The colony (bees ${bees}, passes ${passes}, iterations at most ${wholeNumber(iterations)}) searched ${search.sampled ? 'a random sample, and its centres were then improved on all records' : 'all records'}.${wasCutShort(search.stopReason) ? ' The search was stopped early.' : ''}`,
      ];
    },
  }),
  method: 'k-means',
  shareable: () => plain('name', 'objective', 'explained'),
  sections: (view) => [
    sweepSection(view, OBJECTIVE),
    section({ title: 'The search', tab: 'checks', brief: true }, [
      squaresSentence(view.result.model),
      { kind: 'facts', facts: searchFacts(view, 'Bee colony') },
      convergenceChart(view.result, OBJECTIVE.title),
    ]),
  ],
};

const TREE_HEIGHT = 240;

/** The top of the tree. Its branches are evenly spaced, so that it gives no count away. */
export function dendrogram(
  result: Pick<Result<WardFindings>, 'k' | 'clusters' | 'model'>,
): Chart | null {
  const { k, model } = result;
  const { clusters, heights } = model.dendrogram;
  if (heights.length === 0) return null;
  const series: Series[] = [];
  const colourOf = (first: number, last: number) =>
    clusters[first] === clusters[last] ? clusterColour(clusters[first]) : CHART_COLOURS.plain;

  /** Draws the tree over the branches `first` to `last`, and gives its top. */
  function draw(first: number, last: number): Point {
    if (first === last) return { x: first, y: 0 };
    const y = Math.max(...heights.slice(first, last));
    const gap = heights.indexOf(y, first);
    const arms = [
      [first, gap],
      [gap + 1, last],
    ].map(([from, to]) => {
      const top = draw(from, to);
      series.push(segment(colourOf(from, to), [top.x, top.y], [top.x, y]));
      return { x: top.x, y };
    });
    series.push({ colour: colourOf(first, last), line: true, points: arms });
    return { x: (arms[0].x + arms[1].x) / 2, y };
  }
  draw(0, heights.length);

  const falling = heights.toSorted((first, second) => second - first);
  const numbers = result.clusters.map((_, index) => index + 1);
  const ticks = [...new Set(clusters)].map((number) => ({
    value: (clusters.indexOf(number) + clusters.lastIndexOf(number)) / 2,
    label: `${number}`,
  }));
  return {
    title: 'Dendrogram',
    caption: `The last ${heights.length} merges. The higher two branches join, the more they differ. A branch at the bottom can hold many rows, and its width says nothing of how many.${k > 1 ? ' The dashed line cuts the tree into the clusters.' : ''}`,
    height: TREE_HEIGHT,
    x: { ...bareAxis([-0.75, clusters.length - 0.25]), ticks },
    y: { ...numberAxis('Height', [0, falling[0]]), gridLines: false },
    series,
    guides: k > 1 ? [{ axis: 'y', value: (falling[k - 2] + (falling[k - 1] ?? 0)) / 2 }] : [],
    legend: numbers.map((number) => ({
      label: clusterLabel(result, number),
      colour: clusterColour(number),
      shape: 'circle',
    })),
  };
}

export const wardReport: ModelReport<WardFindings> = {
  ...centreReport<WardFindings>({
    name: 'Ward’s method',
    gaps: 'each pair of records was compared on the features observed in both, scaled up to all features',
    search: ({ settings, result }) => [
      `Records were joined by Ward’s criterion ${cite('Ward, 1963')} on Euclidean distances, as by ward.D2 in R${result.search.sampled ? `, in a random sample of ${wholeNumber(TREE_ROWS[settings.method.effort])}; the others went to the nearest cluster’s centre` : ''}.`,
      'Ties between merges were broken by the records’ values, not by their order in the file.',
    ],
  }),
  method: 'Ward’s hierarchical clustering',
  shareable: () => ({
    ...plain('name', 'objective', 'explained'),
    dendrogram: plain('clusters', 'heights'),
  }),
  sections: (view) => [
    section({ title: 'The tree', tab: 'overview', brief: true }, [
      squaresSentence(view.result.model),
      chartBlock(dendrogram(view.result), 'wide'),
    ]),
    sweepSection(view, OBJECTIVE),
  ],
};
