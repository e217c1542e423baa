import { applyRule, valuesNeeded } from '../analysis/rule/apply-rule';
import type { Platform } from '../compute/platform';
import { ThreadTeam } from '../compute/thread-team';
import { modelNamed } from '../models/registry';
import { countNonZero } from '../models/partition';
import { monitorPart, type Monitor } from '../core/monitor';
import { notice, type Notice } from '../notices/notice';
import { InputError } from '../core/problems';
import { countNotKept, fileRow } from '../table/prepare/kept-rows';
import { rowInFile } from '../table/reshape/visits';
import type { SourceTable } from '../table/source-table';
import { isRule } from '../table/steps/edit-steps';
import type { Table } from '../table/table';
import { inFileRows } from './cohort-rows';
import { placeNewRows } from './continuum';
import { placingNotices } from './describe';
import { readNewRows } from './read-new-rows';
import { selectedClustering, type Assignment, type Run } from './run';
import { rowsWithTooLittle } from './outline-sweep';

const FAR_ROWS_NAMED = 5;

function selectionNotices({ steps = [] }: Run, table: Table): Notice[] {
  const hasConditions = steps.some(isRule);
  const rows = countNotKept(table);
  return rows > 0 ? [notice('rows-not-kept', { rows, hasConditions })] : [];
}

/** Gives each row of another file the cluster that it would have had in the run's selected K. */
export function assignRows(
  run: Run,
  source: SourceTable,
  platform: Platform,
  monitor: Monitor,
): { table: Table; assignment: Assignment } {
  const { model } = run;
  if (model.features.length === 0) {
    throw new InputError(
      'matrix-run',
      'These clusters were found from a matrix of distances, so there are no columns by which to place new rows.',
    );
  }
  const reading = monitorPart(monitor, 0, 0.7);
  const { table, columns, notices } = readNewRows(run, model.features, source, reading);
  const job = { columns, team: new ThreadTeam(platform, 1), monitor };
  const prediction = modelNamed(model.name).predict(model, run.selectedK, job);
  const tooLittle = rowsWithTooLittle(model, columns)(run.selectedK, prediction.cluster);
  const rows = { ...prediction, tooLittle };
  const far: number[] = [];
  prediction.far.forEach((isFar, row) => isFar && far.push(rowInFile(table, fileRow(table, row))));
  notices.push(...selectionNotices(run, table));
  if (far.length > 0)
    notices.push(notice('far-rows', { rows: far.length, first: far.slice(0, FAR_ROWS_NAMED) }));
  notices.push(...placingNotices(rows, tooLittle.length));
  const places = placeNewRows(run, columns, monitor).map((own) => inFileRows(table, own));
  return { table, assignment: { ...inFileRows(table, rows), places, notices } };
}

/** Places each row of another file by the bedside rule of the selected K, from its columns alone. */
export function assignByRule(
  run: Run,
  source: SourceTable,
  monitor: Monitor,
): { table: Table; assignment: Assignment } {
  const { rule, k } = selectedClustering(run).result;
  if (!rule) {
    throw new InputError(
      'no-rule',
      `These clusters (K = ${k}) have no bedside rule. Make one on the Bedside rule page or with --rule N, and save the project.`,
    );
  }
  const used = new Set(rule.features.map(({ name }) => name));
  const cellRules = run.cellRules.map((one) => (used.has(one.name) ? one : { ...one, weight: 0 }));
  // The rule's cut-offs are in the file's own units.
  const reading = { ...run, cellRules, scalings: undefined };
  const { table, columns, notices } = readNewRows(reading, rule.features, source, monitor);
  const { length } = columns[0];
  const rows = {
    cluster: new Uint16Array(length),
    probability: new Float32Array(length),
    tooLittle: new Uint8Array(length),
    distance: new Float64Array(length).fill(NaN),
    far: new Uint8Array(length),
  };
  for (let row = 0; row < length; row++) {
    monitor.checkpoint();
    const values = columns.map((column) => column[row]);
    const { cluster, probabilities, scored } = applyRule(rule, values);
    rows.cluster[row] = cluster;
    rows.probability[row] = probabilities[cluster - 1] ?? NaN;
    rows.tooLittle[row] = Number(cluster > 0 && scored < valuesNeeded(rule));
  }
  const [empty, doubtful] = [length - countNonZero(rows.cluster), countNonZero(rows.tooLittle)];
  notices.push(...selectionNotices(run, table), ...rule.notices);
  if (empty > 0) notices.push(notice('rows-left-out/rule', { rows: empty }));
  if (doubtful > 0) notices.push(notice('too-little-data/rule', { rows: doubtful }));
  return { table, assignment: { ...inFileRows(table, rows), notices, isByRule: true } };
}
