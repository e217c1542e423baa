import { notice } from '../../../shared/notices/notice';
import { InputError } from '../../../shared/core/problems';
import { foldText } from '../../../shared/table/cells/cell-text';
import { quoted, quotedList } from '../../../shared/core/wording';
import type { ReadingJob } from './reader';

type Holder = 'workbook' | 'file';

/** The name that the user meant, whatever its case. */
export function namedSheet(wanted: string, names: string[], holder: Holder): string {
  const match =
    names.find((name) => name === wanted) ??
    names.find((name) => foldText(name) === foldText(wanted));
  if (match !== undefined) return match;
  const message = `There is no sheet named ${quoted(wanted)}. The ${holder} has ${quotedList(names, 20)}.`;
  throw new InputError('unknown-sheet', message);
}

/** Of a file's several tables, which are offered as sheets: the one named, or the first with rows. */
export function chooseTable<Member extends { name: string; rowCount: number }>(
  members: Member[],
  { options, report, notices }: ReadingJob,
): Member {
  if (members.length === 1) return members[0];
  const names = (report.sheets = members.map(({ name }) => name));
  const first = Math.max(
    0,
    members.findIndex(({ rowCount }) => rowCount > 0),
  );
  if (options.sheet === undefined)
    notices.push(
      notice('guessed-sheet', {
        holder: 'file',
        sheet: names[first],
        others: names.toSpliced(first, 1),
      }),
    );
  report.sheet =
    options.sheet === undefined ? names[first] : namedSheet(options.sheet, names, 'file');
  return members[names.indexOf(report.sheet)];
}
