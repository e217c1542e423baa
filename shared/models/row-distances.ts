/** Distances between the rows of one table, which are named by their 0-based position in it. */
export interface RowDistances {
  /**
   * The rows that take part, sorted by content. Sampling and summing in this order is what
   * keeps a result independent of the order of the file.
   */
  readonly rows: Int32Array;
  /**
   * In single precision: calls `visit` for each of `sources` in turn with its
   * distance to every target. The array is reused between calls.
   */
  scan(
    sources: Int32Array,
    targets: Int32Array,
    visit: (sourceIndex: number, toTargets: Float32Array) => void,
  ): void;
}
