import { utils, write } from '@e965/xlsx';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { silentMonitor } from '../../shared/core/monitor';
import { wordNotice } from '../../shared/notices/notice';
import { buildTable } from '../../shared/table/build-table';
import { encodeCells } from '../../shared/table/cells/coded-cells';
import { checkSteps } from '../../shared/table/steps/step-summary';
import { readSource } from '../../src-main/files/readers/read-source';

export const fileOf = (content, name = 'table.csv') => ({ name, bytes: Buffer.from(content) });

/** From one list of columns' settings and of steps, which have a `kind`. */
export const choicesFrom = (list) => ({
  steps: list.some(({ kind }) => kind) ? list.filter(({ kind }) => kind) : undefined,
  columns: list.filter(({ kind }) => !kind),
});

/** What a remedy changes, as such a list. */
export const changesOf = ({ steps = [], columns = [] }) => [...steps, ...columns];

/** Fails on a step that cannot be taken, as the command does. */
export function tableOf(source, list = [], reading = {}) {
  const table = buildTable(source, { reading, ...choicesFrom(list) }, silentMonitor);
  checkSteps(table);
  return table;
}

/** Text or bytes, read and typed as a file would be. */
export async function readTable(content, reading = {}, columns = []) {
  const source = await readSource(fileOf(content), reading, silentMonitor);
  return tableOf(source, columns, reading);
}

/** What a file says of each column, by name. */
export async function declaredIn(content, reading = {}) {
  const { columns } = await readSource(fileOf(content), reading, silentMonitor);
  return Object.fromEntries(columns.map(({ name, declared }) => [name, declared ?? {}]));
}

/** A source table from `{name: cells}`, with no file behind it. */
export const sourceOf = (cellsByName) => ({
  rowCount: Object.values(cellsByName)[0].length,
  columns: Object.entries(cellsByName).map(([name, cells]) => ({
    name,
    cells: encodeCells(cells.map(String)),
  })),
  reading: {
    format: 'text',
    delimiter: ',',
    sheets: [],
    encoding: null,
    sheet: null,
    headerRow: 1,
  },
  notices: [],
});

export const typeCells = (cellsByName, columns = [], reading = {}) =>
  tableOf(sourceOf(cellsByName), columns, reading);

export const namesOf = (table) => table.columns.map(({ name }) => name);
export const wordedNotices = (table) => table.notices.map(wordNotice);
export const codesOf = (table) => wordedNotices(table).map(({ code }) => code);
export const messageOf = (table, code) =>
  wordedNotices(table).find((each) => each.code === code)?.message;

/** The cells as typed, row by row. */
export const rowsOf = (table) =>
  Array.from({ length: table.rowCount }, (_, row) =>
    table.columns.map(({ cells }) => cells.at(row)),
  );

/** A column's numbers or level names, with null where one is missing. */
export const valuesOf = ({ type, values, levels }) =>
  Array.from(values, (value) =>
    Number.isNaN(value) ? null : type === 'numeric' ? value : levels[value],
  );

export const fixture = (name) => readFileSync(join(import.meta.dirname, 'fixtures/reading', name));

/** A workbook's bytes from `{sheet name: rows}`. */
export function workbookOf(sheets, bookType = 'xlsx') {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  }
  return Buffer.from(write(book, { type: 'buffer', bookType }));
}
