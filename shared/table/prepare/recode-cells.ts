import type { ColumnSettings } from '../../settings/settings';
import type { Renames } from '../../settings/steps';
import { encodeCells, entryText, rewriteCells, type CodedCells } from '../cells/coded-cells';
import { cleanText } from '../cells/cell-text';
import { isGenotype } from '../columns/group-levels';
import { matchLevels } from '../columns/match-levels';
import type { SourceColumn } from '../source-table';

type Recoding = Pick<ColumnSettings, 'blank' | 'notation'>;

/** The column with levels renamed and blanks filled, as if it had been typed so. */
export function recodeColumn(
  column: SourceColumn,
  { blank, notation }: Recoding,
): SourceColumn & { cells: CodedCells } {
  const { recode = [] } = column;
  const cells = encodeCells(column.cells);
  if (recode.length === 0 && blank === undefined) return { ...column, cells };

  const froms = recode.map(({ from }) => from);
  const renamed = (texts: string[]) => {
    const cleaned = texts.map(cleanText);
    // Case tells genotypes apart.
    const rules = froms.every(isGenotype)
      ? cleaned.map((text) => froms.indexOf(text))
      : matchLevels(cleaned, froms, notation === 'codes');
    return rules.map((rule, at) =>
      cleaned[at] === '' ? (blank ?? '') : (recode[rule]?.to ?? texts[at]),
    );
  };
  const texts = renamed(cells.texts());
  const { declared } = column;
  return {
    ...column,
    recode: undefined,
    declared: declared?.levels ? { ...declared, levels: renamed(declared.levels) } : declared,
    cells: withTexts(cells, texts),
  };
}

/** The renames with an entry for each level of the file that others are merged into. */
export function withMergeTargets({ cells }: SourceColumn, renames: Renames): Renames {
  const { pool, counts } = encodeCells(cells);
  const texts = [...counts.keys()].flatMap((entry) =>
    counts[entry] ? entryText(pool, entry) : [],
  );
  const targets = [...new Set(renames.map(({ to }) => to))];
  const [held, renamed] = [texts, renames.map(({ from }) => from)].map((known) =>
    matchLevels(targets, known),
  );
  const kept = targets.filter((_, at) => held[at] >= 0 && renamed[at] < 0);
  return [...renames, ...kept.map((to) => ({ from: to, to }))];
}

/** The same rows with one new text for each entry, the empty one included. */
export function withTexts(cells: CodedCells, texts: string[]): CodedCells {
  if (texts[0] === '') return rewriteCells(cells, (entry) => texts[entry]);
  return encodeCells(Array.from(cells.codes, (entry) => texts[entry]));
}
