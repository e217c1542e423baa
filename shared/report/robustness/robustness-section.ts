import { findsClusters } from '../../models/setups';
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
import { gravestDoubt } from '../../notices/gravest-doubt';
import type { RunView } from '../../pipeline/run';
import { titleAmong } from '../../table/titles';
import { counted, listed, wholeNumber } from '../../core/wording';
import type { Chart } from '../charts/chart';
import { clusterGrid, emptyCell } from '../charts/cluster-grid';
import { drawnClusters, undrawnNote } from '../charts/drawn-clusters';
import { capitalise, clusterHeadings, NO_VALUE, percent, score } from '../format';
import { present, type Sentence } from '../model-report';
import { reportOfModel } from '../model-reports';
import { CHART_COLOURS, mix, type Theme } from '../palette';
import { chartBlock, section, tableBlock, textBlock, type Section } from '../section';
import { ungrouped, type TextRow, type TextTable } from '../tables/text-table';
import { mayBeUnreal, rerunsOf, robustnessFinding } from './robustness-words';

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
  const line = (check: Check): TextRow => ({
    heading: { text: nameOf(check, view) },
    cells: [
      ...(hasRows ? [wholeNumber(check.rows)] : []),
      `${check.k}`,
      ...(evidence
        ? [check.evidence ? (check.evidence === 'groups' ? 'Yes' : 'No') : NO_VALUE]
        : []),
      score(check.adjustedRand),
      confirms(check) ? 'Same' : overturns(check) ? 'Different' : 'Similar',
    ],
  });
  const columns = [
    ...(hasRows ? ['Rows'] : []),
    'K',
    ...(evidence ? ['Distinct groups'] : []),
    'Agreement',
    'Clusters',
  ];
  return {
    title: 'The analysis repeated under other choices',
    note: `Agreement is the adjusted Rand index with the main result, on the rows that both used: 1 is full agreement and 0 is chance. From ${AGREEMENT.same} the clusters count as the same, and under ${AGREEMENT.overturned} as different. Other methods were given the same K. A plainer method, or less data, can miss real clusters, so the reruns weigh most.`,
    corner: 'Check',
    columns: columns.map((text) => ({ text })),
    groups: [
      { title: { text: 'Reruns' }, rows: checks.filter(isRerun).map(line) },
      { title: { text: 'Further checks' }, rows: checks.filter((one) => !isRerun(one)).map(line) },
    ].filter(({ rows }) => rows.length > 0),
  };
}

const skippedTable = (view: RunView, skipped: Skipped[]): TextTable => ({
  title: 'Checks that could not be made',
  isWords: true,
  corner: 'Not checked',
  columns: [{ text: 'Why' }],
  groups: ungrouped(
    skipped.map((one) => ({ heading: { text: nameOf(one, view) }, cells: [reasonOf(one)] })),
  ),
});

function returnsTable(result: Result): TextTable {
  const { robustness, stability } = result;
  const reruns = robustness && rerunsOf(robustness).length;
  return {
    title: 'Which clusters come back',
    note: `Similarity is the mean Jaccard index with the most alike cluster that was found afresh; from ${JACCARD.back}, a cluster has come back.${stability ? ' The bootstrap holds K and all other choices fixed, so it can flatter.' : ''}`,
    corner: 'Cluster',
    columns: [
      ...(robustness ? ['Reruns in which it came back', 'Similarity in the reruns'] : []),
      ...(stability ? ['Similarity in the bootstrap'] : []),
    ].map((text) => ({ text })),
    groups: ungrouped(
      clusterHeadings(result).map((heading, at) => {
        const own = robustness?.clusters[at];
        const cells = own ? [`${own.returns} of ${reruns}`, score(own.jaccard)] : [];
        if (stability) cells.push(score(stability.clusters[at].jaccard));
        return { heading, cells };
      }),
    ),
  };
}

export function consensusChart(result: Result, theme: Theme): Chart | null {
  const { k, robustness } = result;
  if (k === 1 || !robustness) return null;
  const { neutral, accent } = CHART_COLOURS[theme];
  const lines = drawnClusters(result, theme);
  const labels = lines.map(({ label }) => label);
  const grid = clusterGrid(result, theme, labels, (line, { index, label }) => {
    const share = robustness.consensus[lines[line].index][index];
    if (Number.isNaN(share)) return emptyCell(theme);
    const detail = `${labels[line]} with ${label}: ${percent(share)}`;
    return { colour: mix(neutral, accent, share), labels: [percent(share)], detail };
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
    names.length > 0
      ? `${word} ${listed(names.map((name) => `“${titleAmong(columns, name)}”`))}`
      : [];
  const rows = comparedRuns.map(({ name, differences, added, dropped, k, adjustedRand }) => {
    const words = differences.concat(features('with', added), features('without', dropped));
    return {
      heading: { text: name },
      cells: [capitalise(words.join('; ') || 'no setting'), `${k}`, score(adjustedRand)],
    };
  });
  return {
    title: 'Other runs that were compared with this one',
    note: 'Agreement is the adjusted Rand index, on the rows that both runs clustered.',
    isWords: true,
    corner: 'Run',
    columns: ['What differed', 'K', 'Agreement'].map((text) => ({ text })),
    groups: ungrouped(rows),
  };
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
  const ifFirm = result.k === 1 ? 'none' : mayBeUnreal(result) ? 'cut' : 'firm';
  const [word, advice] = ANSWERS[isDoubted ? 'doubted' : grade === 'firm' ? ifFirm : grade];
  const further = checks.filter((check) => !isRerun(check));
  const others = `Of ${counted(further.length, 'further check')}, ${further.filter(overturns).length || 'none'} gave a different result.`;
  return [word, finding, further.length > 0 ? others : null, advice];
}

/** Opens the checks, with the answer first. */
export function robustnessSection(view: RunView, theme: Theme): Section {
  const { result } = view;
  const { k, robustness, stability, comparedRuns } = result;
  const title = 'Sensitivity analysis: can the result be trusted?';
  const canRepeat = findsClusters(result.model.name);
  const part = robustness || comparedRuns ? 'sensitivity' : 'checks';
  return section({ title, tab: 'checks', part, isSupplement: true, brief: Boolean(robustness) }, [
    textBlock(canRepeat && present(answer(view)).join(' ')),
    canRepeat &&
      !robustness && { kind: 'action', request: 'checkRobustness', label: 'Check robustness' },
    robustness && tableBlock(checksTable(view, robustness)),
    !!robustness?.skipped.length && tableBlock(skippedTable(view, robustness.skipped)),
    k > 1 && (robustness ?? stability) && tableBlock(returnsTable(result)),
    chartBlock(consensusChart(result, theme)),
    comparedRuns && tableBlock(comparedTable(view)),
  ]);
}

export const robustnessJson = (view: RunView, robustness: Robustness) => ({
  grade: robustness.grade,
  summary: robustnessFinding(view),
  checks: robustness.checks.map((check) => ({
    code: check.code,
    name: nameOf(check, view),
    rows: check.rows,
    k: check.k,
    evidence: check.evidence,
    adjustedRand: check.adjustedRand,
  })),
  skipped: robustness.skipped.map((one) => ({
    code: one.code,
    name: nameOf(one, view),
    reason: reasonOf(one),
  })),
  clusters: robustness.clusters.map(({ jaccard, returns }) => ({ jaccard, returns })),
  consensus: robustness.consensus,
});
