import { questionnaireOf } from '../../analysis/continuum/describe-axes';
import type { GroupProfile, Result, VariableProfile } from '../../analysis/result';
import { isWellObserved } from '../../analysis/variables/effect-sizes';
import { wholeNumber } from '../../core/wording';
import { sum } from '../../maths/arrays';
import { titleOf, withUnit } from '../../table/titles';
import { isRenamed, NO_VALUE, percent, wrap } from '../format';
import { CHART_COLOURS, mix } from '../palette';
import { around, bareAxis, lineAxis, lineHeight, type Span } from './axes';
import type { Chart, LegendItem } from './chart';
import { drawnClusters, leadingVariables, undrawnNote, type DrawnCluster } from './drawn-clusters';
import type { Box, Note } from './marks';
import { TEXT_LINE } from './primitives';

const LINE_HEIGHT = 17.5;
/** `end` is in lines, as is that of the coloured rule under it; `padding` is in pixels. */
const HEADING = { end: -0.9, ruleEnd: -0.68, padding: 5, tint: 0.12, mostLines: 3 };
/** In characters, the widths at which a heading is wrapped until it fits. */
const HEADING_WIDTHS = [28, 20, 14, 10];
/** As shares of a column and of a line. */
const CELL = { width: 0.97, height: 0.9 };
/** Past this many clusters, a column has no room for a name, or for a bar and its percentage. */
const MOST_WITH_WORDS = 8;

interface Cell extends Pick<Box, 'colour' | 'labels' | 'detail'> {
  /** A bar inside the cell, `length` being the share of it that the bar fills. */
  bar?: { length: number; text: string };
  /** Or parts that fill it from left to right. */
  parts?: (Pick<Box, 'colour' | 'labels' | 'detail'> & { length: number })[];
}

/** A name on one line, then in ever narrower blocks of whole words. */
function wordings(label: string): string[] {
  const longestWord = Math.max(...label.split(' ').map(({ length }) => length));
  return [Math.max(1, label.length), ...HEADING_WIDTHS]
    .filter((length) => length >= longestWord)
    .map((length) => wrap(label, length))
    .filter(({ length }) => length <= HEADING.mostLines)
    .map((lines) => lines.join('\n'));
}

/** A column for each cluster, and a line for each label. */
export function clusterGrid(
  result: Result,
  labels: string[],
  cellAt: (line: number, cluster: DrawnCluster) => Cell,
): Omit<Chart, 'title' | 'caption'> {
  const clusters = drawnClusters(result);
  const worded = clusters.length <= MOST_WITH_WORDS;
  const names = clusters.map(({ label }) => (worded ? wordings(label) : []));
  const height = lineHeight(labels, LINE_HEIGHT);
  const headingLines = Math.max(1, ...names.flat().map((name) => name.split('\n').length));
  const top = HEADING.end - (headingLines * TEXT_LINE + HEADING.padding) / height;
  const boxes = clusters.flatMap(({ index, label, colour }, at): Box[] => {
    const x: Span = [at, at + CELL.width];
    const tint = mix(CHART_COLOURS.neutral, colour, HEADING.tint);
    const labels = [...names[at], `${index + 1}`];
    return [
      { x, y: [top, HEADING.end], colour: tint, labels, detail: label },
      { x, y: [HEADING.end, HEADING.ruleEnd], colour },
    ];
  });
  const notes: Note[] = [];
  for (const line of labels.keys()) {
    for (const [start, cluster] of clusters.entries()) {
      const { bar, parts = [], ...cell } = cellAt(line, cluster);
      const y = around(line, CELL.height);
      boxes.push({ ...cell, x: [start, start + CELL.width], y });
      let left = start;
      for (const { length, ...part } of parts)
        boxes.push({ ...part, x: [left, (left += CELL.width * length)], y });
      if (!bar) continue;
      const end = start + CELL.width * bar.length;

      const inside = bar.length > 0.5;
      const labels = worded && inside ? [bar.text] : [];
      boxes.push({ x: [start, end], y, colour: cluster.colour, labels });
      if (worded && !inside) notes.push({ x: end, y: line, text: bar.text, limit: start + 1 });
    }
  }
  const renamed = clusters.filter(({ index }) => isRenamed(result.clusters[index].name, index + 1));
  return {
    height: (labels.length - 0.5 - top) * height,
    x: bareAxis([0, clusters.length]),
    y: lineAxis(labels, top),
    boxes,
    notes,
    legend: renamed.map((cluster) => ({ ...cluster, shape: 'circle' })),
  };
}

const emptyCell = (): Cell => ({
  colour: CHART_COLOURS.neutral,
  labels: [NO_VALUE],
});

export function shadedCell(share: number, detail: string): Cell {
  if (Number.isNaN(share)) return emptyCell();
  const { neutral, accent } = CHART_COLOURS;
  return { colour: mix(neutral, accent, share), labels: [percent(share)], detail };
}

export function missingnessChart(result: Result): Chart | null {
  const missingCells = ({ clusters }: VariableProfile) => sum(clusters.map((one) => one.missing));
  const incomplete = result.variables
    .filter((variable) => missingCells(variable) > 0)
    .sort((first, second) => missingCells(second) - missingCells(first));
  if (incomplete.length === 0) return null;
  const { variables, note } = leadingVariables(incomplete, 'least complete variables');
  const names = variables.map(titleOf);
  return {
    title: 'Missing values by cluster',
    caption:
      'The share of each cluster’s rows that lack the variable. Large differences along a line ' +
      `suggest that the clusters reflect what was recorded.${note}${undrawnNote(result)}`,
    ...clusterGrid(result, names, (line, { index, label }) => {
      const { missing, observed } = variables[line].clusters[index];
      const detail = `${label}, ${names[line]}: ${wholeNumber(missing)} missing`;
      return shadedCell(missing / (missing + observed), detail);
    }),
  };
}

/** Null unless some features are the items of a questionnaire. */
export function answersChart(result: Result): Chart | null {
  const questionnaire = questionnaireOf(result.variables);
  if (!questionnaire) return null;
  const { answers } = questionnaire;
  const { variables, note } = leadingVariables(questionnaire.items, 'strongest items');
  const { neutral, accent } = CHART_COLOURS;
  const colours = answers.map((_, at) =>
    mix(neutral, accent, 0.1 + (0.9 * at) / (answers.length - 1)),
  );
  const grid = clusterGrid(result, variables.map(titleOf), (line, { index, label }) => {
    const { bins, clusters } = variables[line];
    const { counts, observed } = clusters[index];
    if (!isWellObserved(clusters[index])) return emptyCell();
    const parts = bins.map((bin, at) => ({
      length: counts[at] / observed,
      colour: colours[answers.indexOf(bin)],
      labels: [percent(counts[at] / observed)],
      detail: `${label}, ${bin}: ${wholeNumber(counts[at])} of ${wholeNumber(observed)}`,
    }));
    return { colour: neutral, parts };
  });
  const keys = answers.map((label, at): LegendItem => ({
    label,
    colour: colours[at],
    shape: 'square',
  }));
  return {
    title: 'Answers by cluster',
    caption: `Each cluster’s share of each answer, among its rows that gave one.${note}${undrawnNote(result)}`,
    ...grid,
    legend: [...keys, ...(grid.legend ?? [])],
  };
}

export function distributionChart(result: Result, variable: VariableProfile): Chart {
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
    ...clusterGrid(result, labels, (line, { index, label }) => {
      const group = variable.clusters[index];
      if (group.observed === 0) return emptyCell();
      const share = shareOf(group, bins[line]);
      const rows = `${wholeNumber(group.counts[bins[line]])} of ${wholeNumber(group.observed)}`;
      const detail = `${label}, ${labels[line]}: ${rows} (${percent(share)})`;
      const bar = share > 0 ? { length: share / largest, text: percent(share) } : undefined;
      return { colour: CHART_COLOURS.neutral, detail, bar };
    }),
  };
}
