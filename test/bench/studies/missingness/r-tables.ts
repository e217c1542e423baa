import { execFileSync } from 'node:child_process';
import { silentMonitor } from '../../../../shared/core/monitor';
import { buildTable } from '../../../../shared/table/build-table';
import { readSource } from '../../../../src-main/files/readers/read-source';

const MOST_ROWS = 900;

/** Tables that were looked at while the constants of refining were chosen. */
export const DEVELOPMENT_TABLES = [
  { name: 'iris', from: 'datasets', label: 'Species' },
  { name: 'Glass', from: 'mlbench', label: 'Type' },
  { name: 'Soybean', from: 'mlbench', label: 'Class' },
  { name: 'Vehicle', from: 'mlbench', label: 'Class' },
];

/** Tables that played no part in any choice. */
export const HELD_OUT_TABLES = [
  { name: 'Zoo', from: 'mlbench', label: 'type' },
  { name: 'Ionosphere', from: 'mlbench', label: 'Class' },
  { name: 'Satellite', from: 'mlbench', label: 'classes' },
  { name: 'Vowel', from: 'mlbench', label: 'Class', ignore: ['V1'] },
  { name: 'Pima.tr2', from: 'MASS', label: 'type' },
  { name: 'crabs', from: 'MASS', label: 'sp', ignore: ['index'] },
  { name: 'survey', from: 'MASS', label: 'Sex' },
  { name: 'Cars93', from: 'MASS', label: 'Type', ignore: ['Manufacturer', 'Model', 'Make'] },
  { name: 'mtcars', from: 'datasets', label: 'cyl' },
];

/** A table of an R package, thinned evenly if it is long. K is its number of classes. */
export async function readRTable({ name, from, label, ignore = [] }) {
  const script = `data(${name}, package = '${from}'); d <- ${name}
    d <- d[round(seq(1, nrow(d), length.out = min(nrow(d), ${MOST_ROWS}))), ]
    cat(sapply(d, is.numeric), '\\n'); write.csv(d, row.names = FALSE)`;
  const [kinds, ...lines] = execFileSync('Rscript', ['-'], {
    input: script,
    encoding: 'utf8',
  }).split('\n');
  const isNumeric = kinds.split(' ').map((kind) => kind === 'TRUE');
  const file = { name: `${name}.csv`, bytes: Buffer.from(lines.join('\n')) };
  const source = await readSource(file, { headerRow: 1 }, silentMonitor);
  const columns = source.columns.map((column, position) => ({
    name: column.name,
    type: isNumeric[position] ? 'numeric' : 'categorical',
    role: column.name === label ? 'label' : ignore.includes(column.name) ? 'ignore' : 'feature',
  }));
  const table = buildTable(source, { reading: {}, columns }, silentMonitor);
  return { name, table, k: table.columns.find(({ role }) => role === 'label').distinctCount };
}
