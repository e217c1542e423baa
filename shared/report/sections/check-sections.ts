import type { RunView } from '../../pipeline/run';
import { missingnessChart } from '../charts/grid-charts';
import { silhouetteChart } from '../charts/silhouette-chart';
import type { Theme } from '../palette';
import { chartBlock, section, tableBlock, textBlock, type Section } from '../section';
import { agreementScores, agreementTable } from '../tables/cross-tables';
import { tiesNote } from '../tables/run-facts';

export function validitySection({ result }: RunView, theme: Theme): Section {
  return section({ title: 'How clear-cut the clusters are', tab: 'checks' }, [
    textBlock(tiesNote(result)),
    !result.hiddenBelow && chartBlock(silhouetteChart(result, theme)),
    !result.hiddenBelow && chartBlock(missingnessChart(result, theme)),
  ]);
}

export function agreementSection({ result }: RunView): Section {
  const { agreement } = result;
  return section(
    { title: 'Agreement with the label', tab: 'checks', part: 'clusters', brief: true },
    [
      agreement && { kind: 'figures', figures: agreementScores(agreement) },
      agreement && tableBlock(agreementTable(result, agreement)),
    ],
  );
}
