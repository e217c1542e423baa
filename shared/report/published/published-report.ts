import type { PublishedFindings } from '../../models/published/published-model';
import type { RunView } from '../../pipeline/run';
import { listed } from '../../core/wording';
import { clusterHeadings, quantity, score } from '../format';
import { plain } from '../disclose/allow-fields';
import { gapsSentence } from '../feature-words';
import type { ModelReport } from '../model-report';
import { section, tableBlock } from '../section';
import { areSeparated, meanSilhouette, separation } from '../silhouette-sweep';
import { ungrouped, type TextTable } from '../tables/text-table';

const centresIn = ({ settings }: RunView) => settings.method.centres!;

function centresTable(view: RunView): TextTable {
  const { file, areScores, variables } = centresIn(view);
  return {
    title: 'The published centres',
    note: `From ${file}. The centres were read ${areScores ? 'as z-scores' : 'in each variable’s own units'}.`,
    corner: 'Variable',
    columns: [{ text: 'Mean' }, { text: 'SD' }, ...clusterHeadings(view.result)],
    groups: ungrouped(
      variables.map(({ name, mean, sd, centres }) => ({
        heading: { text: name },
        cells: [mean, sd, ...centres].map((value) => quantity(value, 6)),
      })),
    ),
  };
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
    view.result.silhouette && separation(view.result.silhouette),
  ],
  reservations: (view) => [unused(view)],
  briefMethods: methods,
  methods: (view) => [[...methods(view), meanSilhouette(view.result)]],
  sections: (view) => [
    section({ title: 'The published centres', tab: 'profiles' }, [tableBlock(centresTable(view))]),
  ],
  json: ({ result }) => ({
    distance: 'euclidean',
    structure: result.silhouette?.structure ?? null,
  }),
  sweepJson: () => ({}),
};
