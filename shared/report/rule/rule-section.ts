import { valuesNeeded } from '../../analysis/rule/apply-rule';
import type { Rule, Validation } from '../../analysis/rule/schema';
import { POINTS_PER_TENFOLD } from '../../analysis/rule/tuning';
import { wordNotice } from '../../notices/word-notice';
import type { RunView } from '../../pipeline/run';
import { listed, wholeNumber } from '../../core/wording';
import { clusterHeadings, HIDDEN, NO_VALUE, percent, score } from '../format';
import {
  cautionsBlock,
  section,
  tableBlock,
  textBlock,
  type Figure,
  type Section,
} from '../section';
import { ungrouped, type TextTable } from '../tables/text-table';
import { bandLabels, clusterCounts, inUsersWords, meanAuc } from './rule-figures';

const orHidden = (value: number, show: (value: number) => string) =>
  Number.isNaN(value) ? HIDDEN : show(value);

function instructions(rule: Rule): string {
  const { length } = rule.features;
  const enough =
    valuesNeeded(rule) > 1
      ? ` Do not use the rule with fewer than ${valuesNeeded(rule)} of the ${length} values.`
      : '';
  return `In each column, add the starting points and the points of the patient’s line for each feature. The highest total gives the cluster; of equal totals, take the first. A lead of 3 points means odds of 2 to 1, and ${POINTS_PER_TENFOLD} points 10 to 1. A value that is missing or not listed adds nothing.${enough}`;
}

function cardTable(rule: Rule, view: RunView): TextTable {
  const line = (text: string, points: number[]) => ({
    heading: { text },
    cells: points.map(String),
  });
  return {
    title: 'Points for each cluster',
    note: instructions(rule),
    isKeptWhole: true,
    corner: 'Feature',
    columns: clusterHeadings(view.result),
    groups: [
      { rows: [line('Starting points', rule.start)] },
      ...rule.features.map((feature) => {
        const { title, levels } = inUsersWords(feature, view);
        const labels = bandLabels(feature, levels);
        return {
          title: { text: title },
          rows: feature.bands.map(({ points }, at) => line(labels[at], points)),
        };
      }),
    ],
  };
}

function keyFigures({ validation }: Rule, { result }: RunView): Figure[] {
  const { value, low, high } = validation.accuracy;
  const largest = Math.max(...result.clusters.map(({ size }) => size)) / result.rows.used;
  return [
    {
      name: 'Agreement',
      value: orHidden(
        value,
        () => `${percent(value)} (95% CI ${percent(low)} to ${percent(high)})`,
      ),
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
  const rows = clusterHeadings(view.result).map((heading, at) => {
    const [auc, own] = [validation.aucs[at], counts.at(at)];
    return {
      heading,
      cells: [
        own ? share(own.both, own.members) : HIDDEN,
        own ? share(own.both, own.named) : HIDDEN,
        auc
          ? orHidden(
              auc.value,
              () => `${score(auc.value)} (${score(auc.low)} to ${score(auc.high)})`,
            )
          : NO_VALUE,
      ],
    };
  });
  return {
    title: 'The rule on rows that it had not seen',
    note: `Each AUC is of one cluster against the rest. The rule’s own probability for the cluster that it named averaged ${percent(validation.meanProbability)}.`,
    corner: 'Cluster',
    columns: [
      { text: 'Found by the rule', detail: 'sensitivity' },
      { text: 'Right when named', detail: 'positive predictive value' },
      { text: 'AUC', detail: '95% CI' },
    ],
    groups: ungrouped(rows),
  };
}

export function ruleSection(view: RunView): Section[] {
  const { rule } = view.result;
  if (!rule) return [];
  const { validation } = rule;
  const titles = rule.features.map((feature) => inUsersWords(feature, view).title);
  return [
    section({ title: 'A bedside rule', tab: 'rule', brief: true }, [
      textBlock(
        `The rule places a patient by ${listed(titles, titles.length, titles.length)}. Its agreement with the clusters is from ${validation.folds}-fold cross-validation: each row was placed by a rule that was chosen and fitted without it.${gapsSentence(validation)} It has not been tested in another cohort.`,
      ),
      { kind: 'figures', figures: keyFigures(rule, view) },
      cautionsBlock(rule.notices.map(wordNotice)),
      tableBlock(checkTable(rule, view)),
      tableBlock(cardTable(rule, view)),
    ]),
  ];
}
