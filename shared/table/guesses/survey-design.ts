import { notice, type Notice } from '../../notices/notice';
import { encodeCells } from '../cells/coded-cells';
import { nameWords } from '../cells/cell-text';
import { scanNumbers } from '../cells/scan-numbers';
import type { SourceColumn } from '../source-table';
import type { Column } from '../table';
import type { GivenRole } from './bookkeeping';

/** Matched against a name's words run together: NHANES, BRFSS, NHIS, HCUP, and plain English. */
const WEIGHT =
  /^(wt(int|mec|saf|sa|sb|sc|drd|dr)(\d\w*|prp)|wtfa\w*|llcpwt\d?|(final|fnl|per|disc|samp)wg?t\d*|[ps]weight|(weight|wg?t)(final|survey|sampling)|(final|survey|sampling|design|person|analysis|svy|poststrat\w*|replicate|rep)(weight|wgt|wt)s?\d*)$/;
const UNIT = /^((sdmv|p|var)?psu(id)?|(primary)?samplingunit)$/;
const STRATUM = /^(sdmvstra|ststr|pstrat|varstr|(sampling|survey|design)strat(um|a))$/;
/** These are part of a design only beside one of the above. A sample's weight may be in grams. */
const LOOSE_GROUP = /^(strat(um|a)?|cluster)(id)?$/;
const LOOSE_WEIGHT = /^(weights?|wg?t|sample(weight|wgt|wt))$/;
/** Where the mean of a body weight can lie, in kilograms or pounds. */
const BODY_WEIGHT = [2, 400];

function meanOf({ cells }: SourceColumn): number {
  const coded = encodeCells(cells);
  const { values, numberCount } = scanNumbers(coded);
  return values.reduce((sum, value, at) => sum + (value * coded.counts[at] || 0), 0) / numberCount;
}

/** The columns that say how a survey drew its sample, and nothing of the people in it. */
export function designColumns(columns: SourceColumn[]): Set<string> {
  const named = (pattern: RegExp) =>
    columns.filter(({ name }) => pattern.test(nameWords(name).join('')));
  const certain = [
    ...named(WEIGHT).filter((column) => meanOf(column) > 0),
    ...named(UNIT),
    ...named(STRATUM),
  ];
  if (certain.length === 0) return new Set();
  const weights = named(LOOSE_WEIGHT).filter((column) => {
    const mean = meanOf(column);
    return mean < BODY_WEIGHT[0] || (mean > BODY_WEIGHT[1] && named(WEIGHT).length === 0);
  });
  return new Set([...certain, ...weights, ...named(LOOSE_GROUP)].map(({ name }) => name));
}

export const DESIGN: GivenRole = {
  role: 'ignore',
  reason: 'Is part of the survey’s design, so it is left out.',
};

export function designNotices(columns: Column[], design: Set<string>): Notice[] {
  const named = (wanted: Column['role']) =>
    columns.filter(({ name, role }) => role === wanted && design.has(name)).map(({ name }) => name);
  return [
    ...(named('ignore').length > 0 ? [notice('survey-design', { columns: named('ignore') })] : []),
    ...named('feature').map((column) => notice('possible-design', { column })),
  ];
}
