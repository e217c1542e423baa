import { plantedTable } from '../../../support/planted-tables';
import { readTable } from '../../../support/read-table';
import { readReferenceTable } from '../../../support/reference-tables';
import { csvOfColumns } from '../groups/csv-columns';
import { syntheticCohort } from '../groups/synthetic-cohorts';
import { labelledTables } from '../groups/tables';

const labelled = ({ name, table }) => ({
  name,
  table,
  truth: table.columns.find(({ role }) => role === 'label')?.values,
});

const real = async (...names) =>
  [...(await labelledTables('uci')), ...(await labelledTables('labelled'))]
    .filter(({ name }) => names.includes(name))
    .map(labelled);

const file = async (name, path, label) =>
  labelled({ name, table: await readReferenceTable(path, [{ name: label, role: 'label' }]) });

const families = (...names) =>
  names.map((name) => labelled({ name, ...plantedTable(name, 1, { rows: 200 }) }));

const cohorts = (...names) =>
  Promise.all(
    names.map(async (name) => {
      const { columns, truth } = syntheticCohort(name, 1);
      return { name, table: await readTable(csvOfColumns(columns)), truth };
    }),
  );

/** For each file of constants, small tables that make use of them. All were tuned on. */
export const TABLES = {
  fit: async () => [
    ...(await real('heart-h', 'hepatitis', 'vertebral', 'seeds', 'ecoli')),
    await file('crabs', 'further/crabs.csv', 'class'),
    await file('voles', 'further/voles.csv', 'class'),
    await file('one column', 'cases/54-one-column-groups.csv', 'truth'),
    ...families('derived columns', 'shared severity', 'a group of 5%', 'lumpy noise'),
    ...(await cohorts(
      'sites shift the same labs',
      'dummy columns',
      'a gate question',
      'weak groups, a strong block',
      'a split within a split',
      'groups uneven over the sexes',
    )),
  ],
  verdict: async () => [
    ...(await real('heart-h', 'mammographic', 'vertebral', 'seeds', 'ecoli')),
    ...families('a group of 5%', 'detection limit', 'yes/no symptoms', 'heavy tails'),
    ...families('independent', 'correlated, heavy-tailed', 'checklist'),
    ...(await cohorts('a curved continuum', 'a fanning continuum')),
  ],
};
