import type { StepOf } from '../steps';
import type { FlagValue } from './flag';
import { listItem, listOf } from './list-syntax';

/** How rows make patients. Most name several columns, or speak of the one that holds the time. */
export const VISIT_FLAGS = {
  visits: {
    value: 'ID,TIME',
    help: 'rows are visits, to be made into one row a patient; TIME is a number or a date',
  },
  long: {
    value: 'NAME,VALUE',
    help: 'rows are measurements: one column for each NAME; a third column may hold their units',
  },
  perPatient: {
    value: 'COL=HOW',
    help: "what stands for a patient's values: first (default), last, mean, min, max, slope (shrunk) or plain-slope",
  },
  idWithin: { value: 'COL', help: 'IDs are unique only within this column, such as the site' },
  timeZero: {
    value: 'COL',
    help: "count TIME from this column; naming TIME itself counts from each patient's first row",
  },
  window: { value: 'FROM..TO', help: 'take features from these times only, as in 24h or 0..90d' },
  landmark: { value: 'T', help: 'take features up to T, and count times to an event from T' },
  commonest: { value: 'N', help: 'with --long, only the N commonest tests get a column' },
};

/** A remedy changes a few of the step's fields, without saying the others again. */
export function writeVisitFlags(step: Partial<StepOf<'visits'>>): FlagValue[] {
  const { patient, site, time, origin, test, value, unit, window, summaries = [] } = step;
  const list = (...names: (string | undefined)[]) =>
    names[0] && listOf(names.flatMap((name) => name ?? []));
  return [
    ['--visits', list(patient, time)],
    ['--long', list(test, value, unit)],
    ...summaries.flatMap(({ column, hows }) =>
      hows.map((how): FlagValue => ['--per-patient', `${listItem(column)}=${how}`]),
    ),
    ['--id-within', list(site)],
    ['--time-zero', list(origin ?? (step.sinceFirst ? time : undefined))],
    ['--window', window && (window.from ? `${window.from}..${window.to ?? ''}` : window.to)],
    ['--landmark', step.landmark],
    ['--commonest', step.commonest],
  ];
}
