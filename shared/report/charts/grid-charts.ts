import { questionnaireOf } from '../../analysis/continuum/questionnaire';
import type { GroupProfile, Result, VariableProfile } from '../../analysis/result';
import { speaksForCluster } from '../../analysis/variables/firmness';
import { titleOf, withUnit } from '../../table/titles';
import { wholeNumber } from '../../core/wording';
import { percent } from '../format';
import { CHART_COLOURS, mix, type Theme } from '../palette';
import type { Chart } from './chart';
import { clusterGrid, emptyCell } from './cluster-grid';
import { leadingVariables, undrawnNote } from './drawn-clusters';

const missingShare = ({ missing, observed }: GroupProfile) => missing / (missing + observed);

export function missingnessChart(result: Result, theme: Theme): Chart | null {
  const missingCells = ({ clusters }: VariableProfile) =>
    clusters.reduce((sum, { missing }) => sum + missing, 0);
  const incomplete = result.variables
    .filter((variable) => missingCells(variable) > 0)
    .sort((first, second) => missingCells(second) - missingCells(first));
  if (incomplete.length === 0) return null;
  const { variables, note } = leadingVariables(incomplete, 'least complete variables');
  const { neutral, accent } = CHART_COLOURS[theme];
  const names = variables.map(titleOf);
  return {
    title: 'Missing values by cluster',
    caption:
      'The share of each cluster’s rows that lack the variable. Large differences along a line ' +
      `suggest that the clusters reflect what was recorded.${note}${undrawnNote(result)}`,
    ...clusterGrid(result, theme, names, (line, { index, label }) => {
      const group = variables[line].clusters[index];
      const share = missingShare(group);
      if (Number.isNaN(share)) return emptyCell(theme);
      const detail = `${label}, ${names[line]}: ${wholeNumber(group.missing)} missing`;
      return { colour: mix(neutral, accent, share), labels: [percent(share)], detail };
    }),
  };
}

/** Null unless some features are the items of a questionnaire. */
export function answersChart(result: Result, theme: Theme): Chart | null {
  const questionnaire = questionnaireOf(result.variables);
  if (!questionnaire) return null;
  const { answers } = questionnaire;
  const { variables, note } = leadingVariables(questionnaire.items, 'strongest items');
  const { neutral, accent } = CHART_COLOURS[theme];
  const colours = answers.map((_, at) =>
    mix(neutral, accent, 0.1 + (0.9 * at) / (answers.length - 1)),
  );
  const grid = clusterGrid(result, theme, variables.map(titleOf), (line, { index, label }) => {
    const { bins, clusters } = variables[line];
    const { counts, observed } = clusters[index];
    if (!speaksForCluster(clusters[index])) return emptyCell(theme);
    const parts = bins.map((bin, at) => ({
      length: counts[at] / observed,
      colour: colours[answers.indexOf(bin)],
      labels: [percent(counts[at] / observed)],
      detail: `${label}, ${bin}: ${wholeNumber(counts[at])} of ${wholeNumber(observed)}`,
    }));
    return { colour: neutral, parts };
  });
  const keys = answers.map((label, at) => ({
    label,
    colour: colours[at],
    shape: 'square' as const,
  }));
  return {
    title: 'Answers by cluster',
    caption: `Each cluster’s share of each answer, among its rows that gave one.${note}${undrawnNote(result)}`,
    ...grid,
    legend: [...keys, ...(grid.legend ?? [])],
  };
}

export function distributionChart(result: Result, variable: VariableProfile, theme: Theme): Chart {
  const bins = [...variable.bins.keys()];
  // Numbers rise upwards, as on any other axis.
  if (variable.type === 'numeric') bins.reverse();
  const shareOf = ({ counts, observed }: GroupProfile, bin: number) => counts[bin] / observed || 0;
  const largest = Math.max(
    ...variable.clusters.map((group) => Math.max(0, ...bins.map((bin) => shareOf(group, bin)))),
  );
  const labels = bins.map((bin) => variable.bins[bin]);
  return {
    title: withUnit(variable),
    caption: `The share of each cluster’s observed values.${undrawnNote(result)}`,
    ...clusterGrid(result, theme, labels, (line, { index, label }) => {
      const group = variable.clusters[index];
      if (group.observed === 0) return emptyCell(theme);
      const share = shareOf(group, bins[line]);
      const rows = `${wholeNumber(group.counts[bins[line]])} of ${wholeNumber(group.observed)}`;
      const detail = `${label}, ${labels[line]}: ${rows} (${percent(share)})`;
      const bar = share > 0 ? { length: share / largest, text: percent(share) } : undefined;
      return { colour: CHART_COLOURS[theme].neutral, detail, bar };
    }),
  };
}
