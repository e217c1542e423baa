import type { Fitted } from '../../../shared/analysis/result';
import type { Assignment } from '../../../shared/pipeline/run';
import { percent, quantity, score } from '../../../shared/report/format';
import type { Cells } from '../../../shared/table/source-table';
import type { Table } from '../../../shared/table/table';
import { counted, wholeNumber } from '../../../shared/core/wording';
import { countAssigned } from '../../files/project/assign-file';
import { alignColumns } from './streams';

const MOST_ROWS_LISTED = 30;

export function assignmentText(
  assignment: Assignment,
  { k, clusters }: Fitted,
  table: Table,
): string[] {
  const ids = table.columns.find(({ name }) => name === table.visits?.counts.name)?.cells;
  const { rows, sizes, leftOut } = countAssigned(assignment, k);
  const lines = clusters.map(({ name }, index) => [
    name,
    wholeNumber(sizes[index]),
    percent(sizes[index] / rows),
  ]);
  if (leftOut > 0) lines.push(['No cluster', wholeNumber(leftOut), percent(leftOut / rows)]);
  return [
    `Assigned ${wholeNumber(rows - leftOut)} of ${counted(rows, ids ? 'patient' : 'row')} to ${counted(k, 'saved cluster')}${assignment.isByRule ? ' by the bedside rule' : ''}.`,
    '',
    ...alignColumns(['', ids ? 'Patients' : 'Rows', 'Share'], lines, [1, 2]),
    '',
    ...(rows <= MOST_ROWS_LISTED
      ? rowTable(assignment, clusters, ids)
      : ["Add --out FILE.csv or --json for each row's cluster."]),
  ];
}

function rowTable(
  { cluster, distance, probability, far, tooLittle, isByRule, places = [] }: Assignment,
  clusters: Fitted['clusters'],
  ids?: Cells,
): string[] {
  const nameOf = (row: number) => ids?.at(row) ?? String(row + 1);
  const lines = Array.from(cluster, (number, row) =>
    number === 0
      ? [nameOf(row), 'none', '', '', ...places.map(() => ''), 'no value in any feature']
      : [
          nameOf(row),
          clusters[number - 1].name,
          isByRule ? '' : quantity(distance[row], 3),
          probability ? score(probability[row]) : '',
          ...places.map(({ scores, errors }) =>
            errors[row] > 0 ? `${score(scores[row])} ± ${score(errors[row])}` : '',
          ),
          [tooLittle[row] && 'too little to go on', far[row] && 'far from every cluster']
            .filter(Boolean)
            .join(', '),
        ],
  );
  return alignColumns(
    [
      ids ? 'Patient' : 'Row',
      'Cluster',
      isByRule ? '' : 'Distance',
      probability ? 'Probability' : '',
      ...places.map((_, at) => `Score ${at + 1}`),
      '',
    ],
    lines,
    [0, 2, 3, ...places.map((_, at) => 4 + at)],
  );
}
