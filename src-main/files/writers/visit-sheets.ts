import { summaryName } from '../../../shared/table/reshape/layout';
import { countVisits } from '../../../shared/table/reshape/choose-visits';
import { seriesOf } from '../../../shared/table/reshape/series';
import { fitLines } from '../../../shared/table/reshape/slopes';
import type { Visits } from '../../../shared/table/reshape/visits';
import type { Column, Table } from '../../../shared/table/table';

export interface AddedNumbers {
  name: string;
  values: ArrayLike<number>;
}

/** The file's own rows and columns. */
export const fileOf = (table: Table, { measured, isInFile, counts }: Visits): Table => ({
  ...table,
  rowCount: counts.rows,
  columns: measured.filter((_, at) => isInFile[at]),
});

/** The patients' columns, each named for how it was taken, unless that is by its first value. */
export function patientColumns({ columns }: Table, visits: Visits): Column[] {
  return columns.flatMap((column) => {
    if (visits.spread.includes(column.name)) return [];
    const how = visits.summaries.get(column.name) ?? 'first';
    const isNamed = how === 'first' || visits.madeOf.has(column.name);
    return isNamed ? column : { ...column, name: summaryName(column.name, how) };
  });
}

/** The number of visits, and each slope as it was before it was weighed. */
export function visitFigures(visits: Visits): AddedNumbers[] {
  const slopes = visits.measured
    .filter(({ name }) => visits.summaries.get(name) === 'slope')
    .map((column) => ({
      name: `${visits.madeOf.get(column.name) ?? column.name}: least-squares slope`,
      values: fitLines(seriesOf(column, visits.span, 'mean')).slopes,
    }));
  return [{ name: 'visits_used', values: countVisits(visits) }, ...slopes];
}
