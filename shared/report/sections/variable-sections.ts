import { wilsonRisk } from '../../analysis/outcomes/inference';
import type { GroupProfile, Result, VariableProfile } from '../../analysis/result';
import { counted, wholeNumber } from '../../core/wording';
import { criticalT } from '../../maths/student';
import { messageOf } from '../../notices/notice';
import type { RunView } from '../../pipeline/run';
import { byCause } from '../../table/decisions/by-cause';
import { answersChart, distributionChart } from '../charts/grid-charts';
import { boxPlot, profilePlot } from '../charts/profile-plots';
import { heatMapChart, mapChart, scatterChart } from '../charts/record-charts';
import { clusterSentence, suggestedNames } from '../cluster-sentence';
import {
  clusterHeadings,
  clusterLabel,
  fixed,
  HIDDEN,
  NO_VALUE,
  percent,
  present,
  score,
} from '../format';
import { reportOf } from '../model-reports';
import {
  chartBlock,
  panelsBlock,
  section,
  sheetBlock,
  type Cell,
  type ClusterEntry,
  type Content,
  type Section,
} from '../section';
import { decimalsFor, inTableOrder, labelledRows, tableOne, type Cells } from '../tables/table-one';
import { clusterReturn } from './robustness-words';
import { questionnaireOf } from '../../analysis/continuum/describe-axes';
import { rankedFeatures } from '../../analysis/variables/effect-sizes';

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
  const description = clusterSentence(result, index);
  return { name, label, facts: present(facts).join(' · '), description, suggestion };
}

function clustersSheet(result: Result): Content {
  const { clusters, stability } = result;
  return sheetBlock(
    'Clusters',
    ['cluster', 'cluster_name', 'size', 'medoid_row', 'silhouette', 'stability', 'description'],
    clusters.map(({ name, size, medoid, silhouette }, index) => {
      const jaccard = stability?.clusters[index].jaccard ?? null;
      const description = clusterSentence(result, index);
      return [index + 1, name, size, medoid || null, silhouette, jaccard, description];
    }),
  );
}

export function clustersSection({ result }: RunView): Section {
  const clusters = suggestedNames(result).map((name, at) => clusterEntry(result, name, at));
  return section({ title: 'The clusters', tab: 'overview', brief: true, isBeside: true }, [
    { kind: 'clusters', clusters },
    ...result.notices.map((one) => one.code === 'features-withheld' && messageOf(one)),
    clustersSheet(result),
  ]);
}

export const mapSection = ({ result }: RunView): Section =>
  section({ title: 'The map', tab: 'overview', isSupplement: true }, [mapChart(result)]);

export function notesSection({ result }: RunView): Section {
  const items = byCause(result.notices).map(({ message }) => message);
  return section({ title: 'Notes on the data and the run', tab: 'methods', part: 'run' }, [
    items.length > 0 && { kind: 'list', items, name: 'Warning' },
  ]);
}

const NUMBER_STATISTICS = {
  median: 'median',
  lower_quartile: 'lowerQuartile',
  upper_quartile: 'upperQuartile',
  mean: 'mean',
  standard_deviation: 'standardDeviation',
} as const;

function profileRows(variable: VariableProfile): Cell[][] {
  const { name, role, effectSize, overall, clusters, bins } = variable;
  const line = (statistic: string, level: string | null, read: (group: GroupProfile) => Cell) => [
    ...[name, role, effectSize, statistic, level],
    ...[overall, ...clusters].map(read),
  ];
  const values =
    variable.type === 'numeric'
      ? Object.entries(NUMBER_STATISTICS).map(([title, key]) =>
          line(title, null, (group) => group.numbers?.[key] ?? null),
        )
      : bins.flatMap((level, bin) => [
          line('count', level, ({ counts }) => counts[bin]),
          line('percent', level, ({ counts, observed }) =>
            observed ? (100 * counts[bin]) / observed : null,
          ),
        ]);
  return [
    ...values,
    line('observed', null, ({ observed }) => observed),
    line('missing', null, ({ missing }) => missing),
  ];
}

function profilesSheet({ clusters, variables }: Result): Content {
  const groups = ['all', ...clusters.map((_, index) => `cluster_${index + 1}`)];
  return sheetBlock(
    'Profiles',
    ['variable', 'role', 'effect_size', 'statistic', 'level', ...groups],
    variables.flatMap(profileRows),
  );
}

const MANY_CLUSTERS = 6;

/** A paper has room for one picture of the profiles: the answers, if the table is mostly those. */
export function profilesSection({ result }: RunView): Section[] {
  const items = questionnaireOf(result.variables)?.items.length ?? 0;
  const charts = [
    chartBlock(profilePlot(result), result.k >= MANY_CLUSTERS ? 'wide' : undefined),
    chartBlock(answersChart(result), 'wide'),
  ];
  const [first, second] =
    2 * items > rankedFeatures(result.variables).length ? charts.reverse() : charts;
  return [
    section({ title: 'What marks each cluster', tab: 'profiles' }, [first, profilesSheet(result)]),
    section({ title: 'More on the profiles', tab: 'profiles', isSupplement: true }, [second]),
  ];
}

export function individualsSection({ result, scatter }: RunView): Section {
  const chart = scatterChart(result, scatter);
  return section({ title: 'Individual rows', tab: 'profiles', isSupplement: true }, [
    chart && { kind: 'chart', chart, size: 'wide', picksColumns: true },
    chartBlock(heatMapChart(result), 'wide'),
  ]);
}

export const tableOneSection = (view: RunView): Section =>
  section({ title: 'The variables in each cluster', tab: 'table' }, tableOne(view));

export function boxPlotsSection({ result }: RunView): Section {
  const charts = result.variables.flatMap((variable) => boxPlot(result, variable) ?? []);
  return section({ title: 'Box plots', tab: 'profiles', part: 'boxplots' }, [
    panelsBlock('Box plots', charts),
  ]);
}

export function distributionsSection({ result }: RunView): Section {
  const charts = result.variables
    .filter(({ clusters }) => !result.hiddenBelow && clusters.some(({ observed }) => observed > 0))
    .map((variable) => distributionChart(result, variable));
  return section({ title: 'Each variable by cluster', tab: 'profiles', part: 'distributions' }, [
    panelsBlock('Distributions', charts),
  ]);
}

function cellsWithIntervals({ clusters, overall }: VariableProfile): Cells {
  const decimals = decimalsFor([overall, ...clusters], true);
  const interval = (texts: string[]) => `${texts[0]} (${texts[1]}\u00a0to\u00a0${texts[2]})`;
  return {
    number({ numbers, observed, hidden }: GroupProfile) {
      if (!numbers || numbers.standardDeviation === null) return NO_VALUE;
      // An interval's width would give back a hidden number of values.
      if (hidden || Number.isNaN(numbers.mean)) return HIDDEN;
      const halfWidth = (criticalT(observed - 1) * numbers.standardDeviation) / Math.sqrt(observed);
      return interval([0, -1, 1].map((side) => fixed(numbers.mean + side * halfWidth, decimals)));
    },
    level({ counts, observed }, bin) {
      if (observed === 0) return NO_VALUE;
      const { value, low, high } = wilsonRisk(counts[bin], observed);
      return interval([percent(value!), fixed(100 * low!, 0), fixed(100 * high!, 0)]);
    },
  };
}

export function intervalsSection({ result, columns }: RunView): Section {
  const used = new Set(result.usedFeatures);
  const features = inTableOrder(result.variables, columns).filter(
    ({ name, role }) => role === 'feature' && used.has(name),
  );
  return section({ title: 'The profiles, with intervals', tab: 'profiles', isSupplement: true }, [
    result.k > 1 &&
      features.length > 0 && {
        title: 'Means and shares, with 95% intervals',
        note: 'For the features that the clusters rest on: means with t intervals, and shares with Wilson’s. They take each row’s cluster as known, so they are too narrow where clusters overlap, and are no test of a difference.',
        corner: 'Feature',
        columns: clusterHeadings(result),
        groups: features.map((feature) => ({
          rows: labelledRows(feature, feature.clusters, cellsWithIntervals(feature)),
        })),
      },
  ]);
}
