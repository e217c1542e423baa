import { notice, type Notice } from '../../notices/notice';
import type { ColumnSettings } from '../../settings';
import { nameWords } from '../cells/cell-text';
import { resemblanceOf } from '../guesses/outcome-names';
import { likelyStudy, MOST_STATES } from '../outcomes/likely-study';
import { featureColumns, type Column, type Table } from '../table';
import { leakNotices } from './leaks';

/** A longer name or label is a question, which may mention death without recording one. */
const MOST_WORDS = 6;

/** Whether the two columns before or after it are answered on the same scale. */
function isItem(column: Column, columns: Column[]): boolean {
  const at = columns.indexOf(column);
  const isAlike = (other?: Column) =>
    other?.distinctCount === column.distinctCount &&
    other.levels.join() === column.levels.join() &&
    !resemblanceOf(other.name);
  return [-1, 1].some((way) => isAlike(columns[at + way]) && isAlike(columns[at + 2 * way]));
}

/** What a column's name or label suggests, unless its values say otherwise. */
function suggestedBy(column: Column, columns: Column[]) {
  const { name, study, levels, distinctCount, notes } = column;
  if (distinctCount < 2 || notes?.isDate) return null;
  const texts = [name, study?.title ?? ''].filter((text) => nameWords(text).length <= MOST_WORDS);
  const named = texts.map(resemblanceOf).find(Boolean);
  // With many values it is no arm but a dose, and a name such as DEAD1 is a gene's.
  if (distinctCount > MOST_STATES)
    return named === 'outcome' && !/^[a-z]+\d+$/i.test(name) ? named : null;
  if (study?.control || levels.some((level) => /placebo/i.test(level))) return 'treatment';
  return named && !(distinctCount > 2 && isItem(column, columns)) ? named : null;
}

/** The features that seem to record what came after the baseline, or to give it away. */
export function studyNotices(cohort: Table, choices: Map<string, ColumnSettings>): Notice[] {
  const open = featureColumns(cohort).filter(({ name }) => {
    const { role, type, levels, dismissed = [] } = choices.get(name) ?? {};
    // Giving a type also gives the role, without the user having thought about it.
    return (!role || type || levels?.length) && !dismissed.includes('possible-outcome');
  });
  const suggested = cohort.columns.map((column) => suggestedBy(column, cohort.columns));
  const like = (kind: string) => cohort.columns.filter((_, at) => suggested[at] === kind);
  const guesses = likelyStudy(cohort, open, like('outcome'), like('treatment'));
  return [
    ...guesses.map(({ code, column, changes }) => notice(code, { column: column.name, changes })),
    ...leakNotices(cohort, guesses, like('treatment')),
  ];
}
