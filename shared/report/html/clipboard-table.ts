import { inertText } from '../inert-text';
import { gridOf, linesOfTable, type TextTable } from '../tables/text-table';
import { markup } from './markup';

const RULE = '1pt solid black';

/**
 * A table that pastes into Word as one, ruled as journals do. A clipboard keeps only inline styles.
 */
export function clipboardTable(table: TextTable): string {
  const lines = linesOfTable(table);
  const rows = lines.map(({ cells, kind }, line) => {
    const drawn = cells.map((cell, at) => {
      const style = [
        `padding:1pt 5pt 1pt ${at === 0 && kind === 'indented' ? 16 : 5}pt`,
        `text-align:${at === 0 || table.isWords ? 'left' : 'right'}`,
        line === 0 && `border-top:${RULE}`,
        (line === 0 || line === lines.length - 1) && `border-bottom:${RULE}`,
        kind === 'title' && 'font-weight:bold',
      ]
        .filter(Boolean)
        .join(';');
      const text = line && at && !table.isWords ? cell : inertText(cell);
      return line === 0
        ? markup`<th style="${style}">${text}</th>`
        : markup`<td style="${style}">${text}</td>`;
    });
    return markup`<tr>${drawn}</tr>`;
  });
  return markup`<meta charset="utf-8"><table style="border-collapse:collapse"><thead>${rows[0]}</thead><tbody>${rows.slice(1)}</tbody></table>${table.note && markup`<p>${table.note}</p>`}`
    .source;
}

/** For pasting into a spreadsheet or a word processor. Only headings hold the user's text. */
export function tabSeparated(table: TextTable): string {
  const inert = (text: string) => inertText(text.replace(/[\t\r\n]+/g, ' '));
  return gridOf(table)
    .map((cells, line) =>
      cells.map((cell, at) => (line && at && !table.isWords ? cell : inert(cell))).join('\t'),
    )
    .join('\n');
}
