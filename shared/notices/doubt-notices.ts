import * as z from 'zod';
import { columnSchema } from '../settings/settings';
import type { StepChange } from '../settings/steps';
import { quotedList } from '../core/wording';
import { defineNotice, NAMES, record } from './define-notice';
import { forOneColumn, named, says, the } from './phrases';

/** The words give the remedy too, since a shared report withholds `changes`, which may quote cells. */
const follows = (label: string, doubt: (columns: string, many: boolean) => string, why = '') =>
  defineNotice({
    params: {
      columns: NAMES,
      changes: record(z.array(columnSchema)),
      steps: record(z.array(z.custom<StepChange>()).optional()),
    },
    doubt: ({ columns }) => doubt(named(columns), columns.length > 1),
    words: ({ columns }) =>
      `The clusters ${doubt(quotedList(columns, 12), columns.length > 1)}. ${why && `${why} `}${label}, and run again.`,
    remedies: ({ changes, steps = [] }) =>
      changes.length + steps.length > 0 ? [{ label, steps, columns: changes }] : [],
  });

/** The clusters follow something that was in doubt before the run, and that nobody settled. */
export const DOUBT_NOTICES = {
  'follows-long-table': follows(
    'Make a column for each test',
    (columns) => `may only be kinds of measurement, since each row is one result in ${columns}`,
  ),
  'follows-missing-code': follows(
    'Count it as missing',
    (columns) => `follow what looks like a code for “missing” in ${columns}`,
    'They may show only whose values were recorded.',
  ),
  'follows-wild-values': follows(
    'Count them as missing',
    (columns) => `follow a few implausible values in ${columns}`,
  ),
  'follows-unfilled-form': follows(
    'Count unfilled forms as missing',
    (columns) => `follow who filled in the form with ${columns}`,
  ),
  'follows-dummy-columns': follows(
    'Join them into one column',
    (columns) => `only repeat one category, spread over ${columns}`,
  ),
  'follows-leak': follows(
    'Cluster on baseline columns only',
    (columns, many) => `rest on ${columns}, which ${many ? 'give' : 'gives'} away an outcome`,
    'A difference in that outcome is no finding.',
  ),
  'follows-outcome': follows(
    'Set the outcomes aside',
    (columns, many) =>
      `rest on ${columns}, which ${many ? 'look like outcomes' : 'looks like an outcome'}`,
    'A difference in an outcome that shaped them is no finding.',
  ),
  'follows-treatment': follows(
    'Cluster without the treatment',
    (columns) => `follow what looks like a treatment arm, ${columns}`,
  ),
  'follows-design': follows(
    'Leave the design out',
    (columns) => `follow the survey’s design, in ${columns}`,
  ),
  'follows-repeats': follows(
    'Make one row a patient',
    (columns) => `may only reflect that patients (${columns}) have several rows each`,
  ),
  'follows-copies': follows(
    'Keep one of each',
    () => 'may only reflect that rows are copies of each other',
  ),
  'follows-units': follows(
    'Mend the units',
    (columns) => `follow what looks like a change of units in ${columns}`,
  ),
  'follows-one-answer': follows(
    'Leave those rows out',
    (columns) => `follow who gave one answer to all of ${columns}`,
    'Those forms may have been ticked without being read.',
  ),
  'follows-shared-ids': follows(
    'Tell the sites apart',
    (columns) => `may be of different patients who were combined into one by ${columns}`,
  ),
  'follows-skip-pattern': follows(
    'Cluster without the later questions',
    (columns) => `follow a question and its follow-ups, which hold 0 after a “no”: ${columns}`,
    'Those answers agree by design.',
  ),
  'leaked-outcome': says`Caution: ${the.columns} helped to form the clusters and all but ${forOneColumn('determines', 'determine')} this outcome, so these differences and ratios are no finding. Cluster without ${forOneColumn('it', 'them')}.`,
};
