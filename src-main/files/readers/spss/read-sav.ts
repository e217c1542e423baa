import { notice } from '../../../../shared/notices/notice';
import { CellEncoder, viewOf } from '../../../../shared/table/cells/coded-cells';
import {
  DAY_SECONDS,
  formatDate,
  formatTime,
  SPSS_EPOCH,
} from '../../../../shared/table/cells/parse-date';
import type { SourceColumn } from '../../../../shared/table/source-table';
import { checkSize, type ReadingJob } from '../reader';
import { endOfText, finishColumns, type StoredColumn } from '../statistical/stored-columns';
import { declaredEncoding, describeVariables, type Variable } from './describe-variables';
import { readCases, SYSTEM_MISSING } from './read-cases';
import { readDictionary } from './read-dictionary';

/** SPSS's codes for display formats. Dates and times are both stored as seconds. */
const DATE_FORMATS = [20, 22, 23, 24, 28, 29, 30, 38, 39, 41];
const TIME_FORMATS = [21, 25, 40];
const ZERO_PADDED_FORMAT = 16;

export function readSav(bytes: Buffer, job: ReadingJob): Promise<SourceColumn[]> {
  const dictionary = readDictionary(bytes);
  const { reader } = dictionary;
  const variables = describeVariables(dictionary, job.notices);
  checkSize(dictionary.caseCount, variables.length, job.limits);
  if (dictionary.isWeighted) job.notices.push(notice('case-weights', {}));

  const columns = variables.map((variable) => ({
    variable,
    write: numberWriter(variable),
    cells: new CellEncoder(),
    inMissingRange: new Set<string>(),
  }));
  let rowCount = 0;
  for (const record of readCases(dictionary, job)) {
    for (const { variable, write, cells, inMissingRange } of columns) {
      if (variable.width > 0) {
        const text = storedText(record, variable);
        cells.setBytes(rowCount, viewOf(text), 0, endOfText(text));
        continue;
      }
      const value = reader.doubleIn(record, 8 * variable.slot);
      const range = variable.missingRange;
      cells.set(rowCount, write(value));
      if (range && value >= range[0] && value <= range[1]) inMissingRange.add(write(value));
    }
    checkSize(++rowCount, variables.length, job.limits);
  }

  const stored = columns.map(({ variable, write, cells, inMissingRange }): StoredColumn => {
    const isNumber = variable.width === 0;
    const valueOf = (value: Buffer) => (isNumber ? write(reader.doubleIn(value)) : value);
    return {
      name: variable.name,
      label: variable.label,
      cells: cells.finish(rowCount),
      isNumber,
      isDate: isNumber && [...DATE_FORMATS, ...TIME_FORMATS].includes(variable.format),
      measure: variable.measure,
      labels: variable.labels.map(({ value, label }) => ({ value: valueOf(value), label })),
      missing: [...variable.missingValues.map(valueOf), ...inMissingRange],
    };
  });
  return finishColumns(stored, declaredEncoding(dictionary), job);
}

function numberWriter({ format, formatWidth }: Variable): (value: number) => string {
  const isDate = DATE_FORMATS.includes(format);
  const isTime = TIME_FORMATS.includes(format);
  return (value) => {
    if (value === SYSTEM_MISSING || !Number.isFinite(value)) return '';
    // No real date is within a day of the calendar's start in 1582, so such a value is a code.
    if (isDate && value > DAY_SECONDS)
      return formatDate(value / DAY_SECONDS + SPSS_EPOCH) ?? String(value);
    if (isTime) return formatTime(value / DAY_SECONDS);
    const isPadded = format === ZERO_PADDED_FORMAT && Number.isSafeInteger(value) && value >= 0;
    return isPadded ? String(value).padStart(formatWidth, '0') : String(value);
  };
}

function storedText(record: Buffer, { segments }: Variable): Buffer {
  const parts = segments.map(({ slot, width }) => record.subarray(8 * slot, 8 * slot + width));
  return parts.length === 1 ? parts[0] : Buffer.concat(parts);
}
