import type { Monitor } from '../../../shared/core/monitor';
import { InputError } from '../../../shared/core/problems';
import { escapeText } from '../../../shared/report/html/markup';
import type { Cell } from '../../../shared/report/section';
import { wholeNumber } from '../../../shared/core/wording';
import { CELL_STYLES, sheetChunks, type Sheet } from './sheet';

export const SPREADSHEET_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const MOST_CHARACTERS = 32_767;
const ROWS_MEASURED = 100;
const WIDTH = { least: 9, most: 60, padding: 3 };

/** What XML cannot hold, and text that would be mistaken for the `_xHHHH_` escape of it. */
const UNWRITABLE = /[^\t\n\x20-\ufffd]|_(?=x[\da-fA-F]{4}_)/g;

/** Most cells need no escaping, and this test costs far less than trying. */
const PLAIN = /^[a-z\d .,/-]*$/i;

const excelEscape = (character: string) =>
  `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

function cellXml(cell: Cell, address: string, style: string): string {
  if (cell === null || cell === '') return '';
  // The format has no infinity or NaN, and Excel would offer to repair the file.
  if (typeof cell === 'number' && !Number.isFinite(cell))
    return `<c r="${address}" t="e"><v>#NUM!</v></c>`;
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if (cell.length > MOST_CHARACTERS) {
    throw new InputError(
      'too-large-for-excel',
      `Cell ${address} would hold ${wholeNumber(cell.length)} characters, and Excel allows ` +
        `${wholeNumber(MOST_CHARACTERS)}. Export as CSV instead.`,
    );
  }
  const text = PLAIN.test(cell) ? cell : escapeText(cell.replace(UNWRITABLE, excelEscape));
  return `<c r="${address}"${style} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

function columnWidths(sheet: Sheet): string {
  const measured = Math.min(sheet.rowCount, ROWS_MEASURED);
  const rows = [sheet.header, ...Array.from({ length: measured }, (_, index) => sheet.row(index))];
  const columns = sheet.header.map((_, column) => {
    const longest = Math.max(...rows.map((row) => String(row[column] ?? '').length));
    const width = Math.min(WIDTH.most, Math.max(WIDTH.least, longest + WIDTH.padding));
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`;
  });
  return `<cols>${columns.join('')}</cols>`;
}

/** One worksheet with a bold, frozen header. Text is stored as text, so it is never a formula. */
export function* worksheetXml(sheet: Sheet, monitor: Monitor): Generator<string | Uint8Array> {
  const letters = sheet.header.map((_, column) => columnLetters(column));
  const rowXml = (cells: Cell[], line: number) => {
    const xml = cells.map((cell, column) => {
      const style = sheet.styleAt?.(line, column) ?? (line === 0 ? 'bold' : 'plain');
      const attribute = style === 'plain' ? '' : ` s="${CELL_STYLES.indexOf(style)}"`;
      return cellXml(cell, letters[column] + (line + 1), attribute);
    });
    return `<row r="${line + 1}">${xml.join('')}</row>`;
  };
  yield (
    `<worksheet xmlns="${SPREADSHEET_NAMESPACE}">` +
    `<dimension ref="A1:${letters.at(-1)}${sheet.rowCount + 1}"/>` +
    `<sheetViews><sheetView ${sheet.styleAt ? 'showGridLines="0" ' : ''}workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' +
    `</sheetView></sheetViews>${columnWidths(sheet)}<sheetData>`
  );
  yield* sheetChunks(
    sheet.rowCount,
    (chunk, line) => chunk.addText(rowXml(line > 0 ? sheet.row(line - 1) : sheet.header, line)),
    monitor,
  );
  yield '</sheetData></worksheet>';
}
