import type { FeatureCoding } from '../models/model';
import type { Monitor } from '../core/monitor';
import { notice, publicCode, withoutRepeats, type Notice } from '../notices/notice';
import { InputError } from '../core/problems';
import { splitStudy, type ColumnSettings } from '../settings/settings';
import { matchLevels } from '../table/columns/match-levels';
import { keptRows } from '../table/prepare/kept-rows';
import { scaleValues } from '../table/prepare/scaling';
import type { SourceTable } from '../table/source-table';
import { visitsStep } from '../table/steps/edit-steps';
import type { Column } from '../table/table';
import { quotedList } from '../core/wording';
import { countValues } from '../table/value-counts';
import { inputsOf, matchNames, replaySteps, ruleForNewRows } from './replay-steps';
import type { Run } from './run';

const UNSEEN_CATEGORY = -1;
/** A number is reported when it lies outside the saved range by more than this share of it. */
const RANGE_TOLERANCE = 0.1;
/** A few rows need not have every level, and which columns are features is settled. */
const SETTLED_BY_RUN = [
  'unknown-value',
  'tick-or-blank',
  'dummy-columns',
  'total-of-items',
  'possible-leak',
  'sheets-to-merge',
];

/**
 * Reads another file by a run's rules, so that no row's values depend on the other rows. Gives the
 * kept rows' `columns`, one for each feature, coded as the clustered rows were.
 */
export function readNewRows(
  run: Run,
  features: FeatureCoding[],
  source: SourceTable,
  monitor: Monitor,
) {
  const replayed = replaySteps(run, rulesFor(run, source), source, monitor);
  const { table, names, notices: passedOver } = replayed;
  const absent = features.map(({ name }) => name).filter((name) => !names.has(name));
  if (absent.length === features.length) {
    throw new InputError(
      'no-matching-columns',
      `This file has none of the columns that the clusters were found on (${quotedList(absent)}). Columns are matched by name; here they are ${quotedList(table.columns.map(({ name }) => name))}.${passedOver.some(({ code }) => code === 'absent-merge') ? ' Give the files to merge with it as well.' : ''}`,
    );
  }
  const cohort = keptRows(table);
  const notices: Notice[] = [
    ...table.notices.filter((one) => !SETTLED_BY_RUN.includes(publicCode(one))),
    ...withoutRepeats(passedOver),
    ...absent.map((column) => notice('absent-column', { column })),
  ];
  const columnsByName = new Map(cohort.columns.map((column) => [column.name, column]));
  const columns = features.map((feature) => {
    const column = columnsByName.get(names.get(feature.name) ?? '');
    if (!column) return new Float64Array(cohort.rowCount).fill(NaN);
    if (feature.type !== 'numeric') return recodeLevels(column, feature, notices);
    const scaling = run.scalings?.find(({ name }) => name === feature.name);
    const values = scaleValues(column.values, scaling);
    notices.push(...outsideRange(column.name, values, feature));
    return values;
  });
  return { table, columns, notices };
}

/** Under the file's own names, and with nothing of the study. */
function rulesFor(run: Run, source: SourceTable): ColumnSettings[] {
  const names = matchNames(run, source);
  const here = (name: string) => names.get(name) ?? name;
  const inputs = inputsOf(run);
  return run.cellRules.map((rule) => {
    const { role, weight, type, dismissed, followUp: dates } = rule;
    const followUp = dates && { start: here(dates.start), ends: dates.ends.map(here) };
    const own = { name: here(rule.name), followUp };
    const isInput = inputs.has(rule.name);
    if (!isInput && (role !== 'feature' || weight === 0))
      return { ...own, role: role === 'id' ? 'id' : 'ignore' };
    const kept = { ...splitStudy(ruleForNewRows(run, rule)).tags, ...own, dismissed };
    // An ordinal feature takes its order from the saved levels, so only the steps need it here.
    return type === 'ordinal' && !isInput && !visitsStep(run.steps)
      ? { ...kept, type: 'categorical', levels: undefined }
      : kept;
  });
}

function recodeLevels(column: Column, feature: FeatureCoding, notices: Notice[]): Float64Array {
  const places = matchLevels(column.levels, feature.levels, column.notes?.notation === 'codes');
  const isOrdinal = feature.type === 'ordinal';
  const unseen = new Set<number>();
  let unseenRows = 0;
  const values = column.values.map((level) => {
    if (Number.isNaN(level)) return NaN;
    if (places[level] >= 0) return places[level];
    unseen.add(level);
    unseenRows++;
    return isOrdinal ? NaN : UNSEEN_CATEGORY;
  });
  if (unseenRows > 0) {
    const levels = column.levels.filter((_, level) => unseen.has(level));
    notices.push(
      notice('unseen-level', { column: column.name, rows: unseenRows, levels, isOrdinal }),
    );
  }
  return values;
}

function outsideRange(column: string, values: Float64Array, { low, high }: FeatureCoding) {
  const tolerance = RANGE_TOLERANCE * (high - low);
  const rows = countValues(values, (value) => value < low - tolerance || value > high + tolerance);
  return rows > 0 && low < high ? [notice('outside-range', { column, rows })] : [];
}
