import * as z from 'zod';
import { columnSchema } from '../settings/settings';
import type { StepChange } from '../settings/steps';
import { listed, quotedList } from '../core/wording';
import { defineNotice, NAMES, record } from './define-notice';

const MOST_NAMED = 3;

const named = (columns: string[]) =>
  listed(
    columns.map((name) => `“${name}”`),
    columns.length,
    MOST_NAMED,
  );

const itOrThem = ({ length }: string[]) => (length > 1 ? 'them' : 'it');

/** The words give the remedy too, since a shared report withholds `changes`, which may quote cells. */
const follows = (
  doubt: (columns: string, all: string[]) => string,
  advice: (all: string[]) => string,
  label = '',
) =>
  defineNotice({
    params: {
      columns: NAMES,
      changes: record(z.array(columnSchema)),
      steps: record(z.array(z.custom<StepChange>()).optional()),
    },
    doubt: ({ columns }) => doubt(named(columns), columns),
    words: ({ columns }) =>
      `The clusters ${doubt(quotedList(columns, 12), columns)}. ${advice(columns)}`,
    remedies: ({ changes, steps = [] }) =>
      changes.length + steps.length > 0 ? [{ label, steps, columns: changes }] : [],
  });

/** The clusters follow something that was in doubt before the run, and that nobody settled. */
export const DOUBT_NOTICES = {
  'follows-long-table': follows(
    (columns) => `may only be kinds of measurement, since each row is one result in ${columns}`,
    () => 'Make one row for each patient and one column for each test, and run again.',
    'Make a column for each test',
  ),
  'follows-missing-code': follows(
    (columns) => `follow what looks like a code for “missing” in ${columns}`,
    () => 'They may show only whose values were recorded. Count it as missing, and run again.',
    'Count it as missing',
  ),
  'follows-wild-values': follows(
    (columns) => `follow a few implausible values in ${columns}`,
    () => 'Correct those values or count them as missing, and run again.',
    'Count them as missing',
  ),
  'follows-unfilled-form': follows(
    (columns) => `follow who filled in the form with ${columns}`,
    () => 'Count its checkboxes as missing where it was not filled in, and run again.',
    'Count them as missing there',
  ),
  'follows-dummy-columns': follows(
    (columns) => `only repeat one category, spread over ${columns}`,
    () => 'Join those columns into one, and run again.',
    'Join them into one column',
  ),
  'follows-leak': follows(
    (columns, all) =>
      `rest on ${columns}, which ${all.length > 1 ? 'give' : 'gives'} away an outcome`,
    (all) => `A difference in that outcome is no finding. Cluster without ${itOrThem(all)}.`,
    'Cluster on baseline columns only',
  ),
  'follows-outcome': follows(
    (columns, all) =>
      `rest on ${columns}, which ${all.length > 1 ? 'look like outcomes' : 'looks like an outcome'}`,
    (all) =>
      `A difference in ${itOrThem(all)} is no finding. Compare outcomes after clustering instead.`,
    'Set the outcomes aside',
  ),
  'follows-treatment': follows(
    (columns) => `follow what looks like a treatment arm, ${columns}`,
    (all) => `Only describe ${itOrThem(all)}, and run again.`,
    'Cluster without the treatment',
  ),
  'follows-design': follows(
    (columns) => `follow the survey’s design, in ${columns}`,
    (all) => `That tells how the sample was drawn. Leave ${itOrThem(all)} out, and run again.`,
    'Leave the design out',
  ),
  'follows-repeats': follows(
    (columns) => `may only reflect that patients (${columns}) have several rows each`,
    () => 'Repeats make chance likenesses look like groups. Make one row a patient, and run again.',
    'Make one row a patient',
  ),
  'follows-copies': follows(
    () => 'may only reflect that rows are copies of each other',
    () => 'Copies make chance likenesses look like groups. Keep one of each, and run again.',
    'Keep one of each',
  ),
  'follows-units': follows(
    (columns) => `follow what looks like a change of units in ${columns}`,
    () => 'Bring each column to one unit, and run again.',
    'Mend the units',
  ),
  'follows-one-answer': follows(
    (columns) => `follow who gave one answer to all of ${columns}`,
    () => 'If those forms were ticked without being read, leave them out and run again.',
    'Leave those rows out',
  ),
  'follows-shared-ids': follows(
    (columns) => `may be of different patients who were combined into one by ${columns}`,
    () => 'Tell the patients of each site apart, and run again.',
    'Tell the sites apart',
  ),
  'follows-skip-pattern': follows(
    (columns) => `follow a question and its follow-ups, which hold 0 after a “no”: ${columns}`,
    () => 'Those answers agree by design. Cluster without the later questions.',
    'Cluster without the later questions',
  ),
  'leaked-outcome': defineNotice({
    params: { columns: NAMES },
    words: ({ columns }) =>
      `Caution: ${quotedList(columns)} helped to form the clusters and all but ${columns.length > 1 ? 'determine' : 'determines'} this outcome, so these differences and ratios are no finding. Cluster without ${itOrThem(columns)}.`,
  }),
};
