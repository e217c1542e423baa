import { LIMITS } from '../../../../shared/core/limits';
import { CellEncoder, viewOf, type CodedCells } from '../../../../shared/table/cells/coded-cells';
import type { SourceColumn } from '../../../../shared/table/source-table';
import { fileTooLarge, type ReadingJob } from '../reader';
import { damagedFile } from '../statistical/byte-reader';
import { numberCells, textCells, type Field } from '../statistical/fixed-rows';
import { finishColumns, type StoredColumn } from '../statistical/stored-columns';
import { readSections, UNICODE, type NumberKind, type StataFile } from './read-sections';
import { dateReader, numberWriter } from './stata-numbers';

/** Stata's .dta, formats 108 to 119. */
export function readDta(bytes: Buffer, job: ReadingJob): Promise<SourceColumn[]> {
  const file = readSections(bytes, job.limits);
  const { data, rowCount, rowWidth } = file;
  const readLongTexts = longTextReader(file);
  let offset = 0;

  const columns = file.variables.map((variable): StoredColumn => {
    const { name, label, kind, width, format } = variable;
    const field: Field = { data: data.bytes, rowCount, rowWidth, offset, width };
    offset += width;
    const plain = { name, label, measure: undefined };
    if (kind === 'text' || kind === 'strL') {
      const cells = kind === 'text' ? textCells(field, job) : readLongTexts(field);
      return { ...plain, cells, isNumber: false, isDate: false, labels: [], missing: [] };
    }
    const [read, write] = [numberReader(kind, file), numberWriter(kind, format, file.version)];
    // Whatever the variable's type, its labels' codes are longs.
    const writeCode = numberWriter('long', format, file.version);
    const labels = file.labelSets.get(variable.labelSet) ?? [];
    return {
      ...plain,
      ...numberCells(field, (at) => write(read(at)), job),
      isNumber: true,
      isDate: dateReader(format) !== undefined,
      labels: labels.map(({ code, label }) => ({ value: writeCode(code), label })),
    };
  });
  return finishColumns(columns, file.version >= UNICODE ? 'utf-8' : undefined, job);
}

function numberReader(kind: NumberKind, { data }: StataFile): (at: number) => number {
  const [view, { littleEndian }] = [viewOf(data.bytes), data];
  return {
    byte: (at: number) => view.getInt8(at),
    int: (at: number) => view.getInt16(at, littleEndian),
    long: (at: number) => view.getInt32(at, littleEndian),
    float: (at: number) => view.getFloat32(at, littleEndian),
    double: (at: number) => view.getFloat64(at, littleEndian),
  }[kind];
}

/** Any number of cells may point at one long text, so each column copies it once. */
function longTextReader({ data, version, longTexts }: StataFile): (field: Field) => CodedCells {
  // ReadStat, and so R's haven, divides a reference in format 119 as in 118.
  const layouts = version === 117 ? [4] : version === 118 ? [2] : [3, 2];
  const keyAt = (position: number) =>
    layouts
      .map((variableBytes) => {
        data.position = position;
        return `${data.unsigned(variableBytes)},${data.unsigned(8 - variableBytes)}`;
      })
      .find((key) => key === '0,0' || longTexts.has(key)) ?? '';
  let copied = 0;
  return ({ rowCount, rowWidth, offset }) => {
    const texts = new CellEncoder();
    const places = new Map([['0,0', 0]]);
    const placeOfRow = Uint32Array.from({ length: rowCount }, (_, row) => {
      const key = keyAt(row * rowWidth + offset);
      const known = places.get(key);
      if (known !== undefined) return known;
      const text = longTexts.get(key);
      if (!text) throw damagedFile('Stata', 'a long text is missing');
      if ((copied += text.length) > LIMITS.fileBytes) {
        throw fileTooLarge('The Stata file unpacks to over', copied, LIMITS.fileBytes);
      }
      texts.setBytes(places.size, viewOf(text), 0, text.length);
      return places.set(key, places.size).size - 1;
    });
    return texts.finish(placeOfRow);
  };
}
