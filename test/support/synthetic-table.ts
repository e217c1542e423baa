import { closeSync, openSync, writeSync } from 'node:fs';
import { Random } from '../../shared/maths/random';
import { makeColumn, makeTable } from './tables';

const GROUPS = 5;
const LEVELS = ['amber', 'blue', 'coral', 'dun', 'ebony', 'fawn'];

/**
 * Synthetic rows from five overlapping groups. Even columns are numbers, odd ones categories,
 * and a null is a missing cell.
 */
function* syntheticRows({ rows, columns = 20, missing = 0.1, seed = 1 }) {
  const random = new Random(seed);
  const centres = Array.from({ length: GROUPS }, () =>
    Array.from({ length: columns }, () => random.next()),
  );
  const bell = () => random.next() + random.next() + random.next() - 1.5;
  for (let row = 0; row < rows; row++) {
    yield centres[random.below(GROUPS)].map((centre, column) => {
      if (random.next() < missing) return null;
      if (column % 2 === 0) return Math.round(10_000 * (1 + centre + 0.4 * bell())) / 100;
      return LEVELS[Math.floor((random.next() < 0.6 ? centre : random.next()) * LEVELS.length)];
    });
  }
}

const nameOf = (column) => `${column % 2 === 0 ? 'measure' : 'kind'}_${column + 1}`;

export function syntheticTable(shape) {
  const rows = [...syntheticRows(shape)];
  const cellsOf = (column) => rows.map((row) => row[column]);
  return makeTable(rows[0].map((_, column) => makeColumn(nameOf(column), cellsOf(column))));
}

export function writeSyntheticCsv(path, shape) {
  const file = openSync(path, 'w');
  let lines = [Array.from({ length: shape.columns ?? 20 }, (_, column) => nameOf(column)).join()];
  for (const row of syntheticRows(shape)) {
    if (lines.length === 10_000) {
      writeSync(file, `${lines.join('\n')}\n`);
      lines = [];
    }
    lines.push(row.join());
  }
  writeSync(file, `${lines.join('\n')}\n`);
  closeSync(file);
}
