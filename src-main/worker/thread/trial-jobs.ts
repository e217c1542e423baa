import { formulaNames } from '../../../shared/table/formula/formula-names';
import { keptRows } from '../../../shared/table/prepare/kept-rows';
import { summariseTable } from '../../../shared/table/summary/summarise-table';
import type { StepTrial } from '../../../shared/ipc/workspace-state';
import type { DraftRecipe } from '../../files/project/project';
import type { JobContext } from './job-context';

const SAMPLE_ROWS = 6;
const MOST_OF_A_KIND = 4;

/** The table that a list of steps would give, with a few rows of what its last step makes. */
export async function trySteps(
  draft: DraftRecipe,
  { tables, monitor }: JobContext,
): Promise<StepTrial> {
  const { table } = await tables.interpret(draft, monitor);
  const summary = summariseTable(table);
  const last = summary.steps.at(-1);
  if (
    !last ||
    last.problem ||
    'source' in last.step ||
    ['visits', 'oneRow'].includes(last.step.kind)
  )
    return { table: summary, sample: { columns: [], rows: [] } };

  const { step, adds } = last;
  const used =
    'formula' in step ? formulaNames(step.formula) : 'column' in step ? [step.column] : [];
  const { columns, rowCount } = keptRows(table);
  const places = [...used.slice(0, MOST_OF_A_KIND), ...adds.slice(0, MOST_OF_A_KIND)]
    .map((name) => columns.findIndex((column) => column.name === name))
    .filter((place) => place >= 0);
  const shown = places.map((place) => columns[place]);
  const rows = [];
  // Rows with no answer would show nothing of how it is made.
  for (let row = 0; row < rowCount && rows.length < SAMPLE_ROWS && shown.length > 0; row++) {
    const missing = shown.map(({ values }) => Number.isNaN(values[row]));
    if (!missing.at(-1)) rows.push({ cells: shown.map(({ cells }) => cells.at(row)), missing });
  }
  return { table: summary, sample: { columns: places, rows } };
}
