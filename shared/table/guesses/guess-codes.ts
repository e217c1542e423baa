import type { ColumnSettings } from '../../settings/settings';
import { cleanText, hasWord, isCalled, nameWords } from '../cells/cell-text';
import { entryText, type CodedCells } from '../cells/coded-cells';
import { Form } from '../cells/parse-number';
import { countForms, scanNumbers } from '../cells/scan-numbers';
import type { SourceColumn } from '../source-table';
import { isNamedAsAmount } from './guess-identifier';

const CODE_WORD = /^(codes?|icdo?|icpc|cpt|hcpcs|opcs|drg|snomed|loinc|ndc|zip(code)?|postcode)$/;
const WHOLE_CODE = /^(cpt|hcpcs|drg|snomed|loinc|ndc|zip(code)?|postcode)$/;
const DIAGNOSIS =
  /^(primary|secondary|main|principal|admission|discharge)?(dx|diag|diagnosis|proc|procedure)\d*$/;
/** Past this many different cells, looking at each would slow the reading. */
const MOST_EXAMINED = 20_000;
const MOST_LISTS = 500;
const LIST = /^[1-9]\d?(, ?[1-9]\d?)*$/;

/** Of all codes only diagnoses and procedures have a point, and then at most two digits after it. */
function areMeasured(name: string, values: Float64Array): boolean {
  const numbers = values.filter((value) => !Number.isNaN(value));
  const areMany = (test: (value: number) => boolean) =>
    numbers.filter(test).length * 3 > numbers.length;
  if (hasWord(name, WHOLE_CODE)) return areMany((value) => !Number.isInteger(value));
  return areMany((value) => Number(value.toFixed(2)) !== value || (value < 0 && value % 1 !== 0));
}

/** Whether a column's numbers name things, so that `042` and `0042` differ and neither is 42. */
export function holdsCodes(
  { name, declared }: SourceColumn,
  cells: CodedCells,
  { type, levels, decimal }: Omit<ColumnSettings, 'name'>,
): boolean {
  const scan = scanNumbers(cells);
  if (type === 'numeric' || declared?.levels || declared?.date) return false;
  if (!decimal && !declared?.decimal && holdsNumberLists(cells)) return true;
  if (scan.numberCount === 0) return false;

  const isCode = (title: string) =>
    (hasWord(title, CODE_WORD) && nameWords(title).length <= 5) ||
    (isCalled(title, DIAGNOSIS) && scan.values.some((value) => value >= 100));
  const isNamed = [name, declared?.label ?? ''].some((one) => !isNamedAsAmount(one) && isCode(one));
  if (isNamed && !areMeasured(name, scan.values)) return true;

  const areLevels = type ?? levels ?? scan.numberCount * 2 < cells.length - cells.counts[0];
  const arePadded = countForms(scan, Form.leadingZero) > 0;
  if (!(areLevels || arePadded) || cells.counts.length > MOST_EXAMINED) return false;
  const spellings = new Map<number, string>();
  return scan.values.some((value, entry) => {
    if (!(value >= 10)) return false;
    const text = cleanText(entryText(cells.pool, entry));
    const other = spellings.get(value) ?? text;
    spellings.set(value, text);
    if (other === text) return false;
    const zeros = [text, other].filter((spelling) => spelling.startsWith('0')).length;
    return areLevels ? zeros > 0 || !Number.isInteger(value) : zeros === 2;
  });
}

/** Whether cells such as `1,2` list the numbers of several answers, and are no decimals. */
export function holdsNumberLists(cells: CodedCells): boolean {
  if (cells.counts.length > MOST_LISTS || !cells.pool.bytes.includes(0x2c)) return false;
  const texts = cells
    .texts()
    .map(cleanText)
    .filter((text, at) => cells.counts[at] && /^\d/.test(text));
  if (!texts.every((text) => LIST.test(text))) return false;
  const lists = texts.map((text) => text.split(',').map(Number));
  const several = lists.filter((list) => list.length > 1);
  if (several.some((list) => new Set(list).size < list.length)) return false;
  if (several.some((list) => list.length > 2) || texts.some((text) => text.includes(', ')))
    return true;

  // Real decimals are not all in rising order, and halves are commoner than a fifth answer.
  const alone = new Set(lists.filter((list) => list.length === 1).flat());
  const parts = [...new Set(several.flat())];
  return (
    several.every(([first, second]) => first < second && second <= 20) &&
    several.some(([, second]) => second !== 5) &&
    parts.filter((part) => alone.has(part)).length * 2 > parts.length
  );
}
