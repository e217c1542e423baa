import type { RunView } from '../../pipeline/run';
import type { Chart } from '../charts/chart';
import { sweepLine } from '../charts/line-charts';
import { quantity } from '../format';
import type { Theme } from '../palette';
import type { ProfileFindings } from '../../models/profiles/schema';
import { criterionOf } from './criterion';

export function fitChart(view: RunView<ProfileFindings>, theme: Theme): Chart {
  const { name, valueOf, advice } = criterionOf(view.result.model);
  return {
    title: 'Fit for each K',
    caption: `Real groups show as a steep fall that then stops. ${advice} The large dot is the K of this result.`,
    ...sweepLine(view, theme, `${name} (lower is better)`, valueOf, quantity),
  };
}
