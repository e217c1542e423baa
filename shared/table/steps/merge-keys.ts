import { isNamedAsIdentifier, isNamedAsPerson } from '../guesses/guess-identifier';
import type { SourceColumn, SourceTable } from '../source-table';
import { keyIds, rowsById } from './key-ids';
import { columnNamed } from './two-tables';

export interface KeyPair {
  left: string;
  right: string;
}

const MOST_TRIED = 10;

/** The columns that tell which rows belong together, or none. */
export function guessKey(left: SourceTable, right: SourceTable): KeyPair[] {
  const judge = (pairs: SourceColumn[][]) => {
    const { loose, count } = keyIds(left, right, pairs);
    const [ours, theirs] = rowsById(loose, count, left.rowCount);
    let [shared, ourKeys, theirKeys] = [0, 0, 0];
    for (let id = 0; id < count; id++) {
      if (ours[id]) ourKeys++;
      if (theirs[id]) theirKeys++;
      if (ours[id] && theirs[id]) shared++;
    }
    const isUnique = [ours, theirs].some((counts) => counts.every((rows) => rows < 2));
    return { isUnique, overlaps: shared > 0 && 2 * shared >= Math.min(ourKeys, theirKeys) };
  };
  // Row numbers match whoever the rows are.
  const [ours, theirs] = [left, right].map(({ columns }) =>
    columns.filter(({ declared }) => !declared?.rowNames),
  );
  const alike = ours
    .map((one) => [one, columnNamed(theirs, one.name)!])
    .filter(([, other]) => other);
  const people = (columns: SourceColumn[]) =>
    columns.filter(
      ({ name }, at) => isNamedAsPerson(name) || (at === 0 && isNamedAsIdentifier(name)),
    );
  const named = alike.filter(([{ name }]) => isNamedAsPerson(name));
  const ofPeople = [
    ...named,
    ...people(ours).flatMap((one) => people(theirs).map((other) => [one, other])),
  ];
  const others = [...alike.filter(([{ name }]) => isNamedAsIdentifier(name)), ...alike];
  const key =
    ofPeople.slice(0, MOST_TRIED).find((pair) => judge([pair]).overlaps) ??
    named[0] ??
    others.slice(0, MOST_TRIED).find((pair) => Object.values(judge([pair])).every(Boolean));
  if (!key) return [];
  // Where both tables repeat their patients, a second column may tell the visits apart.
  const visit = judge([key]).isUnique
    ? undefined
    : alike.slice(0, MOST_TRIED).find((pair) => Object.values(judge([key, pair])).every(Boolean));
  return (visit ? [key, visit] : [key]).map(([one, other]) => ({
    left: one.name,
    right: other.name,
  }));
}
