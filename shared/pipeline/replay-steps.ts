import type { Monitor } from '../core/monitor';
import { notice, type Notice } from '../notices/notice';
import { InputError } from '../core/problems';
import type { ColumnSettings } from '../settings/settings';
import { LAYOUT_PARTS, type Step, type StepOf } from '../settings/steps';
import { buildTable } from '../table/build-table';
import { foldText } from '../table/cells/cell-text';
import type { SourceTable } from '../table/source-table';
import { columnsNamed, stepsNeededFor } from '../table/steps/edit-steps';
import { checkSteps } from '../table/steps/step-summary';
import { sourceWords } from '../table/steps/step-words';
import type { Table } from '../table/table';
import { quotedList } from '../core/wording';
import type { Run } from './run';

/**
 * From saved names to the file's: the same name, or the only one that differs in case or spaces.
 */
export function matchNames(run: Run, { columns }: { columns: { name: string }[] }) {
  const saved = new Set(run.columns.map(({ name }) => name));
  const present = new Set(columns.map(({ name }) => name));
  const spare = [...present].filter((name) => !saved.has(name));
  const names = new Map<string, string>();
  for (const name of saved) {
    const matches = present.has(name)
      ? [name]
      : spare.filter((other) => foldText(other) === foldText(name));
    if (matches.length === 1) names.set(name, matches[0]);
  }
  return names;
}

/** The columns that the run's steps and follow-ups make others of, or choose rows by. */
export function inputsOf({ steps = [], cellRules }: Run): Set<string> {
  const names = cellRules.map(({ name }) => name);
  return new Set([
    ...steps.filter(({ kind }) => kind !== 'recode').flatMap(columnsNamed),
    ...cellRules.flatMap(({ followUp }) => (followUp ? [followUp.start, ...followUp.ends] : [])),
    // A test, of which there are further summaries.
    ...names.filter((name) => names.some((other) => other.startsWith(`${name}: `))),
  ]);
}

/**
 * A saved rule for cells that may come from a file of another kind, or be too few to guess from.
 */
export const ruleForNewRows = (run: Run, rule: ColumnSettings): ColumnSettings => ({
  ...rule,
  decimal: rule.decimal ?? run.reading.decimal ?? undefined,
  strayText: rule.strayText ?? 'missing',
  notation: rule.notation ?? 'plain',
});

/** The clustered rows are not added to the new ones, and only the tests that they had get a column. */
function forNewRows(step: Step): Step | [] {
  if (step.kind === 'compute') return { ...step, replaces: true };
  if (step.kind === 'visits' && step.test) return { ...step, commonest: 0 };
  return step.kind === 'append' ? [] : step;
}

/** A file that lacks what rows were combined by can be placed only if it has one row a patient. */
function checkOneRowEach(run: Run, layout: StepOf<'visits'>, table: Table): Notice {
  const names = matchNames(run, table);
  const columns = LAYOUT_PARTS.flatMap((part) => {
    const name = layout[part];
    return part === 'unit' || name === undefined || names.has(name) ? [] : name;
  });
  const ids = table.columns.find(({ name }) => name === names.get(layout.patient))?.cells;
  const distinct = new Set(Array.from({ length: ids?.length ?? 0 }, (_, row) => ids!.at(row)));
  const needsRows =
    run.cellRules.some(({ slopeModel, role }) => slopeModel && role === 'feature') ||
    layout.summaries?.some(({ hows }) => hows.includes('plain-slope')) ||
    (layout.test !== undefined && names.has(layout.test)) ||
    (ids && distinct.size < ids.length);
  if (!needsRows) return notice('absent-visits', { columns });
  throw new InputError(
    'absent-visits',
    `The clusters were found on patients made from several rows each, and this file lacks ${quotedList(columns)}, by which those were combined.`,
  );
}

/**
 * Takes another file through a run's steps, and reads its columns by `rules`. A step is passed over
 * if the file lacks what it needs, and the notices tell what follows from that.
 */
export function replaySteps(
  run: Run,
  rules: ColumnSettings[],
  source: SourceTable,
  monitor: Monitor,
) {
  const steps = run.steps?.flatMap(forNewRows);
  const settings = { reading: { missing: run.reading.missing }, steps, columns: rules };
  const table = buildTable(source, settings, monitor, 'replay');
  const names = matchNames(run, table);
  const used = rules.flatMap(({ name, role }) => (role === 'id' || role === 'ignore' ? [] : name));
  const behind = stepsNeededFor(steps, used);
  const failed = (table.steps ?? []).filter(
    ({ problem }, at) => problem && behind.steps.includes(steps![at]),
  );
  const isLacking = (code?: string) => code === 'unknown-column' || code === 'absent-file';
  checkSteps({ steps: failed.filter(({ problem }) => !isLacking(problem?.code)) });

  const notices = failed.flatMap(({ step }) => {
    const absent = columnsNamed(step).filter((name) => !names.has(name));
    if (step.kind === 'visits') return checkOneRowEach(run, step, table);
    if (step.kind === 'form') return notice('absent-fields', { columns: absent });
    const choosesRows = ['where', 'keep', 'oneRow'].includes(step.kind);
    return choosesRows ? absent.map((column) => notice('absent-condition', { column })) : [];
  });
  const files = failed.flatMap(({ step }) =>
    step.kind === 'merge' ? sourceWords(step.source) : [],
  );
  if (files.length > 0 && [...behind.names].some((name) => !names.has(name)))
    notices.unshift(notice('absent-merge', { files }));
  return { table, settings, names, notices };
}
