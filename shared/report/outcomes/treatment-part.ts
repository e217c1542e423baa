import type { Effects, Interaction, Ratio } from '../../analysis/outcomes/schema';
import { wholeNumber } from '../../core/wording';
import { noticeJson } from '../../flags/remedy-flags';
import { sum } from '../../maths/arrays';
import { messageOf, wordNotice } from '../../notices/notice';
import { drawnClusters } from '../charts/drawn-clusters';
import { capitalise, clusterHeadings, HIDDEN, paragraph, present, type Sentence } from '../format';
import { intervalHeading, textTable, type Line, type TextTable } from '../tables/text-table';
import { forest, forestLines } from './outcome-charts';
import {
  covariateList,
  eventTitle,
  isSignificant,
  pValue,
  ratioJson,
  ratioName,
  ratioText,
  testText,
  valueList,
  withLimits,
  type OutcomePart,
  type ShownOutcome,
} from './outcome-format';

type Arms = NonNullable<Interaction['arms'][number]>;

const modelsOf = (interaction: Interaction) =>
  (['crude', 'adjusted'] as const).filter((model) => interaction[model]);

const armsText = ({ title, treated, control }: Interaction) =>
  `${title} ${valueList(treated, 'other than the control')} against ${valueList(control, 'the control')}`;

function interactionSentence({ crude, adjusted }: Interaction): Sentence {
  if (!crude.test) return null;
  const isSeen = [crude.test, adjusted?.test ?? crude.test].map(isSignificant);
  const figures = `likelihood-ratio test of interaction: ${testText(crude.test)}${adjusted?.test ? `; adjusted ${pValue(adjusted.test.p)}` : ''}`;
  if (!isSeen.includes(true))
    return `There is no sign that the treatment’s ratio differs between the clusters (${figures}). Such a test can miss a real difference, but a ratio that looks significant in one cluster alone is no evidence of one.`;
  const when =
    isSeen[0] === isSeen[1] ? '' : `, but only ${isSeen[0] ? 'before' : 'after'} adjusting`;
  return `The treatment’s ratio seems to differ between the clusters${when} (${figures}). That is a hypothesis for another study to test.`;
}

function treatmentTable(
  { outcome, view, suffix }: ShownOutcome,
  interaction: Interaction,
): TextTable {
  const counts = (...arms: { rows: number; events: number }[]) =>
    (['events', 'rows'] as const)
      .map((field) => wholeNumber(sum(arms.map((arm) => arm[field]))))
      .join(' / ');
  const effects = present([interaction.crude, interaction.adjusted]);
  const line = (arms: Arms[], ratios: (Ratio | null)[]) => [
    ...(['treated', 'control'] as const).map((arm) => counts(...arms.map((own) => own[arm]))),
    ...ratios.map(ratioText),
  ];
  const lines = clusterHeadings(view.result).map((heading, at): Line => {
    const [arms, ratios] = [interaction.arms[at], effects.map(({ ratios }) => ratios[at])];
    return [heading, ...(arms ? line([arms], ratios) : Array(2 + effects.length).fill(HIDDEN))];
  });
  const arms = present(interaction.arms);
  const overall = effects.map((one) => one.overall);
  const hasOverall = interaction.crude.overall && arms.length > 1;
  if (hasOverall) lines.push(['All clusters', ...line(arms, overall)]);
  const covariates = outcome.covariates.filter((name) => name !== interaction.name);
  const note = paragraph([
    `${capitalise(ratioName(outcome))}s of ${armsText(interaction)}.`,
    hasOverall && 'The last line is one ratio for all, allowing for cluster.',
    interaction.adjusted && `Adjusted for ${covariateList({ covariates }, view)}.`,
  ]);
  const title = `Treated and control rows by cluster: ${eventTitle(outcome)}${suffix}`;
  const columns = [
    ...['Treated', 'Control'].map((text) => ({ text, detail: 'events / rows' })),
    ...modelsOf(interaction).map((model) => intervalHeading(`${capitalise(model)} ratio`)),
  ];
  return textTable({ title, note }, ['Cluster', ...columns], lines);
}

export function treatmentChart({ outcome, view, suffix }: ShownOutcome, interaction: Interaction) {
  const lines = drawnClusters(view.result).flatMap((one) =>
    forestLines(one, modelsOf(interaction), (model) => interaction[model]?.ratios[one.index]),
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

const interactionJson = (interaction: Interaction) => ({
  treatment: interaction.name,
  control: interaction.control[0]?.value ?? null,
  treated: interaction.treated.map(({ value }) => value),
  randomised: interaction.isRandomised,
  ...effectsJson(interaction.crude, interaction.arms),
  adjusted: interaction.adjusted && effectsJson(interaction.adjusted),
  notes: interaction.notices.map(wordNotice).map(noticeJson),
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
    const words = paragraph([
      `This compares ${armsText(interaction)}${interaction.isRandomised ? ', which were randomised' : ''}.`,
      ...notices.filter(isWarning).map(messageOf),
      interactionSentence(interaction),
      ...notices.filter((one) => !isWarning(one)).map(messageOf),
    ]);
    const table = interaction.arms.some(Boolean) && treatmentTable(shown, interaction);
    return {
      title: `Treatment by cluster: ${eventTitle(outcome)}${suffix}`,
      contents: [words, treatmentChart(shown, interaction), table],
    };
  },

  methods(outcomes) {
    const fitted = outcomes.find((one) => one.interaction?.crude.ratios.some(Boolean))?.interaction;
    return fitted
      ? `The ratio of ${armsText(fitted)} was estimated within each cluster from one model with their interaction, which was tested by the likelihood ratio.`
      : null;
  },

  json: ({ interaction }) => ({ interaction: interaction ? interactionJson(interaction) : null }),

  sheet: {
    name: 'Treatment',
    rows: ({ interaction }) =>
      interaction?.arms.map((arms, at) => ({
        treatment: interaction.name,
        cluster: at + 1,
        treated_rows: arms?.treated.rows,
        treated_events: arms?.treated.events,
        control_rows: arms?.control.rows,
        control_events: arms?.control.events,
        ...withLimits({ crude_ratio: interaction.crude.ratios[at] }),
        crude_interaction_p: interaction.crude.test?.p,
        ...withLimits({ adjusted_ratio: interaction.adjusted?.ratios[at] }),
        adjusted_interaction_p: interaction.adjusted?.test?.p,
      })) ?? [],
  },
};
