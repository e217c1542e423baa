import { valuesNeeded } from '../../analysis/rule/apply-rule';
import {
  MOST_BANDS,
  POINTS_PER_TENFOLD,
  type Band,
  type Rule,
  type RuleFeature,
  type Validation,
} from '../../analysis/rule/schema';
import { counted, listed, wholeNumber } from '../../core/wording';
import { sum } from '../../maths/arrays';
import { columnTotals } from '../../maths/cross-table';
import { wordNotice } from '../../notices/notice';
import type { RunView } from '../../pipeline/run';
import { levelTitles, titleAmong, withUnit } from '../../table/titles';
import {
  clusterHeadings,
  HIDDEN,
  listedInFull,
  NO_VALUE,
  orHidden,
  percent,
  pick,
  score,
  type Sentence,
} from '../format';
import { cite } from '../references';
import { cautionsBlock, section, type Figure, type Section } from '../section';
import { intervalHeading, textTable, type Line, type TextTable } from '../tables/text-table';

/** Each cluster's AUC against the rest, averaged. NaN where none has one. */
function meanAuc({ aucs }: Validation): number {
  const values = aucs.flatMap((auc) => auc?.value ?? []);
  return sum(values) / values.length;
}

/** For each cluster: its rows, the rows that the rule put in it, and the rows that are both. */
function clusterCounts({ crossTable }: Validation) {
  const named = crossTable.length > 0 ? columnTotals(crossTable) : [];
  return crossTable.map((line, at) => ({ members: sum(line), named: named[at], both: line[at] }));
}

/** A feature's name and levels in the words that the user gave them. */
export function inUsersWords({ name, levels }: RuleFeature, { result, settings }: RunView) {
  const variable = result.variables.find((one) => one.name === name);
  const study = settings.columns.find((one) => one.name === name);
  return { title: withUnit(variable ?? { name }), levels: levelTitles({ study }, levels) };
}

function numberLabel({ from, step }: Band, next?: Band): string {
  if (step !== undefined) return String(step);
  if (from === null) return next ? `under ${next.from}` : 'any value';
  return next ? `${from} to under ${next.from}` : `${from} or more`;
}

/** What each band holds. Cut-offs are given in full, since they decide the points. */
function bandLabels({ type, bands }: RuleFeature, levels: string[]): string[] {
  return bands.map((band, at) => {
    const next = bands.at(at + 1);
    if (type === 'numeric') return numberLabel(band, next);
    const first = band.from ?? 0;
    const last = type === 'categorical' ? first : (next?.from ?? levels.length) - 1;
    return first === last ? levels[first] : `${levels[first]} to ${levels[last]}`;
  });
}

function instructions(rule: Rule): string {
  const { length } = rule.features;
  const enough =
    valuesNeeded(rule) > 1
      ? ` Do not use the rule with fewer than ${valuesNeeded(rule)} of the ${length} values.`
      : '';
  return `In each column, add the starting points and the points of the patient’s line for each feature. The highest total gives the cluster; of equal totals, take the first. A lead of 3 points means odds of 2 to 1, and ${POINTS_PER_TENFOLD} points 10 to 1. A value that is missing or not listed adds nothing.${enough}`;
}

function cardTable(rule: Rule, view: RunView): TextTable {
  const groups = rule.features.map((feature): [string, Line[]] => {
    const { title, levels } = inUsersWords(feature, view);
    const labels = bandLabels(feature, levels);
    return [title, feature.bands.map(({ points }, at) => [labels[at], ...points.map(String)])];
  });
  return textTable(
    { title: 'Points for each cluster', note: instructions(rule), isKeptWhole: true },
    ['Feature', ...clusterHeadings(view.result)],
    [['Starting points', ...rule.start.map(String)]],
    groups,
  );
}

function keyFigures({ validation }: Rule, { result }: RunView): Figure[] {
  const { value, low, high } = validation.accuracy;
  const agreement = () => `${percent(value)} (95% CI ${percent(low)} to ${percent(high)})`;
  const largest = Math.max(...result.clusters.map(({ size }) => size)) / result.rows.used;
  return [
    {
      name: 'Agreement',
      value: orHidden(value, agreement),
      meaning: `Always naming the largest cluster would agree in ${percent(largest)}.`,
    },
    {
      name: result.k > 2 ? 'Mean AUC' : 'AUC',
      value: orHidden(meanAuc(validation), score),
      meaning: '1 tells the clusters apart perfectly, and 0.5 is chance.',
    },
  ];
}

const share = (part: number, whole: number) =>
  whole === 0 ? NO_VALUE : `${percent(part / whole)} (${wholeNumber(part)}/${wholeNumber(whole)})`;

function gapsSentence({ byValues: { all, some, tooFew } }: Validation): string {
  if (Number.isNaN(all.rows)) return '';
  if (some.rows + tooFew.rows === 0)
    return ' No row lacked any of its values, so the rule was not tested on gaps.';
  const parts = [
    { ...all, words: 'with all of its values' },
    { ...some, words: 'with some missing' },
    { ...tooFew, words: 'with too few to use it' },
  ].flatMap(({ rows, agreed, words }) => (rows > 0 ? `${share(agreed, rows)} ${words}` : []));
  return ` Agreement was ${listed(parts)}.`;
}

function checkTable({ validation }: Rule, view: RunView): TextTable {
  const counts = clusterCounts(validation);
  const lines = clusterHeadings(view.result).map((heading, at): Line => {
    const [auc, own] = [validation.aucs[at], counts.at(at)];
    const shares = own
      ? [share(own.both, own.members), share(own.both, own.named)]
      : [HIDDEN, HIDDEN];
    const interval = auc && `${score(auc.value)} (${score(auc.low)} to ${score(auc.high)})`;
    return [heading, ...shares, interval ? orHidden(auc.value, () => interval) : NO_VALUE];
  });
  const title = 'The rule on rows that it had not seen';
  const note = `Each AUC is of one cluster against the rest. The rule’s own probability for the cluster that it named averaged ${percent(validation.meanProbability)}.`;
  const columns = [
    { text: 'Found by the rule', detail: 'sensitivity' },
    { text: 'Right when named', detail: 'positive predictive value' },
  ];
  return textTable({ title, note }, ['Cluster', ...columns, intervalHeading('AUC')], lines);
}

export function ruleSection(view: RunView): Section[] {
  const { rule } = view.result;
  if (!rule) return [];
  const { validation } = rule;
  const titles = rule.features.map((feature) => inUsersWords(feature, view).title);
  return [
    section({ title: 'A bedside rule', tab: 'rule', brief: true }, [
      `The rule places a patient by ${listedInFull(titles)}. Its agreement with the clusters is from ${validation.folds}-fold cross-validation: each row was placed by a rule that was chosen and fitted without it.${gapsSentence(validation)} It has not been tested in another cohort.`,
      { kind: 'figures', figures: keyFigures(rule, view) },
      cautionsBlock(rule.notices.map(wordNotice)),
      checkTable(rule, view),
      cardTable(rule, view),
    ]),
  ];
}

export const briefRuleMethods = ({ result: { rule } }: RunView): Sentence =>
  rule &&
  `A points score on ${counted(rule.features.length, 'feature')} was derived to reproduce the clusters, and assessed by ${rule.validation.folds}-fold cross-validation.`;

export function ruleMethods({ result: { rule, rows }, columns }: RunView): string[] {
  if (!rule) return [];
  const { request, fittedRows, validation } = rule;
  const barred = request.barred.map((name) => titleAmong(columns, name));
  const sample = (size: number) =>
    size < rows.used ? ` in a random sample of ${wholeNumber(size)} records` : '';
  return [
    `For the bedside rule, numbers and ordered levels were cut into at most ${MOST_BANDS} bands where that best separated the clusters.`,
    `At most ${counted(request.size, 'feature')}${barred.length > 0 ? `, other than ${listed(barred)},` : ''} entered a ridge-penalised multinomial logistic regression of the assigned cluster, by forward selection on AIC${sample(fittedRows)}.`,
    `Each feature’s terms were centred, so that a missing value added nothing, and coefficients were rounded to whole points, ${POINTS_PER_TENFOLD} for tenfold odds.`,
    `Cutting, selection, fitting and rounding were all repeated within each of ${validation.folds} stratified folds${sample(validation.rows)}; the clusters themselves were not refitted.`,
    `Agreement (with Wilson’s interval) and the area under the ROC curve ${cite('DeLong et al., 1988')} were computed from the pooled held-out records; the intervals take those records as independent, and so may be somewhat narrow.`,
  ];
}

/** Programs depend on these names. */
export function ruleJson({ request, features, start, validation }: Rule) {
  const { accuracy, aucs, byValues } = validation;
  return {
    features: features.map(({ name }) => name),
    barred: request.barred,
    accuracy: accuracy.value,
    accuracyInterval: [accuracy.low, accuracy.high],
    auc: meanAuc(validation),
    folds: validation.folds,
    testedRows: validation.rows,
    meanProbability: validation.meanProbability,
    byValues: pick(byValues, 'all', 'some', 'tooFew'),
    crossTable: validation.crossTable,
    clusters: clusterCounts(validation).map(({ members, named, both }, at) => ({
      sensitivity: both / members,
      positivePredictiveValue: both / named,
      auc: aucs[at],
    })),
    pointsPerTenfold: POINTS_PER_TENFOLD,
    start,
    card: features.map((feature) => {
      const labels = bandLabels(feature, feature.levels);
      const bands = feature.bands.map(({ from, points }, at) => ({
        label: labels[at],
        from: feature.type === 'numeric' ? from : feature.levels[from ?? 0],
        points,
      }));
      return { name: feature.name, type: feature.type, bands };
    }),
  };
}
