import { badOption } from '../core/problems';
import { SUMMARIES, visitsSchema, type StepOf, type Summary } from '../settings/steps';
import { likelyLayout, unitColumn } from '../table/reshape/recognise';
import type { Table } from '../table/table';
import { quoted } from '../core/wording';
import { flagOfField, numberOf, checkFlags, type FlagValue } from './flag';
import { listItem, listOf, splitList, splitNames, splitPair } from './list-syntax';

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

type Visits = StepOf<'visits'>;
/** All that was typed for a flag. */
type TextsOf = (flag: keyof typeof VISIT_FLAGS) => string[];

function readWindow(text: string): Visits['window'] {
  const ends = text.split('..').map((end) => end.trim() || undefined);
  const [from, to] = ends.length === 1 ? [undefined, ends[0]] : ends;
  if (ends.length > 2 || !(from ?? to))
    badOption(`Write --window FROM..TO or --window TO, as in 0..90d or 24h, not "${text}".`);
  return { ...(from && { from }), ...(to && { to }) };
}

export function readSummaries(texts: string[], known: Set<string>): Visits['summaries'] {
  const asked = new Map<string, Summary[]>();
  for (const text of texts) {
    const [typed, list] = splitPair(text, '--per-patient COL=HOW', known);
    const name = known.has(typed) ? typed : typed.trim();
    const hows = splitList(list).map(
      (how) =>
        SUMMARIES.find((one) => one === how) ??
        badOption(
          `--per-patient for ${quoted(name)} must be one of ${SUMMARIES.join(', ')}, not "${how}".`,
        ),
    );
    asked.set(name, [...new Set([...(asked.get(name) ?? []), ...hows])]);
  }
  return asked.size > 0 ? [...asked].map(([column, hows]) => ({ column, hows })) : undefined;
}

/** The step that the flags give, if any. `tableOf` is for guessing what they leave out. */
export function visitsFromFlags(
  textsOf: TextsOf,
  known: Set<string>,
  hasRole: (name: string) => boolean,
  tableOf: () => Table,
): Visits | undefined {
  const named = (flag: keyof typeof VISIT_FLAGS, fewest: number, most: number) => {
    const text = textsOf(flag).at(-1);
    if (text === undefined) return [];
    const names = splitNames(text, known).map((name) => (known.has(name) ? name : name.trim()));
    if (new Set(names).size < Math.max(fewest, names.length) || names.length > most)
      badOption(`Write ${flagOfField(flag)} ${VISIT_FLAGS[flag].value}, not "${text}".`);
    return names;
  };
  const [test, value, unit] = named('long', 2, 3);
  let [patient, time]: (string | undefined)[] = named('visits', 1, 2);
  let site: string | undefined = named('idWithin', 1, 1)[0];
  const [zero] = named('timeZero', 1, 1);
  const [window, landmark, commonest] = (['window', 'landmark', 'commonest'] as const).map((flag) =>
    textsOf(flag).at(-1),
  );
  if (test && !patient) {
    const likely = likelyLayout(tableOf(), test);
    ({ patient, time } = likely);
    site ??= likely.site;
    if (!patient) badOption('--long needs to know whose each row is. Add --visits ID,TIME.');
  }
  if (site && !patient) badOption('--id-within needs --visits ID,TIME.');
  if ((zero ?? window ?? landmark) !== undefined && !time)
    badOption('--window, --landmark and --time-zero need --visits ID,TIME.');
  if (commonest !== undefined && !test) badOption('--commonest needs --long NAME,VALUE.');
  if (!patient) return undefined;

  const isFree = (name: string) => ![patient, time, test, value].includes(name) && !hasRole(name);
  return checkFlags(visitsSchema, {
    ...{ kind: 'visits', patient, site, time, origin: zero === time ? undefined : zero },
    ...{ test, value, unit: unit ?? (test && unitColumn([...known].filter(isFree))) },
    sinceFirst: (time && zero === time) || undefined,
    window: window === undefined ? undefined : readWindow(window),
    landmark,
    commonest: numberOf(commonest),
    summaries: readSummaries(textsOf('perPatient'), known),
  });
}
