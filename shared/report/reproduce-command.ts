import { wasCutShort } from '../colony/colony';
import { releaseName } from '../core/release';
import { writeColumnFlags } from '../flags/column-flags';
import type { FlagValue } from '../flags/flag';
import { listItem, listOf } from '../flags/list-syntax';
import { methodFlagsOf, writeMethodFlags } from '../flags/method-flags';
import { writeNewRowFlags } from '../flags/new-row-flags';
import { writeReadingFlags } from '../flags/reading-flags';
import { shellWords } from '../flags/shell-words';
import { writeStepFlags } from '../flags/step-flags';
import { studyInForce } from '../flags/study-flags';
import { findsClusters, isRangeOpen } from '../models/setups';
import { isSweepStop } from '../models/sweep-k';
import type { RunView } from '../pipeline/run';
import { DEFAULT_METHOD } from '../settings/defaults';
import type { ColumnSettings, MethodSettings } from '../settings/settings';
import { columnsNamed } from '../table/steps/edit-steps';
import { WITHHELD_VALUE } from './disclose/disclose-settings';
import { featuresOf } from './feature-words';
import { capitalise, isRenamed, paragraph } from './format';
import { reportOf } from './model-reports';
import { section, sheetBlock, type Fact, type Section } from './section';

const LONGEST_LINE_IN_CMD = 8_000;

/**
 * Whether the clock or the user ended any of the searches, which a second run need not do alike.
 */
const wasInterrupted = ({ result }: RunView) =>
  wasCutShort(result.search.stopReason) || result.notices.some(isSweepStop);

/** The user's choices for the columns that exist, completed where a flag implies another. */
function chosenColumns({ settings, columns }: RunView): ColumnSettings[] {
  const choices = new Map(settings.columns.map((choice) => [choice.name, choice]));
  const inRoles = columns.map(({ name, role }) => ({ ...choices.get(name), name, role }));
  const inputs = (settings.steps ?? [])
    .filter(({ kind }) => kind !== 'recode' && kind !== 'merge')
    .flatMap(columnsNamed);
  return columns.flatMap(({ name, type, role }): ColumnSettings[] => {
    const choice = choices.get(name);
    if (!choice) return [];
    const study = studyInForce({ ...choice, role }, inRoles);
    // Nothing else matters for these, and their levels could identify someone.
    if ((role === 'id' || role === 'ignore') && !inputs.includes(name))
      return [{ name, role, dateOrder: choice.dateOrder, ...study }];
    const levels = type === 'ordinal' ? choice.levels : undefined;
    const typed = choice.type ?? (levels && type);
    return [
      {
        ...choice,
        weight: choice.weight === 1 ? undefined : choice.weight,
        ...study,
        levels,
        type: typed,
        // --feature would also say that it is no outcome, and silence a caution.
        role: role === 'feature' && (typed || !choice.role) && !study.followUp ? undefined : role,
      },
    ];
  });
}

/** The settings that differ from the command's own, and the seed. */
function chosenMethod(view: RunView): Partial<MethodSettings> {
  const { settings, result, sweep } = view;
  const { method } = settings;
  if (!findsClusters(method.model)) return {};
  const { kMin, seed } = method;
  const kMax = wasInterrupted(view) ? sweep[sweep.length - 1].k : method.kMax;
  const changed = methodFlagsOf(method.model)
    .filter(({ name }) => method[name] !== DEFAULT_METHOD[name])
    .map(({ name }) => [name, method[name]]);
  return {
    ...Object.fromEntries(changed),
    ...((wasInterrupted(view) || !isRangeOpen(method)) && { kMin, kMax }),
    seed,
    stability: result.stability?.resamples,
    robustness: result.robustness && true,
  };
}

/** The command line that makes this result again, when run in the folder of the source file. */
export function reproduceCommand(view: RunView): string {
  const { provenance, settings, result, suggestedK, sweep } = view;
  const isKOpen = result.k !== suggestedK || (wasInterrupted(view) && sweep.length > 1);
  const flags: FlagValue[] = [
    ['--matrix', featuresOf(view).length === 0],
    ...writeMethodFlags(chosenMethod(view)),
    ['--view', view.rank > 1 && view.rank],
    ['--select-k', isKOpen && result.k],
    ...(reportOf(view).flags?.(result.model) ?? []),
    ['--reference', result.reference],
    ['--rule', result.rule?.request.size],
    ['--rule-without', listOf(result.rule?.request.barred ?? []) || undefined],
    ['--cohort', result.cohort?.path ?? result.cohort?.fileName],
    ...writeNewRowFlags(result.cohort?.choices ?? {}),
    ...writeReadingFlags(settings.reading),
    ...writeStepFlags(settings.steps, provenance.fileName),
    ...writeColumnFlags(chosenColumns(view)),
    ...result.clusters.map(({ name }, index): FlagValue => [
      '--cluster-name',
      isRenamed(name, index + 1) && `${index + 1}=${listItem(name)}`,
    ]),
    ...(result.continuum?.axes ?? []).map(({ name }, index): FlagValue => [
      '--axis-name',
      name !== `Axis ${index + 1}` && `${index + 1}=${listItem(name)}`,
    ]),
  ];
  const files = [settings.method.centres?.file ?? [], provenance.fileName].flat();
  const paths = files.map((name) => name.replace(/^-/, './-'));
  return ['waggle', reportOf(view).command.name, ...shellWords(flags, paths)].join(' ');
}

export function reproduceAdvice(view: RunView): string {
  const command = reproduceCommand(view);
  const { cohort } = view.result;
  const isTimed = view.settings.method.timeLimit !== undefined || wasInterrupted(view);
  return paragraph([
    `Run this in the folder that holds ${cohort && !cohort.path ? 'both cohorts’ files' : 'the file'}, with the same version of Waggle.`,
    isTimed && 'The search was limited by the clock or stopped by hand, so it may end elsewhere.',
    command.includes(WITHHELD_VALUE) &&
      `${WITHHELD_VALUE} stands for a value that could identify someone; the Methods tab has the whole command.`,
    /unnamed (test|answer) \d/i.test(command) &&
      'It needs the real names of the unnamed columns, which the Methods tab has.',
    command.length > LONGEST_LINE_IN_CMD && 'It is too long for Windows’ cmd.',
  ]);
}

function howRead({ reading }: RunView): string {
  const parts = [
    reading.format === 'text' ? 'delimited text' : reading.format.toUpperCase(),
    reading.sheet !== null && `sheet “${reading.sheet}”`,
    reading.encoding?.toUpperCase(),
    reading.delimiter !== null && `separator ${JSON.stringify(reading.delimiter)}`,
    reading.decimal === ',' && 'decimal comma',
  ];
  return capitalise(parts.filter(Boolean).join(', '));
}

/** What was run, on which file. */
function runFacts(view: RunView): Fact[] {
  const { provenance, settings } = view;
  const sources = (settings.steps ?? []).flatMap((step) => ('source' in step ? step.source : []));
  const further = new Map(
    sources.flatMap(({ file, name }) => (file ? [[`SHA-256 of ${name}`, file]] : [])),
  );
  return [
    ['File', provenance.fileName],
    ['SHA-256', provenance.sha256],
    ...further,
    ['Read as', howRead(view)],
    ['Seed', `${settings.method.seed}`],
    ['Software', `Waggle ${releaseName(provenance)}`],
    ['Run at', `${provenance.createdAt.slice(0, 16).replace('T', ' ')} UTC`],
  ];
}

export function reproductionSection(view: RunView): Section {
  const columns = view.columns.map(({ name, type, role, weight }) => [name, type, role, weight]);
  return section({ title: 'Reproducing this result', tab: 'methods', part: 'run' }, [
    reproduceAdvice(view),
    { kind: 'text', text: reproduceCommand(view), name: 'Command', copy: 'command', isCode: true },
    { kind: 'facts', facts: runFacts(view) },
    sheetBlock('Columns', ['column', 'type', 'role', 'weight'], columns),
  ]);
}
