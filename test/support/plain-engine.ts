// The engine's kernels in plain TypeScript: the reference that the tuned path must agree with.
import { perturbAndDescend } from '../../shared/models/medoids/search/descend';

/** Every distance between `rows` in double precision, as an array of rows. */
export const plainRows = (distances, rows = distances.rows) =>
  Array.from(rows, (row) => Float64Array.from(rows, (other) => distances.between(row, other)));

export function plainMatrix(rows) {
  const count = rows.length;
  const nearest = new Float64Array(count);
  return {
    candidateCount: count,
    row: (candidate) => rows[candidate],
    cost(medoids) {
      nearest.set(rows[medoids[0]]);
      for (let slot = 1; slot < medoids.length; slot++) {
        const row = rows[medoids[slot]];
        for (let client = 0; client < count; client++) {
          if (row[client] < nearest[client]) nearest[client] = row[client];
        }
      }
      let cost = 0;
      for (let client = 0; client < count; client++) cost += nearest[client];
      return cost;
    },
  };
}

class PlainSwapEvaluator {
  constructor(rows, weights) {
    this.rows = rows;
    this.weights = weights;
    this.candidateCount = rows.length;
    this.first = new Float64Array(weights.length);
    this.second = new Float64Array(weights.length);
    this.nearest = new Int32Array(weights.length);
  }

  reset(medoids) {
    const { first, second, nearest, weights } = this;
    this.medoids = Int32Array.from(medoids);
    first.fill(Infinity);
    second.fill(Infinity);
    this.medoids.forEach((medoid, slot) => {
      this.rows[medoid].forEach((distance, client) => {
        second[client] = Math.min(second[client], Math.max(first[client], distance));
        if (distance < first[client]) [first[client], nearest[client]] = [distance, slot];
      });
    });
    this.cost = first.reduce((sum, distance, client) => sum + weights[client] * distance, 0);
  }

  swap(slot, candidate) {
    this.reset(this.medoids.with(slot, candidate));
  }

  changes(candidate) {
    const { first, second, nearest, weights } = this;
    const row = this.rows[candidate];
    const losses = new Float64Array(this.medoids.length);
    let gain = 0;
    for (let client = 0; client < row.length; client++) {
      const change = weights[client] * (Math.min(row[client], second[client]) - first[client]);
      if (change < 0) gain += change;
      else losses[nearest[client]] += change;
    }
    return losses.map((loss) => loss + gain);
  }

  findImproving(start, end, threshold) {
    let candidate = start;
    while (candidate < end && !this.changes(candidate).some((change) => change < threshold)) {
      candidate++;
    }
    return candidate;
  }
}

/** What `swapSearch` needs, on one thread with no WebAssembly. `stride` scales the work. */
export function plainTerrain(rows, weights, stride = weights.length) {
  const evaluator = new PlainSwapEvaluator(rows, weights);
  return {
    candidateCount: rows.length,
    descendAll: (descents) =>
      descents.map((descent) => {
        const tried = perturbAndDescend(evaluator, descent, () => undefined);
        return { medoids: evaluator.medoids, cost: evaluator.cost, work: tried * stride };
      }),
  };
}
