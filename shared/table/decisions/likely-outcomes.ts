import { notice, type Notice } from '../../notices/notice';
import type { ColumnSettings } from '../../settings/settings';
import { nameWords } from '../cells/cell-text';
import { resemblanceOf } from '../guesses/outcome-names';
import { likelyStudy, MOST_STATES } from '../outcomes/likely-study';
import { featureColumns, type Column, type Table } from '../table';
import { itemSets } from './few-values';
import { leakNotices } from './leaks';

/** A longer name or label is a question, which may mention death without recording one. */
const MOST_WORDS = 6;

/** What a column's name or label suggests, unless its values say otherwise. */
function suggestedBy(column: Column, items: Column[]) {
  const { name, study, levels, distinctCount, notes } = column;
  if (distinctCount < 2 || notes?.isDate) return null;
  const texts = [name, study?.title ?? ''].filter((text) => nameWords(text).length <= MOST_WORDS);
  const named = texts.map(resemblanceOf).find(Boolean);
  // With many values it is no arm but a dose, and a name such as DEAD1 is a gene's.
  if (distinctCount > MOST_STATES)
    return named === 'outcome' && !/^[a-z]+\d+$/i.test(name) ? named : null;
  if (study?.control || levels.some((level) => /placebo/i.test(level))) return 'treatment';
  return items.includes(column) ? null : named;
}

/** The features that seem to record what came after the baseline, or to give it away. */
export function studyNotices(cohort: Table, choices: Map<string, ColumnSettings>): Notice[] {
  const open = featureColumns(cohort).filter(({ name }) => {
    const { role, type, levels, dismissed = [] } = choices.get(name) ?? {};
    // Giving a type also gives the role, without the user having thought about it.
    return (!role || type || levels?.length) && !dismissed.includes('possible-outcome');
  });
  const items = itemSets(cohort.columns, 3).flat();
  const suggested = cohort.columns.map((column) => suggestedBy(column, items));
  const like = (kind: string) => cohort.columns.filter((_, at) => suggested[at] === kind);
  const guesses = likelyStudy(cohort, open, like('outcome'), like('treatment'));
  return [
    ...guesses.map(({ code, column, changes }) => notice(code, { column: column.name, changes })),
    ...leakNotices(cohort, guesses, like('treatment')),
  ];
}
