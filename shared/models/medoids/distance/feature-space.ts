import { paddedLength, type Address } from '../../../compute/kernels';
import { itemsPerPart, type ThreadTeam } from '../../../compute/thread-team';
import type { Monitor } from '../../../monitor';
import type { Column } from '../../../table/table';
import type { DistanceModel } from './distance-model';
import { ExactDistance, readRow } from './exact-distance';
import { featurePoints } from './feature-points';
import { fillTask, TILE_TARGETS } from './fill-task';
import { distanceRow, gatherPoints, packPoints } from './packed-points';
import { cellBytesFor, type PointSpace, type Storage } from './point-space';

/** Progress is reported after this many parts of a fill. */
const PARTS_PER_REPORT = 64;

/** Distances computed from feature columns by the SIMD kernels. */
export function featureSpace(
  team: ThreadTeam,
  model: DistanceModel,
  features: Column[],
  mergeRows: boolean,
  monitor: Monitor,
): PointSpace {
  const { arena, kernels } = team;
  const exact = new ExactDistance(model);
  const columns = features.map((column) => column.values);
  const points = featurePoints(columns, exact.terms, mergeRows, monitor);
  const pack = packPoints(arena, exact, features, points.rowOfPoint, monitor);
  const firstValues = new Float64Array(columns.length);
  const secondValues = new Float64Array(columns.length);

  const targetsFor = (wanted: Int32Array): Address =>
    wanted.length === points.rowOfPoint.length && wanted.every((point, index) => point === index)
      ? pack.address
      : gatherPoints(arena, pack, wanted);

  return {
    ...points,
    storage: storageFor(exact, features),

    between(first, second) {
      if (first === second) return 0;
      return exact.between(
        readRow(columns, first, firstValues),
        readRow(columns, second, secondValues),
      );
    },

    scan(sources, targetRows, visit) {
      arena.scope(() => {
        const targets = targetsFor(targetRows.map((row) => points.pointOfRow[row]));
        const out = arena.zeros(Float32Array, paddedLength(targetRows.length));
        const toTargets = out.subarray(0, targetRows.length);
        sources.forEach((row, index) => {
          const source = points.pointOfRow[row];
          distanceRow(kernels, pack, source, targets, 0, out.length, out.byteOffset);
          visit(index, toTargets);
        });
      });
    },

    fill({ layout, candidates, clients }, monitor) {
      const rowWork = layout.stride * exact.terms.length;
      const rowsPerPart = itemsPerPart(candidates.length, rowWork);
      const input = {
        pack,
        layout,
        sources: arena.copyOf(candidates).byteOffset,
        targets: targetsFor(clients.points),
        scratch: arena.reserve(team.threads * TILE_TARGETS * 4),
        rowsPerPart,
      };
      for (let start = 0, end; start < candidates.length; start = end) {
        end = Math.min(start + rowsPerPart * PARTS_PER_REPORT, candidates.length);
        monitor.report({ stage: 'distances', fraction: start / candidates.length });
        const parts = Math.ceil((end - start) / rowsPerPart);
        team.run(fillTask, { ...input, start, end }, parts, (end - start) * rowWork, monitor);
      }
    },
  };
}

function storageFor({ terms, isMean }: ExactDistance, features: Column[]): Storage {
  const largest = isMean ? 1 : terms.reduce((sum, term) => sum + term.weight, 0);
  // Twice the worst that rounding can do, in packing the values and in each term's addition.
  const error = largest * (2 * terms.length + 8) * 2 ** -23;
  const floats: Storage = { cellBytes: 4, unit: 1, grain: 0, error };
  if (isMean) return floats;

  const hasGaps = (feature: number): boolean => features[feature].missingCount > 0;
  const inHalves = terms.every(
    ({ feature, weight, range, betweenGaps }) =>
      Number.isInteger(weight) &&
      (range === 0 || features[feature].distinctCount === 2) &&
      (betweenGaps === 0 || !hasGaps(feature)),
  );
  if (!inHalves) return floats;
  const grain = terms.some((term) => hasGaps(term.feature)) ? 0.5 : 1;
  const cellBytes = cellBytesFor(2 * largest);
  return cellBytes === 4 ? { ...floats, grain } : { cellBytes, unit: 0.5, grain, error: 0 };
}
