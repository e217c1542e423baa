import { remedyFlags } from '../../../shared/flags/remedy-flags';
import type { Monitor } from '../../../shared/core/monitor';
import { byCause, type Decision } from '../../../shared/table/decisions/by-cause';
import type { Notice } from '../../../shared/notices/notice';
import { sameSettings } from '../../../shared/settings/same-settings';
import { buildTable } from '../../../shared/table/build-table';
import { withRemedies } from '../../../shared/table/decisions/advice';
import { skewNotices } from '../../../shared/table/decisions/table-decisions';
import { keptRows } from '../../../shared/table/prepare/kept-rows';
import type { SourceTable } from '../../../shared/table/source-table';
import type { Table } from '../../../shared/table/table';
import { choicesOf, type DraftRecipe } from '../../files/project/project';
import { sourceOfRecipe } from '../../files/project/recipe-table';
import { printNote } from '../output/streams';

/** One remedy can bring another doubt to light, as a missing code hides a wild value. */
const MOST_ROUNDS = 6;

/** The advice becomes ordinary choices, so the command that reproduces a run spells them out. */
export async function acceptAdvice(
  { draft, source, table }: { draft: DraftRecipe; source: SourceTable; table: Table },
  usesScales: boolean,
  monitor: Monitor,
) {
  const accepted: Decision[] = [];
  const typed = draft;
  const advised = (notices: Notice[]) => byCause(notices, typed).filter(({ advice }) => advice);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const open = advised(table.notices);
    // How the file is read comes first and skew last, since each may settle what follows it.
    const ofReading = open.filter(
      ({ advice }) =>
        advice?.reading ?? advice?.steps?.some((step) => step.kind === 'turn' || 'source' in step),
    );
    const taken =
      [ofReading, open].find(({ length }) => length > 0) ??
      (usesScales ? advised(skewNotices(keptRows(table))) : []);
    const remedies = taken.flatMap(({ advice }) => advice ?? []);
    const changed = { ...draft, ...withRemedies(draft, remedies) };
    if (sameSettings(choicesOf(changed), choicesOf(draft))) break;
    draft = changed;
    if (ofReading.length > 0) source = await sourceOfRecipe(draft, monitor);
    table = buildTable(source, draft, monitor);
    accepted.push(...taken);
  }
  return { draft, source, table, accepted };
}

/** Programs depend on these names. */
export const adviceJson = (accepted?: Decision[]) =>
  accepted?.map(({ code, columns, message, advice }) => ({
    code,
    columns,
    message,
    label: advice!.label,
    flags: remedyFlags(advice!),
  }));

export function printAccepted(accepted?: Decision[]): void {
  for (const { message, label, flags } of adviceJson(accepted) ?? []) {
    printNote(`advice taken: ${message}`);
    printNote(`  ${label}: ${flags}`);
  }
}
