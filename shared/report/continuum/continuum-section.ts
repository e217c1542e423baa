import { ALONG, type DescribedAxis } from '../../analysis/continuum/schema';
import type { Result } from '../../analysis/result';
import type { RunView } from '../../pipeline/run';
import { around, lineAxis, lineHeight } from '../charts/axes';
import type { Chart } from '../charts/chart';
import { clusterLabel, fixed, percent, shorten } from '../format';
import { present } from '../model-report';
import { reportOf } from '../model-reports';
import { CHART_COLOURS, type Theme } from '../palette';
import { chartBlock, section, textBlock, type Section } from '../section';
import { axisTitle, cutSentence, highEnd, loadingLabel } from './continuum-words';

const MOST_LINES = 12;
/** From this standard error, a score's reliability is under 0.7. */
const ROUGH = 0.65;
const LINE_HEIGHT = 15;
/** As shares of a line, and of the room that each axis has. */
const BAR = { height: 0.7, reach: 0.48 };

/** The axes side by side, on the features that weigh most in any of them. */
export function loadingsChart(axes: DescribedAxis[], result: Result, theme: Theme): Chart {
  const byLabel = axes.map(
    ({ loadings }) => new Map(loadings.map((one) => [loadingLabel(one, result), one.loading])),
  );
  const all = [...byLabel[0].keys()];
  const weight = (label: string) => Math.max(...byLabel.map((own) => Math.abs(own.get(label)!)));
  const heaviest = all.toSorted((first, second) => weight(second) - weight(first));
  const labels = all.filter((label) => heaviest.indexOf(label) < MOST_LINES);
  const { low, high } = CHART_COLOURS[theme];
  const rest = all.length > labels.length ? ` Shown are the strongest of ${all.length}.` : '';
  return {
    title: 'What each axis is made of',
    caption: `Each feature’s correlation with the axis (its loading): to the right it rises with the score, and to the left it falls.${rest}`,
    height: labels.length * lineHeight(labels, LINE_HEIGHT),
    x: {
      span: [-0.5, axes.length - 0.5],
      ticks: axes.map(({ name }, value) => ({ value, label: shorten(name, 48 / axes.length) })),
      gridLines: true,
    },
    y: lineAxis(labels),
    boxes: byLabel.flatMap((own, at) =>
      labels.map((label, line) => ({
        x: [at, at + BAR.reach * own.get(label)!],
        y: around(line, BAR.height),
        colour: own.get(label)! < 0 ? low : high,
        labels: [fixed(own.get(label)!, 2)],
        detail: `${axes[at].name}, ${label}: ${fixed(own.get(label)!, 2)}`,
      })),
    ),
  };
}

export function continuumSection(view: RunView, theme: Theme): Section[] {
  const { result } = view;
  if (!result.continuum) return [];
  const { axes, byAxis } = result.continuum;
  const areDistinct = reportOf(view).areDistinct(result);
  const bands =
    byAxis && byAxis.gain >= ALONG
      ? `From low to high on ${axisTitle(axes[byAxis.axis])}: ${byAxis.order.map((index) => clusterLabel(result, index + 1)).join(', ')}.`
      : null;
  const items = axes.map(
    (axis) =>
      `${axis.name} holds ${percent(axis.share)} of the variation. A high score means ${highEnd(axis, result, 4)}. A score’s standard error is about ${fixed(axis.error, 1)}${axis.error > ROUGH ? ', too much to judge one row by' : ''}.`,
  );
  const heading = { title: 'The continuum', tab: 'overview', brief: true, isBeside: true } as const;
  return [
    section({ ...heading, isSupplement: areDistinct }, [
      textBlock(
        'Every row has a score on each axis, from whatever values were recorded: 0 is average, and 1 is one standard deviation (SD) above. Exports hold the scores.',
      ),
      ...items.map(textBlock),
      textBlock(!areDistinct && present([cutSentence(result), bands]).join(' ')),
      { kind: 'control', name: 'axes' },
      chartBlock(loadingsChart(axes, result, theme)),
      {
        kind: 'sheet',
        name: 'Axes',
        header: ['axis', 'name', 'share', 'feature', 'level', 'loading'],
        rows: axes.flatMap(({ name, share, loadings }, at) =>
          loadings.map((one) => [at + 1, name, share, one.name, one.level, one.loading]),
        ),
      },
    ]),
  ];
}
