import type { Notice } from '../../notices/notice';
import { InputError } from '../../core/problems';
import type { Step, StepOf } from '../../settings/steps';
import { quoted } from '../../core/wording';
import { typedNumber } from '../cells/parse-number';
import type { ColumnReader } from '../columns/column-reader';
import { composeRenames } from '../columns/renamed-levels';
import { evaluateCondition, evaluateFormula, formulaColumn } from '../formula/evaluate-formula';
import { withFollowUps } from '../outcomes/follow-up-column';
import { withMergeTargets } from '../prepare/recode-cells';
import {
  allRows,
  meets,
  narrowed,
  oneRowEach,
  widened,
  type Subject,
} from '../prepare/select-rows';
import { splitColumn } from '../prepare/split-columns';
import { joinColumns, blankUnfilled } from '../prepare/ticks';
import { rememberLast } from '../remember';
import type { SourceColumn } from '../source-table';
import type { Selection } from '../table';
import { columnsNamed, renamesOf } from './edit-steps';
import { otherTable, takeFileStep, type FileStep } from './file-steps';
import type { StepSummary } from './step-summary';
import { sourceWords } from './step-words';

/** What each place in a file's list last made, so that an edit redoes only what it changes. */
const places = new WeakMap<object, object[]>();
const madeOnce = rememberLast<unknown>();

function refuse(message: string): never {
  throw new InputError('bad-step', message);
}

const TOO_LATE = 'This step works on the rows of the file. Put it before the visits are combined.';

/** A `fault` leaves the table as it was, but has more to show than a thrown one. */
type Taken = Partial<StepSummary> & { fault?: InputError };

/** What each kind of step does to the table. Every row stays, with the step that left it out. */
export class StepEffects {
  readonly notices: Notice[] = [];
  selection: Selection;
  /** Once the visits are combined: the patients' columns. */
  protected combined?: Map<string, Subject>;
  private readonly places: object[];
  private readonly followUps = new Set<SourceColumn>();

  constructor(
    protected readonly reader: ColumnReader,
    protected readonly steps: Step[],
  ) {
    const { columns, rowCount } = reader.source;
    this.selection = allRows(rowCount);
    places.set(columns, (this.places = places.get(columns) ?? []));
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

  private once<Made>(at: number, inputs: unknown, objects: unknown[], make: () => Made): Made {
    const owner = (this.places[at] ??= {});
    return madeOnce(owner, [this.steps[at], inputs], make, objects) as Made;
  }

  protected setColumns(columns: SourceColumn[]): void {
    this.reader.source = { ...this.reader.source, columns };
  }

  protected addFollowUps(): void {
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

  protected take(step: Step, at: number): Taken | void {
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
        const later = renamesOf(this.steps.slice(at + 1), step.column);
        return reader.noteRenames(column.name, levels, later);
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
        const isForm = step.kind === 'form';
        const made = this.once(at, null, members, () =>
          isForm ? blankUnfilled(members) : [joinColumns(members)],
        );
        if (isForm) this.replace(members, made);
        else this.insertAfter(members.at(-1)!, made);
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

  private takeFile(step: FileStep, at: number): Taken {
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
    if (problem) return { ...details, fault: problem };
    // A remembered table knows nothing of the files that were added since.
    reader.source = { ...source, ...table, reading: source.reading, others: source.others };
    if (step.kind === 'turn') this.selection = allRows(table.rowCount);
    else if (table.rowCount > source.rowCount) {
      const leftAt = new Uint16Array(table.rowCount).map(
        (_, row) => selection.leftAt[leftRows?.[row] ?? row] ?? 0,
      );
      const says = `the ${leftRows ? 'visits' : 'rows'} of ${sourceWords(step.source)} are added`;
      this.selection = widened(selection, says, leftAt);
    }
    return details;
  }
}
