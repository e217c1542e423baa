import type { RunView } from '../../pipeline/run';
import { boxPlot } from '../charts/box-plot';
import type { Chart } from '../charts/chart';
import { distributionChart } from '../charts/grid-charts';
import { profilePlot } from '../charts/profile-plots';
import type { Theme } from '../palette';
import { chartBlock, section, tableBlock, type Block, type Section } from '../section';
import { profilesSheet } from '../tables/data-sheets';
import { tableOne } from '../tables/table-one';

const MANY_CLUSTERS = 6;

export function profilesSection({ result }: RunView, theme: Theme): Section {
  const size = result.k >= MANY_CLUSTERS ? 'wide' : undefined;
  return section({ title: 'What marks each cluster', tab: 'profiles' }, [
    chartBlock(profilePlot(result, theme), size),
    profilesSheet(result),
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
