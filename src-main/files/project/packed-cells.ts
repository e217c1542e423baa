import * as z from 'zod';
import type { Monitor } from '../../../shared/core/monitor';
import { noticeSchema, savedSentence } from '../../../shared/notices/notice';
import { bytes, count, uint16s, uint32s } from '../../../shared/core/schema';
import { CodedCells, encodeCells } from '../../../shared/table/cells/coded-cells';
import {
  declarationSchema,
  readingReportSchema,
  type SourceTable,
} from '../../../shared/table/source-table';
import { checkSize } from '../readers/reader';
import { packArchive, unpackArchive } from './archive';
import { damagedProject } from './envelope';

const column = z.object({
  name: z.string(),
  declared: declarationSchema.optional(),
  texts: bytes,
  offsets: uint32s,
  codes: z.union([bytes, uint16s, uint32s]),
});

/** Whether each text lies within `texts`, and each code names one. */
function fitsTogether({ texts, offsets, codes }: z.infer<typeof column>): boolean {
  for (let at = 1; at < offsets.length; at++) if (offsets[at] < offsets[at - 1]) return false;
  for (let row = 0; row < codes.length; row++) if (codes[row] >= offsets.length - 1) return false;
  return offsets.at(-1) === texts.length;
}

const cellsSchema = z
  .object({
    rowCount: count,
    columns: z.array(column),
    reading: readingReportSchema,
    notices: z.array(noticeSchema).optional(),
    /** Formats 1 and 2 hold sentences instead. */
    warnings: z.array(z.object({ code: z.string(), message: z.string() })).optional(),
  })
  .refine(({ rowCount, columns }) => columns.every(({ codes }) => codes.length === rowCount), {
    path: ['columns'],
  });

export async function packCells(source: SourceTable, monitor: Monitor): Promise<Uint8Array> {
  const { rowCount, reading, notices } = source;
  const columns = source.columns.map(({ name, cells, declared }) => {
    const { pool, codes } = encodeCells(cells);
    return { name, declared, texts: pool.bytes, offsets: pool.offsets, codes };
  });
  const stored: z.infer<typeof cellsSchema> = { rowCount, columns, reading, notices };
  return Buffer.concat(await packArchive(stored, monitor));
}

export function unpackCells(packed: Uint8Array, monitor: Monitor): SourceTable {
  const { notices, warnings = [], ...stored } = unpackArchive(packed, cellsSchema, monitor);
  checkSize(stored.rowCount, stored.columns.length);
  if (!stored.columns.every(fitsTogether)) throw damagedProject('its cells do not fit together');
  const columns = stored.columns.map(({ name, declared, texts, offsets, codes }) => ({
    name,
    declared,
    cells: new CodedCells({ bytes: texts, offsets }, codes),
  }));
  return { ...stored, columns, notices: notices ?? warnings.map(savedSentence) };
}
