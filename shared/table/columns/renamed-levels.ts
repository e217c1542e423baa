import type { ColumnSettings } from '../../settings/settings';
import type { Renames } from '../../settings/steps';
import { matchLevels } from './match-levels';

// A level is known by what the file calls it. Renames lead from those names to the present ones.

const isAmong = (name: string, names: string[]) => matchLevels([name], names)[0] >= 0;

const fromsOf = (renames: Renames) => renames.map(({ from }) => from);

/** What a level is called now. A name that is both a former and a present one is the present one. */
export function presentName(name: string, renames: Renames = []): string {
  const [place] = matchLevels([name], [...fromsOf(renames), ...renames.map(({ to }) => to)]);
  return renames[place]?.to ?? name;
}

/** What the file calls the levels that have this name now. */
export function formerNames(name: string, renames: Renames): string[] {
  const former = fromsOf(renames.filter(({ to }) => isAmong(name, [to])));
  return former.length > 0 ? former : [name];
}

/** One renaming after another, as one. An entry that changes nothing tells of a merge into it. */
export function composeRenames(first: Renames, second: Renames): Renames {
  const again = (name: string) => second[matchLevels([name], fromsOf(second))[0]]?.to ?? name;
  // A name that the first gave is not the file's.
  const named = first.flatMap(({ from, to }) => [from, to]);
  const isOwn = ({ from, to }: Renames[number]) =>
    !(from === to ? fromsOf(first) : named).includes(from);
  const all = [...first.map(({ from, to }) => ({ from, to: again(to) })), ...second.filter(isOwn)];
  return all.filter(
    (one) => one.from !== one.to || all.some((two) => two.to === one.to && two !== one),
  );
}

/** How names of a column's levels carry over when its renames change from `before` to `after`. */
export function levelCarrier(before: Renames, after: Renames) {
  const namesOf = (name: string) => [
    ...new Set(
      formerNames(name, before).map(
        (own) => after[matchLevels([own], fromsOf(after))[0]]?.to ?? own,
      ),
    ),
  ];
  const isWithin = (name: string, listed: string[]) => {
    const meant = listed.flatMap((one) => formerNames(one, before));
    return formerNames(name, after).every((own) => isAmong(own, meant));
  };
  // Where the meaning would change, the name is left as it is, and is reported as unknown.
  return {
    all: (names: string[]) => [...new Set(names.flatMap(namesOf))],
    one: (name: string) => (namesOf(name).length === 1 ? namesOf(name)[0] : name),
    /** Only where no other level has been merged with them. */
    exactly: (names: string[]) => [
      ...new Set(
        names.flatMap((name) =>
          namesOf(name).every((now) => isWithin(now, names)) ? namesOf(name) : name,
        ),
      ),
    ],
  };
}

/** A column's choices with every mention of the levels of `column` carried over. */
export function carryLevels(
  choice: ColumnSettings,
  column: string,
  { all, one, exactly }: ReturnType<typeof levelCarrier>,
): ColumnSettings {
  const survival = choice.survival?.map((pair) =>
    pair.event === column ? { ...pair, value: one(pair.value) } : pair,
  );
  if (choice.name !== column) return survival ? { ...choice, survival } : choice;
  const { levels, blank, event, control, competing, valueNames } = choice;
  return {
    ...choice,
    ...(survival && { survival }),
    ...(levels && { levels: all(levels) }),
    ...(blank && { blank: one(blank) }),
    ...(event !== undefined && { event: one(event) }),
    ...(control !== undefined && { control: one(control) }),
    ...(competing && { competing: exactly(competing) }),
    ...(valueNames && {
      valueNames: valueNames.map(({ value, name }) => ({ value: exactly([value])[0], name })),
    }),
  };
}

/** For choices that may name a level either as the file does or as it is called now. */
export const toPresentNames = (renames: Renames) =>
  levelCarrier(
    [],
    renames.filter(({ from, to }) => from === to || presentName(from, renames) !== from),
  );
