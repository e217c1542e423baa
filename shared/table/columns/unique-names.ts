import { notice, type Notice } from '../../notices/notice';
import { cleanText } from '../cells/cell-text';

/** Names that are unique and never blank. A blank one becomes `V` and its position. */
export function uniqueNames(typed: string[], notices: Notice[]): string[] {
  const cleaned = typed.map(cleanText);
  const taken = new Set(cleaned);
  const seen = new Set<string>();
  const filledIn: string[] = [];
  const renamed: string[] = [];

  const names = cleaned.map((name, index) => {
    if (name !== '' && !seen.has(name)) {
      seen.add(name);
      return name;
    }
    const stem = name || `V${index + 1}`;
    let unique = stem;
    for (let copy = 2; taken.has(unique); copy++) unique = `${stem}_${copy}`;
    taken.add(unique);
    (name ? renamed : filledIn).push(unique);
    return unique;
  });

  if (filledIn.length > 0) notices.push(notice('blank-names', { names: filledIn }));
  if (renamed.length > 0) notices.push(notice('duplicate-names', { names: renamed }));
  return names;
}
