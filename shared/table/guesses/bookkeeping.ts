import { notice, type Notice } from '../../notices/notice';
import type { ColumnRole } from '../../settings/vocabulary';
import { foldText } from '../cells/cell-text';
import type { SourceColumn } from '../source-table';
import { toCheck } from './guess-column';

/** A role that follows from where a column came from, whatever it holds. */
export interface GivenRole {
  role: ColumnRole;
  reason: string;
  notice?: Notice;
}

const REDCAP =
  /^redcap_|^(event name|repeat instrument|repeat instance|data access group|survey identifier)$/i;
const FORM_STATUS = /_complete$|^complete\?(_\d+)?$/i;
const STATUSES = new Set(['', '0', '1', '2', 'incomplete', 'unverified', 'complete']);
const ROWS_CHECKED = 1_000;

export const isSpssFilter = (name: string): boolean => /^filter_[$.]$/i.test(name);

export const isFromRedcap = (names: string[]): boolean =>
  /^record.id$/i.test(names[0] ?? '') ||
  names.some((name) => /^redcap_|___\w+$|^complete\?$|^repeat instrument$/i.test(name));

export function givenRole(column: SourceColumn, isRedcap: boolean): GivenRole | null {
  const { name, declared } = column;
  const leftOut = (origin: string): GivenRole => ({
    role: 'ignore',
    reason: `${origin}, so it is left out.`,
  });
  if (declared?.addedBy === 'waggle') return leftOut('Holds a result of an earlier run of Waggle');
  if (declared?.addedBy === 'survey') return leftOut('Is the survey tool’s own bookkeeping');
  if (isSpssFilter(name)) return leftOut('Records which cases were selected in SPSS');
  if (isRedcap && (REDCAP.test(name) || isFormStatus(column)))
    return leftOut('Is REDCap’s own bookkeeping');
  if (declared?.role === 'ignore') return leftOut('The file marks it as no feature');
  if (declared?.role === 'describe')
    return { role: 'describe', reason: 'Names the file that each row came from.' };
  if (declared?.role !== 'label') return null;
  return { role: 'label', ...toCheck(notice('declared-label', { column: name })) };
}

/** A `treatment_complete` that holds yes and no is the user's own. */
export function isFormStatus({ name, cells }: Pick<SourceColumn, 'name' | 'cells'>): boolean {
  if (!FORM_STATUS.test(name)) return false;
  const texts = Array.from({ length: Math.min(cells.length, ROWS_CHECKED) }, (_, row) =>
    cells.at(row),
  );
  return texts.every((text) => STATUSES.has(foldText(text)));
}
