import type { RunView } from '../../pipeline/run';
import { convergenceChart } from '../charts/line-charts';
import { quantity } from '../format';
import type { Theme } from '../palette';
import { chartBlock, section, textBlock, type Fact, type Section } from '../section';
import { searchFacts } from '../tables/run-facts';
import { counted } from '../../core/wording';
import type { MedoidFindings } from '../../models/medoids/schema';
import { optimality } from './medoid-verdict';

export const OBJECTIVE = { name: 'Total distance', title: 'Total distance (objective)' };

type View = RunView<MedoidFindings>;

/** What the search achieved, in a sentence or two. */
function searchOutcome(found: MedoidFindings): string {
  const quality = optimality(found);
  const total = `${found.refined ? 'Before refining, the' : 'The'} total distance from the rows to the most typical row of their cluster (the objective) is ${quantity(found.objective, 6)}`;
  return quality
    ? `${total}, which is ${quality}.`
    : `${total}. How close that is to the best possible has not been established.`;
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
    chartBlock(convergenceChart(result, OBJECTIVE.title, theme, lowerBound)),
  ]);
}
