import { notice, type Notice } from '../../notices/notice';
import { nameWords } from '../cells/cell-text';
import { mayBeFinding } from '../guesses/missing-words';
import type { Column } from '../table';
import { countValues, extent, forEachValue } from '../value-counts';
import { MOST_ANSWERS } from './yes-no';

/** Surveys use a few small negative codes, such as -1 for "do not know" and -3 for "refused". */
const NEGATIVE = { most: 4, share: 0.3 };
/** With fewer rows, a gap among the negative values may be chance. */
const FEWEST_ROWS = 3;
const LESS_THAN_ONE = -10;

/** The values that could be codes but lie too near the rest to stand out, and whether they must be. */
function nearCodes({ name, type, values, notes, distinctCount, missingCount }: Column) {
  const [lowest] = extent(values);
  if (type !== 'numeric' || notes?.isDate || (lowest >= 0 && distinctCount > MOST_ANSWERS))
    return null;
  const rowsOf = (passes: (value: number) => boolean) => countValues(values, passes);
  const held = new Set<number>();
  forEachValue(values, (value) => Math.abs(value) <= 10 && value % 1 === 0 && held.add(value));
  for (const code of notes?.suggestedMissing ?? []) held.delete(Number(code));
  if (lowest >= 0) {
    let top = lowest;
    while (held.has(top + 1)) top++;
    const codes = [...held].filter((value) => value > top);
    return { codes, areSure: false, kin: [`${lowest} to ${top}`, nameWords(name)[0]] };
  }
  const codes = [...held].filter((value) => value < 0);
  const [rows, coded] = [values.length - missingCount, rowsOf((value) => codes.includes(value))];
  const isOther = (value: number) =>
    value < 0 && !held.has(value) && !notes?.suggestedMissing.includes(`${value}`);
  if (rowsOf(isOther) || codes.length > NEGATIVE.most || coded > NEGATIVE.share * rows) return null;
  // True values thin out away from zero, and among decimals are not all whole.
  const standsAlone = (code: number) =>
    code < -1 && !held.has(code + 1) && rowsOf((value) => value === code) >= FEWEST_ROWS;
  const areSure =
    codes.some(standsAlone) || (rowsOf((value) => value % 1 !== 0) * 2 > rows && coded >= 5);
  return extent(values)[1] < 3 ? null : { codes, areSure, kin: [] };
}

/**
 * What is a code in one column is likely to be one in the next: a negative one anywhere in the file,
 * another among items of one scale or name. `missingIn` gives the codes that the user has set.
 */
export function withSharedCodes(columns: Column[], missingIn: (name: string) => string[]) {
  const near = columns.map(nearCodes);
  const keysOf = (code: number, at: number) =>
    code < 0 ? [`${code}`] : (near[at]?.kin ?? []).map((kin) => `${code} in ${kin}`);
  const sureIn = ({ name, notes }: Column, at: number) =>
    [
      missingIn(name),
      notes?.suggestedMissing ?? [],
      near[at]?.areSure ? near[at].codes : [],
    ].flat();
  const known = new Set(
    columns.flatMap((one, at) => sureIn(one, at).flatMap((code) => keysOf(+code, at))),
  );
  const notices: Notice[] = [];
  const marked = columns.map((column, at) => {
    const { name, notes, role } = column;
    const codes = near[at]?.codes ?? [];
    const isKnown = (code: number) => keysOf(code, at).some((key) => known.has(key));
    if (!notes || codes.length === 0 || !codes.every(isKnown)) return column;
    const isAmount = (code: number) => code === LESS_THAN_ONE && known.has('-1') && known.has('-3');
    if (codes.some(isAmount) && role !== 'ignore' && role !== 'id')
      notices.push(notice('less-than-one', { column: name }));
    const all = [...notes.suggestedMissing, ...codes.filter((code) => !isAmount(code)).map(String)];
    all.sort((one, other) => +one - +other);
    return { ...column, notes: { ...notes, suggestedMissing: all } };
  });
  return { columns: marked, notices };
}

/** A column's suspected codes, with those apart that may be real. `inFile` lists every column's. */
export function codeNotices(
  { name: column, values, notes, distinctCount }: Column,
  inFile: string[],
): Notice[] {
  const all = notes?.suggestedMissing ?? [];
  if (all.length === 0) return [];
  const rowsOf = (code: string) => countValues(values, (value) => value === +code);
  const codes = all.map(Number);
  const [lowest, highest] = extent(values.filter((value) => !codes.includes(value)));
  const doubtOf = (code: string) => {
    // A count that lacks zero may have a common code, other than nines, for "none".
    const isCount = /^[1-8]+$/.test(code) && lowest === 1 && distinctCount - all.length > 2;
    if (isCount && rowsOf(code) * 4 > countValues(values, () => true)) return 'zero';
    // One patient may well live for 999 days.
    const isNear = Math.max(+code - highest, lowest - +code) < highest - lowest;
    const isLone = rowsOf(code) === 1 && inFile.indexOf(code) === inFile.lastIndexOf(code);
    return (isNear && isLone && distinctCount > MOST_ANSWERS) || mayBeFinding(code)
      ? 'finding'
      : undefined;
  };
  return ([undefined, 'zero', 'finding'] as const).flatMap((mayBe) => {
    const codes = all.filter((code) => doubtOf(code) === mayBe);
    return codes.length > 0 ? notice('suspected-missing-code', { column, codes, mayBe }) : [];
  });
}
