import type { Result } from '../../analysis/result';
import { byCause } from '../../table/decisions/by-cause';
import { messageOf, wordNotice } from '../../notices/word-notice';
import type { RunView } from '../../pipeline/run';
import { counted, wholeNumber } from '../../core/wording';
import { mapChart } from '../charts/map-chart';
import { clusterLabel, percent, score } from '../format';
import { clusterSentence, suggestedNames } from '../cluster-sentence';
import { findings } from '../findings';
import { otherGroupings } from '../groupings';
import { methodsInDetail, methodsParagraph } from '../methods';
import { reportOf } from '../model-reports';
import { alternativeTo } from '../notices';
import type { Theme } from '../palette';
import { worksCitedIn } from '../references';
import { reproduceAdvice, reproduceCommand } from '../reproduce-command';
import { clusterReturn } from '../robustness/robustness-words';
import {
  cautionsBlock,
  chartBlock,
  section,
  textBlock,
  type ClusterEntry,
  type Section,
  type Fact,
} from '../section';
import { clustersSheet, columnsSheet } from '../tables/data-sheets';
import { runFacts } from '../tables/run-facts';
import { verdict, verdictTone } from '../verdict';

export function verdictSection(view: RunView): Section {
  const tone = view.result.robustness?.grade === 'fragile' ? 'caution' : verdictTone(view);
  return section({ title: '', tab: 'top', brief: true }, [
    { kind: 'verdict', tone, ...findings(view) },
    cautionsBlock(view.result.cautions.map(wordNotice), alternativeTo(view.result)),
  ]);
}

export const evidenceSection = (view: RunView): Section =>
  section({ title: 'The evidence for the verdict', tab: 'evidence', brief: true }, [
    { kind: 'text', text: verdict(view).slice(1).join(' '), name: 'Evidence' },
  ]);

export function groupingsSection(view: RunView): Section {
  const facts = otherGroupings(view).map(({ name, line }): Fact => [name, line]);
  return section({ title: 'Other groupings that were found', tab: 'top', brief: true }, [
    facts.length > 0 && { kind: 'facts', facts },
  ]);
}

function clusterEntry(result: Result, suggestion: string | null, index: number): ClusterEntry {
  const { name, size, silhouette, medoid } = result.clusters[index];
  const facts = [
    `${counted(size, 'row')} (${percent(size / result.rows.used)})`,
    silhouette !== null &&
      reportOf({ result }).showsSilhouettes &&
      `silhouette ${score(silhouette)}`,
    clusterReturn(result, index),
    medoid > 0 && `most typical: row ${wholeNumber(medoid)}`,
  ];
  const label = clusterLabel(result, index + 1);
  return {
    name,
    label,
    facts: facts.filter(Boolean).join(' · '),
    description: clusterSentence(result, index),
    suggestion,
  };
}

export function clustersSection({ result }: RunView): Section {
  return section({ title: 'The clusters', tab: 'overview', brief: true, isBeside: true }, [
    {
      kind: 'clusters',
      clusters: suggestedNames(result).map((name, at) => clusterEntry(result, name, at)),
    },
    ...result.notices.map((one) => textBlock(one.code === 'features-withheld' && messageOf(one))),
    clustersSheet(result),
  ]);
}

export const mapSection = ({ result }: RunView, theme: Theme): Section =>
  section({ title: 'The map', tab: 'overview', isSupplement: true }, [
    chartBlock(mapChart(result, theme)),
  ]);

export function methodsSection(view: RunView): Section[] {
  const [brief, detail] = [methodsParagraph(view), methodsInDetail(view)];
  const cited = worksCitedIn(brief);
  const further = worksCitedIn(detail).filter((work) => !cited.includes(work));
  const supplement = { tab: 'methods', isSupplement: true } as const;
  return [
    section({ title: 'Methods', tab: 'methods' }, [
      { kind: 'text', text: brief, name: 'Methods', copy: 'methods' },
    ]),
    section({ title: 'Methods in detail', ...supplement }, [
      { kind: 'text', text: detail, name: 'Methods in detail', copy: 'details' },
    ]),
    section({ title: 'References', ...supplement }, [
      { kind: 'list', items: cited, name: 'Reference', copy: 'references' },
      further.length > 0 && {
        kind: 'list',
        items: further,
        name: 'Cited in detail',
        copy: 'sources',
      },
    ]),
  ];
}

export function reproductionSection(view: RunView): Section {
  return section({ title: 'Reproducing this result', tab: 'methods', part: 'run' }, [
    textBlock(reproduceAdvice(view)),
    { kind: 'text', text: reproduceCommand(view), name: 'Command', copy: 'command', isCode: true },
    { kind: 'facts', facts: runFacts(view) },
    columnsSheet(view),
  ]);
}

export function notesSection({ result }: RunView): Section {
  const items = byCause(result.notices).map(({ message }) => message);
  return section({ title: 'Notes on the data and the run', tab: 'methods', part: 'run' }, [
    items.length > 0 && { kind: 'list', items, name: 'Warning' },
  ]);
}
