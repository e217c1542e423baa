import { wilsonRisk } from '../../analysis/outcomes/inference';
import type { GroupProfile, VariableProfile } from '../../analysis/result';
import { sum } from '../../maths/arrays';
import { criticalT } from '../../maths/student';
import type { RunView } from '../../pipeline/run';
import { clusterHeadings, fixed, HIDDEN, NO_VALUE, percent, score } from '../format';
import { section, tableBlock, type Section } from '../section';
import {
  countAndShare,
  decimalsFor,
  inTableOrder,
  labelledRows,
  type Cells,
} from '../tables/table-one';
import { ungrouped, type TextRow } from '../tables/text-table';

/** The average posterior probabilities, where the model gives them. */
export function certaintySection({ result }: RunView): Section {
  const { classification, clusters, rows, k } = result;
  const heading = { title: 'How sure each row’s cluster is', tab: 'checks' } as const;
  if (!classification || k === 1) return section(heading, []);
  const expected = (at: number) =>
    sum(clusters.map(({ size }, assigned) => size * classification[assigned][at])) / rows.used;
  const headings = clusterHeadings(result);
  const line = (text: string, cell: (at: number) => string): TextRow => ({
    heading: { text },
    cells: clusters.map((_, at) => cell(at)),
  });
  return section({ ...heading, part: 'clusters', isSupplement: true }, [
    tableBlock({
      title: 'Average posterior probabilities',
      note: 'Each line holds the rows assigned to one cluster, and their mean probability of belonging to each. The diagonal should be near 1; under 0.7, that cluster is poorly told from the others.',
      corner: 'Assigned to',
      columns: headings,
      groups: [
        ...ungrouped(
          classification.map((means, at) => ({ heading: headings[at], cells: means.map(score) })),
        ),
        {
          title: { text: 'Size' },
          rows: [
            line('As assigned', (at) => countAndShare(clusters[at].size, rows.used)),
            line('By probability', (at) => percent(expected(at))),
          ],
        },
      ],
    }),
  ]);
}

function intervalCells({ clusters, overall }: VariableProfile): Cells {
  const decimals = decimalsFor([overall, ...clusters], true);
  const interval = (texts: string[]) => `${texts[0]} (${texts[1]}\u00a0to\u00a0${texts[2]})`;
  return {
    number({ numbers, observed, hidden }: GroupProfile) {
      if (!numbers || numbers.standardDeviation === null) return NO_VALUE;
      // An interval's width would give back a hidden number of values.
      if (hidden || Number.isNaN(numbers.mean)) return HIDDEN;
      const halfWidth = (criticalT(observed - 1) * numbers.standardDeviation) / Math.sqrt(observed);
      return interval(
        [0, -halfWidth, halfWidth].map((step) => fixed(numbers.mean + step, decimals)),
      );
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
      features.length > 0 &&
      tableBlock({
        title: 'Means and shares, with 95% intervals',
        note: 'For the features that the clusters rest on: means with t intervals, and shares with Wilson’s. They take each row’s cluster as known, so they are too narrow where clusters overlap, and are no test of a difference.',
        corner: 'Feature',
        columns: clusterHeadings(result),
        groups: features.map((feature) => ({
          rows: labelledRows(feature, feature.clusters, intervalCells(feature)),
        })),
      }),
  ]);
}
