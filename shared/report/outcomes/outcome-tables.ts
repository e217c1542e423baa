import type { ClusterOutcome, EventFigures } from '../../analysis/outcomes/schema';
import type { RunView } from '../../pipeline/run';
import { wholeNumber } from '../../core/wording';
import { capitalise, clusterLabel, HIDDEN, NO_VALUE } from '../format';
import { ungrouped, type Heading, type TextRow, type TextTable } from '../tables/text-table';
import { ratioModels } from './forest-chart';
import {
  covariateList,
  estimateText,
  eventTitle,
  hasCompeting,
  horizonText,
  outcomeTitle,
  ratioName,
  ratioText,
  shareText,
  timeText,
} from './outcome-format';

/** A column of a table that has a line for each cluster, with what the note must say of it. */
interface Field extends Heading {
  cell(own: EventFigures, outcome: ClusterOutcome, index: number): string;
  note?: string;
}

const INTERVAL = '95% CI';

const EVENTS: Field = {
  text: 'Events / rows',
  cell({ events }, { variable }, index) {
    const { observed, hidden } = variable.clusters[index];
    return `${wholeNumber(events)} / ${hidden ? HIDDEN : wholeNumber(observed)}`;
  },
};

const RISK: Field = { text: 'Risk', detail: INTERVAL, cell: ({ risk }) => shareText(risk) };

function survivalFields(first: ClusterOutcome): Field[] {
  const { scale, title } = first.followUp!;
  const time = (value: number) => timeText(first, value);
  const unit = `Times are in ${scale?.unit ?? `the unit of “${title}”`}.`;
  const median: Field = {
    text: 'Median time',
    detail: INTERVAL,
    cell: ({ median }) => estimateText(median, time, 'NR'),
    note: `${unit} NR, not reached.`,
  };
  const horizon = horizonText(first);
  const atHorizon = (text: string, share: 'survival' | 'incidence'): Field => ({
    text: `${text} at ${horizon}`,
    detail: INTERVAL,
    cell: ({ atHorizon }) => shareText(atHorizon?.[share]),
  });
  const mean: Field = {
    text: 'Restricted mean',
    detail: INTERVAL,
    cell: ({ atHorizon }) => estimateText(atHorizon?.restrictedMean, time),
    note: `The restricted mean is the average time without ${hasCompeting(first) ? 'either' : 'the'} event, up to ${horizon}.`,
  };
  if (!hasCompeting(first)) return [EVENTS, median, atHorizon('Event-free', 'survival'), mean];
  const competing: Field = {
    text: 'Competing events',
    cell: ({ competing }) =>
      competing === undefined
        ? NO_VALUE
        : Number.isNaN(competing)
          ? HIDDEN
          : wholeNumber(competing),
    note: unit,
  };
  return [
    EVENTS,
    competing,
    atHorizon('Incidence', 'incidence'),
    atHorizon('Free of both', 'survival'),
    mean,
  ];
}

function ratioFields(first: ClusterOutcome, view: RunView, second?: ClusterOutcome): Field[] {
  if (view.result.k === 1) return [];
  const differs = second && second.covariates.join() !== first.covariates.join();
  const notes = {
    crude: undefined,
    corrected: 'Corrected: the crude ratio, allowing for rows that are in the wrong cluster.',
    adjusted: `Adjusted for ${covariateList(first, view)}${differs ? `; in the second cohort, for ${covariateList(second, view) || 'nothing'}` : ''}.`,
  };
  return ratioModels(first, second ?? first).map((model) => ({
    text: `${capitalise(model)} ${first.followUp ? 'hazard' : 'odds'} ratio`,
    detail: INTERVAL,
    cell: (own, { reference, figures }, index) =>
      index + 1 === reference && figures.some((other) => other?.[model])
        ? 'Reference'
        : ratioText(own[model]),
    note: notes[model],
  }));
}

/** A line for each cluster. `second` is the same outcome in the second cohort. */
export function eventTables(
  first: ClusterOutcome,
  view: RunView,
  second?: ClusterOutcome,
): TextTable[] {
  const table = (subject: string, fields: Field[]): TextTable => {
    const rowsOf = (outcome: ClusterOutcome) =>
      outcome.figures.map((own, index): TextRow => {
        const absent = outcome.variable.clusters[index].hidden ? HIDDEN : NO_VALUE;
        return {
          heading: { text: clusterLabel(view.result, index + 1), cluster: index + 1 },
          cells: fields.map(({ cell }) => (own ? cell(own, outcome, index) : absent)),
        };
      });
    return {
      title: `${subject} by cluster${second ? ', in both cohorts' : ''}`,
      note: fields.flatMap(({ note }) => note ?? []).join(' '),
      corner: 'Cluster',
      columns: fields.map(({ text, detail }) => ({ text, detail })),
      groups: second
        ? [
            { title: { text: 'First cohort' }, rows: rowsOf(first) },
            { title: { text: 'Second cohort' }, rows: rowsOf(second) },
          ]
        : ungrouped(rowsOf(first)),
    };
  };
  const ratios = ratioFields(first, view, second);
  if (!first.followUp) return [table(outcomeTitle(first), [EVENTS, RISK, ...ratios])];
  return [
    table(outcomeTitle(first), survivalFields(first)),
    ...(ratios.length > 0
      ? [table(`${capitalise(ratioName(first))}s of ${eventTitle(first)}`, ratios)]
      : []),
  ];
}
