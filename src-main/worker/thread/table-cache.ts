import { monitorPart, type Monitor } from '../../../shared/core/monitor';
import type { SourceTable } from '../../../shared/table/source-table';
import type { Table } from '../../../shared/table/table';
import { settingsKey } from '../../../shared/settings/same-settings';
import type { DraftRecipe, TableRecipe } from '../../files/project/project';
import {
  furtherRecipes,
  interpretRecipe,
  layoutOf,
  readOwnFile,
  sourceOfRecipe,
  storedCellsOf,
} from '../../files/project/recipe-table';

const READING_SHARE = 0.7;

const sourceKey = (recipe: DraftRecipe) =>
  settingsKey([
    recipe.file.sha256,
    recipe.file.name,
    storedCellsOf(recipe)?.length,
    layoutOf(recipe),
  ]);
const sourceKeys = (recipe: DraftRecipe) =>
  [recipe, ...furtherRecipes(recipe).values()].map(sourceKey);
const tableKey = (recipe: TableRecipe) => settingsKey([sourceKeys(recipe), recipe.pinned]);

/** The rows, which never leave the worker. Whatever is not here is made again from its recipe. */
export class TableCache {
  private readonly sources = new Map<string, SourceTable>();
  private readonly tables = new Map<string, Table>();
  private lastTurn: Promise<unknown> = Promise.resolve();

  peek(recipe: TableRecipe): Table | undefined {
    return this.tables.get(tableKey(recipe));
  }

  /** One file is read at a time, so that two requests for it never read it twice. */
  sourceOf = (recipe: DraftRecipe, monitor: Monitor): Promise<SourceTable> => {
    const read: typeof readOwnFile = async (one, part) => {
      const key = sourceKey(one);
      const source = this.sources.get(key) ?? (await readOwnFile(one, part));
      this.sources.set(key, source);
      return source;
    };
    const turn = this.lastTurn.then(() => sourceOfRecipe(recipe, monitor, read));
    // It must not hold on to the table.
    this.lastTurn = Promise.allSettled([turn]).then(() => undefined);
    return turn;
  };

  async table(recipe: TableRecipe, monitor: Monitor): Promise<Table> {
    const source = await this.sourceOf(recipe, monitor);
    const table = this.peek(recipe) ?? interpretRecipe(source, recipe, monitor).table;
    this.put(recipe, table);
    return table;
  }

  async interpret(draft: DraftRecipe, monitor: Monitor) {
    const source = await this.sourceOf(draft, monitorPart(monitor, 0, READING_SHARE));
    const made = interpretRecipe(source, draft, monitorPart(monitor, READING_SHARE, 1));
    this.put(made.recipe, made.table);
    return made;
  }

  putSource(recipe: DraftRecipe, { others, ...source }: SourceTable): void {
    this.sources.set(sourceKey(recipe), source);
    for (const [id, one] of furtherRecipes(recipe)) {
      const other = others?.get(id);
      if (other && !(other instanceof Error)) this.sources.set(sourceKey(one), other);
    }
  }

  put(recipe: TableRecipe, table: Table): void {
    this.tables.set(tableKey(recipe), table);
  }

  keepOnly(recipes: (DraftRecipe | TableRecipe)[]): void {
    keepKeys(this.sources, recipes.flatMap(sourceKeys));
    keepKeys(
      this.tables,
      recipes.flatMap((recipe) => ('pinned' in recipe ? tableKey(recipe) : [])),
    );
  }
}

function keepKeys(map: Map<string, unknown>, keys: string[]): void {
  for (const key of map.keys()) if (!keys.includes(key)) map.delete(key);
}
