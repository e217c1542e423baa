import { questionnaireOf } from '../../analysis/continuum/questionnaire';
import { rankedFeatures } from '../../analysis/variables/firmness';
import type { RunView } from '../../pipeline/run';
import { boxPlot } from '../charts/box-plot';
import type { Chart } from '../charts/chart';
import { answersChart, distributionChart } from '../charts/grid-charts';
import { profilePlot } from '../charts/profile-plots';
import { heatMapChart, scatterChart } from '../charts/record-charts';
import type { Theme } from '../palette';
import { chartBlock, section, tableBlock, type Block, type Section } from '../section';
import { profilesSheet } from '../tables/data-sheets';
import { tableOne } from '../tables/table-one';

const MANY_CLUSTERS = 6;

/** A paper has room for one picture of the profiles: the answers, if the table is mostly those. */
export function profilesSection({ result }: RunView, theme: Theme): Section[] {
  const items = questionnaireOf(result.variables)?.items.length ?? 0;
  const charts = [
    chartBlock(profilePlot(result, theme), result.k >= MANY_CLUSTERS ? 'wide' : undefined),
    chartBlock(answersChart(result, theme), 'wide'),
  ];
  const [first, second] =
    2 * items > rankedFeatures(result.variables).length ? charts.reverse() : charts;
  return [
    section({ title: 'What marks each cluster', tab: 'profiles' }, [first, profilesSheet(result)]),
    section({ title: 'More on the profiles', tab: 'profiles', isSupplement: true }, [second]),
  ];
}

export function individualsSection({ result, scatter }: RunView, theme: Theme): Section {
  const chart = scatterChart(result, theme, scatter);
  return section({ title: 'Individual rows', tab: 'profiles', isSupplement: true }, [
    chart && { kind: 'chart', chart, size: 'wide', picksColumns: true },
    chartBlock(heatMapChart(result, theme), 'wide'),
  ]);
}

export const tableOneSection = (view: RunView): Section =>
  section({ title: 'The variables in each cluster', tab: 'table' }, tableOne(view).map(tableBlock));

const panelsBlock = (title: string, charts: Chart[]): Block | false =>
  charts.length > 0 && { kind: 'panels', title, caption: charts[0].caption, charts };

export function boxPlotsSection({ result }: RunView, theme: Theme): Section {
  const charts = result.variables.flatMap((variable) => boxPlot(result, variable, theme) ?? []);
  return section({ title: 'Box plots', tab: 'profiles', part: 'boxplots' }, [
    panelsBlock('Box plots', charts),
  ]);
}

export function distributionsSection({ result }: RunView, theme: Theme): Section {
  const charts = result.variables
    .filter(({ clusters }) => !result.hiddenBelow && clusters.some(({ observed }) => observed > 0))
    .map((variable) => distributionChart(result, variable, theme));
  return section({ title: 'Each variable by cluster', tab: 'profiles', part: 'distributions' }, [
    panelsBlock('Distributions', charts),
  ]);
}
