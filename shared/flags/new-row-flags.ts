import type { NewRowChoices } from '../settings/settings';
import type { FlagValue } from './flag';
import { listItem, splitPair, TEXT } from './list-syntax';

const USAGE = '--cohort-event COL=VALUE';

export interface NewRowFlags {
  liftWhere?: boolean;
  cohortEvent?: string[];
}

export const readNewRowFlags = ({ liftWhere, cohortEvent }: NewRowFlags): NewRowChoices => ({
  liftWhere,
  events: cohortEvent?.map((text) => {
    const [column, rest] = splitPair(text, USAGE);
    const [of, value] = /(?<!\\)=/.test(rest) ? splitPair(rest, USAGE) : [undefined, rest];
    return { column, value: TEXT.read(value), of };
  }),
});

export const writeNewRowFlags = ({
  liftWhere,
  merged = [],
  events = [],
}: NewRowChoices): FlagValue[] => [
  ...merged.map((name): FlagValue => ['--cohort-merge', name]),
  ['--lift-where', liftWhere],
  ...events.map(({ column, value, of }): FlagValue => [
    '--cohort-event',
    [column, of ?? [], value].flat().map(listItem).join('='),
  ]),
];
