import { execFileSync } from 'node:child_process';
import { cached } from './cache';
import { columnsOfCsv } from './csv-columns';

/**
 * Real tables whose results were seen while rules were chosen. They are read from Debian's r-cran-*
 * packages, and docs/studies/finding-groups.md credits them. What is ignored gives the class away.
 */
const UNSEEN = [
  { name: 'wine', from: 'gclus', label: 'Class' },
  { name: 'urine', from: 'boot', label: 'r' },
  { name: 'flea', from: 'GGally', label: 'species' },
  { name: 'hemophilia', from: 'rrcov', label: 'gr' },
  { name: 'olitos', from: 'rrcov', label: 'grp' },
  { name: 'salmon', from: 'rrcov', label: 'Origin' },
  { name: 'olive', from: 'dslabs', label: 'region', ignore: 'area' },
  { name: 'ais', from: 'sn', label: 'sex', ignore: 'sport' },
  { name: 'GlaucomaM', from: 'TH.data', label: 'Class' },
  { name: 'Prestige', from: 'carData', label: 'type', ignore: 'census' },
  { name: 'tortues', from: 'ade4', label: 'sexe' },
  { name: 'banknote', from: 'mclust', label: 'Status' },
  { name: 'diabetes', from: 'mclust', label: 'class' },
  { name: 'thyroid', from: 'mclust', label: 'Diagnosis' },
  { name: 'wdbc', from: 'mclust', label: 'Diagnosis', ignore: 'ID' },
  { name: 'cats', from: 'MASS', label: 'Sex' },
  { name: 'Sonar', from: 'mlbench', label: 'Class' },
  { name: 'pottery', from: 'rrcov', label: 'origin' },
  { name: 'Duncan', from: 'carData', label: 'type' },
];

export const unseenTables = () =>
  UNSEEN.map(({ name, from, label, ignore }) => {
    const input = `data(${name}, package = '${from}'); write.csv(${name}, row.names = FALSE, na = '')`;
    const text = cached([input], () => execFileSync('Rscript', ['-'], { input }).toString());
    const { [label]: truth, ...columns } = columnsOfCsv(text);
    delete columns[ignore];
    return { name, columns, truth };
  });
