import { plain } from '../disclose/allow-fields';
import { score } from '../format';
import type { ModelReport } from '../model-report';
import { areSeparated, sweepSection } from '../silhouette-sweep';
import type { MedoidFindings } from '../../models/medoids/schema';
import { briefMedoidMethods, medoidMethods } from './medoid-methods';
import { OBJECTIVE, searchSection } from './medoid-sections';
import { medoidVerdict } from './medoid-verdict';

export const medoidsReport: ModelReport<MedoidFindings> = {
  command: {
    name: 'cluster',
    description: "divide the rows into K clusters, by k-medoids, k-means or Ward's method",
    example: '--k 2-8 --id patient --robustness --out report.html',
  },
  method: 'k-medoids (p-median) clustering',
  objective: {
    title: OBJECTIVE.title,
    hint: 'How far the rows lie from the most typical member of their cluster.',
  },
  showsSilhouettes: true,
  shareable: (count) => ({
    ...plain('name', 'distance', 'objective', 'lowerBound', 'provenOptimal', 'provable'),
    provedAfter: true,
    refined: { ...plain('meanProbability', 'converged'), movedRows: count },
  }),
  isProven: ({ provenOptimal }) => provenOptimal,
  flags: ({ provedAfter }) => [['--prove-after', provedAfter]],
  summary: ({ model: { distance, refined }, silhouette }) =>
    `${distance} distance${refined ? ' · refined' : ''} · silhouette ${score(silhouette?.mean ?? null)}`,
  areDistinct: areSeparated,
  verdict: medoidVerdict,
  briefMethods: briefMedoidMethods,
  methods: medoidMethods,
  sections: (view, theme) => [sweepSection(view, theme, OBJECTIVE), searchSection(view, theme)],
  json: ({ result: { model, silhouette } }) => ({
    distance: model.distance,
    objective: model.objective,
    lowerBound: model.lowerBound,
    provenOptimal: model.provenOptimal,
    structure: silhouette?.structure ?? null,
    refined: model.refined && {
      movedRows: model.refined.movedRows,
      meanProbability: model.refined.meanProbability,
    },
  }),
  sweepJson: ({ model }) => ({ objective: model.objective }),
};
