import { counted } from '../../core/wording';
import type { ProfileFindings } from '../../models/profiles/schema';
import type { RunView } from '../../pipeline/run';
import { titleAmong } from '../../table/titles';
import type { Chart } from '../charts/chart';
import { convergenceChart, sweepLine } from '../charts/line-charts';
import { quantity } from '../format';
import { chartBlock, section, type Section } from '../section';
import { textTable } from '../tables/text-table';
import { criterionOf, OBJECTIVE } from './criterion';
import { evidenceChart } from './evidence-chart';
import { reasonOf } from './evidence-words';
import { fitTable } from './fit-table';
import { valleyChart } from './valley-chart';
import { searchFacts } from '../tables/search-tables';

type View = RunView<ProfileFindings>;

function evidenceSection(view: View): Section {
  const { test, isUntested } = view.result.model.evidence;
  return section(
    { title: 'Whether there are groups, and how many', tab: 'evidence', brief: true },
    [
      !!isUntested && { kind: 'action', request: 'testForGroups', label: 'Test for groups' },
      test && chartBlock(valleyChart(test), 'half'),
      test && chartBlock(evidenceChart(test), 'half'),
      view.sweep.length > 1 && chartBlock(fitChart(view), 'half', true),
      fitTable(view),
    ],
  );
}

function featuresSection({ result: { model }, columns: titled }: View): Section {
  const features = model.features.toSorted(
    (first, second) =>
      +(second.use === 'used') - +(first.use === 'used') ||
      (second.gain ?? -1e9) - (first.gain ?? -1e9),
  );
  const table = textTable(
    { title: 'Each feature, and why it was used or not', isWords: true },
    ['Feature', 'Used', 'Why'],
    features.map((one) => [
      titleAmong(titled, one.name),
      one.use === 'used' ? 'Yes' : 'No',
      reasonOf(one),
    ]),
  );
  return section(
    { title: 'Which features were used', tab: 'profiles', part: 'features', brief: true },
    [table],
  );
}

function searchSection(view: View): Section {
  const { form, factors } = view.result.model;
  const model = form === 'independent' ? 'independent features' : counted(factors, 'shared factor');
  return section({ title: 'The search', tab: 'checks' }, [
    {
      kind: 'facts',
      facts: [['Model', `Latent classes with ${model}`], ...searchFacts(view, 'EM')],
    },
    chartBlock(convergenceChart(view.result, OBJECTIVE)),
  ]);
}

export const profileSections = (view: View): Section[] => [
  evidenceSection(view),
  featuresSection(view),
  searchSection(view),
];

export function fitChart(view: RunView<ProfileFindings>): Chart {
  const { name, valueOf, advice } = criterionOf(view.result.model);
  return {
    title: 'Fit for each K',
    caption: `Real groups show as a steep fall that then stops. ${advice} The large dot is the K of this result.`,
    ...sweepLine(view, `${name} (lower is better)`, valueOf, quantity),
  };
}
