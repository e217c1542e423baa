import { correlation, correlationMatrix } from '../../../maths/correlation';
import { dot } from '../../../maths/leading-axes';
import { normalQuantile } from '../../../maths/normal';
import type { Random } from '../../../maths/random';

/** Added to the correlations' diagonal when gaps are filled, since pairwise ones may not agree. */
const RIDGE = 0.2;
const SWEEPS = 6;

/**
 * Columns as normal scores with a mean of 0 and a variance of 1. Ties are broken at random, so that
 * no column has humps of its own, and a gap holds what the row's other values predict.
 */
export function normalScores(columns: Float64Array[], random: Random): Float64Array[] {
  const rows = columns[0].length;
  const quantiles = new Float64Array(rows).map((_, rank) => normalQuantile((rank + 0.5) / rows));
  const scores = columns.map((values) => {
    const order = random
      .sample(rows, rows)
      .filter((row) => !Number.isNaN(values[row]))
      .sort((first, second) => values[first] - values[second]);
    const column = new Float64Array(rows).fill(NaN);
    order.forEach(
      (row, at) => (column[row] = quantiles[Math.floor(((at + 0.5) * rows) / order.length)]),
    );
    return column;
  });
  fillGaps(scores);
  return scores.map((column) => {
    const mean = column.reduce((sum, score) => sum + score) / rows;
    const spread = Math.sqrt(dot(column, column) / rows - mean * mean);
    return column.map((score) => (score - mean) / spread);
  });
}

/** The conditional mean of each row's gaps, by Gauss-Seidel sweeps on its observed cells. */
function fillGaps(scores: Float64Array[]): void {
  const correlations = correlationMatrix(scores.length, (i, j) =>
    correlation(scores[i], scores[j]),
  );
  const [line, pulls] = [new Float64Array(scores.length), new Float64Array(scores.length)];
  for (let row = 0; row < scores[0].length; row++) {
    scores.forEach((column, at) => (line[at] = column[row]));
    if (!line.includes(NaN)) continue;
    pulls.fill(0);
    for (let sweep = 0; sweep < SWEEPS; sweep++)
      for (let at = 0; at < line.length; at++)
        if (!Number.isNaN(line[at]))
          pulls[at] += (line[at] - dot(correlations[at], pulls) - RIDGE * pulls[at]) / (1 + RIDGE);
    line.forEach((score, at) => {
      if (Number.isNaN(score))
        scores[at][row] = Math.max(-3, Math.min(3, dot(correlations[at], pulls)));
    });
  }
}
