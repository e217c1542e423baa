import type { ClusterOutcome, Ratio } from '../../analysis/outcomes/schema';
import type { Result } from '../../analysis/result';
import { listed } from '../../core/wording';
import { lineAxis, lineHeight, logAxis } from '../charts/axes';
import type { Chart } from '../charts/chart';
import { drawnClusters } from '../charts/drawn-clusters';
import type { LegendItem } from '../charts/footer';
import type { Series } from '../charts/marks';
import { capitalise, clusterLabel } from '../format';
import type { Theme } from '../palette';
import { eventTitle, isCorrected, pValue, ratioName, ratioText } from './outcome-format';

const FOREST = { lineHeight: 22, radius: 4.5 };
export const FOREST_SHAPES = {
  crude: 'circle',
  corrected: 'triangle',
  adjusted: 'square',
} as const;
/** A ratio's axis shows at least this factor each way. */
const LEAST_FACTOR = 1.25;

/** The reference cluster's line has no ratio. */
type ForestLine = LegendItem & { ratio?: Ratio };

/** Null if there is no ratio to draw. */
export function forest(
  offered: ForestLine[],
  name: string,
  words: Pick<Chart, 'title' | 'caption'>,
): Chart | null {
  const lines = offered.filter(
    ({ ratio }) => !ratio || (ratio.low > 0 && Number.isFinite(ratio.high)),
  );
  const ratios = lines.flatMap(({ ratio }) => ratio ?? []);
  if (ratios.length === 0) return null;
  const ends = ratios.flatMap(({ low, high }) => [low, high]);
  const x = logAxis(`${capitalise(name)} (log scale)`, [1 / LEAST_FACTOR, LEAST_FACTOR, ...ends]);
  const labels = lines.map(({ label }) => label);
  return {
    ...words,
    height: lines.length * lineHeight(labels, FOREST.lineHeight),
    x,
    y: lineAxis(labels),
    series: lines.flatMap(({ label, colour, ratio, shape }, y): Series[] => {
      const at = (value: number) => ({ x: Math.log10(value), y });
      const detail = `${label}: ${ratio ? `${ratioText(ratio)}, ${pValue(ratio.p)}` : 'reference'}`;
      return [
        { colour, line: true, points: ratio ? [at(ratio.low), at(ratio.high)] : [] },
        {
          colour,
          points: [{ ...at(ratio?.ratio ?? 1), detail }],
          marker: { shape, radius: FOREST.radius },
        },
      ];
    }),
    notes: lines.map(({ ratio }, y) => ({
      x: x.span[1],
      y,
      text: ratio ? ratioText(ratio) : 'Reference',
    })),
    guides: [{ axis: 'x', value: 0 }],
  };
}

/** The kinds of ratio that some cluster has in any of `outcomes`, or that were asked for. */
export const ratioModels = (...outcomes: ClusterOutcome[]) =>
  (['crude', 'corrected', 'adjusted'] as const).filter((model) =>
    outcomes.some(
      (one) =>
        model === 'crude' || (model === 'adjusted' ? one.covariates.length > 0 : isCorrected(one)),
    ),
  );

export function forestChart(outcome: ClusterOutcome, result: Result, theme: Theme): Chart | null {
  const models = ratioModels(outcome);
  const lines = drawnClusters(result, theme).flatMap(({ index, label, colour }): ForestLine[] => {
    if (index + 1 === outcome.reference) return [{ label, colour, shape: 'diamond' }];
    return models.flatMap((model) => {
      const ratio = outcome.figures[index]?.[model];
      const named = models.length > 1 ? `${label}, ${model}` : label;
      return ratio ? { label: named, colour, ratio, shape: FOREST_SHAPES[model] } : [];
    });
  });
  const withheld = drawnClusters(result, theme).filter(({ index }) => !outcome.figures[index]);
  const note =
    withheld.length > 0
      ? ` The figures of ${listed(withheld.map(({ label }) => label))} are withheld.`
      : '';
  return forest(lines, ratioName(outcome), {
    title: `Forest plot: ${eventTitle(outcome)}`,
    caption: `${capitalise(ratioName(outcome))}s against ${clusterLabel(result, outcome.reference)}, with 95% confidence intervals. Right of the dashed line, the event is more likely than in that cluster.${note}`,
  });
}
