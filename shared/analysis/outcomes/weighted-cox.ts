import type { Monitor } from '../../core/monitor';
import { sum } from '../../maths/arrays';
import { dot } from '../../maths/leading-axes';
import { addSquare, zeros, inverse, maximise, type Derivatives } from './maximise';

// Cox's model of classes that are not seen: each row counts for every class by a weight. As some
// weights are negative, a class's weight at risk can fall below 0 when few are left. It then counts
// as empty, which keeps the likelihood defined.

/** No more weight than rounding leaves behind. */
const EMPTY = 1e-6;

interface WeightedRows {
  /** In ascending order. */
  times: Float64Array;
  events: Float64Array;
  /** Each row's weight for each class. The last class is the reference. */
  weightsAt(at: number): number[];
}

/** One of the tied events at a time, as Efron's method takes them in turn. */
interface Turn {
  /** The part of the tied rows that has gone. */
  gone: number;
  /** What the event counts for, and the part of that which falls to each class. */
  weight: number;
  counted: Float64Array;
  /** Each class's chance of being the one that has it, and that of one unit of its weight. */
  chances: Float64Array;
  hazards: Float64Array;
  total: number;
}

function forEachTime(
  { times, events, weightsAt }: WeightedRows,
  coefficients: Float64Array,
  visit: (start: number, end: number, turns: Turn[]) => void,
): void {
  const ratios = Float64Array.of(...coefficients, 0).map(Math.exp);
  const atRisk = ratios.map(() => 0);
  const add = (sums: Float64Array, at: number, factor: number) =>
    weightsAt(at).forEach((weight, own) => (sums[own] += factor * weight));
  times.forEach((_, at) => add(atRisk, at, 1));
  for (let start = 0, end = 0; start < times.length; start = end) {
    let now = 0;
    while (end < times.length && times[end] === times[start]) now += events[end++];
    const turns: Turn[] = [];
    const counted = new Float64Array(now && ratios.length);
    for (let at = start; at < end; at++) if (events[at]) add(counted, at, 1 / now);
    const weight = sum(counted);
    for (let turn = 0; turn < now; turn++) {
      const left = atRisk.map((all, own) => all - turn * counted[own]);
      const held = ratios.map((ratio, own) => (left[own] > EMPTY ? ratio : 0));
      const total = dot(held, left);
      if (total === 0) continue;
      const hazards = held.map((ratio) => ratio / total);
      const chances = hazards.map((hazard, own) => hazard * left[own]);
      turns.push({ gone: turn / now, weight, counted, chances, hazards, total });
    }
    visit(start, end, turns);
    for (let at = start; at < end; at++) add(atRisk, at, -1);
  }
}

function likelihood(rows: WeightedRows, coefficients: Float64Array): Derivatives {
  const size = coefficients.length;
  const fit = zeros(size);
  forEachTime(rows, coefficients, (_start, _end, turns) => {
    for (const { weight, counted, chances, total } of turns) {
      fit.value -= weight * Math.log(total);
      for (let own = 0; own < size; own++) {
        fit.value += counted[own] * coefficients[own];
        fit.gradient[own] += counted[own] - weight * chances[own];
        fit.information[own * size + own] += weight * chances[own];
      }
      addSquare(fit.information, chances.subarray(0, size), -weight);
    }
  });
  return fit;
}

/** The sum over rows of the square of what each adds to the score: the filling of the sandwich. */
function scoreVariance(rows: WeightedRows, coefficients: Float64Array): Float64Array {
  const size = coefficients.length;
  const variance = new Float64Array(size * size);
  // For a unit of weight in each class: the score that was expected of it so far.
  const expected = Array.from({ length: size + 1 }, () => new Float64Array(size));
  forEachTime(rows, coefficients, (start, end, turns) => {
    // And what an event at this time adds to that.
    const ofEvent = expected.map(() => new Float64Array(size));
    for (const { gone, weight, chances, hazards } of turns) {
      for (let own = 0; own <= size; own++) {
        for (let term = 0; term < size; term++) {
          const surprise = Number(own === term) - chances[term];
          expected[own][term] += weight * hazards[own] * surprise;
          ofEvent[own][term] += (1 / turns.length + gone * weight * hazards[own]) * surprise;
        }
      }
    }
    for (let at = start; at < end; at++) {
      const residual = new Float64Array(size);
      rows.weightsAt(at).forEach((weight, own) => {
        for (let term = 0; term < size; term++)
          residual[term] += weight * (rows.events[at] * ofEvent[own][term] - expected[own][term]);
      });
      addSquare(variance, residual, 1);
    }
  });
  return variance;
}

/** The log hazard ratios of the first `size` classes, with robust errors; null if not finite. */
export function weightedCox(rows: WeightedRows, size: number, monitor: Monitor) {
  const { coefficients, errors, fit } = maximise((at) => likelihood(rows, at), size, monitor);
  if (!errors) return null;
  const variance = scoreVariance(rows, coefficients);
  return inverse(fit.information, size).map((line, term) => {
    let square = 0;
    for (let i = 0; i < size; i++)
      for (let j = 0; j <= i; j++)
        square += (i === j ? 1 : 2) * line[i] * line[j] * variance[i * size + j];
    return { logRatio: coefficients[term], error: Math.sqrt(square) };
  });
}
