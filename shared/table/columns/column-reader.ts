import { groupBy } from '../../maths/arrays';
import type { Monitor } from '../../core/monitor';
import { definedFields } from '../../settings/same-settings';
import { splitStudy, type ColumnSettings, type TableChoices } from '../../settings/settings';
import type { Renames } from '../../settings/steps';
import { encodeCells } from '../cells/coded-cells';
import { cleanText, foldText } from '../cells/cell-text';
import { codesForColumn, DEFAULT_MISSING, usualMissing } from '../cells/missing-codes';
import { scanNumbers } from '../cells/scan-numbers';
import { columnDecimal, guessFileDecimal, type DecimalChoice } from '../guesses/decimal-mark';
import { rememberLast } from '../remember';
import { withLayout, type Choice } from '../reshape/layout';
import type { SourceColumn, SourceTable } from '../source-table';
import { renamesOf, visitsStep } from '../steps/edit-steps';
import { unknownColumn } from './column-choices';
import { interpretColumn, readingChoice, type InterpretedColumn } from './interpret-column';
import { carryLevels, composeRenames, levelCarrier, toPresentNames } from './renamed-levels';

/** Each column as last interpreted, so that retagging one does not redo the others. */
const interpretOnce = rememberLast<InterpretedColumn>();

const indexOnce = rememberLast<{
  exact: Map<string, SourceColumn>;
  folded: Map<string, SourceColumn[]>;
}>();

const indexOf = (columns: SourceColumn[]) =>
  indexOnce(columns, null, () => ({
    exact: new Map(columns.map((one) => [one.name, one])),
    folded: groupBy(columns, ({ name }) => foldText(name)),
  }));

/** The decimal mark of a file's text, unless the user has given it. */
export function decimalOf({ columns, reading }: SourceTable, given?: '.' | ','): DecimalChoice {
  if (given) return { mark: given, basis: 'given' };
  const texts = columns.flatMap(({ cells, declared }) =>
    declared?.decimal ? [] : encodeCells(cells),
  );
  return guessFileDecimal(texts, reading.delimiter);
}

/** Reads columns by the user's choices, as they stand at any point of the steps. */
export class ColumnReader {
  readonly missing: string[];
  readonly decimal: DecimalChoice;
  /** The renames of each column's levels so far, and those that are still to come. */
  private readonly renamed = new Map<string, { past: Renames; toCome: Renames }>();
  private readonly chosen = new Map<string, ColumnSettings>();
  private readonly byFolded: Map<string, ColumnSettings[]>;

  /** With `isReplay` the choices are those of another file, which may spell names in another case. */
  constructor(
    public source: SourceTable,
    readonly settings: TableChoices,
    readonly isReplay: boolean,
    private readonly monitor: Monitor,
  ) {
    const coded = [source, ...(source.others?.values() ?? [])].flatMap((table) =>
      table instanceof Error ? [] : table.columns.map(({ cells }) => encodeCells(cells)),
    );
    coded.forEach((cells, at) => {
      monitor.checkpoint();
      monitor.report({ stage: 'columns', fraction: at / (2 * coded.length) });
      scanNumbers(cells);
    });
    this.missing = settings.reading.missing ?? usualMissing(coded);
    this.decimal = decimalOf(source, settings.reading.decimal);
    for (const choice of settings.columns) {
      const key = cleanText(choice.name);
      this.chosen.set(key, { ...this.chosen.get(key), ...definedFields(choice), name: key });
    }
    this.byFolded = groupBy(this.chosen.values(), ({ name }) => foldText(name));
  }

  find(name: string): SourceColumn | undefined {
    const { exact, folded } = indexOf(this.source.columns);
    const alike = this.isReplay ? folded.get(foldText(name)) : [];
    return (
      exact.get(name) ?? exact.get(cleanText(name)) ?? (alike?.length === 1 ? alike[0] : undefined)
    );
  }

  need(name: string): SourceColumn {
    const column = this.find(name);
    if (column) return column;
    throw unknownColumn(name, this.names);
  }

  get names(): string[] {
    return this.source.columns.map(({ name }) => name);
  }

  /** As the user gave it. A column that the other file's choices do not know plays no part. */
  given(name: string): ColumnSettings {
    const own = this.chosen.get(cleanText(name));
    if (own || !this.isReplay) return { ...own, name };
    const alike = this.byFolded
      .get(foldText(name))
      ?.find((one) => this.find(one.name)?.name === name);
    return { ...(alike ?? { role: 'ignore' }), name };
  }

  noteRenames(name: string, renames: Renames, toCome: Renames): void {
    this.renamed.set(name, { past: composeRenames(this.renamesOf(name), renames), toCome });
  }

  renamesOf(name: string): Renames {
    return this.renamed.get(name)?.past ?? [];
  }

  /** With what follows from the layout of visits, and with levels named as they are at this point. */
  choiceOf(column: SourceColumn): Choice {
    const { name, summary } = column;
    let choice = this.given(name);
    for (const owner of new Set([name, ...(choice.survival ?? []).map(({ event }) => event)])) {
      const past = this.renamesOf(owner);
      const toCome = this.renamed.get(owner)?.toCome ?? renamesOf(this.settings.steps, owner);
      const all = composeRenames(past, toCome);
      if (all.length > 0) choice = carryLevels(choice, owner, toPresentNames(all));
      if (toCome.length === 0) continue;
      choice = carryLevels(choice, owner, levelCarrier(all, past));
      // Its words may be about to become numbers.
      if (owner === name && choice.type === 'numeric') choice.strayText ??= 'missing';
    }
    const visits = visitsStep(this.settings.steps);
    if (!visits) return choice;
    const parent = summary && this.choiceOf(this.need(summary.of));
    const value = column.test && visits.value ? this.given(visits.value) : undefined;
    const isNamed = (other?: string) => other !== undefined && this.find(other)?.name === name;
    return withLayout(column, choice, visits, { parent, value, isNamed });
  }

  missingIn({ name, declared }: SourceColumn, own = this.given(name).missing): string[] {
    // A code of the file's, such as 99, is a number like any other once it has been worked out.
    const isComputed = this.settings.steps?.some((one) => 'name' in one && one.name === name);
    return codesForColumn(declared, isComputed ? [...DEFAULT_MISSING] : this.missing, own);
  }

  interpret(column: SourceColumn, chosen = this.choiceOf(column)): InterpretedColumn {
    const choice = readingChoice(splitStudy(chosen).tags);
    const cells = encodeCells(column.cells);
    const how = {
      choice,
      missing: this.missingIn(column, choice.missing),
      decimal: columnDecimal(cells, column.declared?.decimal, choice.decimal, this.decimal),
      isFirst: column === this.source.columns[0],
    };
    return interpretOnce(column, how, () => interpretColumn(column, cells, how, this.monitor));
  }
}
