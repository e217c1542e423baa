import type { ClusterOutcome, EventFigures } from '../../analysis/outcomes/schema';
import { wholeNumber } from '../../core/wording';
import type { RunView } from '../../pipeline/run';
import {
  capitalise,
  clusterHeadings,
  HIDDEN,
  NO_VALUE,
  orHidden,
  paragraph,
  pick,
  present,
} from '../format';
import { intervalHeading, textTable, type Heading, type Line } from '../tables/text-table';
import { ratioModels } from './outcome-charts';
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

const EVENTS: Field = {
  text: 'Events / rows',
  cell({ events }, { variable }, index) {
    const { observed, hidden } = variable.clusters[index];
    return `${wholeNumber(events)} / ${hidden ? HIDDEN : wholeNumber(observed)}`;
  },
};

const RISK: Field = { ...intervalHeading('Risk'), cell: ({ risk }) => shareText(risk) };

function survivalFields(first: ClusterOutcome): Field[] {
  const { scale, title } = first.followUp!;
  const time = (value: number) => timeText(first, value);
  const unit = `Times are in ${scale?.unit ?? `the unit of “${title}”`}.`;
  const median: Field = {
    ...intervalHeading('Median time'),
    cell: ({ median }) => estimateText(median, time, 'NR'),
    note: `${unit} NR, not reached.`,
  };
  const horizon = horizonText(first);
  const atHorizon = (text: string, share: 'survival' | 'incidence'): Field => ({
    ...intervalHeading(`${text} at ${horizon}`),
    cell: ({ atHorizon }) => shareText(atHorizon?.[share]),
  });
  const mean: Field = {
    ...intervalHeading('Restricted mean'),
    cell: ({ atHorizon }) => estimateText(atHorizon?.restrictedMean, time),
    note: `The restricted mean is the average time without ${hasCompeting(first) ? 'either' : 'the'} event, up to ${horizon}.`,
  };
  if (!hasCompeting(first)) return [EVENTS, median, atHorizon('Event-free', 'survival'), mean];
  const competing: Field = {
    text: 'Competing events',
    cell: ({ competing }) =>
      competing === undefined ? NO_VALUE : orHidden(competing, wholeNumber),
    note: unit,
  };
  const shares = [atHorizon('Incidence', 'incidence'), atHorizon('Free of both', 'survival')];
  return [EVENTS, competing, ...shares, mean];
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
    ...intervalHeading(`${capitalise(model)} ${first.followUp ? 'hazard' : 'odds'} ratio`),
    cell: (own, { reference, figures }, index) =>
      index + 1 === reference && figures.some((other) => other?.[model])
        ? 'Reference'
        : ratioText(own[model]),
    note: notes[model],
  }));
}

/** A line for each cluster. `second` is the same outcome in the second cohort. */
export function eventTables(first: ClusterOutcome, view: RunView, second?: ClusterOutcome) {
  const table = (subject: string, fields: Field[]) => {
    const linesOf = (outcome: ClusterOutcome) =>
      clusterHeadings(view.result).map((heading, at): Line => {
        const own = outcome.figures[at];
        const absent = outcome.variable.clusters[at].hidden ? HIDDEN : NO_VALUE;
        return [heading, ...fields.map(({ cell }) => (own ? cell(own, outcome, at) : absent))];
      });
    const title = `${subject} by cluster${second ? ', in both cohorts' : ''}`;
    return textTable(
      { title, note: paragraph(fields.map(({ note }) => note)) },
      ['Cluster', ...fields.map((field) => pick(field, 'text', 'detail'))],
      second ? [] : linesOf(first),
      second && [
        ['First cohort', linesOf(first)],
        ['Second cohort', linesOf(second)],
      ],
    );
  };
  const ratios = ratioFields(first, view, second);
  if (!first.followUp) return [table(outcomeTitle(first), [EVENTS, RISK, ...ratios])];
  return present([
    table(outcomeTitle(first), survivalFields(first)),
    ratios.length > 0 && table(`${capitalise(ratioName(first))}s of ${eventTitle(first)}`, ratios),
  ]);
}
