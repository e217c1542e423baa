/** What Waggle accepts. Past these it refuses before allocating. */
export const LIMITS = {
  fileBytes: 500 * 2 ** 20,
  rows: 2_000_000,
  columns: 2_000,
  cells: 50_000_000,
  /** Rows of a distance matrix given as input. */
  matrixRows: 5_000,
  clusters: 500,
  /** How many values of K one sweep may try. */
  sweepLength: 30,
} as const;
