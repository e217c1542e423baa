import { definitionOf, type Notice } from '../../notices/notice';

/** A median and quartiles of fewer values than this give the values themselves away. */
export const FEWEST_ROWS = 3;

/** Stands for a withheld figure. Unlike 0, it cannot pass for one that was found. */
export const WITHHELD = NaN;

/** Every shared report withholds records. With `hideBelow` it withholds small counts too. */
export interface Policy {
  hideBelow?: number;
}

export const isSmall = (count: number, { hideBelow = 0 }: Policy): boolean =>
  count > 0 && count < hideBelow;

export const isFew = (count: number): boolean => count > 0 && count < FEWEST_ROWS;

/** The rule for a count that other counts could be subtracted from. */
export const anyCount =
  ({ hideBelow }: Policy) =>
  (count: number): number =>
    hideBelow ? WITHHELD : count;

/** The notice with null for each parameter that tells more than the policy lets through. */
export function discloseNotice(notice: Notice, { hideBelow }: Policy): Notice {
  const params = Object.entries(definitionOf(notice).params).map(([name, { tells }]) => {
    const isWithheld = tells === 'record' || (tells === 'count' && hideBelow);
    return [name, isWithheld ? null : Reflect.get(notice.params, name)];
  });
  return { code: notice.code, params: Object.fromEntries(params) } as Notice;
}

export const tellsNothing = (notice: Notice): boolean =>
  Object.values(definitionOf(notice).params).every(({ tells }) => tells === 'nothing');
