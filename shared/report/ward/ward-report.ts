import { TREE_ROWS } from '../../models/ward/setup';
import type { WardFindings } from '../../models/ward/ward-model';
import { wholeNumber } from '../../core/wording';
import { plain } from '../disclose/allow-fields';
import { centreReport, OBJECTIVE, squaresSentence } from '../euclidean/centre-report';
import type { ModelReport } from '../model-report';
import { cite } from '../references';
import { chartBlock, section, textBlock } from '../section';
import { sweepSection } from '../silhouette-sweep';
import { dendrogram } from './dendrogram';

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
  sections: (view, theme) => [
    section({ title: 'The tree', tab: 'overview', brief: true }, [
      textBlock(squaresSentence(view.result.model)),
      chartBlock(dendrogram(view.result, theme), 'wide'),
    ]),
    sweepSection(view, theme, OBJECTIVE),
  ],
};
