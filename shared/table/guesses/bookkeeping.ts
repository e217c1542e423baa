import { notice, type Notice } from '../../notices/notice';
import { foldText, isCalled } from '../cells/cell-text';
import { encodeCells } from '../cells/coded-cells';
import { scanNumbers } from '../cells/scan-numbers';
import type { SourceColumn } from '../source-table';
import type { Column } from '../table';
import { toCheck, type ColumnGuess } from './guess-column';

/** A role that follows from where a column came from, whatever it holds. */
export type GivenRole = Omit<ColumnGuess, 'type'>;

const REDCAP =
  /^redcap_|^(event name|repeat instrument|repeat instance|data access group|survey identifier)$/i;
const FORM_STATUS = /_complete$|^complete\?(_\d+)?$/i;
const STATUSES = new Set(['', '0', '1', '2', 'incomplete', 'unverified', 'complete']);
const ROWS_CHECKED = 1_000;

export const isSpssFilter = (name: string): boolean => /^filter_[$.]$/i.test(name);

export const isFromRedcap = (names: string[]): boolean =>
  /^record.id$/i.test(names[0] ?? '') ||
  names.some((name) => /^redcap_|___\w+$|^complete\?$|^repeat instrument$/i.test(name));

export const leftOut = (origin: string): GivenRole => ({
  role: 'ignore',
  reason: `${origin}, so it is left out.`,
});

export function givenRole(column: SourceColumn, isRedcap: boolean): GivenRole | null {
  const { name, declared } = column;
  if (declared?.addedBy === 'waggle') return leftOut('Holds a result of an earlier run of Waggle');
  if (declared?.addedBy === 'survey') return leftOut('Is the survey tool’s own bookkeeping');
  if (isSpssFilter(name)) return leftOut('Records which cases were selected in SPSS');
  if (isRedcap && (REDCAP.test(name) || isFormStatus(column)))
    return leftOut('Is REDCap’s own bookkeeping');
  if (declared?.role === 'ignore') return leftOut('The file marks it as no feature');
  if (declared?.role === 'describe')
    return { role: 'describe', reason: 'Names the file that each row came from.' };
  if (declared?.role !== 'label') return null;
  return toCheck('categorical', 'label', notice('declared-label', { column: name }));
}

/** A `treatment_complete` that holds yes and no is the user's own. */
export function isFormStatus({ name, cells }: Pick<SourceColumn, 'name' | 'cells'>): boolean {
  const isStatus = (_: unknown, row: number) => STATUSES.has(foldText(cells.at(row)));
  const length = Math.min(cells.length, ROWS_CHECKED);
  return FORM_STATUS.test(name) && Array.from({ length }).every(isStatus);
}

/** Matched against a name's words run together: NHANES, BRFSS, NHIS, HCUP, and plain English. */
const WEIGHT =
  /^(wt(int|mec|saf|sa|sb|sc|drd|dr)(\d\w*|prp)|wtfa\w*|llcpwt\d?|(final|fnl|per|disc|samp)wg?t\d*|[ps]weight|(weight|wg?t)(final|survey|sampling)|(final|survey|sampling|design|person|analysis|svy|poststrat\w*|replicate|rep)(weight|wgt|wt)s?\d*)$/;
const GROUP =
  /^((sdmv|p|var)?psu(id)?|(primary)?samplingunit|sdmvstra|ststr|pstrat|varstr|(sampling|survey|design)strat(um|a))$/;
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
  const named = (pattern: RegExp) => columns.filter(({ name }) => isCalled(name, pattern));
  const certain = [...named(WEIGHT).filter((column) => meanOf(column) > 0), ...named(GROUP)];
  if (certain.length === 0) return new Set();
  const weights = named(LOOSE_WEIGHT).filter((column) => {
    const mean = meanOf(column);
    return mean < BODY_WEIGHT[0] || (mean > BODY_WEIGHT[1] && named(WEIGHT).length === 0);
  });
  return new Set([...certain, ...weights, ...named(LOOSE_GROUP)].map(({ name }) => name));
}

export function designNotices(columns: Column[], design: Set<string>): Notice[] {
  const named = (wanted: Column['role']) =>
    columns.filter(({ name, role }) => role === wanted && design.has(name)).map(({ name }) => name);
  return [
    ...(named('ignore').length > 0 ? [notice('survey-design', { columns: named('ignore') })] : []),
    ...named('feature').map((column) => notice('possible-design', { column })),
  ];
}
