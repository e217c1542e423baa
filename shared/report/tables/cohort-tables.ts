import type { Cohort, GroupProfile, Result, VariableProfile } from '../../analysis/result';
import { sum } from '../../maths/arrays';
import { matchLevels } from '../../table/columns/match-levels';
import { wholeNumber } from '../../core/wording';
import { clusterLabel } from '../format';
import { crossRows } from './cross-tables';
import { CELLS_NOTE, countAndShare, formsOf, variableRows, withMissing } from './table-one';
import { ungrouped, type TextRow, type TextTable } from './text-table';

export function cohortSizesTable(result: Result, { sizes }: Cohort): TextTable {
  return {
    title: 'Cluster sizes in both cohorts',
    corner: 'Cluster',
    columns: [
      { text: 'First cohort', detail: `n = ${wholeNumber(result.rows.used)}` },
      { text: 'Second cohort', detail: `n = ${wholeNumber(sum(sizes))}` },
    ],
    groups: ungrouped(
      result.clusters.map(({ size }, index) => ({
        heading: { text: clusterLabel(result, index + 1), cluster: index + 1 },
        cells: [countAndShare(size, result.rows.used), countAndShare(sizes[index], sum(sizes))],
      })),
    ),
  };
}

/**
 * Each cluster's two cohorts side by side, over the levels of either. A level that one cohort has
 * pooled with others is pooled for both, since its count there is unknown and not zero.
 */
function pairedRows(...pair: VariableProfile[]): TextRow[] {
  const named = pair.map(({ bins, hasPooledBin }) => (hasPooledBin ? bins.slice(0, -1) : bins));
  const added = named[1].filter((level) => matchLevels([level], named[0])[0] < 0);
  const levels = [...named[0], ...added].filter((level) =>
    pair.every(({ hasPooledBin }, at) => !hasPooledBin || matchLevels([level], named[at])[0] >= 0),
  );
  const pools = pair.some(({ hasPooledBin }) => hasPooledBin);
  const groups = pair[0].clusters.flatMap((_, index) =>
    pair.map(({ clusters }, at): GroupProfile => {
      const group = clusters[index];
      const counts = matchLevels(levels, named[at]).map((bin) => group.counts[bin] ?? 0);
      return { ...group, counts: pools ? [...counts, sum(group.counts) - sum(counts)] : counts };
    }),
  );
  return variableRows({ ...pair[0], bins: pools ? [...levels, 'Other levels'] : levels }, groups);
}

/** A number is counted in both cohorts, or in neither. */
function pairedForms(pair: VariableProfile[]): TextRow[][] {
  const [first, second] = pair.map(({ counted }) => counted);
  const areAlike =
    first?.isScale === second?.isScale &&
    (first?.isScale || first?.bins.join() === second?.bins.join());
  const forms = pair.map((one) =>
    formsOf({ ...one, summary: pair[0].summary, counted: areAlike ? one.counted : undefined }),
  );
  return forms[0].map((form, at) => pairedRows(form, forms[1][at]));
}

export function pairedTable(title: string, result: Result, pairs: VariableProfile[][]): TextTable {
  const cohorts = ['first cohort', 'second cohort'];
  const columns = result.clusters.flatMap((_, index) =>
    cohorts.map((detail) => ({
      text: clusterLabel(result, index + 1),
      detail,
      cluster: index + 1,
    })),
  );
  const entries = pairs.map((pair) => ({
    forms: pairedForms(pair),
    gaps: pair.map(({ clusters }) => clusters),
  }));
  return { title, note: CELLS_NOTE, corner: 'Variable', ...withMissing(columns, cohorts, entries) };
}

export function refitTable(result: Result, crossTable: number[][]): TextTable {
  const names = result.clusters.map((_, index) => clusterLabel(result, index + 1));
  return {
    title: 'The second cohort: assigned against found afresh',
    note: 'Rows, with their share of the assigned cluster. Fresh clusters are numbered by size.',
    corner: 'Assigned to',
    columns: crossTable[0].map((_, index) => ({ text: `Fresh ${index + 1}` })),
    groups: crossRows(names, crossTable, crossTable[0].length),
  };
}
