import { notice, type Notice } from '../../notices/notice';
import { isFormStatus } from '../guesses/bookkeeping';
import { unfilledRows, ticksOf } from '../prepare/ticks';
import type { Column, Table } from '../table';
import { isYesNo, namesOf } from './yes-no';

const CHECKBOX = /___\w+$|\(choice=/;
const FEWEST_ROWS = 5;
/** Where a form has nothing but checkboxes, its status must mark so many of the empty rows alone. */
const LEAST_AGREEMENT = 0.8;

const isCheckbox = (column: Column) =>
  column.role === 'feature' &&
  column.missingCount === 0 &&
  (CHECKBOX.test(column.name) || isYesNo(column));

const countOf = (rows: ArrayLike<number>, value: number) =>
  Array.from(rows).filter((one) => one === value).length;

/** REDCap ends each form with its status. */
function formsByStatus(columns: Column[]): Column[][] {
  const ends = columns.flatMap((column, at) => (isFormStatus(column) ? at : []));
  return ends
    .map((end, at) => columns.slice(at === 0 ? 0 : ends[at - 1] + 1, end + 1))
    .map((form) => form.filter(({ name, role }) => role !== 'id' && !/^redcap_/.test(name)))
    .flatMap((fields) => {
      const firstBox = fields.findIndex(isCheckbox);
      if (firstBox < 0) return [];
      const hasGaps = ({ missingCount }: Column) => missingCount > 0;
      // Fields that every row has belong to an earlier form, whose status was not exported.
      const start = fields.findLastIndex((one, at) => at < firstBox && !hasGaps(one)) + 1;
      const form = fields.slice(start);
      if (start === 0 && form.slice(0, -1).some(hasGaps)) return [form];
      const incomplete = countOf(ticksOf(form[form.length - 1].cells), 0);
      return countOf(unfilledRows(form), 1) >= LEAST_AGREEMENT * incomplete ? [form] : [];
    });
}

/** Forms that some patients never filled in, and whose checkboxes hold 0 all the same. */
export function unfilledForms({ columns }: Table): Notice[] {
  return formsByStatus(columns).flatMap((form) => {
    const rows = countOf(unfilledRows(form), 1);
    const columns = namesOf(form.filter(isCheckbox));
    const found = { column: columns[0], columns, form: namesOf(form), rows };
    return rows >= FEWEST_ROWS ? notice('unfilled-form', found) : [];
  });
}
