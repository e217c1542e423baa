import type { ColumnSettings } from '../../settings/settings';
import type { StepOf } from '../../settings/steps';
import { nameWords } from '../cells/cell-text';
import { yesAmong } from '../guesses/outcome-names';

const CENSORING = /^(cnsr|censor(ed|ing)?)$/;
const LIVING = /^(alive|living|survived|survivor|survives)$/;
const DEATH = /^(dead|deaths?|died|deceased|expired|fatal|nonsurvivors?)$/;
const SPARED = /^(alive|living|surviv(ed|ors?|al)|censored|cured|recovered|remission|lost|ltfu)$/;
const EVENT = /^(event|relapsed?|recurr\w+|progress\w+|readmi\w+|fail\w+)$/;
const NEGATION = /^(no|non|not|none|never|without|free|neg|negative)$/;
const CONTROL = /^(placebo|control|sham|standard|usual|obs|observation|untreated|none|no|0)$/;

/** Fifty years of months. A longer follow-up with no unit is offered as days. */
const DAYS_FROM = 600;

export interface HeldValue {
  value: string;
  rows: number;
}

/** Whether a yes in a column of this name means that the event was not seen. */
export const flagsCensoring = (name: string, isTimed: boolean): boolean =>
  nameWords(name).some((word) => CENSORING.test(word) || (isTimed && LIVING.test(word)));

/** Above 0 for words that tell of an event, most for a death, and below 0 for those of none. */
function gravity(value: string): number {
  const words = nameWords(value);
  const has = (pattern: RegExp) => words.some((word) => pattern.test(word));
  if (has(NEGATION) && words.some((word) => word.startsWith('surviv'))) return 2;
  if (has(DEATH)) return has(NEGATION) ? (words.length > 2 ? 1 : -1) : 2;
  if (has(EVENT) && !has(NEGATION)) return 1;
  return has(SPARED) || has(NEGATION) || value === '0' ? -1 : 0;
}

export const isUneventful = (value: string): boolean =>
  gravity(value) < 0 || /^false$/i.test(value);

/** The value that most likely marks the event: a yes or a death; of equals, the last of two. */
export function likelyEvent(name: string, held: HeldValue[], isTimed: boolean): string {
  const values = held.map(({ value }) => value);
  const yes = yesAmong(values);
  if (yes >= 0) return values[flagsCensoring(name, isTimed) ? 1 - yes : yes];
  // Such a column may number the reasons for censoring.
  if (flagsCensoring(name, false) && values.includes('0')) return '0';
  // Whether 1 or 2 is the event of a 0/1/2 status differs between studies; it is mostly the commoner.
  const order = held.length > 2 ? held.toSorted((one, other) => one.rows - other.rows) : held;
  return order.reduce((best, next) => (gravity(next.value) >= gravity(best.value) ? next : best))
    .value;
}

/** The values beside `event` that seem to be other events, where some other value is censoring. */
export function likelyCompeting(name: string, values: string[], event: string): string[] {
  const others = values.filter((value) => value !== event);
  if (others.length < 2 || flagsCensoring(name, false)) return [];
  const isCensoring = (value: string) =>
    gravity(value) < 0 || /withdr|unknown|alive|follow/i.test(value);
  return others.some(isCensoring) ? others.filter((value) => !isCensoring(value)) : [];
}

/** The settings that make `time` the time to the likeliest event. `longest` is 0 if its unit is known. */
export function likelyPair(
  time: string,
  longest: number,
  { name, study }: { name: string; study?: { event?: string } },
  held: HeldValue[],
  censored?: string,
): ColumnSettings[] {
  // Words say more than the order of the times does, and codes less.
  const isCode = censored !== undefined && gravity(censored) <= 0 && gravity(name) <= 0;
  const ended = held
    .filter(({ value }) => value !== censored)
    .sort((one, other) => one.rows - other.rows);
  const value = study?.event ?? likelyEvent(name, isCode ? ended : held, true);
  const competing = likelyCompeting(
    name,
    held.map((one) => one.value),
    value,
  );
  const unit = longest > DAYS_FROM && { unit: 'days' };
  return [
    { name: time, role: 'outcome', survival: [{ event: name, value }], ...unit },
    { name, role: 'outcome', ...(competing.length > 0 && { competing }) },
  ];
}

/** Makes one event of several values, as one level that every report then names in full. */
export function joinedEvent(column: string, values: string[]): StepOf<'recode'> {
  const levels = values.map((from) => ({ from, to: values.join(' or ') }));
  return { kind: 'recode', column, levels };
}

/** The value that most likely marks the control arm: a placebo or a no, else the first. */
export const likelyControl = (values: string[]): string =>
  values.find((value) => nameWords(value).some((word) => CONTROL.test(word))) ?? values[0];
