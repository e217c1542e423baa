import type { Notice } from '../../notices/notice';
import { InputError } from '../../core/problems';
import { LAYOUT_PARTS, type Step, type StepOf } from '../../settings/steps';
import { quoted } from '../../core/wording';
import { typedNumber } from '../cells/parse-number';
import { checkColumnCount } from '../columns/column-choices';
import type { ColumnReader } from '../columns/column-reader';
import { composeRenames } from '../columns/renamed-levels';
import { evaluateCondition, evaluateFormula, formulaColumn } from '../formula/evaluate-formula';
import { FormulaError } from '../formula/parse-formula';
import { withFollowUps } from '../outcomes/follow-up-column';
import { withMergeTargets } from '../prepare/recode-cells';
import {
  allRows,
  meets,
  isCompleteIn,
  narrowed,
  oneRowEach,
  widened,
  type Subject,
} from '../prepare/select-rows';
import { splitColumn } from '../prepare/split-columns';
import { joinColumns, blankUnfilled } from '../prepare/ticks';
import { rememberLast } from '../remember';
import { checkLayout, withSummaries, type Layout } from '../reshape/layout';
import { withTests } from '../reshape/spread-tests';
import type { SourceColumn } from '../source-table';
import type { Column, Selection } from '../table';
import { columnsNamed, renamesOf } from './edit-steps';
import { otherTable, takeFileStep, type FileStep } from './file-steps';
import type { StepProblem, StepSummary } from './step-summary';
import { sourceWords, stepWords } from './step-words';

/** What each place in a file's list last made, so that an edit redoes only what it changes. */
const places = new WeakMap<object, object[]>();
const madeOnce = rememberLast<unknown>();

export const problemOf = (error: InputError): StepProblem => ({
  code: error.code,
  message: error.message,
  ...(error instanceof FormulaError && {
    start: error.start,
    end: error.end,
    suggestion: error.suggestion,
  }),
});

function refuse(message: string): never {
  throw new InputError('bad-step', message);
}

const TOO_LATE = 'This step works on the rows of the file. Put it before the visits are combined.';

/** Takes a table through the user's steps. It keeps every row, and notes which step left one out. */
export class StepTaker {
  readonly summaries: StepSummary[] = [];
  readonly notices: Notice[] = [];
  selection: Selection;
  /** Once the visits are combined: the patients' columns. */
  private combined?: Map<string, Subject>;
  /** The places of steps on a column that a later step may make. */
  private waiting: number[] = [];
  private readonly places: object[];
  private readonly followUps = new Set<SourceColumn>();

  constructor(
    private readonly reader: ColumnReader,
    private readonly steps: Step[],
  ) {
    const { columns, rowCount } = reader.source;
    this.selection = allRows(rowCount);
    places.set(columns, (this.places = places.get(columns) ?? []));
  }

  /** Takes the steps from one place up to another. */
  takeUpTo(start: number, end: number): void {
    for (let at = start; at < end; at++) {
      if (this.steps[at].kind !== 'complete') this.waiting.push(at);
      this.takeWaiting();
    }
    this.addFollowUps();
  }

  /** The steps that were taken or are still to come. */
  standing(): Step[] {
    return this.steps.flatMap((step, at) =>
      this.summaries[at]?.problem ? [] : (this.summaries[at]?.step ?? step),
    );
  }

  /** Gives up waiting. */
  finish(): void {
    for (const at of this.waiting.splice(0)) this.attempt(at);
  }

  /** The last step, wherever it stands in the list. */
  keepCompleteCases(features: Column[]): void {
    for (const [at, { kind }] of this.steps.entries()) {
      if (kind !== 'complete') continue;
      const { length } = this.selection.rows;
      this.selection = narrowed(
        this.selection,
        { says: 'no feature is missing' },
        isCompleteIn(features),
      );
      this.note(at, length, this.reader.names, {});
    }
  }

  /** Makes the columns that combining the visits starts from. The answer names them as the table does. */
  layOut(step: Layout): Layout {
    const { reader } = this;
    checkLayout(step);
    const layout = { ...step };
    for (const part of LAYOUT_PARTS) {
      const name = step[part];
      const mayLack = part === 'unit' && reader.isReplay && !reader.find(name ?? '');
      if (mayLack) delete layout.unit;
      else if (name !== undefined) layout[part] = reader.need(name).name;
    }
    reader.source = withTests(reader, layout);
    this.takeWaiting();
    const ofTests = step.summaries?.find(({ column }) => column === step.value)?.hows;
    this.setColumns(
      withSummaries(reader.source.columns, (column) => {
        const { layout, perPatient } = reader.choiceOf(column);
        return layout === 'value' ? undefined : (perPatient ?? (column.test && ofTests));
      }),
    );
    for (const { column } of reader.isReplay ? [] : (step.summaries ?? [])) reader.need(column);
    this.takeWaiting();
    return layout;
  }

  /** Goes on with one row a patient. */
  goOnWith(patients: Subject[], rowCount: number, selection = allRows(rowCount)): void {
    const { reader } = this;
    const columns = patients.map(({ column: { name, cells, notes } }) => ({
      name,
      cells,
      declared: { decimal: notes?.decimal },
    }));
    reader.source = { ...reader.source, rowCount, columns };
    this.combined = new Map(patients.map((one) => [one.column.name, one]));
    this.selection = selection;
  }

  /** Records what a step has left. `rows` and `names` are from before it. */
  note(at: number, rows: number, names: string[], details: Partial<StepSummary>): void {
    const { step = this.steps[at] } = details;
    const [kept, known] = [this.selection.rows.length, new Set(names)];
    this.summaries[at] = {
      step,
      words: stepWords(step),
      rows: kept,
      columns: this.reader.source.columns.length,
      arePatients: this.combined !== undefined,
      removed: step.kind === 'visits' || step.kind === 'turn' ? 0 : Math.max(0, rows - kept),
      missing: 0,
      added: step.kind === 'turn' ? 0 : Math.max(0, kept - rows),
      adds: this.reader.names.filter((name) => !known.has(name)),
      ...details,
    };
  }

  takeWaiting(): void {
    const isReady = (at: number) => {
      const step = this.steps[at];
      if ('columns' in step) return step.columns.every((name) => this.reader.find(name));
      if (!('column' in step)) return true;
      this.addFollowUps();
      const column = this.reader.find(step.column);
      const choosesRows = step.kind === 'where' || step.kind === 'oneRow';
      // A test or a further summary has one value a patient, and none for most rows of the file.
      return column && !(choosesRows && (column.rows ?? column.summary));
    };
    for (let next; (next = this.waiting.findIndex(isReady)) >= 0;)
      this.attempt(this.waiting.splice(next, 1)[0]);
  }

  private attempt(at: number): void {
    const { reader, selection } = this;
    const step = this.steps[at];
    if ('formula' in step) this.addFollowUps();
    const { source, names } = reader;
    try {
      const details = this.take(step, at);
      checkColumnCount(reader.source.columns);
      this.note(at, selection.rows.length, names, details ?? {});
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      [reader.source, this.selection] = [source, selection];
      this.note(at, selection.rows.length, names, { problem: problemOf(error) });
    }
  }

  private once<Made>(at: number, inputs: unknown, objects: unknown[], make: () => Made): Made {
    const owner = (this.places[at] ??= {});
    return madeOnce(owner, [this.steps[at], inputs], make, objects) as Made;
  }

  private setColumns(columns: SourceColumn[]): void {
    this.reader.source = { ...this.reader.source, columns };
  }

  private addFollowUps(): void {
    const { reader } = this;
    const { length } = reader.source.columns;
    reader.source = withFollowUps(reader.source, reader.settings);
    for (const made of reader.source.columns.slice(length)) this.followUps.add(made);
  }

  private subjectOf = (name: string): Subject => {
    const source = this.reader.need(name);
    const combined = this.combined?.get(source.name);
    if (combined) return combined;
    const { column, notes, numbers } = this.reader.interpret(source);
    const renamed = this.reader.renamesOf(source.name);
    return { column: { ...column, renamed, notes: { ...notes, reason: '' } }, numbers };
  };

  /** A column whose cells can still be changed. */
  private ofFile(name: string): SourceColumn {
    const column = this.reader.need(name);
    return this.combined?.has(column.name) ? refuse(TOO_LATE) : column;
  }

  private insertAfter(column: SourceColumn, made: SourceColumn[]): void {
    const { source, names } = this.reader;
    const added = made.filter(({ name }) => !names.includes(name));
    this.setColumns(source.columns.toSpliced(source.columns.indexOf(column) + 1, 0, ...added));
  }

  private replace(old: SourceColumn[], made: SourceColumn[]): void {
    this.setColumns(this.reader.source.columns.map((one) => made[old.indexOf(one)] ?? one));
  }

  private take(step: Step, at: number): Partial<StepSummary> | void {
    const { reader } = this;
    switch (step.kind) {
      case 'compute':
      case 'keep':
        return this.takeFormula(step, at);
      case 'where':
      case 'oneRow':
        return this.takeRule(step);
      case 'recode': {
        const column = this.ofFile(step.column);
        const levels = withMergeTargets(column, step.levels);
        const recode = composeRenames(column.recode ?? [], levels);
        this.replace([column], [this.once(at, null, [column], () => ({ ...column, recode }))]);
        return reader.noteRenames(
          column.name,
          levels,
          renamesOf(this.steps.slice(at + 1), step.column),
        );
      }
      case 'split': {
        const column = this.ofFile(step.column);
        const how = { blank: reader.given(column.name).blank, missing: reader.missingIn(column) };
        const { columns, notices, answers } = this.once(at, how, [column], () =>
          splitColumn(column, step, how),
        );
        this.insertAfter(column, columns);
        this.notices.push(...notices);
        return { step: { ...step, column: column.name, ...(answers?.length && { answers }) } };
      }
      case 'join':
      case 'form': {
        const members = step.columns.map((name) => this.ofFile(name));
        if (new Set(members).size < members.length)
          refuse(
            `List each column that goes with ${quoted(members[0].name)} once, and not that column itself.`,
          );
        if (step.kind === 'form')
          this.replace(
            members,
            this.once(at, null, members, () => blankUnfilled(members)),
          );
        else
          this.insertAfter(members.at(-1)!, [
            this.once(at, null, members, () => joinColumns(members)),
          ]);
        return { step: { ...step, columns: members.map(({ name }) => name) } };
      }
      case 'complete':
        return;
      case 'visits':
        return refuse('The visits can be combined only once.');
      default:
        return this.takeFile(step, at);
    }
  }

  private takeFormula(step: StepOf<'compute' | 'keep'>, at: number): Partial<StepSummary> | void {
    const { reader, subjectOf } = this;
    const { rowCount, columns } = reader.source;
    const named = columnsNamed(step).filter((name) => reader.find(name));
    const kept = /duplicated/i.test(step.formula) ? this.selection.rows : undefined;
    const scope = { rowCount, kept, names: [...new Set([...reader.names, ...named])], subjectOf };
    const inputs = [kept, ...named.map((name) => subjectOf(name).column.values)];
    if (step.kind === 'keep') {
      const { formula } = step;
      const { values, notices } = this.once(at, rowCount, inputs, () =>
        evaluateCondition(formula, scope),
      );
      this.notices.push(...notices);
      this.selection = narrowed(this.selection, { formula }, (row) => values[row] === 1, values);
      return { missing: this.selection.flow.at(-1)!.missing };
    }
    const taken = reader.find(step.name);
    if (taken && (!step.replaces || this.combined?.has(taken.name)))
      refuse(
        `The table has a column named ${quoted(step.name)} already. Give the new one another name.`,
      );
    const { column, notices } = this.once(at, rowCount, inputs, () => {
      const result = evaluateFormula(step.formula, scope);
      return { column: formulaColumn(step.name, result), notices: result.notices };
    });
    this.notices.push(...notices);
    this.setColumns([...columns.filter((one) => one !== taken), column]);
  }

  private takeRule(given: StepOf<'where' | 'oneRow'>): Partial<StepSummary> {
    const subject = this.subjectOf(given.column);
    const { name, values, type, notes } = subject.column;
    let step = { ...given, column: name };
    if (step.kind === 'oneRow') {
      if (this.combined && this.steps.some((one) => one.kind === 'visits' && one.patient === name))
        refuse(`Either keep one row of each ${quoted(name)} or combine its rows, not both.`);
      const passes = oneRowEach(values, this.selection.rows, step.which);
      this.selection = narrowed(this.selection, { name, oneRow: step.which }, passes, values);
    } else {
      // Written out as it was understood, which then holds for a file with another decimal mark.
      const plainly = (text: string) => {
        const number = typedNumber(text, notes?.decimal);
        return type === 'numeric' && text.includes(',') && !Number.isNaN(number)
          ? `${number}`
          : text;
      };
      step = { ...step, values: step.values.map(plainly) };
      const rule = { name, test: step.test, values: step.values };
      this.selection = narrowed(this.selection, rule, meets(subject, step, this.notices), values);
    }
    return { step, missing: this.selection.flow.at(-1)!.missing };
  }

  private takeFile(step: FileStep, at: number): Partial<StepSummary> {
    const { reader, selection } = this;
    const { source } = reader;
    if (this.combined && (step.kind !== 'merge' || step.repeats === 'visits')) refuse(TOO_LATE);
    if (step.kind === 'turn' && at > 0) refuse('Turning the table must be the first step.');
    const columns = source.columns.filter((column) => !this.followUps.has(column));
    const other = step.kind === 'turn' ? null : otherTable(source, step.source).columns;
    const { table, leftRows, problem, ...details } = this.once(
      at,
      [reader.decimal.mark, source.name, columns.map(({ name }) => reader.given(name).blank)],
      [other, ...columns],
      () => takeFileStep(step, { ...source, columns }, reader),
    );
    if (problem) return { ...details, problem: problemOf(problem) };
    // A remembered table knows nothing of the files that were added since.
    reader.source = { ...source, ...table, reading: source.reading, others: source.others };
    if (step.kind === 'turn') this.selection = allRows(table.rowCount);
    else if (table.rowCount > source.rowCount) {
      const leftAt = new Uint16Array(table.rowCount).map(
        (_, row) => selection.leftAt[leftRows?.[row] ?? row] ?? 0,
      );
      const noun = leftRows ? 'visits' : 'rows';
      this.selection = widened(
        selection,
        `the ${noun} of ${sourceWords(step.source)} are added`,
        leftAt,
      );
    }
    return details;
  }
}
