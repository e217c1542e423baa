import { notice, type Notice } from '../../notices/notice';
import type { Column } from '../table';
import { byStem, codeOfNo, isYesNo, namesOf, runsOf } from './yes-no';

const FEWEST_ROWS = 20;
/** Comparing every pair of more columns would slow each change of a tag. */
const MOST_COMPARED = 60;
/** So many rows would have two ticks if the columns were unrelated: none is then no accident. */
const LEAST_EXPECTED_OVERLAP = 10;

/** The first column, and those after it that share no ticked row, if that is telling. */
function exclusiveSet(columns: Column[], fewest: number): Column[] {
  const { length } = columns[0].values;
  const [isTicked, hasGap] = [new Uint8Array(length), new Uint8Array(length)];
  const set: Column[] = [];
  let [ticked, expected] = [0, 0];
  for (const column of columns.slice(0, MOST_COMPARED)) {
    const [{ values }, yes, before] = [column, 1 - codeOfNo(column), ticked];
    if (values.some((value, row) => isTicked[row] && value === yes)) {
      if (fewest < Infinity) break;
      continue;
    }
    for (let row = 0; row < length; row++)
      if (values[row] === yes) ticked += isTicked[row] = 1;
      else hasGap[row] ||= Number(Number.isNaN(values[row]));
    expected += ((ticked - before) * before) / (length + column.missingCount);
    if (
      set.push(column) > 1 &&
      ticked >= FEWEST_ROWS &&
      isTicked.every((one, row) => one || hasGap[row])
    )
      return expected >= 1 && ticked * 2 > length ? set : [];
  }
  // A model's dummies leave one level out, so some rows have no tick.
  const isWhole = set.every(({ missingCount }) => missingCount * 2 < length);
  return set.length >= fewest && isWhole && expected >= LEAST_EXPECTED_OVERLAP ? set : [];
}

/** Yes/no features that are the levels of one category. The less names and places show, the more values must. */
export function dummyColumns(features: Column[]): Notice[] {
  const left = new Set(features.filter(isYesNo));
  const setsAmong = (pool: Column[], fewest: number) =>
    pool.flatMap((first, at) => {
      const set = left.has(first)
        ? exclusiveSet(
            pool.slice(at).filter((one) => left.has(one)),
            fewest,
          )
        : [];
      for (const column of set) left.delete(column);
      return set.length > 0
        ? notice('dummy-columns', { column: first.name, columns: namesOf(set) })
        : [];
    });
  return [
    ...byStem([...left]).flatMap((pool) => setsAmong(pool, 2)),
    ...runsOf(features, (column) => left.has(column)).flatMap((pool) => setsAmong(pool, 3)),
    ...(left.size <= MOST_COMPARED ? setsAmong([...left], Infinity) : []),
  ];
}
