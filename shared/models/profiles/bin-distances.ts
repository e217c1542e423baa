import type { Executor } from '../../compute/map-job';
import { indexOfLeast, sum } from '../../maths/arrays';
import { dot } from '../../maths/leading-axes';
import type { RowDistances } from '../row-distances';
import type { BinnedTable } from './place-rows';
import { MISMATCH, MOST_CATEGORIES } from './tuning';

/** The sources that the kernel takes at once. */
const LANES = 16;

/** The squared difference between two bins. `scores` is empty for unordered categories. */
export const squaredStep = (scores: ArrayLike<number>, first: number, second: number): number =>
  scores.length > 0 ? (scores[first] - scores[second]) ** 2 : MISMATCH * +(first !== second);

interface Sum {
  ofGaps: number;
  byBin: Float64Array;
}

/**
 * How far apart rows are on the features that set the classes apart: the root mean square of their
 * standardised differences, a gap counting as the average of its column. It serves the map, the
 * silhouettes and the typical rows, and has no part in the fit.
 */
export class BinDistances {
  /** For each feature that counts: the terms by one bin, then another, a gap being the first. */
  private readonly terms: { place: number; before: number; size: number; squares: Float64Array }[];

  private readonly binCount: number;

  constructor(private readonly table: BinnedTable) {
    this.binCount = Math.max(
      ...table.features.map(
        ({ firstBin, cuts, binOfLevel }) =>
          firstBin + 1 + (binOfLevel ? MOST_CATEGORIES : cuts.length),
      ),
    );
    const total = sum(table.features.map(({ spacing, weight }) => (spacing ? weight : 0)));
    this.terms = table.features.flatMap(({ spacing, weight, firstBin }, place) => {
      if (!spacing) return [];
      const { shares, scores } = spacing;
      const average = (term: (bin: number) => number) =>
        dot(
          shares,
          shares.map((_, bin) => term(bin)),
        );
      const between = (first: number, second: number): number => {
        if (first < 0) return average((bin) => between(bin, second));
        return second < 0
          ? average((bin) => between(first, bin))
          : squaredStep(scores, first, second);
      };
      const size = shares.length + 1;
      const squares = new Float64Array(size * size).map(
        (_, at) => (weight / total) * between(Math.floor(at / size) - 1, (at % size) - 1),
      );
      return { place, before: firstBin - 1, size, squares };
    });
  }

  binsOf(row: number): Uint16Array {
    const count = this.table.features.length;
    return this.table.cells.slice(row * count, (row + 1) * count);
  }

  /** Each row's distance to the typical row of its class; NaN for a row in none. */
  toTypical(groups: Int16Array, typical: Uint16Array[]): Float64Array {
    const sums = typical.map((bins) => this.sumOf(this.linesFrom(bins)));
    const distances = new Float64Array(groups.length).fill(NaN);
    for (let row = 0; row < groups.length; row++) {
      if (groups[row] >= 0) distances[row] = Math.sqrt(this.total(sums[groups[row]], row));
    }
    return distances;
  }

  /** The member with the least mean squared distance to all members. */
  mostTypical(members: Int32Array): number {
    const { cells, features } = this.table;
    const byBin = new Float64Array(this.binCount);
    for (const row of members)
      for (let at = row * features.length; at < (row + 1) * features.length; at++)
        byBin[cells[at]]++;
    const lines = this.terms.map(({ before, size, squares }) => {
      const counts = byBin.slice(before, before + size).fill(0, 0, 1);
      counts[0] = members.length - sum([...counts]);
      return counts.map((_, bin) => dot(counts, squares.subarray(bin * size)));
    });
    const toAll = this.sumOf(lines);
    const totals = new Float64Array(members.length).map((_, at) => this.total(toAll, members[at]));
    return members[indexOfLeast(totals)];
  }

  /** `rows` are those that take part, in content order. */
  among(rows: Int32Array, executor: Executor): RowDistances {
    return {
      rows,
      scan: (...how) => executor.arena.scope(() => this.scan(executor, ...how)),
    };
  }

  /** The kernel's table has a line for each bin or gap of each term, and a lane for each source. */
  private scan(
    { arena, kernels }: Executor,
    ...[sources, targets, visit]: Parameters<RowDistances['scan']>
  ): void {
    const { terms } = this;
    let end = 1;
    const starts = terms.map(({ size }) => (end += size) - size);
    const cells = arena.zeros(Uint16Array, targets.length * terms.length);
    const placeOf = new Map(Array.from(targets, (row, at) => [row, at]));
    targets.forEach((row, at) => {
      const bins = this.binsOf(row);
      terms.forEach(({ place, before }, term) => {
        cells[at * terms.length + term] = starts[term] + Math.max(0, bins[place] - before);
      });
    });
    const table = arena.zeros(Float32Array, end * LANES);
    const out = arena.zeros(Float32Array, targets.length * LANES);
    for (let first = 0; first < sources.length; first += LANES) {
      const some = sources.subarray(first, first + LANES);
      some.forEach((source, lane) => {
        this.linesFrom(this.binsOf(source)).forEach((line, term) => {
          for (let bin = 0; bin < terms[term].size; bin++)
            table[(starts[term] + bin) * LANES + lane] = line[bin];
        });
      });
      kernels.rootSums(
        cells.byteOffset,
        targets.length,
        terms.length,
        table.byteOffset,
        out.byteOffset,
      );
      some.forEach((source, lane) => {
        const toTargets = out.subarray(lane * targets.length, (lane + 1) * targets.length);
        const own = placeOf.get(source);
        if (own !== undefined) toTargets[own] = 0;
        visit(first + lane, toTargets);
      });
    }
  }

  private linesFrom(bins: Uint16Array): Float64Array[] {
    return this.terms.map(({ place, before, size, squares }) =>
      squares.subarray(size * Math.max(0, bins[place] - before)),
    );
  }

  /** One line for each term, as the sum for a row of gaps and what each bin adds to that. */
  private sumOf(lines: Float64Array[]): Sum {
    const byBin = new Float64Array(this.binCount);
    let ofGaps = 0;
    this.terms.forEach(({ before, size }, term) => {
      const line = lines[term];
      ofGaps += line[0];
      for (let bin = 1; bin < size; bin++) byBin[before + bin] = line[bin] - line[0];
    });
    return { ofGaps, byBin };
  }

  private total({ ofGaps, byBin }: Sum, row: number): number {
    const { cells, features } = this.table;
    const count = features.length;
    const end = (row + 1) * count;
    // Two running sums, so that each addition need not wait for the last.
    let even = ofGaps;
    let odd = 0;
    let at = row * count;
    for (; at + 1 < end; at += 2) {
      even += byBin[cells[at]];
      odd += byBin[cells[at + 1]];
    }
    const total = even + odd + (at < end ? byBin[cells[at]] : 0);
    // A row's terms against itself cancel only to rounding.
    return total > 1e-12 ? total : 0;
  }
}
