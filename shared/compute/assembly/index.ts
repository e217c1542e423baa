// The module's exports. Each picks the version of a kernel compiled for the cell size in use.
import { countServedBy, savingOf } from './multipliers';
import { costOf } from './solution-cost';
import { refresh, SwapCache } from './swap-cache';
import { findImproving } from './swap-changes';

export { packRows } from './classes/classification';
export { classify, labelRows } from './classes/classify';
export { drawRows } from './classes/draw-rows';
export { carryOn } from './classes/momentum';
export { rootSums } from './classes/lines';
export { maximise, startFactors } from './classes/maximise';
export { blend, dot, weighSides } from './classes/two-sides';
export { distanceRow, storeDoubled } from './distance-row';
export { assignRows, euclideanRow, moveRows } from './euclidean';

/** Typed arrays copy shared memory a word at a time. */
export function copy(to: usize, from: usize, bytes: usize): void {
  memory.copy(to, from, bytes);
}

export function solutionCost(
  cellBytes: i32,
  cells: usize,
  stride: usize,
  weights: usize,
  medoids: usize,
  k: i32,
): f64 {
  if (cellBytes === 1) return costOf<u8>(cells, stride, weights, medoids, k);
  if (cellBytes === 2) return costOf<u16>(cells, stride, weights, medoids, k);
  return costOf<f32>(cells, stride, weights, medoids, k);
}

export function refreshCache(cellBytes: i32, cache: SwapCache, slot: i32, evicted: i32): f64 {
  if (cellBytes === 1) return refresh<u8>(cache, slot, evicted);
  if (cellBytes === 2) return refresh<u16>(cache, slot, evicted);
  return refresh<f32>(cache, slot, evicted);
}

export function findSwap(cellBytes: i32, cache: SwapCache, start: i32, end: i32, below: f64): i32 {
  if (cellBytes === 1) return findImproving<u8>(cache, start, end, below);
  if (cellBytes === 2) return findImproving<u16>(cache, start, end, below);
  return findImproving<f32>(cache, start, end, below);
}

export function saving(
  cellBytes: i32,
  row: usize,
  stride: usize,
  weights: usize,
  multipliers: usize,
): f64 {
  if (cellBytes === 1) return savingOf<u8>(row, stride, weights, multipliers);
  if (cellBytes === 2) return savingOf<u16>(row, stride, weights, multipliers);
  return savingOf<f32>(row, stride, weights, multipliers);
}

export function countServed(
  cellBytes: i32,
  row: usize,
  stride: usize,
  multipliers: usize,
  counts: usize,
): void {
  if (cellBytes === 1) countServedBy<u8>(row, stride, multipliers, counts);
  else if (cellBytes === 2) countServedBy<u16>(row, stride, multipliers, counts);
  else countServedBy<f32>(row, stride, multipliers, counts);
}
