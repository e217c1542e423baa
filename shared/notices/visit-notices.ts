import * as z from 'zod';
import { TIME_UNITS } from '../settings/vocabulary';
import { counted, durationWords, quoted, quotedList } from '../core/wording';
import {
  CELL,
  CELLS,
  COUNT,
  defineNotice,
  EVIDENCE,
  FLAG,
  harmless,
  NAME,
  NAMES,
  NUMBER,
  record,
  type Remedy,
} from './define-notice';
import { columnRemedy, either, keepWhere, phrase, says, some, stepRemedy, the } from './phrases';
import { FEW_REPEATS } from './row-notices';

/** How many tests are offered of a table that has too many. Rarer ones are mostly missing. */
export const OFFERED_TESTS = 100;

const MOST_SLIPS = 5;
const MAYBE_NAME = harmless(z.string().optional());
const datesSchema = z.object({ name: z.string(), isBackwards: z.boolean() });
type Dates = z.infer<typeof datesSchema>;

const disorder = ({ name, isBackwards }: Dates) =>
  `${quoted(name)} ${isBackwards ? 'runs backwards, so a patient’s first row is the latest visit' : 'is out of order, so a patient’s first row need not be the earliest visit'}.`;

function oneRowRemedies(id: string, dates?: Dates): Remedy[] {
  const keep = (label: string, which: 'first' | 'last') =>
    stepRemedy(label, { kind: 'oneRow', column: id, which });
  return dates?.isBackwards
    ? [keep('Keep the earliest visit (the last row)', 'last'), keep('Keep the latest', 'first')]
    : [keep('Keep the first row of each', 'first'), keep('Keep the last', 'last')];
}

const units = phrase({ unit: CELL, others: CELLS }, ({ unit, others }) =>
  unit === null || others === null ? 'more than one unit' : quotedList([unit, ...others]),
);

/** On tables with several rows a patient: before those are combined, and after. */
export const VISIT_NOTICES = {
  'repeated-id': defineNotice({
    params: {
      column: NAME,
      rows: COUNT,
      patients: COUNT,
      visit: record(z.object({ name: z.string(), first: z.string() }).optional()),
      /** Set if the IDs start afresh within this column's values. */
      site: MAYBE_NAME,
      dates: harmless(datesSchema.optional()),
      /** The column that seems to tell a patient's rows apart in time. */
      time: MAYBE_NAME,
      /** The rows are visits of one patient, or they agree, so that the first remedy loses nobody. */
      areVisits: EVIDENCE,
      /** Only keeping one row is offered: they agree, or were combined by another column. */
      canOnlyThin: EVIDENCE,
    },
    words: ({ column, rows, patients, site, dates }) =>
      `${quoted(column)} repeats${site ? ` within ${quoted(site)}` : ''}: ${rows === null || patients === null ? 'some patients have several rows' : `${counted(rows, 'row')} are ${counted(patients, 'patient')}`}. Each row is clustered as if it were another patient.${dates ? ` ${disorder(dates)}` : ''}`,
    remedies({ column, visit, site, dates, time, canOnlyThin }) {
      const label = time
        ? `Combine each patient’s visits, by ${time}`
        : 'Combine each patient’s rows';
      const combine = stepRemedy(label, { kind: 'visits', patient: column, site, time });
      return [
        ...(canOnlyThin ? [] : [combine]),
        // One row for each ID would drop the patients of every site but one.
        ...(site ? [] : oneRowRemedies(column, dates)),
        ...(visit ? [keepWhere(`Keep ${visit.name} ${visit.first}`, visit.name, visit.first)] : []),
      ];
    },
    // A few repeats may be slips in typing the ID.
    isCertain: ({ rows, patients, areVisits }) =>
      !!areVisits && rows - patients > Math.min(MOST_SLIPS, FEW_REPEATS * rows),
  }),
  'visits-out-of-order': defineNotice({
    params: { column: NAME, dates: harmless(datesSchema) },
    words: ({ column, dates }) =>
      `The first row of each ${quoted(column)} is kept, but ${disorder(dates)} Combine the visits instead, which takes them by time.`,
  }),
  'ids-restart': says`${the.column} starts afresh in each ${the.name('site')}. Together they are unique, so each row counts as one patient.`,
  'ids-shared': defineNotice({
    ...says`${the.column} seems to start afresh in each ${the.name('site')}, so different patients are being combined into one.`,
    remedies: ({ site }) => [stepRemedy(`Tell them apart by ${site}`, { kind: 'visits', site })],
  }),
  'long-table': defineNotice({
    params: {
      ...{ column: NAME, name: NAME, value: NAME },
      ...{ unit: MAYBE_NAME, time: MAYBE_NAME, site: MAYBE_NAME },
      hasTooMany: FLAG,
    },
    words: ({ name, value, hasTooMany }) =>
      `The table is long: each row is one measurement, named in ${quoted(name)}, so ${quoted(value)} mixes different things.${hasTooMany ? ' There are too many tests for each to have a column.' : ''}`,
    remedies: ({ column, name, hasTooMany, value, unit, time, site }) => [
      {
        label: `Make one row a patient, and a column for each ${hasTooMany ? `of the ${OFFERED_TESTS} commonest tests` : 'test'}`,
        steps: [
          {
            kind: 'visits',
            patient: column,
            site,
            time,
            test: name,
            value,
            unit,
            commonest: hasTooMany ? OFFERED_TESTS : undefined,
          },
        ],
      },
    ],
  }),
  'mixed-units': defineNotice({
    ...says`${the.column} comes in ${units}, which Waggle cannot convert. Only ${the.cell('unit', 'one')} is used, so it loses ${the.count('rows', 'result')}. To use all, convert them in the file.`,
    remedies: ({ column, unit, others }) =>
      [unit, ...others].map((cellUnit) =>
        columnRemedy(`Use only ${cellUnit}`, column, { cellUnit, dismissed: ['mixed-units'] }),
      ),
  }),
  'mixed-units/converted': says`${the.column} comes in ${units}, and was converted to ${the.cell('unit', 'one')}.`,
  'repeated-results': says`Some patients have ${the.columns} ${either('hasTime', 'twice at one time', 'twice, and no time says which came first')}. Such values count once: numbers as their mean, categories as the first in their order.`,
  'unnamed-tests': says`${the.column} names no test in ${the.rows}, whose results are not used.`,
  'rare-tests': says`Of the tests in ${the.column}, the commonest ${the.bare('kept', NUMBER)} have a column. That leaves out ${the.number('rare', 'test')}.`,
  'rows-without-id': says`${the.column} names no patient in ${the.rows} of the file. Such rows get no cluster.`,
  'rows-without-time': says`${the.column} gives no time for ${the.rows} of the file. Their values count only where the patient has no other.`,
  'unsure-slopes': defineNotice({
    params: { columns: NAMES, patients: COUNT },
    words: ({ columns, patients }) =>
      `For ${patients !== null && columns.length > 1 ? 'up to ' : ''}${some(patients, 'patient')}, the visits are too few or too close to give a slope of ${quotedList(columns)}. It counts as missing.`,
  }),
  'features-after-baseline': defineNotice({
    params: {
      column: NAME,
      features: NAMES,
      landmark: MAYBE_NAME,
      unit: MAYBE_NAME,
      sinceFirst: FLAG,
    },
    words: ({ features }) =>
      `Values of ${quotedList(features)} come from after follow-up began. Only those who stayed long enough have them, so the clusters may seem to predict an outcome that in fact shaped them. A landmark time mends this: features come from before it, and outcomes from after.`,
    remedies({ column, landmark, unit, sinceFirst }) {
      if (landmark === undefined) return [];
      const time = Number.isNaN(Number(landmark)) ? landmark : durationWords(+landmark, unit);
      const label =
        landmark === '0' ? 'Use only values from baseline' : `Set a landmark at ${time}`;
      return [
        stepRemedy(label, {
          kind: 'visits',
          landmark,
          ...(sinceFirst && { time: column, sinceFirst }),
        }),
      ];
    },
  }),
  landmark: defineNotice({
    params: { column: NAME, landmark: NUMBER, unit: MAYBE_NAME, patients: COUNT },
    words: ({ column, landmark, unit, patients }) =>
      `${quoted(column)} is counted from the landmark at ${durationWords(landmark, unit)}.${patients === 0 ? '' : ` The comparison leaves out ${patients === null ? 'any patients' : counted(patients, 'patient')} whose follow-up had ended by then.`}`,
  }),
  'landmark-unit': defineNotice({
    params: { column: NAME, time: NAME, visitTime: NAME, areUnlike: FLAG },
    words: ({ column, time, visitTime, areUnlike }) =>
      `Which unit is ${quoted(column)} in? It is needed to count survival from the landmark. ${areUnlike ? `If ${quoted(time)} and ${quoted(visitTime)} had one unit, patients would have visits after their follow-up ended, so this outcome is left out until you say.` : `Until you say, ${quoted(time)} and ${quoted(visitTime)} are taken to have one unit. If they do not, the survival figures are wrong.`}`,
    remedies: ({ column }) =>
      TIME_UNITS.map((unit) => columnRemedy(`In ${unit}`, column, { unit })),
    isCertain: () => false,
  }),
  'shared-follow-up': says`${the.column} times several events, and ends at a patient’s first of any. Give each event a time of its own.`,
  'absent-visits': says`The file lacks ${the.columns}, so each row is taken as one patient, with values as they stand.`,
};
