import { compareOutcomes } from '../../../shared/analysis/outcomes/compare-outcomes';
import { RECOMMENDED_METHOD } from '../../../shared/settings/defaults';
import { crossTabulate } from '../../../shared/maths/cross-table';
import { silentMonitor } from '../../../shared/core/monitor';
import { selectedClustering } from '../../../shared/pipeline/run';
import { runClustering } from '../../../shared/pipeline/run-clustering';
import { plannedOutcomes } from '../../../shared/table/planned-outcomes';
import { overlappingGroups } from '../../support/outcome-study';
import { platform } from '../../support/platform';
import { makeTable } from '../../support/tables';
import { markdownTable, mean, median } from '../measuring';

const COHORTS = Number(process.env.WAGGLE_COHORTS ?? 100);
const DESIGNS = {
  'Little overlap': { rows: 500, gap: 1.6, ratio: 6 },
  'More overlap': { rows: 500, gap: 1.25, ratio: 6 },
  'The same, larger': { rows: 2000, gap: 1.25, ratio: 6 },
  'No effect': { rows: 500, gap: 1.25, ratio: 1 },
  'Skewed, 15% missing': { rows: 800, gap: 1.4, ratio: 3, isSkewed: true, missing: 0.15 },
  'Three groups': { rows: 800, gap: 1.4, ratio: 3, third: 0.25 },
  'Correlated within groups (0.2)': { rows: 800, gap: 1.6, ratio: 3, correlation: 0.2 },
};

/** As `discover --k K` finds them, less the test for groups, which cannot change them. */
function clustersOf({ features }, k) {
  const method = { ...RECOMMENDED_METHOD, kMin: k, kMax: k, threads: 1 };
  const settings = { reading: {}, columns: [], method };
  const job = { table: makeTable(features), settings, platform, monitor: silentMonitor };
  const { result, membership } = selectedClustering(runClustering(job));
  const sizes = result.clusters.map(({ size }) => size);
  return { cluster: membership.cluster, sizes, classification: result.classification };
}

/** The figures of the second group's cluster against the first's, for each outcome. */
function ratiosOf({ group, features, outcomes }, { cluster, sizes, classification }) {
  const counts = crossTabulate(
    group.map((own) => own + 1),
    sizes.length,
    cluster,
    sizes.length,
  );
  const numbers = counts.map((line) => line.indexOf(Math.max(...line)) + 1);
  const expected = classification.map((line, at) => line.map((mean) => mean * sizes[at]));
  const table = makeTable(outcomes);
  const found = compareOutcomes(
    table,
    plannedOutcomes(table),
    { cluster, sizes },
    numbers[0],
    silentMonitor,
    { features, expected },
  );
  return {
    wrong: mean(group.map((own, row) => +(cluster[row] !== numbers[own]))),
    figures: found.map(({ figures }) => figures[numbers[1] - 1]),
  };
}

const percent = (share) => `${Math.round(100 * share)}%`;

/** The median ratio, and the share of intervals that hold the truth. None at all counts as a miss. */
function summary(ratios, truth) {
  const covers = mean(ratios.map((own) => +(own?.low <= truth && truth <= own?.high)));
  return `${median(ratios.flatMap((own) => own?.ratio ?? [])).toFixed(2)} (${percent(covers)})`;
}

/** Bias and coverage of the plain and the corrected ratios, where the true ratio is known. */
export default function misclassificationStudy() {
  const lines = Object.entries(DESIGNS).map(([name, design], place) => {
    const found = Array.from({ length: COHORTS }, (_, at) => {
      const cohort = overlappingGroups(100_000 * (place + 1) + at, design);
      return ratiosOf(cohort, clustersOf(cohort, design.third ? 3 : 2));
    });
    const ratios = [0, 1].flatMap((outcome) =>
      ['crude', 'corrected'].map((model) =>
        summary(
          found.map(({ figures }) => figures[outcome][model]),
          design.ratio,
        ),
      ),
    );
    const line = [
      name,
      design.rows,
      percent(mean(found.map(({ wrong }) => wrong))),
      design.ratio,
      ...ratios,
    ];
    console.error(line.join(' | '));
    return line;
  });
  const header = [
    'Design',
    'Rows',
    'Misplaced',
    'True ratio',
    'Plain HR',
    'Corrected HR',
    'Plain OR',
    'Corrected OR',
  ];
  return `Medians of ${COHORTS} cohorts, with the coverage of 95% intervals.\n\n${markdownTable(header, lines)}`;
}
