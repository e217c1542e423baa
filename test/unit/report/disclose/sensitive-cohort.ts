import { Random } from '../../../../shared/maths/random';
import { runOnText } from '../../../support/text-run';

export const RARE_LEVELS = ['Fabry', 'Gaucher', 'Pompe', 'Krabbe'];

/** Synthetic patients in plain groups. `columns` maps a name to its cell, given row and group. */
export function groupedRows(sizes, columns = {}) {
  const random = new Random(1);
  return sizes.flatMap((size, group) =>
    Array.from({ length: size }, (_, row) => ({
      x: (100 * group + 10 * random.next()).toFixed(2),
      y: (100 * (group % 2) + 10 * random.next()).toFixed(2),
      ...Object.fromEntries(
        Object.entries(columns).map(([name, cell]) => [name, cell(row, group)]),
      ),
    })),
  );
}

/** Only x and y are features, so that cluster n is group n - 1 of `groupedRows`. */
export function runOnRows(rows, k, choices = [], method = {}) {
  const names = Object.keys(rows[0]);
  const columns = names.map((name) => ({
    name,
    role: name === 'x' || name === 'y' ? 'feature' : 'describe',
    ...choices.find((choice) => choice.name === name),
  }));
  const text = [names, ...rows.map(Object.values)].map((cells) => cells.join()).join('\n');
  columns.push(...choices.filter(({ kind }) => kind));
  return runOnText(text, { columns, method: { kMin: k, kMax: k, effort: 'quick', ...method } });
}

/** Each column has small counts in some clusters and not in others, as the seed falls. */
export function sensitiveRows(seed) {
  const random = new Random(seed);
  const sizes = [40 + random.below(20), 25 + random.below(10), 12 + random.below(8)];
  const sometimes = () => {
    const shares = sizes.map(() => [0, 0.04, 0.12, 0.5, 0.95][random.below(5)]);
    return (group) => random.next() < shares[group];
  };
  const [isRare, isAdmitted, isOnDialysis, isUnweighed, hasDied] = Array.from(
    { length: 5 },
    sometimes,
  );
  return groupedRows(sizes, {
    patient: (row, group) => `QZX${group}${1000 + row}`,
    surname: (row, group) => (row + group === 0 ? 'Quillfeather' : `Family${group}x${row}`),
    diagnosis: (row, group) => (isRare(group) && row < 3 ? RARE_LEVELS[random.below(4)] : 'asthma'),
    admissions: (_, group) => (isAdmitted(group) ? 1 + random.below(2) : 0),
    dialysis: (_, group) => (isOnDialysis(group) ? 'yes' : 'no'),
    weight: (row, group) =>
      row === 5 && !group ? 76543 : isUnweighed(group) && row % 2 ? '' : 60 + random.below(30),
    months: () => 1 + random.below(60),
    died: (row, group) => (hasDied(group) || row + group === 1 ? 'yes' : 'no'),
  });
}
