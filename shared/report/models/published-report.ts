import { listed } from '../../core/wording';
import type { PublishedFindings } from '../../models/published/published-model';
import type { RunView } from '../../pipeline/run';
import { plain } from '../disclose/allow-fields';
import { gapsSentence } from '../feature-words';
import { clusterHeadings, quantity, score } from '../format';
import type { ModelReport } from '../model-report';
import { section } from '../section';
import { textTable, type TextTable } from '../tables/text-table';
import { areSeparated, meanSilhouette, separation } from './silhouette-sweep';

function centresTable(view: RunView): TextTable {
  const { file, areScores, variables } = view.settings.method.centres!;
  const note = `From ${file}. The centres were read ${areScores ? 'as z-scores' : 'in each variable’s own units'}.`;
  return textTable(
    { title: 'The published centres', note },
    ['Variable', 'Mean', 'SD', ...clusterHeadings(view.result)],
    variables.map(({ name, mean, sd, centres }) => [
      name,
      ...[mean, sd, ...centres].map((value) => quantity(value, 6)),
    ]),
  );
}

function unused({ result: { clusters, hiddenBelow } }: RunView): string | null {
  const names = clusters.filter(({ size }) => size === 0).map(({ name }) => `“${name}”`);
  return names.length > 0 && !hiddenBelow ? `No row was nearest to ${listed(names)}.` : null;
}

const methods = (view: RunView) => [
  `Each record was standardised by the published means and SDs, and assigned to the nearest of the ${view.result.k} published centres by Euclidean distance; no clusters were estimated from these data.`,
  gapsSentence(view.result, 'a record was placed by the features that it had'),
];

export const publishedReport: ModelReport<PublishedFindings> = {
  command: { name: 'assign --centres' },
  method: 'assignment to published centres',
  objective: { title: 'Distance', hint: 'How far the rows lie from the published centres.' },
  showsSilhouettes: true,
  hasCentres: true,
  shareable: () => plain('name', 'unlike'),
  summary: ({ silhouette }) => `published centres · silhouette ${score(silhouette?.mean ?? null)}`,
  areDistinct: areSeparated,
  verdict: (view) => [
    `The rows were placed in ${view.result.k} published clusters, with no clustering of their own.`,
    'Every row has a nearest centre, so this does not show that these clusters exist in your cohort.',
    unused(view),
    separation(view.result),
  ],
  reservations: (view) => [unused(view)],
  briefMethods: methods,
  methods: (view) => [[...methods(view), meanSilhouette(view.result)]],
  sections: (view) => [
    section({ title: 'The published centres', tab: 'profiles' }, [centresTable(view)]),
  ],
  json: ({ result }) => ({
    distance: 'euclidean',
    structure: result.silhouette?.structure ?? null,
  }),
  sweepJson: () => ({}),
};
