import { read, set_cptable, type ParsingOptions, type WorkBook } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { LIMITS } from '../../../../shared/core/limits';
import { InputError } from '../../../../shared/core/problems';
import { notATable, passwordProtected } from '../detect-format';
import { fileTooLarge, advance, type ReadingJob } from '../reader';
import { decodeText } from '../text/decode-text';
import { damagedWorkbook, unpackWorkbook, WORKBOOK_BYTES } from './unpack-workbook';

const TAGS = /<table:table(?:-(row|column))?[ >/][^<>]*/g;

const repeatsOf = (tag: string) => Number(/-repeated="(\d+)"/.exec(tag)?.[1] ?? 1);

/** SheetJS does not read what an OpenDocument sheet hides, so this notes it as for Excel. */
function markHiddenInOds(workbook: WorkBook, content: Buffer): void {
  if (!content.includes('table:visibility')) return;
  let [sheetIndex, next] = [-1, { row: 0, column: 0 }];
  for (const [tag, kind] of content.toString('latin1').matchAll(TAGS)) {
    if (kind !== 'row' && kind !== 'column') {
      [sheetIndex, next] = [sheetIndex + 1, { row: 0, column: 0 }];
      continue;
    }
    const first = next[kind];
    next[kind] += repeatsOf(tag);
    const sheet = workbook.Sheets[workbook.SheetNames[sheetIndex]];
    if (!sheet || !/table:visibility="(collapse|filter)"/.test(tag)) continue;
    const marks = kind === 'row' ? (sheet['!rows'] ??= []) : (sheet['!cols'] ??= []);
    const most = kind === 'row' ? (sheet['!data']?.length ?? 0) : LIMITS.columns;
    const end = Math.min(next[kind], most);
    for (let index = first; index < end; index++) marks[index] = { hidden: true };
  }
}

const within = (xml: string, list: string) =>
  new RegExp(`<(?:\\w+:)?${list}\\b[^]*?</(?:\\w+:)?${list}>`).exec(xml)?.[0] ?? '';

/** Marks as hidden the rows of an .xlsx file that are mostly struck through. SheetJS reads no fonts. */
function hideStruckRows(parts: Record<string, Buffer>): void {
  const styles = parts['xl/styles.xml']?.toString('latin1') ?? '';
  const fonts = within(styles, 'fonts')
    .split(/<(?:\w+:)?font\b/)
    .slice(1);
  const isStruck = (within(styles, 'cellXfs').match(/<(\w+:)?xf\b[^>]*/g) ?? []).map((style) =>
    /strike\b(?! val="(0|false)")/.test(fonts[Number(/fontId="(\d+)"/.exec(style)?.[1])]),
  );
  if (!isStruck.includes(true)) return;
  const mark = (row: string) => {
    const filled = row.match(/<(\w+:)?c\b[^>]*(?<!\/)>(?!<\/)/g) ?? [];
    const struck = filled.filter((cell) => isStruck[Number(/ s="(\d+)"/.exec(cell)?.[1] ?? 0)]);
    const isOut = struck.length * 2 > filled.length;
    return isOut ? row.replace(/ hidden="\w+"/, '').replace('row', 'row hidden="1"') : row;
  };
  for (const name of Object.keys(parts).filter((part) => /worksheets\/[^/]+\.xml$/.test(part))) {
    const rows = parts[name].toString('latin1').split(/(?=<(?:\w+:)?row\b)/);
    parts[name] = Buffer.from(rows.map(mark).join(''), 'latin1');
  }
}

/** The share of reading that parsing takes; the rest is copying the cells. */
export const PARSING_SHARE = 0.8;
/** As many as `WORKBOOK_BYTES` of XML would hold if each were written out. */
const MOST_REPEATED_CELLS = 6_000_000;

/** A cell with no type or a numeric one, whose formula is followed by no value. */
const UNCALCULATED =
  /(<(\w+:|)c (?![^>]*\bt="[^n])[^>]*>\s*<\2f\b[^>]*(?:\/>|>[^<]*<\/\2f>))\s*(?:<\2v ?\/>|<\2v><\/\2v>)?\s*(?=<\/\2c>)/g;

export async function openWorkbook(bytes: Buffer, job: ReadingJob): Promise<WorkBook> {
  if (bytes.toString('latin1', 0, 2) === 'PK') {
    const parts = await unpackWorkbook(bytes, job);
    checkParts(parts, job);
    const rows = Object.values(parts).reduce((sum, part) => sum + countRows(part), 0);
    for (const [name, part] of Object.entries(parts)) parts[name] = markUncalculated(part);
    hideStruckRows(parts);
    const zip = Buffer.from(zipSync(parts, { level: 0 }).buffer);
    const workbook = parse(zip, rows * 2, job, Object.entries(parts).some(mayHideCells));
    if (parts['content.xml']) markHiddenInOds(workbook, parts['content.xml']);
    return workbook;
  }
  if (bytes.length > WORKBOOK_BYTES)
    throw fileTooLarge('The workbook is', bytes.length, WORKBOOK_BYTES);
  if (bytes[0] === 0xd0) {
    // Excel 95 stores text in a code page, and SheetJS keeps the tables for those apart.
    set_cptable(await import('@e965/xlsx/dist/cpexcel.full.mjs'));
    checkWhole(bytes);
    return parse(Buffer.from(bytes), bytes.length / 16, job);
  }
  const markup = (await decodeText(bytes, job)).toString().trimStart();
  if (!/<(\w+:)?table\b/i.test(markup))
    throw notATable('The file is a web page or XML with no table');
  if (!/<\/(\w+:)?table>/i.test(markup)) throw damagedWorkbook();
  return parse(markup, markup.length / 200, job);
}

function mayHideCells([name, part]: [string, Buffer]): boolean {
  return name.includes('worksheets/') && (name.endsWith('.bin') || part.includes(' hidden='));
}

/** SheetJS tells what is hidden only along with all styles, which slows it down. */
function parse(
  data: Buffer | string,
  expectedTicks: number,
  job: ReadingJob,
  cellStyles = true,
): WorkBook {
  let ticks = 0;
  let interruption: unknown;
  const options: ParsingOptions = {
    type: typeof data === 'string' ? 'string' : 'buffer',
    sheets: job.options.sheet,
    dense: true,
    raw: true,
    cellNF: true,
    cellStyles,
    cellHTML: false,
    cellText: false,
    // SheetJS has no callback for progress, but it consults this limit at every row.
    get sheetRows() {
      try {
        if (++ticks % 512 === 0)
          advance(job, (PARSING_SHARE * ticks) / Math.max(ticks, expectedTicks));
      } catch (error) {
        throw (interruption = error);
      }
      return 0;
    },
    set sheetRows(_) {},
  };
  let workbook: WorkBook;
  try {
    workbook = read(data, options);
  } catch (error) {
    if (interruption) throw interruption;
    if (/password|encrypt/i.test(String(error))) throw passwordProtected();
    if (/cannot find workbook/i.test(String(error)))
      throw notATable('The file is an Office document but no workbook');
    throw damagedWorkbook();
  }
  // SheetJS swallows whatever is thrown inside a sheet.
  if (interruption) throw interruption;
  return workbook;
}

function checkParts(parts: Record<string, Buffer>, job: ReadingJob): void {
  const names = Object.keys(parts);
  if (parts['META-INF/manifest.xml']?.includes('encryption-data')) throw passwordProtected();
  if (parts['content.xml']?.includes('office:spreadsheet')) {
    job.report.format = 'ods';
    checkRepeats(parts['content.xml'].toString('latin1'));
  } else if (!names.some((name) => /workbook\d*\.(xml|bin)$/i.test(name))) {
    const isDocument = names.some((name) => /^(word|ppt)\/|^content\.xml$/.test(name));
    throw notATable(
      isDocument
        ? 'The file is a text document or a presentation, not a workbook'
        : 'The file is a ZIP archive, which has to be unpacked first',
    );
  }
}

/** In OpenDocument a few bytes can repeat a filled cell a billion times. */
function checkRepeats(content: string): void {
  let [cells, rowRepeats] = [0, 1];
  for (const [tag, kind] of content.matchAll(/<table:table-(row|cell)[ >][^<>]*/g)) {
    if (kind === 'row') rowRepeats = repeatsOf(tag);
    else if (tag.includes('value-type')) cells += rowRepeats * repeatsOf(tag);
  }
  if (cells > MOST_REPEATED_CELLS) {
    const message = `The workbook unpacks to more than ${MOST_REPEATED_CELLS / 1e6} million cells, which is the limit for a workbook. Save the sheet as CSV.`;
    throw new InputError('too-many-cells', message);
  }
}

/** An .xls file is made of whole sectors, and SheetJS reads half of one without complaint. */
function checkWhole(bytes: Buffer): void {
  if (bytes.length < 1536) throw damagedWorkbook();
  const sectorSize = 2 ** bytes.readUInt16LE(30);
  const sectors = Math.ceil(bytes.length / sectorSize) - 1;
  // The header lists the first sectors of the allocation table, whose entries name the next sector.
  for (let slot = 76; slot < 512 && bytes.readInt32LE(slot) >= 0; slot += 4) {
    const start = (bytes.readInt32LE(slot) + 1) * sectorSize;
    if (start + sectorSize > bytes.length) throw damagedWorkbook();
    for (let entry = start; entry + 4 <= start + sectorSize; entry += 4) {
      if (bytes.readInt32LE(entry) >= sectors) throw damagedWorkbook();
    }
  }
}

/**
 * Programs other than spreadsheets save formulas without results. SheetJS would read those as 0.
 */
function markUncalculated(part: Buffer): Buffer {
  if (!part.includes('</f>') && !part.includes(':f>')) return part;
  return Buffer.from(part.toString('latin1').replace(UNCALCULATED, '$1<$2v>NaN</$2v>'), 'latin1');
}

function countRows(part: Buffer): number {
  let rows = 0;
  for (let at = part.indexOf('row>'); at >= 0; at = part.indexOf('row>', at + 4)) rows++;
  return rows;
}
