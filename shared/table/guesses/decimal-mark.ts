import { notice, type Notice } from '../../notices/notice';
import { entryText, type CodedCells } from '../cells/coded-cells';
import { Form, valueUnder, type DecimalMark } from '../cells/parse-number';
import { countForms, scanNumbers, type NumberScan } from '../cells/scan-numbers';
import { holdsNumberLists } from './guess-codes';

export interface DecimalChoice {
  mark: DecimalMark;
  /** `cells`: some number makes sense under this mark alone. `custom`: nothing showed it. */
  basis: 'given' | 'cells' | 'other-columns' | 'custom';
}

/** The decimal mark of a file, by a vote of its columns of numbers. */
export function guessFileDecimal(columns: CodedCells[], delimiter: string | null): DecimalChoice {
  const scans = columns
    .filter((cells) => scanNumbers(cells).numberCount * 2 >= cells.length - cells.counts[0])
    .filter((cells) => !holdsNumberLists(cells))
    .map(scanNumbers);
  const [points, commas] = ['.', ','].map(
    (mark) => scans.filter((one) => markShown(one) === mark).length,
  );
  if (points + commas > 0) return { mark: commas > points ? ',' : '.', basis: 'other-columns' };
  // Semicolons are what spreadsheets write where the comma is taken by decimals.
  const hasCommas = scans.some((scan) => countForms(scan, Form.eitherComma) > 0);
  return { mark: delimiter === ';' && hasCommas ? ',' : '.', basis: 'custom' };
}

/** Numbers stored as numbers leave no choice. A column's own cells outrank a guess for the file. */
export function columnDecimal(
  cells: CodedCells,
  stored: DecimalMark | undefined,
  chosen: DecimalMark | undefined,
  file: DecimalChoice,
): DecimalChoice {
  if (stored) return { mark: stored, basis: 'cells' };
  if (chosen) return { mark: chosen, basis: 'given' };
  const shown = file.basis === 'given' ? null : markShown(scanNumbers(cells));
  return shown ? { mark: shown, basis: 'cells' } : file;
}

/** What is doubtful about how a column of numbers is written. */
export function notationNotices(
  column: string,
  cells: CodedCells,
  { mark, basis }: DecimalChoice,
): Notice[] {
  const scan = scanNumbers(cells);
  const firstOf = (forms: number) => {
    const entry = scan.forms.findIndex((form) => (form & forms) !== 0);
    const value = valueUnder(mark, scan.values[entry], scan.forms[entry]);
    return { column, example: { text: entryText(cells.pool, entry).trim(), value } };
  };
  const notices: Notice[] = [];

  const otherMark = mark === '.' ? Form.comma : Form.point;
  const asThousands = mark === '.' ? Form.eitherComma : Form.eitherPoint;
  const either = Form.eitherComma | Form.eitherPoint;
  const mixed = countForms(scan, otherMark) > 0;
  if (mixed) notices.push(notice('mixed-decimal-marks', { ...firstOf(otherMark), mark }));
  const doubtful = basis === 'custom' ? either : basis === 'given' ? 0 : asThousands;
  const isSettled = () => basis === 'cells' && !mixed && showsThousands(cells, scan);
  if (countForms(scan, doubtful) > 0 && !isSettled())
    notices.push(notice('ambiguous-number', firstOf(doubtful)));
  const isBareShare = (one: number, at: number) =>
    !(scan.forms[at] & Form.percent) && one > 0 && one <= 1;
  if (countForms(scan, Form.percent) > 0 && scan.values.some(isBareShare))
    notices.push(notice('mixed-percentages', firstOf(Form.percent)));
  return notices;
}

function markShown(scan: NumberScan): DecimalMark | null {
  const points = countForms(scan, Form.point);
  const commas = countForms(scan, Form.comma);
  return points + commas === 0 ? null : commas > points ? ',' : '.';
}

/** Whether a cell such as `1,234.5` or `1,234,567` proves that the column marks its thousands. */
function showsThousands(cells: CodedCells, scan: NumberScan): boolean {
  return scan.values.some(
    (value, entry) => Math.abs(value) >= 1000 && /[.,]\d+[.,]/.test(entryText(cells.pool, entry)),
  );
}
