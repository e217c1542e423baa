import type { ColumnSettings, Settings } from '../settings/settings';
import { foldText } from '../table/cells/cell-text';
import { pinGuesses } from '../table/guesses/pin-guesses';
import { tickOf } from '../table/prepare/ticks';
import type { Column, Table } from '../table/table';

/** What a run records of its columns. Outcomes and labels among them may change afterwards. */
export const tagsOfRun = (table: Table, settings: Settings) => ({
  columns: table.columns.map(({ name, type, role, weight, study }) => ({
    name,
    type,
    role,
    weight,
    ...(study?.title && { title: study.title }),
  })),
  cellRules: cellRulesOf(table, settings),
  steps: table.steps?.map(({ step }) => step),
});

/** How each column was read, in a form that applies to a file of any format. */
function cellRulesOf(table: Table, settings: Settings): ColumnSettings[] {
  const chosen = new Map(settings.columns.map(({ name, notation }) => [name, notation]));
  // New rows may have flags where these had none.
  const rules = pinGuesses(table, settings).columns.map((rule) =>
    rule.type === 'numeric' ? { notation: chosen.get(rule.name) ?? 'annotated', ...rule } : rule,
  );
  if (!['sav', 'dta', 'xpt', 'sas7bdat', 'rdata'].includes(table.reading.format)) return rules;
  // Such a file declares missing codes of its own, which a CSV of new rows would not.
  // The zeros of a form are missing in some rows only.
  const inForms = (table.steps ?? []).flatMap(({ step }) =>
    step.kind === 'form' ? step.columns : [],
  );
  const isCode = (name: string, text: string) =>
    !inForms.includes(name) || tickOf(foldText(text)) !== 0;
  return rules.map((rule, position) => ({
    ...rule,
    missing: [
      ...new Set([
        ...(rule.missing ?? []),
        ...[...missingTexts((table.visits?.measured ?? table.columns)[position])].filter((text) =>
          isCode(rule.name, text),
        ),
      ]),
    ].sort(),
  }));
}

function missingTexts({ values, cells }: Column): Set<string> {
  const texts = new Set<string>();
  values.forEach((value, row) => Number.isNaN(value) && texts.add(cells.at(row)));
  return texts;
}
