import type { ClusterOutcome } from '../analysis/outcomes/schema';
import type { Cohort, GroupProfile, Result, VariableProfile } from '../analysis/result';
import { describeCluster } from '../analysis/variables/describe-cluster';
import { sum } from '../maths/cross-table';
import type { RunView } from '../pipeline/run';
import { counted } from '../wording';
import { allowFields } from './allow-fields';
import { reportOf } from './model-reports';
import { shareableView } from './shareable-view';

/** A median and quartiles of fewer values than this give the values themselves away. */
const FEWEST_ROWS = 3;
/** A column with this many levels seen once holds IDs or free text. */
const TELLING_SINGLES = 4;
/** With what a warning says of the cell, its row would tell something of one patient. */
const PLACE_OF_CELL = / \([^()]*data row \d+\)/g;
export const POOLED_LEVELS = 'Levels seen once';

export const emptied = ({ counts }: GroupProfile): GroupProfile => ({
  observed: 0,
  missing: 0,
  numbers: null,
  counts: counts.map(() => 0),
});

/** Drops the bins that only hidden rows are in, and may pool those that each name a single row. */
function rebin(bins: string[], lines: number[][], mayPool: boolean) {
  const totals = bins.map((_, bin) => sum(lines.map((counts) => counts[bin] ?? 0)));
  const singles = [...bins.keys()].filter((bin) => totals[bin] === 1);
  const pooled = new Set(mayPool && singles.length >= TELLING_SINGLES ? singles : []);
  const kept = [...bins.keys()].filter((bin) => totals[bin] > 0 && !pooled.has(bin));
  const groups = [...kept.map((bin) => [bin]), ...(pooled.size > 0 ? [singles] : [])];
  return {
    bins: groups.map((group) => (group.length > 1 ? POOLED_LEVELS : bins[group[0]])),
    recount: (counts: number[]) => groups.map((group) => sum(group.map((bin) => counts[bin]))),
  };
}

function withholdVariable(variable: VariableProfile, hidden: boolean[]): VariableProfile {
  const shown = variable.clusters.map((group, index) => (hidden[index] ? emptied(group) : group));
  const isNumeric = variable.type === 'numeric';
  const anyHidden = hidden.includes(true);
  // A histogram keeps its empty bins, unless one may stand for a hidden row's value.
  const { bins, recount } =
    isNumeric && !anyHidden
      ? { bins: variable.bins, recount: (counts: number[]) => counts }
      : rebin(
          variable.bins,
          shown.map(({ counts }) => counts),
          !isNumeric,
        );
  const shownValues = sum(shown.map(({ observed }) => observed));
  const guarded = (group: GroupProfile): GroupProfile => ({
    ...group,
    counts: recount(group.counts),
    numbers: group.observed < FEWEST_ROWS ? null : group.numbers,
    othersMedian: shownValues - group.observed < FEWEST_ROWS ? undefined : group.othersMedian,
  });
  const { level, scores } = variable.contrast;
  const namesHiddenLevel = level !== null && !bins.includes(level);
  return {
    ...variable,
    bins,
    // With the total, a hidden cluster could be worked out by subtraction.
    overall: guarded(anyHidden ? emptied(variable.overall) : variable.overall),
    clusters: shown.map(guarded),
    contrast: {
      level: namesHiddenLevel ? null : level,
      scores: scores.map((score, index) =>
        namesHiddenLevel || shown[index].observed < FEWEST_ROWS ? null : score,
      ),
    },
  };
}

function withholdOutcome(outcome: ClusterOutcome, hidden: boolean[]): ClusterOutcome {
  const isFew = outcome.variable.clusters.map(
    ({ observed }) => observed > 0 && observed < FEWEST_ROWS,
  );
  const variable = withholdVariable(outcome.variable, hidden);
  if (!outcome.event || !isFew.includes(true)) return { ...outcome, variable };
  // The models' totals, and a note that a cluster has no events, would tell those rows' fate.
  const figures = outcome.figures.map((own, index) => (isFew[index] ? null : own));
  const message = `Clusters with the outcome in fewer than ${FEWEST_ROWS} rows are not shown, nor are the details of the models.`;
  return {
    ...outcome,
    variable,
    figures,
    crude: null,
    adjusted: null,
    notes: [{ code: 'withheld', message }],
  };
}

function withholdCohort(cohort: Cohort): Cohort {
  const hidden = cohort.sizes.map((size) => size < FEWEST_ROWS);
  return {
    ...cohort,
    variables: cohort.variables.map((variable) => withholdVariable(variable, hidden)),
    outcomes: cohort.outcomes.map((outcome) => withholdOutcome(outcome, hidden)),
  };
}

/** Notes on the reading quote cells, such as a title line or a stray value. Names may stay. */
function withoutQuotedCells(message: string, columnNames: string[]): string {
  const isName = (text: string) =>
    columnNames.some(
      (name) => name === text || (text.endsWith('…') && name.startsWith(text.slice(0, -1))),
    );
  const firstCell = [...message.matchAll(/"([^"]*)"/g)].find(([, text]) => !isName(text));
  if (!firstCell) return message;
  // Up to the last quotation mark, since a cell may hold such marks itself.
  const [before, after] = [
    message.slice(0, firstCell.index),
    message.slice(message.lastIndexOf('"') + 1),
  ];
  const isClosingList = /[^"]: $/.test(before) && after === '.';
  return isClosingList ? `${before.slice(0, -2)}.` : `${before}[cells withheld]${after}`;
}

/** A condition on an ID names patients, even though the user typed it. */
function withoutIds({ settings, columns }: RunView): RunView['settings'] {
  const ids = new Set(columns.filter(({ role }) => role === 'id').map(({ name }) => name));
  const masked = settings.columns.map((choice) => {
    if (!ids.has(choice.name)) return choice;
    const where = choice.where?.map((one) => ({
      ...one,
      values: one.values.map(() => 'WITHHELD'),
    }));
    return {
      name: choice.name,
      role: choice.role,
      oneRow: choice.oneRow,
      adjust: choice.adjust,
      where,
    };
  });
  return { ...settings, columns: masked };
}

/** The view without anything that amounts to one person's record. */
export function withholdRecords(whole: RunView): RunView {
  const view = allowFields(whole, shareableView(reportOf(whole).shareable));
  const { clusters, agreement, warnings, outcomes, cohort } = view.result;
  const names = view.columns.map(({ name }) => name);
  const hidden = clusters.map(({ size }) => size < FEWEST_ROWS);
  const variables = view.result.variables.map((variable) => withholdVariable(variable, hidden));
  const lines = agreement?.crossTable.map((counts, index) => (hidden[index] ? [] : counts)) ?? [];
  const { bins: classes, recount } = rebin(agreement?.classes ?? [], lines, true);
  const result = {
    ...view.result,
    variables,
    outcomes: outcomes?.map((outcome) => withholdOutcome(outcome, hidden)),
    cohort: cohort && withholdCohort(cohort),
    // Worded afresh, so that a sentence can hold nothing that the figures do not.
    clusters: clusters.map((cluster, index) => ({
      ...cluster,
      description: describeCluster(variables, index, [POOLED_LEVELS]),
    })),
    warnings: warnings.map((warning) => ({
      ...warning,
      message: withoutQuotedCells(warning.message, names).replace(PLACE_OF_CELL, ''),
    })),
    agreement: agreement && {
      ...agreement,
      classes,
      crossTable: lines.map((counts, index) => (hidden[index] ? [] : recount(counts))),
    },
  };
  return { ...view, settings: withoutIds(view), result };
}

export function withholdingNote({ clusters }: Result): string {
  const hidden = clusters.filter(({ size }) => size < FEWEST_ROWS).length;
  const general = `This report leaves out IDs, single records, and averages of fewer than ${FEWEST_ROWS} values.`;
  return hidden === 0
    ? general
    : `${general} So it has no profile of ${counted(hidden, 'cluster')} that small, nor of all rows together, from which one could be worked out.`;
}
