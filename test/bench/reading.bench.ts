import { strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDictionary } from '../../src-main/files/readers/spss/read-dictionary';
import { buildFolder } from '../support/platform';
import { seeds } from '../support/random-tables';
import { fixture, workbookOf } from '../support/read-table';
import { writeSyntheticCsv } from '../support/synthetic-table';
import { inScratchFolder, markdownTable, measureProcess, median } from './measuring';
import { releasedCli } from './released-build';

const MEGABYTE = 2 ** 20;
const SHEET = 'xl/worksheets/sheet1.xml';
/** Where an SPSS header holds its number of cases; -1 there means "to the end". */
const CASE_COUNT_OFFSET = 80;
/** The SPSS bytecode after the last case. It must become padding if more cases are to follow. */
const END_OF_DATA = 252;

/** As many lines of 20 synthetic mixed columns as fill `bytes` once `write` has rewritten them. */
function syntheticText(path, bytes, write) {
  const linesOf = (rows) => {
    writeSyntheticCsv(path, { rows });
    return readFileSync(path, 'latin1')
      .trim()
      .split('\n')
      .map((line, row) => write(line.split(','), row));
  };
  const rowBytes = linesOf(1000).join('').length / 1000;
  return linesOf(Math.round(bytes / rowBytes)).join('');
}

const isWord = (cell) => /^[a-z]/.test(cell);

function arffLine(cells, row) {
  if (row > 0) return `${cells.map((cell) => cell || '?')}\n`;
  const typeOf = (name) => (name.startsWith('measure') ? 'numeric' : 'string');
  return `@relation r\n${cells.map((name) => `@attribute ${name} ${typeOf(name)}\n`).join('')}@data\n`;
}

function sheetRow(cells, row) {
  const xml = cells.map((cell, column) => {
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    return cell && `<c ${place}${isWord(cell) ? ' t="str"' : ''}><v>${cell}</v></c>`;
  });
  return `<row r="${row + 1}">${xml.join('')}</row>`;
}

/** Each gives a file's content of about so many bytes; for a workbook, once unpacked. */
const FORMATS = {
  CSV: (path, bytes) => syntheticText(path, bytes, (cells) => `${cells}\n`),
  'CSV, escaped quotes in every row': (path, bytes) =>
    syntheticText(path, bytes, (cells) => `${cells},"a ""b"""\n`),
  ARFF: (path, bytes) => syntheticText(path, bytes, arffLine),
  'Excel .xlsx, unpacked size': (path, bytes) => {
    const sheet = `<worksheet><sheetData>${syntheticText(path, bytes, sheetRow)}</sheetData></worksheet>`;
    return zipSync(
      { ...unzipSync(workbookOf({ Data: [] })), [SHEET]: strToU8(sheet) },
      { level: 1 },
    );
  },
  'SPSS .sav': (_, bytes) => {
    const small = fixture('clinic.sav');
    const { position } = readDictionary(small).reader;
    small.writeInt32LE(-1, CASE_COUNT_OFFSET);
    const cases = small.subarray(position);
    cases[cases.lastIndexOf(END_OF_DATA)] = 0;
    const size = cases.length * Math.round(bytes / cases.length);
    return Buffer.concat([small.subarray(0, position), Buffer.alloc(size, cases)]);
  },
};

/** A million rows of 20 columns, beside R's quickest reader, which guesses far less. */
const millionRows = () =>
  inScratchFolder((folder) => {
    const path = join(folder, 'million.csv');
    writeSyntheticCsv(path, { rows: 1_000_000 });
    const fread = 'invisible(data.table::fread(commandArgs(TRUE), nThread = 1))';
    const runs = {
      'waggle inspect': [process.execPath, [join(buildFolder, 'cli.cjs'), 'inspect', path]],
      'released waggle inspect': [process.execPath, [releasedCli(), 'inspect', path]],
      'data.table::fread, one thread': ['Rscript', ['-e', fread, path]],
    };
    const rounds = seeds(5).map(() => Object.values(runs).map((run) => measureProcess(...run)));
    const lines = Object.keys(runs).map((name, at) => {
      const middle = (measure) => median(rounds.map((round) => round[at][measure]));
      return [name, shown({ seconds: middle('seconds'), megabytes: middle('megabytes') })];
    });
    return markdownTable(['A million rows', 'Whole process, median of five'], lines);
  });

const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

/** `waggle inspect`, whole process, on 10 and 100 MB of each format. */
export default async function readingBenchmark() {
  const lines = Object.entries(FORMATS).map(([format, contentOf]) => {
    const [small, large] = [10, 100].map((megabytes) =>
      inScratchFolder((folder) => {
        const path = join(folder, 'table');
        writeFileSync(path, contentOf(path, megabytes * MEGABYTE));
        return measureProcess(process.execPath, [
          join(buildFolder, 'cli.cjs'),
          'inspect',
          path,
          '--json',
        ]);
      }),
    );
    const [smallRows, largeRows] = [small, large].map(({ stdout }) => JSON.parse(stdout).rows);
    if (largeRows < 9.9 * smallRows) throw new Error(`${format} was not read to its end.`);
    const ratio = (measure) => (large[measure] / small[measure]).toFixed(1);
    return [format, largeRows, shown(small), shown(large), ratio('seconds'), ratio('megabytes')];
  });
  const formats = markdownTable(
    ['Format', 'Rows in 100 MB', '10 MB', '100 MB', 'Time ratio', 'Memory ratio'],
    lines,
  );
  return `${formats}\n\n${millionRows()}`;
}
