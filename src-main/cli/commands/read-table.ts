import { existsSync } from 'node:fs';
import { columnsFromFlags, type ColumnFlags } from '../../../shared/flags/column-flags';
import {
  computedNames,
  readCondition,
  stepsFromFlags,
  textsOf,
  type TypedStep,
} from '../../../shared/flags/step-flags';
import { readSummaries, visitsFromFlags } from '../../../shared/flags/visit-flags';
import { rolesFor } from '../../../shared/models/published/match-columns';
import { hasOption, usesScales } from '../../../shared/models/setups';
import { cancelOnly, monitorPart, type Monitor } from '../../../shared/core/monitor';
import { messageOf } from '../../../shared/notices/notice';
import type { Decision } from '../../../shared/table/decisions/by-cause';
import { badOption, InputError } from '../../../shared/core/problems';
import type { MethodSettings, ReadingSettings } from '../../../shared/settings/settings';
import { buildTable } from '../../../shared/table/build-table';
import { withChanges, withRemedies } from '../../../shared/table/decisions/advice';
import { checkOutcomes, severalEvents } from '../../../shared/table/outcomes/check-outcomes';
import type { SourceTable } from '../../../shared/table/source-table';
import { backgroundOf, visitsStep, withStep } from '../../../shared/table/steps/edit-steps';
import { checkSteps, stepsTaken } from '../../../shared/table/steps/step-summary';
import { turnTable } from '../../../shared/table/steps/turn-table';
import type { Table } from '../../../shared/table/table';
import { loadFile } from '../../files/load-file';
import { isProject } from '../../files/project/envelope';
import type { DataFile, DraftRecipe } from '../../files/project/project';
import { dataFileOf, sourceOfRecipe } from '../../files/project/recipe-table';
import { acceptAdvice } from './accept-advice';

export interface TableFlags extends ColumnFlags {
  steps?: TypedStep[];
  acceptAdvice?: boolean;
}

export interface ReadTable {
  draft: DraftRecipe;
  source: SourceTable;
  table: Table;
  /** The decisions whose advice was taken, if that was asked for. */
  accepted?: Decision[];
  /** The columns that the model is to look beyond, though they were not named. */
  background: string[];
}

export async function loadDataFile(path: string): Promise<DataFile> {
  const file = await loadFile(path);
  if (!isProject(file)) return dataFileOf(file);
  throw new InputError(
    'not-a-table',
    `"${file.name}" is a Waggle project, not a table. Open it in the app, or use it as in: waggle assign PROJECT FILE`,
  );
}

/** `FILE#SHEET`, where a file's own name may hold the sign too. */
function splitSheet(text: string): [path: string, sheet?: string] {
  const marks = [...text.matchAll(/#/g)].map(({ index }) => index);
  const mark = marks.findLast((at) => existsSync(text.slice(0, at))) ?? marks[0];
  return mark === undefined || existsSync(text)
    ? [text]
    : [text.slice(0, mark), text.slice(mark + 1)];
}

const namesFile = ({ name }: TypedStep) => ['merge', 'append', 'dictionary'].includes(name);

/** The paths of the further files that the steps read. */
export const pathsOfSteps = ({ steps = [] }: TableFlags): string[] =>
  steps.flatMap((one) => (namesFile(one) && splitSheet(one.text)[0]) || []);

async function withFiles(first: DataFile, typed: TypedStep[]) {
  const files: Record<string, DataFile> = {};
  const found: TypedStep[] = [];
  for (const one of typed) {
    const [path, sheet] = namesFile(one) ? splitSheet(one.text) : [];
    const file = path ? await loadDataFile(path) : first;
    const id = path && file.sha256 !== first.sha256 ? file.sha256 : undefined;
    if (id) files[id] ??= file;
    const source = {
      ...(id && { file: id }),
      name: file.name,
      ...(sheet && { reading: { sheet } }),
    };
    found.push(path === undefined ? one : { ...one, source });
  }
  return { files, typed: found };
}

/** `method` is that of the clustering that follows, if any does. */
export async function readTable(
  file: DataFile,
  reading: ReadingSettings,
  flags: TableFlags,
  monitor: Monitor,
  method?: MethodSettings,
): Promise<ReadTable> {
  const { files, typed } = await withFiles(file, flags.steps ?? []);
  const further = typed.flatMap(({ source }) =>
    source ? { kind: 'append' as const, source } : [],
  );
  const whole = { file, files, reading, steps: further, columns: [] };
  const source = await sourceOfRecipe(whole, monitorPart(monitor, 0, 0.7));
  const tables = [
    textsOf(typed, 'transpose').length > 0 ? turnTable(source) : source,
    ...(source.others?.values() ?? []),
  ];
  const names = tables.flatMap((one) =>
    one instanceof Error ? [] : one.columns.map(({ name }) => name),
  );
  const known = new Set([...names, ...computedNames(typed)]);
  const ruled = textsOf(typed, 'where').map((text) => readCondition(text, known).column);
  const columns = columnsFromFlags(flags, [...known], ruled);
  const visits = visitsFromFlags(
    (flag) => textsOf(typed, flag),
    known,
    (name) => columns.some((one) => one.name === name && one.role),
    () => {
      const steps = stepsFromFlags(typed, known).filter(
        (step) => step.kind === 'turn' || 'source' in step,
      );
      return buildTable(source, { reading, steps, columns }, cancelOnly(monitor), 'kept');
    },
  );
  if (!visits && textsOf(typed, 'repeats').includes('visits'))
    badOption('--repeats visits needs --visits ID,TIME after it, to combine the rows again.');
  const steps = stepsFromFlags(typed, known, visits);
  let draft: DraftRecipe = { file, files, reading, columns, ...(steps.length > 0 && { steps }) };
  let table = buildTable(source, draft, monitorPart(monitor, 0.7, 1));
  const joined = severalEvents(table);
  if (joined.length > 0) {
    draft = { ...draft, ...withRemedies(draft, joined) };
    table = buildTable(source, draft, cancelOnly(monitor));
  }
  checkSteps(table);
  // A mistyped level would quietly give another cohort.
  const typo = table.notices.find(({ code }) => code === 'unknown-value');
  if (typo) throw new InputError(typo.code, messageOf(typo));
  checkOutcomes(table);
  const isScaled = !!method && usesScales(method);
  const asTyped = { draft, source, table };
  const read = flags.acceptAdvice
    ? await acceptAdvice(asTyped, isScaled, cancelOnly(monitor))
    : asTyped;
  checkSteps(read.table);

  // Asked last, since advice may be what combines the rows.
  const summaries = visits ? undefined : readSummaries(textsOf(typed, 'perPatient'), known);
  if (summaries && !visitsStep(read.draft.steps))
    badOption('--per-patient needs --visits ID,TIME or --long NAME,VALUE.');
  const background =
    method && hasOption(method.model, 'beyond')
      ? backgroundOf(stepsTaken(read.table), columns)
      : [];
  const roles = method?.centres
    ? rolesFor(method.centres, read.table.columns)
    : background.map((name) => ({ name, role: 'feature' as const }));
  if (!summaries && roles.length === 0) return { ...read, background };
  const final = {
    ...read.draft,
    ...(summaries && { steps: withStep(read.draft.steps, { kind: 'visits', summaries }) }),
    columns: withChanges(read.draft.columns, roles),
  };
  const rebuilt = buildTable(read.source, final, cancelOnly(monitor));
  checkSteps(rebuilt);
  return { ...read, draft: final, table: rebuilt, background };
}
