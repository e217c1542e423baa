import { gravestDoubt } from '../../notices/notice';
import type { Result } from '../../analysis/result';
import type { Change, Check, Robustness, Skipped } from '../../analysis/robustness/schema';
import {
  AGREEMENT,
  confirms,
  FEWEST_ROWS,
  isRerun,
  JACCARD,
  MOST_PARTS,
  overturns,
} from '../../analysis/robustness/weigh-checks';
import { counted, listed, wholeNumber } from '../../core/wording';
import { findsClusters } from '../../models/setups';
import type { RunView } from '../../pipeline/run';
import { titleAmong } from '../../table/titles';
import type { Chart } from '../charts/chart';
import { drawnClusters, undrawnNote } from '../charts/drawn-clusters';
import { clusterGrid, shadedCell } from '../charts/grid-charts';
import {
  capitalise,
  clusterHeadings,
  NO_VALUE,
  paragraph,
  percent,
  pick,
  present,
  score,
  type Sentence,
} from '../format';
import { reportOfModel } from '../model-reports';
import { section, type Section } from '../section';
import { textTable, type Line, type TextTable } from '../tables/text-table';
import { lacksRealGroups, rerunsOf, robustnessFinding } from './robustness-words';

/** In pixels, so that a map of few clusters still reads as a square of cells. */
const LEAST_MAP_HEIGHT = 160;

/** The answer to the section's question, and what follows from it. */
const ANSWERS = {
  firm: ['Yes, for this cohort.', 'Only a second cohort can show that it holds elsewhere.'],
  cut: ['Only as one way to divide these rows.', 'Slices of one population come back as surely.'],
  none: ['Yes, as far as it goes.', 'Closer or smaller groups may still exist.'],
  doubted: [
    'Not until its caution is answered.',
    'An artefact can come back as surely as a group.',
  ],
  mixed: ['In part.', 'Rely only on what came back, and report these checks with the result.'],
  fragile: ['No.', 'Treat it as one of several ways to describe these rows, and not as a finding.'],
};

const REASONS: Record<Skipped['reason'], string> = {
  'one-cluster': 'There are no clusters to look for.',
  matrix: 'A matrix of distances has no features.',
  'no-gaps': 'No row has a gap.',
  'few-rows': `There are fewer than ${FEWEST_ROWS} rows.`,
  'one-feature': 'There is no other feature.',
  'no-column': `No category of up to ${MOST_PARTS} levels is sex, site, background, adjusted for or “describe only”.`,
  refused: 'The method cannot cluster these rows.',
};

function nameOf({ code, seed, model, column, level }: Change, { columns }: RunView): string {
  const title = column && `“${titleAmong(columns, column)}”`;
  switch (code) {
    case 'seed':
      return `Seed ${seed}`;
    case 'subsample':
      return `Subsample, seed ${seed}`;
    case 'method':
      return `By ${model ? reportOfModel(model).method : 'other methods'}`;
    case 'complete-cases':
      return 'Complete cases only';
    case 'without-feature':
      return `Without ${title ?? 'a leading feature'}`;
    case 'within':
      if (!title) return 'Within each sex or site';
      return level === undefined
        ? `Within a small level of ${title}`
        : `Where ${title} is “${level}”`;
  }
}

const reasonOf = ({ reason, cause }: Skipped) => cause ?? REASONS[reason];

function checksTable(view: RunView, { checks, evidence }: Robustness): TextTable {
  const hasRows = !view.result.hiddenBelow;
  const columns = present<[string, (check: Check) => string]>([
    hasRows && ['Rows', ({ rows }) => wholeNumber(rows)],
    ['K', ({ k }) => `${k}`],
    evidence && [
      'Distinct groups',
      ({ evidence: own }) => (own ? (own === 'groups' ? 'Yes' : 'No') : NO_VALUE),
    ],
    ['Agreement', ({ adjustedRand }) => score(adjustedRand)],
    ['Clusters', (one) => (confirms(one) ? 'Same' : overturns(one) ? 'Different' : 'Similar')],
  ]);
  const line = (check: Check): Line => [nameOf(check, view), ...columns.map(([, of]) => of(check))];
  const title = 'The analysis repeated under other choices';
  const note = `Agreement is the adjusted Rand index with the main result, on the rows that both used: 1 is full agreement and 0 is chance. From ${AGREEMENT.same} the clusters count as the same, and under ${AGREEMENT.overturned} as different. Other methods were given the same K. A plainer method, or less data, can miss real clusters, so the reruns weigh most.`;
  const groups = {
    Reruns: checks.filter(isRerun).map(line),
    'Further checks': checks.filter((one) => !isRerun(one)).map(line),
  };
  return textTable(
    { title, note },
    ['Check', ...columns.map(([text]) => text)],
    [],
    Object.entries(groups),
  );
}

const skippedTable = (view: RunView, skipped: Skipped[]) =>
  textTable(
    { title: 'Checks that could not be made', isWords: true },
    ['Not checked', 'Why'],
    skipped.map((one) => [nameOf(one, view), reasonOf(one)]),
  );

function returnsTable(result: Result): TextTable {
  const { robustness, stability } = result;
  const reruns = robustness && rerunsOf(robustness).length;
  const note = `Similarity is the mean Jaccard index with the most alike cluster that was found afresh; from ${JACCARD.back}, a cluster has come back.${stability ? ' The bootstrap holds K and all other choices fixed, so it can flatter.' : ''}`;
  const columns = robustness ? ['Reruns in which it came back', 'Similarity in the reruns'] : [];
  if (stability) columns.push('Similarity in the bootstrap');
  const lines = clusterHeadings(result).map((heading, at): Line => {
    const own = robustness?.clusters[at];
    const cells = own ? [`${own.returns} of ${reruns}`, score(own.jaccard)] : [];
    if (stability) cells.push(score(stability.clusters[at].jaccard));
    return [heading, ...cells];
  });
  return textTable({ title: 'Which clusters come back', note }, ['Cluster', ...columns], lines);
}

export function consensusChart(result: Result): Chart | null {
  const { k, robustness } = result;
  if (k === 1 || !robustness) return null;

  const lines = drawnClusters(result);
  const labels = lines.map(({ label }) => label);
  const grid = clusterGrid(result, labels, (line, { index, label }) => {
    const share = robustness.consensus[lines[line].index][index];
    return shadedCell(share, `${labels[line]} with ${label}: ${percent(share)}`);
  });
  return {
    title: 'Consensus of the reruns',
    caption: `How often the reruns put two rows together, by their clusters in the main result. A weak cell on the diagonal is a cluster that splits, and a strong cell off it a pair that merges.${undrawnNote(result)}`,
    ...grid,
    height: Math.max(grid.height, LEAST_MAP_HEIGHT),
  };
}

function comparedTable({ result: { comparedRuns = [] }, columns }: RunView): TextTable {
  const features = (word: string, names: string[]) =>
    names.length && `${word} ${listed(names.map((name) => `“${titleAmong(columns, name)}”`))}`;
  const lines = comparedRuns.map(({ name, differences, added, dropped, k, adjustedRand }): Line => {
    const words = present([...differences, features('with', added), features('without', dropped)]);
    return [name, capitalise(words.join('; ') || 'no setting'), `${k}`, score(adjustedRand)];
  });
  const title = 'Other runs that were compared with this one';
  const note = 'Agreement is the adjusted Rand index, on the rows that both runs clustered.';
  return textTable(
    { title, note, isWords: true },
    ['Run', 'What differed', 'K', 'Agreement'],
    lines,
  );
}

function answer(view: RunView): Sentence[] {
  const { result, isChecking } = view;
  const finding = robustnessFinding(view);
  if (!result.robustness) {
    const state = isChecking ? 'is being repeated now' : 'has yet to be repeated';
    return [`Not known. The whole analysis ${state} with other seeds, rows, features and methods.`];
  }
  const { grade, checks } = result.robustness;
  const isDoubted = grade !== 'fragile' && gravestDoubt(result);
  const ifFirm = result.k === 1 ? 'none' : lacksRealGroups(result) ? 'cut' : 'firm';
  const [word, advice] = ANSWERS[isDoubted ? 'doubted' : grade === 'firm' ? ifFirm : grade];
  const further = checks.filter((check) => !isRerun(check));
  const others = `Of ${counted(further.length, 'further check')}, ${further.filter(overturns).length || 'none'} gave a different result.`;
  return [word, finding, further.length > 0 ? others : null, advice];
}

/** Opens the checks, with the answer first. */
export function robustnessSection(view: RunView): Section {
  const { result } = view;
  const { k, robustness, stability, comparedRuns } = result;
  const title = 'Sensitivity analysis: can the result be trusted?';
  const canRepeat = findsClusters(result.model.name);
  const part = robustness || comparedRuns ? 'sensitivity' : 'checks';
  return section({ title, tab: 'checks', part, isSupplement: true, brief: Boolean(robustness) }, [
    canRepeat && paragraph(answer(view)),
    canRepeat &&
      !robustness && { kind: 'action', request: 'checkRobustness', label: 'Check robustness' },
    robustness && checksTable(view, robustness),
    !!robustness?.skipped.length && skippedTable(view, robustness.skipped),
    k > 1 && (robustness ?? stability) && returnsTable(result),
    consensusChart(result),
    comparedRuns && comparedTable(view),
  ]);
}

export const robustnessJson = (view: RunView, robustness: Robustness) => ({
  grade: robustness.grade,
  summary: robustnessFinding(view),
  checks: robustness.checks.map((check) => ({
    code: check.code,
    name: nameOf(check, view),
    ...pick(check, 'rows', 'k', 'evidence', 'adjustedRand'),
  })),
  skipped: robustness.skipped.map((one) => ({
    code: one.code,
    name: nameOf(one, view),
    reason: reasonOf(one),
  })),
  clusters: robustness.clusters.map(({ jaccard, returns }) => ({ jaccard, returns })),
  consensus: robustness.consensus,
});
