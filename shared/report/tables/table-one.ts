import type { GroupProfile, Result, VariableProfile } from '../../analysis/result';
import { LIMITS } from '../../core/limits';
import { wholeNumber } from '../../core/wording';
import { sum } from '../../maths/arrays';
import type { RunView } from '../../pipeline/run';
import { matchLevels } from '../../table/columns/match-levels';
import { yesAmong } from '../../table/guesses/outcome-names';
import { withUnit } from '../../table/titles';
import { clusterHeadings, fixed, HIDDEN, NO_VALUE, percent } from '../format';
import type { Heading, TextRow, TextTable } from './text-table';

const MOST_DECIMALS = 8;

/** One precision for a whole variable: two or three digits of its spread. */
export function decimalsFor(groups: GroupProfile[], asMean: boolean): number {
  const numbers = groups.find((group) => group.numbers)?.numbers;
  if (!numbers) return 0;
  const { upperQuartile, lowerQuartile, standardDeviation, mean } = numbers;
  const spread = upperQuartile - lowerQuartile || standardDeviation || Math.abs(mean) || 100;
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(spread / 3)));
  return Math.min(decimals, asMean ? MOST_DECIMALS : decimalsOfScores(groups));
}

/** The quartiles of whole scores need no decimal, or one where some fall between two scores. */
function decimalsOfScores(groups: GroupProfile[]): number {
  const quartiles = groups.flatMap(({ numbers }) =>
    numbers ? [numbers.lowerQuartile, numbers.median, numbers.upperQuartile] : [],
  );
  if (quartiles.every(Number.isInteger)) return 0;
  const areScores =
    quartiles.slice(0, 3).every(Number.isInteger) &&
    quartiles.every((value) => Number.isInteger(4 * value));
  return areScores ? 1 : MOST_DECIMALS;
}

export const countAndShare = (part: number, whole: number): string =>
  whole === 0 ? NO_VALUE : `${wholeNumber(part)} (${percent(part / whole)})`;

function numberCell({ numbers }: GroupProfile, asMean: boolean, decimals: number): string {
  if (!numbers) return NO_VALUE;
  if (asMean && Number.isNaN(numbers.mean)) return HIDDEN;
  const show = (value: number | null) => (value === null ? NO_VALUE : fixed(value, decimals));
  return asMean
    ? `${show(numbers.mean)} (${show(numbers.standardDeviation)})`
    : `${show(numbers.median)} [${show(numbers.lowerQuartile)},\u00a0${show(numbers.upperQuartile)}]`;
}

/** What a table says of one group: of a number, and of one level. */
export interface Cells {
  number(group: GroupProfile): string;
  level(group: GroupProfile, bin: number): string;
  /** Follows a number's title. */
  remark?: string;
}

const groupsRow = (
  groups: GroupProfile[],
  text: string,
  cell: (group: GroupProfile) => string,
  isIndented = false,
): TextRow => ({
  heading: { text },
  cells: groups.map((group) => (group.hidden === 'all' ? HIDDEN : cell(group))),
  isIndented,
});

/** One line for a number or a yes/no, and else one for each level. */
export function labelledRows(
  variable: VariableProfile,
  groups: GroupProfile[],
  cells: Cells,
): TextRow[] {
  const { type, bins } = variable;
  const title = withUnit(variable);
  const level = (bin: number) => (group: GroupProfile) => cells.level(group, bin);
  if (type === 'numeric') return [groupsRow(groups, title + (cells.remark ?? ''), cells.number)];
  if (bins.length === 2) {
    const yes = yesAmong(bins);
    const bin = yes < 0 ? 1 : yes;
    // A bare 1 may be a code for a sex, so it is spelt out.
    const isPlainYes = yes >= 0 && bins[bin] !== '1';
    return [groupsRow(groups, isPlainYes ? title : `${title}: ${bins[bin]}`, level(bin))];
  }
  return [
    { heading: { text: title }, cells: groups.map(() => '') },
    ...bins.map((text, bin) => groupsRow(groups, text, level(bin), true)),
  ];
}

/** The forms in which Table 1 gives a variable. A summary that the user chose is kept. */
function formsOf({ counted, ...variable }: VariableProfile): VariableProfile[] {
  if (!counted) return [variable];
  const levels = { ...variable, ...counted, type: 'ordinal' as const };
  return counted.isScale && !variable.summary ? [levels] : [variable, levels];
}

/** The lines of one form, with a cell for each of `groups`. */
function variableRows(variable: VariableProfile, groups: GroupProfile[]): TextRow[] {
  const asMean = variable.summary === 'mean';
  const decimals = decimalsFor(groups, asMean);
  return labelledRows(variable, groups, {
    number: (group) => numberCell(group, asMean, decimals),
    level: ({ counts, observed }, bin) => countAndShare(counts[bin], observed),
    remark: asMean ? ', mean (SD)' : undefined,
  });
}

/** A variable's lines, form after form, and the clusters whose gaps each Missing column counts. */
interface Entry {
  forms: TextRow[][];
  gaps: GroupProfile[][];
}

/** A table with its columns of missing values last, unless nothing is missing. */
function withMissing(
  columns: Heading[],
  details: string[],
  entries: Entry[],
): Pick<TextTable, 'columns' | 'groups'> {
  const missing = entries.map(({ gaps }) =>
    gaps.map((groups) =>
      groups.some(({ hidden }) => hidden)
        ? HIDDEN
        : wholeNumber(sum(groups.map((one) => one.missing))),
    ),
  );
  const added = missing.flat().some((count) => count !== '0') ? details : [];
  return {
    columns: [...columns, ...added.map((detail) => ({ text: 'Missing', detail }))],
    groups: entries.map(({ forms: [first, counts = []] }, entry) => ({
      // Counts under a number need no heading of their own.
      rows: [...first, ...counts.filter((row) => row.isIndented || counts.length === 1)].map(
        (row, line) => ({
          ...row,
          isIndented: line > 0,
          cells: [...row.cells, ...added.map((_, at) => (line ? '' : missing[entry][at]))],
        }),
      ),
    })),
  };
}

const CELLS_NOTE = 'Values are median [Q1, Q3] or n (% of the observed values), unless marked.';

/** A column for all rows, then one for each cluster; but for those whose profiles were withheld. */
export function variablesTable(
  result: Result,
  variables: VariableProfile[],
  title: string,
  note = CELLS_NOTE,
): TextTable {
  const { used } = result.rows;
  const headings: Heading[] = [
    { text: 'All rows', detail: `n = ${wholeNumber(used)}` },
    ...clusterHeadings(result, ({ size }) => `n = ${countAndShare(size, used)}`),
  ];
  const groupsOf = ({ overall, clusters }: VariableProfile) => [overall, ...clusters];
  const isShown = groupsOf(variables[0]).map(
    ({ observed, missing, hidden }) => hidden || observed + missing > 0,
  );
  const shown = <Item>(items: Item[]) => items.filter((_, at) => isShown[at]);
  const entries = variables.map((variable) => ({
    forms: formsOf(variable).map((form) => variableRows(form, shown(groupsOf(form)))),
    gaps: [variable.clusters],
  }));
  return { title, note, corner: 'Variable', ...withMissing(shown(headings), ['n'], entries) };
}

/** In the user's order, and beyond that in the file's. */
export function inTableOrder<Item extends { name: string; position?: number }>(
  items: Item[],
  columns: { name: string }[],
): Item[] {
  const places = new Map(columns.map(({ name }, place) => [name, place]));
  const rank = ({ name, position }: Item) => position ?? LIMITS.columns + (places.get(name) ?? 0);
  return items.toSorted((first, second) => rank(first) - rank(second));
}

/** The "Table 1" of a clinical paper: one table of features, and one of the other variables. */
export function tableOne({ result, columns }: RunView): TextTable[] {
  const variables = inTableOrder(result.variables, columns);
  const table = (title: string, note: string, areFeatures: boolean) => {
    const own = variables.filter(({ role }) => (role === 'feature') === areFeatures);
    return own.length > 0 ? [variablesTable(result, own, title, `${CELLS_NOTE} ${note}`)] : [];
  };
  return [
    ...table(
      'Features by cluster',
      'There are no p-values: the clusters were built to differ on these features, so a test would mislead.',
      true,
    ),
    ...table('Other variables by cluster', 'These played no part in forming the clusters.', false),
  ].filter((each) => each.columns.length > 0);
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
  const columns = clusterHeadings(result).flatMap((one) =>
    cohorts.map((detail) => ({ ...one, detail })),
  );
  const entries = pairs.map((pair) => ({
    forms: pairedForms(pair),
    gaps: pair.map(({ clusters }) => clusters),
  }));
  return { title, note: CELLS_NOTE, corner: 'Variable', ...withMissing(columns, cohorts, entries) };
}
