import type { Effects, Interaction } from '../../analysis/outcomes/schema';
import { noticeJson } from '../../flags/remedy-flags';
import { sum } from '../../maths/arrays';
import { messageOf, wordNotice } from '../../notices/word-notice';
import { wholeNumber } from '../../core/wording';
import { drawnClusters } from '../charts/drawn-clusters';
import { capitalise, clusterLabel, HIDDEN } from '../format';
import { present, type Sentence } from '../model-report';
import { chartBlock, presentBlocks, tableBlock, textBlock } from '../section';
import { ungrouped, type TextRow, type TextTable } from '../tables/text-table';
import { forest, FOREST_SHAPES } from './forest-chart';
import {
  covariateList,
  eventTitle,
  NOTABLE_BELOW,
  pValue,
  ratioName,
  ratioText,
  testText,
  valueList,
} from './outcome-format';
import type { OutcomePart, Shown } from './outcome-part';
import { intervalCells, intervalHeader, ratioJson } from './plain-figures';

const modelsOf = ({ crude, adjusted }: Interaction): ['crude' | 'adjusted', Effects][] =>
  adjusted
    ? [
        ['crude', crude],
        ['adjusted', adjusted],
      ]
    : [['crude', crude]];

const armsText = ({ title, treated, control }: Interaction) =>
  `${title} ${valueList(treated, 'other than the control')} against ${valueList(control, 'the control')}`;

function interactionSentence({ crude, adjusted }: Interaction): Sentence {
  if (!crude.test) return null;
  const isSeen = [crude.test, adjusted?.test ?? crude.test].map(({ p }) => p < NOTABLE_BELOW);
  const figures = `likelihood-ratio test of interaction: ${testText(crude.test)}${adjusted?.test ? `; adjusted ${pValue(adjusted.test.p)}` : ''}`;
  if (!isSeen.includes(true))
    return `There is no sign that the treatment’s ratio differs between the clusters (${figures}). Such a test can miss a real difference, but a ratio that looks significant in one cluster alone is no evidence of one.`;
  const when =
    isSeen[0] === isSeen[1] ? '' : `, but only ${isSeen[0] ? 'before' : 'after'} adjusting`;
  return `The treatment’s ratio seems to differ between the clusters${when} (${figures}). That is a hypothesis for another study to test.`;
}

function treatmentTable({ outcome, view, suffix }: Shown, interaction: Interaction): TextTable {
  const models = modelsOf(interaction);
  const counts = (...arms: { rows: number; events: number }[]) =>
    (['events', 'rows'] as const)
      .map((field) => wholeNumber(sum(arms.map((arm) => arm[field]))))
      .join(' / ');
  const rows = interaction.arms.map((arms, index): TextRow => ({
    heading: { text: clusterLabel(view.result, index + 1), cluster: index + 1 },
    cells: arms
      ? [
          counts(arms.treated),
          counts(arms.control),
          ...models.map(([, { ratios }]) => ratioText(ratios[index])),
        ]
      : new Array<string>(2 + models.length).fill(HIDDEN),
  }));
  const arms = interaction.arms.flatMap((own) => own ?? []);
  const hasOverall = interaction.crude.overall && arms.length > 1;
  if (hasOverall) {
    const cells = (['treated', 'control'] as const).map((arm) =>
      counts(...arms.map((own) => own[arm])),
    );
    rows.push({
      heading: { text: 'All clusters' },
      cells: [...cells, ...models.map(([, { overall }]) => ratioText(overall))],
    });
  }
  const covariates = outcome.covariates.filter((name) => name !== interaction.name);
  const notes = [
    `${capitalise(ratioName(outcome))}s of ${armsText(interaction)}.`,
    hasOverall && 'The last line is one ratio for all, allowing for cluster.',
    interaction.adjusted && `Adjusted for ${covariateList({ covariates }, view)}.`,
  ];
  return {
    title: `Treated and control rows by cluster: ${eventTitle(outcome)}${suffix}`,
    note: notes.filter(Boolean).join(' '),
    corner: 'Cluster',
    columns: [
      ...['Treated', 'Control'].map((text) => ({ text, detail: 'events / rows' })),
      ...models.map(([model]) => ({ text: `${capitalise(model)} ratio`, detail: '95% CI' })),
    ],
    groups: ungrouped(rows),
  };
}

export function treatmentChart({ outcome, view, theme, suffix }: Shown, interaction: Interaction) {
  const models = modelsOf(interaction);
  const lines = drawnClusters(view.result, theme).flatMap(({ index, label, colour }) =>
    models.flatMap(([model, { ratios }]) => {
      const ratio = ratios[index];
      const named = models.length > 1 ? `${label}, ${model}` : label;
      return ratio ? { label: named, colour, ratio, shape: FOREST_SHAPES[model] } : [];
    }),
  );
  const { test } = interaction.crude;
  return forest(lines, ratioName(outcome), {
    title: `Treatment in each cluster: ${eventTitle(outcome)}${suffix}`,
    caption: `${capitalise(ratioName(outcome))}s of ${armsText(interaction)}, with 95% confidence intervals. Left of the dashed line, the treated had fewer events.${test ? ` Interaction ${pValue(test.p)}.` : ''}${interaction.isRandomised ? '' : ' Treatment is not marked as randomised.'}`,
  });
}

const effectsJson = ({ test, ratios, overall }: Effects, arms: Interaction['arms'] = []) => ({
  statistic: test?.statistic ?? null,
  df: test?.df ?? null,
  p: test?.p ?? null,
  clusters: ratios.map((ratio, index) => ({
    ...(ratioJson(ratio) ?? { ratio: null, low: null, high: null, p: null }),
    ...arms[index],
  })),
  overall: ratioJson(overall),
});

/** The treatment's ratio within each cluster, and the test of interaction. */
export const treatmentPart: OutcomePart = {
  section(shown) {
    const { outcome, suffix } = shown;
    const { interaction } = outcome;
    if (!interaction) return null;
    const { notices } = interaction;
    // The warning comes before the finding that it qualifies.
    const isWarning = ({ code }: (typeof notices)[number]) =>
      code === 'not-randomised' || code === 'uneven-arms';
    const words = present([
      `This compares ${armsText(interaction)}${interaction.isRandomised ? ', which were randomised' : ''}.`,
      ...notices.filter(isWarning).map(messageOf),
      interactionSentence(interaction),
      ...notices.filter((one) => !isWarning(one)).map(messageOf),
    ]);
    return {
      title: `Treatment by cluster: ${eventTitle(outcome)}${suffix}`,
      blocks: presentBlocks([
        textBlock(words.join(' ')),
        chartBlock(treatmentChart(shown, interaction)),
        interaction.arms.some(Boolean) && tableBlock(treatmentTable(shown, interaction)),
      ]),
    };
  },

  methods(outcomes) {
    const fitted = outcomes.find(({ interaction }) =>
      interaction?.crude.ratios.some(Boolean),
    )?.interaction;
    return fitted
      ? `The ratio of ${armsText(fitted)} was estimated within each cluster from one model with their interaction, which was tested by the likelihood ratio.`
      : null;
  },

  json: ({ interaction }) => ({
    interaction: interaction
      ? {
          treatment: interaction.name,
          control: interaction.control[0]?.value ?? null,
          treated: interaction.treated.map(({ value }) => value),
          randomised: interaction.isRandomised,
          ...effectsJson(interaction.crude, interaction.arms),
          adjusted: interaction.adjusted && effectsJson(interaction.adjusted),
          notes: interaction.notices.map(wordNotice).map(noticeJson),
        }
      : null,
  }),

  sheet: {
    name: 'Treatment',
    header: [
      ...[
        'treatment',
        'cluster',
        'treated_rows',
        'treated_events',
        'control_rows',
        'control_events',
      ],
      ...['crude', 'adjusted'].flatMap((model) => [
        ...intervalHeader(`${model}_ratio`),
        `${model}_interaction_p`,
      ]),
    ],
    rows: ({ interaction }) =>
      interaction?.arms.map((arms, index) => [
        interaction.name,
        index + 1,
        ...[arms?.treated, arms?.control].flatMap((arm) => [
          arm?.rows ?? null,
          arm?.events ?? null,
        ]),
        ...[interaction.crude, interaction.adjusted].flatMap((effects) => [
          ...intervalCells(effects?.ratios[index]),
          effects?.test?.p ?? null,
        ]),
      ]) ?? [],
  },
};
