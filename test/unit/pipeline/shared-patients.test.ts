import { expect, it } from 'vitest';
import { sharedPatients } from '../../../shared/pipeline/shared-patients';
import { Random } from '../../../shared/maths/random';
import { seeds } from '../../support/random-tables';
import { typeCells } from '../../support/read-table';

const KINDS = {
  measured: (random) => [0, 1, 2, 3, 4].map(() => (50 * random.next()).toFixed(1)),
  rounded: (random) => [20 + random.below(60), 90 + random.below(80)],
  ticked: (random) => [0, 1, 2].map(() => (random.next() < 0.4 ? 'yes' : 'no')),
};

/** Synthetic patients, numbered from `from`. */
function patients(kind, seed, count, from = 1) {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, at) => ({
    id: `P${from + at}`,
    ...KINDS[kind](random),
  }));
}

function shared(first, second, hasId = true) {
  const [one, other] = [first, second].map((rows) => {
    const names = Object.keys(rows[0]).filter((name) => hasId || name !== 'id');
    const cells = Object.fromEntries(names.map((name) => [name, rows.map((row) => row[name])]));
    const roles = names.map((name) => ({ name, role: name === 'id' ? 'id' : 'feature' }));
    return { table: typeCells(cells, roles), cluster: new Uint16Array(rows.length).fill(1) };
  });
  return sharedPatients(one, other).patients;
}

it.each(Object.keys(KINDS))('finds all of the same %s rows, with an ID or without', (kind) => {
  const first = patients(kind, 1, 150);
  expect([shared(first, first), shared(first, first, false)]).toEqual([150, 150]);
  expect(shared(first, first.toReversed())).toBe(150);
});

it.each(Object.keys(KINDS))('finds none among other %s rows, though numbered alike', (kind) => {
  const sorted = (rows) =>
    rows.toSorted((a, b) => (a[0] < b[0] ? -1 : 1)).map((row, at) => ({ ...row, id: at + 1 }));
  for (const seed of seeds(20)) {
    const [first, second] = [patients(kind, seed, 150), patients(kind, 100 + seed, 120)];
    expect([shared(first, second), shared(first, second, false)]).toEqual([0, 0]);
    expect(shared(sorted(first), sorted(second))).toBe(0);
  }
});

it.each([1, 3, 40])('counts %i in both, by their IDs or by their values', (count) => {
  const first = patients('measured', 1, 150);
  const second = [...patients('measured', 2, 80, 500), ...first.slice(-count)];
  const renumbered = second.map((row, at) => ({ ...row, id: `V${at + 1}` }));
  expect([shared(first, second), shared(first, second, false), shared(first, renumbered)]).toEqual([
    count,
    count,
    count,
  ]);
  expect(shared(first, patients('measured', 3, 80, 151 - count))).toBe(count);
});

it('knows patients who were measured again, though both files count from 1', () => {
  const first = patients('measured', 1, 150);
  const again = first.slice(0, 60).map((row, at) => ({ ...row, 0: at, 1: +row[1] + 0.5 }));
  expect([shared(first, again), shared(first, again, false)]).toEqual([60, 0]);
});
