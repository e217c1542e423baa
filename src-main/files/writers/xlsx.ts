import { silentMonitor, type Monitor } from '../../../shared/core/monitor';
import { InputError } from '../../../shared/core/problems';
import { wholeNumber } from '../../../shared/core/wording';
import { escapeText } from '../../../shared/report/html/markup';
import type { Cell } from '../../../shared/report/section';
import { CELL_STYLES, sheetChunks, type Sheet } from './sheet';
import type { ZipEntry } from './zip-stream';

const SPREADSHEET_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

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
function* worksheetXml(sheet: Sheet, monitor: Monitor): Generator<string | Uint8Array> {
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

// The parts are written by hand because SheetJS builds a whole workbook in memory, which a table
// of a million rows does not fit.

const MOST_ROWS = 1_048_576;
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONSHIP = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

const FONT = '<sz val="11"/><name val="Calibri"/>';
const aligned = (look: string, alignment: string) =>
  `<xf numFmtId="0" ${look} fillId="0" xfId="0" applyFont="1" applyBorder="1" applyAlignment="1"><alignment ${alignment}/></xf>`;

/** One for each of `CELL_STYLES`. */
const STYLES =
  `<styleSheet xmlns="${SPREADSHEET_NAMESPACE}">` +
  `<fonts count="2"><font>${FONT}</font><font><b/>${FONT}</font></fonts>` +
  '<fills count="2"><fill><patternFill patternType="none"/></fill>' +
  '<fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="2"><border><left/><right/><top/><bottom/><diagonal/></border>' +
  '<border><left/><right/><top style="thin"/><bottom style="thin"/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  '<cellXfs count="5"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>' +
  '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>' +
  aligned('fontId="1" borderId="1"', 'horizontal="center"') +
  aligned('fontId="0" borderId="0"', 'horizontal="left" indent="2"') +
  aligned('fontId="0" borderId="0"', 'horizontal="center"') +
  '</cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>' +
  '</styleSheet>';

function relationships(targets: { kind: string; path: string }[]): string {
  const items = targets.map(
    ({ kind, path }, index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIP}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${items.join('')}</Relationships>`;
}

function contentTypes(parts: { kind: string; path: string }[]): string {
  const overrides = parts.map(
    ({ kind, path }) =>
      `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${kind}+xml"/>`,
  );
  return (
    `<Types xmlns="${PACKAGE}/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    `<Default Extension="xml" ContentType="application/xml"/>${overrides.join('')}</Types>`
  );
}

function workbook(sheets: Sheet[]): string {
  const items = sheets.map(
    ({ name }, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return (
    `<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${RELATIONSHIP}">` +
    `<bookViews><workbookView/></bookViews><sheets>${items.join('')}</sheets></workbook>`
  );
}

function workbookParts(sheets: Sheet[], monitor: Monitor): ZipEntry[] {
  const worksheets = sheets.map((sheet, index) => ({
    kind: 'worksheet',
    path: `worksheets/sheet${index + 1}.xml`,
    xml: worksheetXml(sheet, index === 0 ? monitor : silentMonitor),
  }));
  const children = [...worksheets, { kind: 'styles', path: 'styles.xml', xml: [STYLES] }];
  const root = { kind: 'sheet.main', path: 'workbook.xml', xml: [workbook(sheets)] };
  return [
    ['[Content_Types].xml', [contentTypes([root, ...children])]],
    ['_rels/.rels', [relationships([{ kind: 'officeDocument', path: `xl/${root.path}` }])]],
    ['xl/_rels/workbook.xml.rels', [relationships(children)]],
    ...[root, ...children].map(({ path, xml }): ZipEntry => [`xl/${path}`, xml]),
  ];
}

function* declared(xml: Iterable<string | Uint8Array>): Generator<string | Uint8Array> {
  yield DECLARATION;
  yield* xml;
}

/** An Excel workbook, made piece by piece. Progress follows the first sheet, the long one. */
export async function xlsxContent(sheets: Sheet[], monitor: Monitor) {
  const tooLong = sheets.find(({ rowCount }) => rowCount >= MOST_ROWS);
  if (tooLong) {
    throw new InputError(
      'too-large-for-excel',
      `An Excel sheet holds ${wholeNumber(MOST_ROWS - 1)} rows under its header, and this table has ` +
        `${wholeNumber(tooLong.rowCount)}. Export as CSV instead.`,
    );
  }
  const { zipStream } = await import('./zip-stream');
  return zipStream(workbookParts(sheets, monitor).map(([path, xml]) => [path, declared(xml)]));
}
