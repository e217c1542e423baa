import type { Result } from '../../../shared/analysis/result';
import { ruleRequestSchema, type RuleRequest } from '../../../shared/analysis/rule/schema';
import { checkFlags, numberOf, wholeNumberOf } from '../../../shared/flags/flag';
import { splitList, splitNames, splitPair, TEXT } from '../../../shared/flags/list-syntax';
import { SETUPS } from '../../../shared/models/setups';
import { notice, wordNotice } from '../../../shared/notices/notice';
import { ruleCandidates } from '../../../shared/pipeline/follow-up';
import {
  checkReference,
  withAxisName,
  withClusterNames,
  withGrouping,
  withReference,
  withSelectedK,
} from '../../../shared/pipeline/run-changes';
import { badOption } from '../../../shared/core/problems';
import { REPORT_FILE_FORMATS, type CsvOptions } from '../../../shared/report/export-formats';
import {
  ALL_PARTS,
  checkReportOptions,
  PAPERS,
  reportOptionsSchema,
  type ReportChoices,
  type ReportOptions,
  type ReportPart,
} from '../../../shared/report/report-options';
import type { MethodSettings } from '../../../shared/settings/settings';
import { foldText } from '../../../shared/table/cells/cell-text';
import type { Table } from '../../../shared/table/table';
import { quotedList } from '../../../shared/core/wording';
import type { NewRowFlags } from '../../../shared/flags/new-row-flags';
import type { ReadingFlags } from '../../../shared/flags/reading-flags';
import type { Run } from '../../../shared/pipeline/run';
import { printNotices, type OutputFlags } from '../output/streams';

/** Those of every command that reads a table and writes a report. */
export type SharedFlags = ReadingFlags & ReportFlags & NewRowFlags & OutputFlags & CsvOptions;

export interface ResultFlags {
  view?: string;
  selectK?: string;
  reference?: string;
  clusterName?: string[];
  axisName?: string[];
}

const optionalNumber = (text: string | undefined, flag: string) =>
  text === undefined ? undefined : wholeNumberOf(text, flag);

/** What the app's user would choose after a run. It is checked now, and the answer applies it. */
export function resultChoicesFromFlags(flags: ResultFlags, method: MethodSettings) {
  const { kMin } = method;
  const kMax = SETUPS[method.model].largestK?.(method) ?? method.kMax;
  const selectedK = optionalNumber(flags.selectK, '--select-k');
  if (selectedK !== undefined && (selectedK < kMin || selectedK > kMax))
    badOption(`--select-k must be within --k, from ${kMin} to ${kMax}, not ${selectedK}.`);
  const names = (flags.clusterName ?? []).map((text) => {
    const [number, name] = splitPair(text, '--cluster-name N=NAME');
    const cluster = wholeNumberOf(number, 'The N of --cluster-name N=NAME');
    if (cluster < 1 || cluster > (selectedK ?? kMax))
      badOption(`--cluster-name: there will be no cluster ${cluster}.`);
    return { cluster, name: TEXT.read(name) };
  });
  const axisNames = (flags.axisName ?? []).map((text) => {
    const [number, name] = splitPair(text, '--axis-name N=NAME');
    return { axis: wholeNumberOf(number, 'The N of --axis-name N=NAME'), name: TEXT.read(name) };
  });
  const reference = optionalNumber(flags.reference, '--reference');
  if (reference !== undefined) checkReference(reference, selectedK ?? kMax);
  const rank = optionalNumber(flags.view, '--view') ?? 1;
  return (found: Run): Run => {
    const shown = withGrouping(found, rank);
    const named = withClusterNames(withSelectedK(shown, selectedK ?? shown.selectedK), names);
    const run = axisNames.reduce(withAxisName, named);
    return reference === undefined ? run : withReference(run, reference);
  };
}

export interface RuleFlags {
  rule?: string;
  ruleWithout?: string[];
}

/** It is checked against the table at once, so that a slip does not cost a whole run. */
export function ruleFromFlags(flags: RuleFlags, table: Table): RuleRequest | undefined {
  if (flags.rule === undefined) {
    if (!flags.ruleWithout) return undefined;
    badOption('--rule-without applies to a bedside rule. Add --rule N.');
  }
  const known = new Set(table.columns.map(({ name }) => name));
  const barred = (flags.ruleWithout ?? []).flatMap((list) => splitNames(list, known));
  const request = checkFlags(
    ruleRequestSchema,
    { size: numberOf(flags.rule), barred: [...new Set(barred)] },
    () => '--rule',
  );
  ruleCandidates(table, request);
  return request;
}

export interface ReportFlags {
  includeRecords?: boolean;
  title?: string;
  noun?: string;
  scatter?: string;
  sections?: string;
  hideBelow?: string;
  paper?: string;
}

function partsOf(text: string): ReportPart[] {
  return splitList(text).flatMap((typed) => {
    if (typed.trim() === 'all') return ALL_PARTS;
    const part = ALL_PARTS.find((known) => known === typed.trim());
    if (part) return part;
    badOption(`--sections has no "${typed}". Give all, or some of ${ALL_PARTS.join(', ')}.`);
  });
}

/** `saved` are a project's choices, which hold where no flag says otherwise. */
export function reportFromFlags(flags: ReportFlags, saved: ReportChoices = {}): ReportOptions {
  const typed = flags.paper ?? '';
  const options = checkFlags(reportOptionsSchema, {
    includeRecords: !!flags.includeRecords,
    title: flags.title ?? saved.title,
    noun: flags.noun ?? saved.noun,
    scatter: flags.scatter === undefined ? saved.scatter : splitList(flags.scatter),
    sections: flags.sections === undefined ? saved.sections : partsOf(flags.sections),
    paper: PAPERS.find((one) => foldText(one) === foldText(typed)) ?? flags.paper ?? saved.paper,
    hideBelow: numberOf(flags.hideBelow) ?? (flags.includeRecords ? undefined : saved.hideBelow),
  });
  checkReportOptions(options);
  if (flags.scatter && !flags.includeRecords)
    badOption('--scatter shows individuals. Add --include-records.');
  return options;
}

/** A project's saved choice may name a column that has gone, and then gives way to the usual one. */
export function checkScatter({ scatter }: ReportFlags, { records = [] }: Result): void {
  const names = records.map(({ name }) => name);
  const absent = splitList(scatter ?? '').find((name) => name && !names.includes(name));
  if (absent) badOption(`--scatter cannot draw "${absent}". It can draw ${quotedList(names, 12)}.`);
}

/** So that nobody takes a file of every row for one with its small counts hidden. */
export function checkHidingApplies(
  { hideBelow, json, quiet }: ReportFlags & OutputFlags,
  files: { format: string }[],
): void {
  if (hideBelow === undefined) return;
  const others = files.filter(
    ({ format }) => !REPORT_FILE_FORMATS.some((known) => known === format),
  );
  if (others.length === files.length)
    badOption('--hide-below applies to reports only. Add --out FILE.docx or FILE.html.');
  const outputs = [
    ...others.map(({ format }) => `the .${format} file`),
    ...(json ? ['--json'] : []),
  ];
  if (outputs.length > 0 && !quiet) printNotices([wordNotice(notice('not-hidden', { outputs }))]);
}
