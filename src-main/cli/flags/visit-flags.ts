import { flagOfField, numberOf } from '../../../shared/flags/flag';
import { splitList, splitNames, splitPair } from '../../../shared/flags/list-syntax';
import { VISIT_FLAGS } from '../../../shared/flags/visit-flags';
import { InputError } from '../../../shared/problems';
import { visitsSchema, type StepOf } from '../../../shared/steps';
import { likelyLayout, unitColumn } from '../../../shared/table/reshape/recognise';
import type { Table } from '../../../shared/table/table';
import { SUMMARIES, type Summary } from '../../../shared/visit-settings';
import { quoted } from '../../../shared/wording';
import { checkFlags } from './check-flags';

type Visits = StepOf<'visits'>;
/** All that was typed for a flag. */
type TextsOf = (flag: keyof typeof VISIT_FLAGS) => string[];

export function refuse(message: string): never {
  throw new InputError('bad-option', message);
}

function readWindow(text: string): Visits['window'] {
  const ends = text.split('..').map((end) => end.trim() || undefined);
  const [from, to] = ends.length === 1 ? [undefined, ends[0]] : ends;
  if (ends.length > 2 || !(from ?? to))
    refuse(`Write --window FROM..TO or --window TO, as in 0..90d or 24h, not "${text}".`);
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
        refuse(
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
      refuse(`Write ${flagOfField(flag)} ${VISIT_FLAGS[flag].value}, not "${text}".`);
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
    if (!patient) refuse('--long needs to know whose each row is. Add --visits ID,TIME.');
  }
  if (site && !patient) refuse('--id-within needs --visits ID,TIME.');
  if ((zero ?? window ?? landmark) !== undefined && !time)
    refuse('--window, --landmark and --time-zero need --visits ID,TIME.');
  if (commonest !== undefined && !test) refuse('--commonest needs --long NAME,VALUE.');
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
