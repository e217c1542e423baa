import type { RunView } from '../../pipeline/run';
import type { Chart } from '../charts/chart';
import { sweepLine } from '../charts/line-charts';
import { quantity, score } from '../format';
import type { Theme } from '../palette';
import type { MedoidFindings } from '../../models/medoids/schema';

export const OBJECTIVE = 'Total distance (objective)';
/** At or below this mean silhouette, there is no substantial structure. */
const STRUCTURE_FLOOR = 0.25;
/** The axis runs at least so far, so that the floor's line is not at its edge. */
const LEAST_AXIS_END = 0.3;

export function silhouetteSweepChart(view: RunView<MedoidFindings>, theme: Theme): Chart {
  return {
    title: 'Silhouette for each K',
    caption:
      'How well rows fit their cluster, on average: higher is better. At or below the dashed line, there is no substantial structure. The large dot is the chosen K.',
    ...sweepLine(view, theme, 'Mean silhouette', ({ silhouette }) => silhouette, score, [
      0,
      LEAST_AXIS_END,
    ]),
    guides: [{ axis: 'y', value: STRUCTURE_FLOOR }],
  };
}

export function objectiveSweepChart(view: RunView<MedoidFindings>, theme: Theme): Chart {
  return {
    title: 'Total distance for each K',
    caption:
      'The total falls as clusters are added. A bend suggests that further clusters add little.',
    ...sweepLine(view, theme, OBJECTIVE, ({ model }) => model.objective, quantity),
  };
}
