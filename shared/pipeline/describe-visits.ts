import { coursesOf, type VisitFindings } from '../analysis/courses';
import type { ClusterOutcome } from '../analysis/outcomes/schema';
import type { VariableProfile } from '../analysis/result';
import { rowInFile } from '../table/reshape/visits';
import type { Table } from '../table/table';
import { durationWords } from '../core/wording';

/** `variables` come in the order in which their courses are to be shown. */
export function describeVisits(
  table: Table,
  { cluster, typicalRows }: { cluster: Uint16Array; typicalRows: number[] },
  k: number,
  variables: VariableProfile[],
): VisitFindings | undefined {
  const { visits } = table;
  if (!visits) return undefined;
  const { landmark, unit, since } = visits.timeline;
  const names = variables.map(({ name }) => name);
  return {
    ...visits.counts,
    ...visits.names,
    since,
    landmark: landmark === undefined ? undefined : durationWords(landmark, unit),
    summaries: [...visits.summaries].map(([name, how]) => ({
      name: visits.madeOf.get(name) ?? name,
      how,
    })),
    typicalRows: typicalRows.map((row) => row && rowInFile(table, row)),
    courses: coursesOf(visits, names, cluster, k),
  };
}

/** The outcome with what must be known of when its features were measured, beside its figures. */
export function withTiming(outcome: ClusterOutcome, { notices }: Table): ClusterOutcome {
  const timing = notices.filter(
    ({ code, params }) =>
      code === 'features-after-baseline' ||
      (code === 'landmark-unit' && params.time === outcome.followUp?.name) ||
      (code === 'landmark' && params.column === outcome.followUp?.name),
  );
  return timing.length > 0 ? { ...outcome, notices: [...timing, ...outcome.notices] } : outcome;
}
