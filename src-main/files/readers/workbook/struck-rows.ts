const within = (xml: string, list: string) =>
  new RegExp(`<(?:\\w+:)?${list}\\b[^]*?</(?:\\w+:)?${list}>`).exec(xml)?.[0] ?? '';

/** Marks as hidden the rows of an .xlsx file that are mostly struck through. SheetJS reads no fonts. */
export function hideStruckRows(parts: Record<string, Buffer>): void {
  const styles = parts['xl/styles.xml']?.toString('latin1') ?? '';
  const fonts = within(styles, 'fonts')
    .split(/<(?:\w+:)?font\b/)
    .slice(1);
  const isStruck = (within(styles, 'cellXfs').match(/<(\w+:)?xf\b[^>]*/g) ?? []).map((style) =>
    /strike\b(?! val="(0|false)")/.test(fonts[Number(/fontId="(\d+)"/.exec(style)?.[1])]),
  );
  if (!isStruck.includes(true)) return;
  const mark = (row: string) => {
    const filled = row.match(/<(\w+:)?c\b[^>]*(?<!\/)>(?!<\/)/g) ?? [];
    const struck = filled.filter((cell) => isStruck[Number(/ s="(\d+)"/.exec(cell)?.[1] ?? 0)]);
    const isOut = struck.length * 2 > filled.length;
    return isOut ? row.replace(/ hidden="\w+"/, '').replace('row', 'row hidden="1"') : row;
  };
  for (const name of Object.keys(parts).filter((part) => /worksheets\/[^/]+\.xml$/.test(part))) {
    const rows = parts[name].toString('latin1').split(/(?=<(?:\w+:)?row\b)/);
    parts[name] = Buffer.from(rows.map(mark).join(''), 'latin1');
  }
}
