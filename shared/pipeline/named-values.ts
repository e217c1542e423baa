import type { NamedValue } from '../analysis/result';
import { countNonZero } from '../models/partition';
import type { ColumnSettings } from '../settings/settings';
import { foldText } from '../table/cells/cell-text';
import { presentName } from '../table/columns/renamed-levels';
import { formulaValues } from '../table/formula/formula-names';
import { isNamedAsIdentifier, isNamedAsPerson } from '../table/guesses/guess-identifier';
import { codeOfValue } from '../table/planned-outcomes';
import type { Measured } from '../table/reshape/patient-outcomes';
import { columnsNamed } from '../table/steps/edit-steps';
import { stepsTaken } from '../table/steps/step-summary';
import type { Table } from '../table/table';

/** In a column of more values than this, one that few rows hold may be one patient's visits. */
const MOST_CATEGORIES = 20;
const COMMON_SHARE = 0.05;

/** The values that rules, formulas, recoding and value names spell out, for `disclose` to judge. */
export function namedValues(table: Table, rules: ColumnSettings[]): NamedValue[] {
  const { visits, rowCount } = table;
  const columns: Measured[] = visits?.measured ?? table.columns;
  const steps = stepsTaken(table).map((step) => ({ step, names: columnsNamed(step) }));
  return rules.flatMap(({ name, role, valueNames = [] }) => {
    const own = steps.flatMap(({ step, names }) => (names.includes(name) ? step : []));
    if (own.length + valueNames.length === 0) return [];
    const column = columns.find((other) => other.name === name);
    if (!column) return [];
    const isId = role === 'id' || isNamedAsIdentifier(name) || isNamedAsPerson(name);
    const least = column.distinctCount > MOST_CATEGORIES ? COMMON_SHARE * rowCount : 0;
    const held = (value: string, isAt: (row: number) => boolean) => {
      // Of visits, it is the patients who are counted.
      const holds = new Uint8Array(rowCount);
      for (let row = 0; row < column.values.length && !isId; row++)
        if (isAt(row)) holds[visits?.span.patients.patientOf[column.rows?.[row] ?? row] ?? row] = 1;
      const rows = countNonZero(holds);
      return { column: name, value, rows: rows < least ? 0 : rows };
    };
    const values = [
      // A bound is nobody's value, unless it bounds IDs.
      ...own.flatMap((step) => {
        if (step.kind === 'where')
          return isId || step.test === '=' || step.test === '!=' ? step.values : [];
        return 'formula' in step ? formulaValues(step.formula, isId ? undefined : name) : [];
      }),
      ...valueNames.map(({ value }) => value),
    ];
    return [
      ...values.map((value) => {
        const code = codeOfValue(column, presentName(value, column.renamed));
        return held(value, (row) => column.values[row] === code);
      }),
      ...own
        .flatMap((step) => (step.kind === 'recode' ? step.levels : []))
        .map(({ from }) => {
          const folded = foldText(from);
          return held(from, (row) => foldText(column.cells.at(row)) === folded);
        }),
    ];
  });
}
