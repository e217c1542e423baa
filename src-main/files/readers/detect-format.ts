import { constants, gunzipSync } from 'node:zlib';
import { InputError } from '../../../shared/core/problems';
import type { TableFormat } from '../../../shared/table/source-table';

const SAVE_AS =
  'Save the table as CSV, Excel, OpenDocument, SPSS, Stata, SAS, R data, Parquet or ARFF.';

export const R_SIGNATURE = /^(RD[XAB][23]\n|X\n\0\0\0[^\w ])/;
export const COMPRESSED = 'a compressed archive, which has to be unpacked first';

/** How files that hold no table Waggle can read begin. */
const FOREIGN: [RegExp, string][] = [
  [/^%PDF-/, 'a PDF document'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture'],
  [/^\{\\rtf/, 'a rich-text document'],
  [/^(7z\xbc\xaf|Rar!.[^\w ])/s, COMPRESSED],
  [/^\0{12}\xc2\xea/, 'a SAS catalogue (.sas7bcat), which holds formats but no rows'],
  [/^(\*\*COMPRESSED\*\*|LIB CONTROL)/, 'a SAS file made by PROC CPORT, which only SAS can read'],

  [/^SQLite format 3/, 'an SQLite database'],
  [/^(\xef\xbb\xbf)?\s*(\[\s*[{[]|\{\s*"[^"]*"\s*:)/, 'a JSON file'],
];

/** A file's format from its first bytes, since an extension may be wrong. */
export function detectFormat(bytes: Buffer, name: string): TableFormat {
  if (bytes.length === 0) throw new InputError('empty-file', `"${name}" is empty.`);
  const start = bytes.toString('latin1', 0, 1024);
  if (/^\$FL[23]/.test(start)) return 'sav';
  if (start.startsWith('<stata_dta>') || isOldStata(bytes)) return 'dta';
  if (start.startsWith('HEADER RECORD*******LIB')) return 'xpt';
  if (/^\0{12}\xc2\xea\x81\x60/.test(start)) return 'sas7bdat';
  // PAR1 is also a gene, which may head a text file.
  const end = bytes.subarray(-5).toString('latin1');
  if (start.startsWith('PAR1\x15') || /^\0PAR[1E]$/.test(end)) return 'parquet';
  if (mayBeR(bytes, start)) return 'rdata';
  if (start.startsWith('PK\x03\x04')) return start.includes('opendocument') ? 'ods' : 'xlsx';
  if (start.startsWith('\xd0\xcf\x11\xe0')) return 'xls';
  if (/^.{8}ENCRYPTED/s.test(start)) throw passwordProtected();
  if (name.startsWith('~$') && bytes.length < 1024) {
    const message = `"${name}" is only the lock that Excel keeps while a workbook is open. Open "${name.slice(2)}" instead.`;
    throw new InputError('file-locked', message);
  }
  const foreign = start.startsWith('\x1f\x8b')
    ? COMPRESSED
    : FOREIGN.find(([signature]) => signature.test(start))?.[1];

  if (foreign) throw notATable(`"${name}" is ${foreign}`);

  // Without the zero bytes and byte-order mark of UTF-16, any encoding reads as ASCII here.
  const text = bytes.toString('latin1', 0, 2 ** 18).replace(/^[\x80-\xff]{2,3}|\0/g, '');
  // Many systems export a web page or Excel's old XML and call it .xls.
  if (/^\s*<(\?xml|!doctype|html|table|head|meta)\b/i.test(text)) return 'xls';
  return /^[ \t]*@relation\b/im.test(text) && /^[ \t]*@attribute\b/im.test(text) ? 'arff' : 'text';
}

/** Before Stata 13 a file starts with its version, its byte order and a 1. The next byte is unused. */
function isOldStata([version, order, kind]: Buffer): boolean {
  return version >= 102 && version <= 115 && order <= 2 && kind === 1;
}

/** R compresses what it saves. Only gzip can be looked into; bzip2 and xz are left to the reader. */
function mayBeR(bytes: Buffer, start: string): boolean {
  if (!start.startsWith('\x1f\x8b'))
    return R_SIGNATURE.test(start) || /^(BZh\d1AY|\xfd7zXZ)/.test(start);
  try {
    const head = gunzipSync(bytes.subarray(0, 1024), { finishFlush: constants.Z_SYNC_FLUSH });
    return R_SIGNATURE.test(head.toString('latin1', 0, 8));
  } catch {
    return false;
  }
}

export function notATable(what: string): InputError {
  return new InputError('not-a-table', `${what}. ${SAVE_AS}`);
}

export function passwordProtected(): InputError {
  return new InputError(
    'password-protected',
    'The file is protected by a password. Open it in the program that made it and save a copy without one.',
  );
}
