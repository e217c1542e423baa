import { formulaNames } from '../../../shared/table/formula/formula-names';
import { keptRows } from '../../../shared/table/prepare/kept-rows';
import { summariseTable } from '../../../shared/table/summary/summarise-table';
import {
  choicesOf,
  type DraftRecipe,
  type TableRecipe,
  type DataFile,
} from '../../files/project/project';
import { withNextExport } from '../../files/project/stand-ins';
import { collectGarbage } from '../node-platform';
import type { JobContext } from './job-context';

const SAMPLE_ROWS = 6;
const MOST_OF_A_KIND = 4;

export async function interpret(draft: DraftRecipe, { tables, monitor }: JobContext) {
  const { recipe, table } = await tables.interpret(draft, monitor);
  return { ...choicesOf(recipe), pinned: recipe.pinned, summary: summariseTable(table) };
}

/** The recipe's choices, for a later export of its files. */
export const nextExport = (
  input: { recipe: DraftRecipe; files: DataFile[] },
  context: JobContext,
) => withNextExport(input.recipe, input.files, context);

/** Frees the tables that the document no longer needs. */
export function keepOnly(
  input: { recipes: DraftRecipe[]; collect: boolean },
  { tables }: JobContext,
) {
  tables.keepOnly(input.recipes);
  if (input.collect) collectGarbage();
}

/** Makes a table again ahead of need, in a worker that has just taken over. */
export const restore = async (recipe: TableRecipe, { tableOf }: JobContext) =>
  void (await tableOf(recipe));

/** The table that a list of steps would give, with a few rows of what its last step makes. */
export async function trySteps(draft: DraftRecipe, { tables, monitor }: JobContext) {
  const { table } = await tables.interpret(draft, monitor);
  const summary = summariseTable(table);
  const last = summary.steps.at(-1);
  const hasSample =
    last &&
    !last.problem &&
    !('source' in last.step) &&
    !['visits', 'oneRow'].includes(last.step.kind);
  if (!hasSample) return { table: summary, sample: { columns: [], rows: [] } };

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
