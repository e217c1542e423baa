import type { RunView } from '../../pipeline/run';
import { convergenceChart } from '../charts/line-charts';
import { quantity, score } from '../format';
import type { Theme } from '../palette';
import { chartBlock, section, tableBlock, textBlock, type Fact, type Section } from '../section';
import { searchFacts } from '../tables/run-facts';
import { sweepTable } from '../tables/sweep-table';
import { counted } from '../../wording';
import type { MedoidFindings } from '../../models/medoids/schema';
import { optimality } from './medoid-verdict';
import { OBJECTIVE, objectiveSweepChart, silhouetteSweepChart } from './sweep-charts';

type View = RunView<MedoidFindings>;

/** What the search achieved, in a sentence or two. */
function searchOutcome(found: MedoidFindings): string {
  const quality = optimality(found);
  const total = `${found.refined ? 'Before refining, the' : 'The'} total distance from the rows to the most typical row of their cluster (the objective) is ${quantity(found.objective, 6)}`;
  return quality
    ? `${total}, which is ${quality}.`
    : `${total}. How close that is to the best possible has not been established.`;
}

export function sweepSection(view: View, theme: Theme): Section {
  const table = sweepTable(view, {
    'Mean silhouette': ({ silhouette }) => score(silhouette),
    [OBJECTIVE]: ({ model }) => quantity(model.objective),
  });
  const charts = [silhouetteSweepChart, objectiveSweepChart];
  return section(
    { title: 'How many clusters', tab: 'evidence', brief: true },
    view.sweep.length < 2
      ? []
      : [...charts.map((build) => chartBlock(build(view, theme), 'half', true)), tableBlock(table)],
  );
}

export function searchSection(view: View, theme: Theme): Section {
  const { result, settings } = view;
  const { distance, objective, lowerBound, provable, refined } = result.model;
  const automatic = settings.method.distance === 'auto' && distance !== 'matrix';
  const facts: Fact[] = [
    ['Distance', automatic ? `${distance} (chosen automatically)` : distance],
    ...searchFacts(view, settings.method.search),
    ['Objective', quantity(objective, 8)],
    ['Lower bound', lowerBound === null ? 'Not computed' : quantity(lowerBound, 8)],
    [
      'Refined',
      refined
        ? `Yes${result.hiddenBelow ? '' : `, moving ${counted(refined.movedRows, 'row')}`}`
        : 'No',
    ],
  ];
  return section({ title: 'The search', tab: 'checks', brief: true }, [
    textBlock(searchOutcome(result.model)),
    textBlock(!provable && 'The table is too large for a proof.'),
    provable && lowerBound === null && { kind: 'action', request: 'prove', label: 'Prove' },
    { kind: 'facts', facts },
    chartBlock(convergenceChart(result, OBJECTIVE, theme, lowerBound)),
  ]);
}
