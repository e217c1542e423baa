import { wasCutShort } from '../../colony/colony';
import type { KmeansFindings } from '../../models/kmeans/kmeans-model';
import { colonySize } from '../../models/setups';
import { wholeNumber } from '../../core/wording';
import { convergenceChart } from '../charts/line-charts';
import { plain } from '../disclose/allow-fields';
import { centreReport, OBJECTIVE, squaresSentence } from '../euclidean/centre-report';
import type { ModelReport } from '../model-report';
import { cite } from '../references';
import { chartBlock, section, textBlock } from '../section';
import { sweepSection } from '../silhouette-sweep';
import { searchFacts } from '../tables/run-facts';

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
  sections: (view, theme) => [
    sweepSection(view, theme, OBJECTIVE),
    section({ title: 'The search', tab: 'checks', brief: true }, [
      textBlock(squaresSentence(view.result.model)),
      { kind: 'facts', facts: searchFacts(view, 'Bee colony') },
      chartBlock(convergenceChart(view.result, OBJECTIVE.title, theme)),
    ]),
  ],
};
