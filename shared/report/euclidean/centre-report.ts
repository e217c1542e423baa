import type { Result } from '../../analysis/result';
import type { KmeansFindings } from '../../models/kmeans/kmeans-model';
import type { WardFindings } from '../../models/ward/ward-model';
import type { RunView } from '../../pipeline/run';
import { featuresOf, gapsSentence, weightsSentence } from '../feature-words';
import { percent, quantity, score } from '../format';
import { present, type Sentence } from '../model-report';
import {
  areSeparated,
  choiceOfK,
  meanSilhouette,
  numberOfClusters,
  overlaps,
  separation,
} from '../silhouette-sweep';

// What is said alike of k-means and of Ward's method.

type Found = KmeansFindings | WardFindings;

export const OBJECTIVE = { name: 'Sum of squares', title: 'Sum of squares within clusters' };

const UNTESTED = 'This method returns clusters from any data, and no test for groups was made.';

export const squaresSentence = ({ objective, explained }: Found): string =>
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
    separation(silhouette),
    `${method} returns clusters from any table, even from one population; the recommended method tests whether there are groups.`,
    choiceOfK(view),
  ];
}

function coding(view: RunView): string {
  const has = (type: string) => featuresOf(view).some((feature) => feature.type === type);
  return present([
    `Features were standardised to z-scores by their sample SD${has('ordinal') ? ', ordinal ones on their ranks' : ''}.`,
    has('categorical')
      ? 'A categorical feature entered as an indicator for each category, scaled to a total variance of 1.'
      : null,
  ]).join(' ');
}

interface Words<Part> {
  /** The subject of a sentence. */
  name: string;
  /** What it does about a gap. */
  gaps: string;
  /** How the clusters were found: for the paper, and then what the supplement adds. */
  search(view: RunView<Part>): [brief: string, detail: string];
}

export function centreReport<Part extends Found>({ name, gaps, search }: Words<Part>) {
  const choice = (view: RunView<Part>) => [
    numberOfClusters(view),
    meanSilhouette(view.result),
    UNTESTED,
  ];
  return {
    command: { name: 'cluster' },
    objective: {
      title: OBJECTIVE.title,
      hint: 'How far the rows lie from their cluster’s centre.',
    },
    showsSilhouettes: true,
    hasCentres: true,
    areDistinct: areSeparated,
    flags: (found: Part) => [['--model', found.name] as [string, string]],
    summary: ({ silhouette }: Result) => `${name} · silhouette ${score(silhouette?.mean ?? null)}`,
    reservations: () => [`${name} returns clusters from any table, even one with no groups.`],
    verdict: (view: RunView<Part>) => verdict(name, view),
    briefMethods: (view: RunView<Part>) => [
      coding(view),
      view.result.rows.incomplete === 0 ? null : `Missing values were not imputed: ${gaps}.`,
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
      objective: model.objective,
      explained: model.explained,
      structure: silhouette?.structure ?? null,
    }),
    sweepJson: ({ model }: { model: Part }) => ({ objective: model.objective }),
  };
}
