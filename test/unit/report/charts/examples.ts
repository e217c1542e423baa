// One small synthetic example of each chart. The figures are written out, so no method moves them.
import { evidenceChart } from '../../../../shared/report/profiles/evidence-chart';
import { fitChart } from '../../../../shared/report/profiles/profile-sections';
import { valleyChart } from '../../../../shared/report/profiles/valley-chart';
import {
  answersChart,
  distributionChart,
  missingnessChart,
} from '../../../../shared/report/charts/grid-charts';
import {
  convergenceChart,
  liveConvergenceChart,
} from '../../../../shared/report/charts/line-charts';
import {
  boxPlot,
  cohortProfileChart,
  profilePlot,
} from '../../../../shared/report/charts/profile-plots';
import {
  heatMapChart,
  mapChart,
  scatterChart,
} from '../../../../shared/report/charts/record-charts';
import { treatmentChart } from '../../../../shared/report/outcomes/treatment-part';
import { consensusChart } from '../../../../shared/report/sections/robustness-section';
import {
  objectiveSweepChart,
  silhouetteSweepChart,
} from '../../../../shared/report/models/silhouette-sweep';
import { OBJECTIVE } from '../../../../shared/report/models/medoids-report';
import { dendrogram } from '../../../../shared/report/models/euclidean-reports';
import { loadingsChart } from '../../../../shared/report/sections/continuum-section';
import { silhouetteChart } from '../../../../shared/report/sections/check-sections';
import {
  forest,
  forestChart,
  survivalChart,
} from '../../../../shared/report/outcomes/outcome-charts';
import { courseChart } from '../../../../shared/report/sections/visit-sections';
import { flowChart } from '../../../../shared/report/sections/flow-section';
import { riskChart } from '../../../../shared/report/outcomes/prediction-parts';

const quartiles = (lowerQuartile, median, upperQuartile) => ({
  lowerQuartile,
  median,
  upperQuartile,
});

const age = {
  name: 'age',
  title: 'Age',
  unit: 'years',
  type: 'numeric',
  role: 'feature',
  bins: ['<60', '≥60'],
  clusters: [
    {
      observed: 54,
      missing: 6,
      counts: [45, 9],
      numbers: quartiles(42, 50, 57),
      whiskers: [33, 68],
    },
    {
      observed: 40,
      missing: 0,
      counts: [8, 32],
      numbers: quartiles(62, 71, 78),
      whiskers: [52, 88],
    },
  ],
  effectSize: 0.69,
  contrast: { level: null, scores: [-0.6, 0.8] },
};

const smoker = {
  name: 'smoker',
  type: 'categorical',
  role: 'feature',
  bins: ['no', 'yes'],
  clusters: [
    { observed: 60, missing: 0, counts: [30, 30], numbers: null },
    { observed: 30, missing: 10, counts: [27, 3], numbers: null },
  ],
  effectSize: 0.39,
  contrast: { level: 'yes', scores: [0.28, -0.55] },
};

export const result = {
  k: 2,
  rows: { used: 100 },
  clusters: [
    { name: 'Cluster 1', size: 60, silhouette: 0.5 },
    { name: 'Older & <frail>', size: 40, silhouette: 0.25 },
  ],
  variables: [age, smoker],
  silhouette: {
    mean: 0.4,
    sampleSize: null,
    curves: [
      [0.7, 0.5, 0.3],
      [0.6, -0.1],
    ],
  },
  robustness: {
    consensus: [
      [0.9, 0.1],
      [0.1, 0.7],
    ],
  },
  map: {
    points: [
      [-2, 0, 1],
      [-1, 1, 1],
      [-1.5, -1, 1],
      [1, 0.5, 2],
      [2, -1, 2],
    ].map(([x, y, cluster], at) => ({ x, y, cluster, row: at + 1 })),
    sampled: false,
    landmarks: null,
  },
  search: {
    convergence: [
      { pass: 1, objective: 120 },
      { pass: 3, objective: 104 },
    ],
  },
};

const sweep = [
  { k: 1, silhouette: null, model: { objective: 180, bic: 0 } },
  { k: 2, silhouette: 0.4, model: { objective: 104, bic: -90 } },
  { k: 3, silhouette: 0.3, model: { objective: 95, bic: -70 } },
];

const step = (time, value, low, high) => ({ time, value, low, high });

export const death = {
  kind: 'survival',
  variable: { name: 'died' },
  event: { value: 'yes', title: 'yes' },
  followUp: { title: 'Months', times: [0, 12, 24] },
  test: { name: 'Log-rank test', p: 0.004 },
  reference: 1,
  covariates: ['sex'],
  figures: [
    {
      curve: [step(10, 0.9, 0.8, 0.97), step(24, 0.8, 0.65, 0.9)],
      censoredAt: [4, 15],
      atRisk: [60, 50, 20],
    },
    {
      curve: [step(6, 0.7, 0.55, 0.82), step(20, 0.4, null, null)],
      atRisk: [40, 25, 0],
      crude: { ratio: 3, low: 1.5, high: 6, p: 0.002 },
      adjusted: { ratio: 2, low: 0.8, high: 5, p: 0.14 },
    },
  ],
};

const inSecondCohort = (variable, scores) => [
  variable,
  { ...variable, contrast: { ...variable.contrast, scores } },
];

const withRecords = {
  ...result,
  missingShare: 0.1,
  outcomes: [{ name: 'died' }],
  records: [
    { name: 'died', levels: ['no', 'yes'], values: [0, 0, null, 1, 1] },
    { ...age, levels: [], values: [41, 55, 48, 70, 83] },
    { name: 'smoker', levels: ['no', 'yes'], values: [1, 0, 1, null, 0] },
  ],
};

/** Under the name of its builder. */
export const EXAMPLES = {
  flowChart() {
    const adults = { name: 'age', test: '>=', values: ['18'], removed: 30, missing: 4, kept: 170 };
    return flowChart({ rows: 170, flow: [adults], used: 168 });
  },
  answersChart() {
    const variables = [0, 1, 2, 3].map((at) => ({
      ...{ name: `Item ${at + 1}`, type: 'ordinal', role: 'feature' },
      bins: ['never', 'sometimes', 'often'],
      clusters: [
        { observed: 60, missing: 0, counts: [50 - 5 * at, 10 + 5 * at, 0] },
        { observed: 40, missing: 0, counts: [4, 16 + at, 20 - at] },
      ],
    }));
    return answersChart({ ...result, variables });
  },
  heatMapChart: () => heatMapChart(withRecords),
  scatterChart: () => scatterChart(withRecords, ['smoker', 'age', 'died']),
  boxPlot: () => boxPlot(result, age),
  cohortProfileChart: () =>
    cohortProfileChart(result, [
      inSecondCohort(age, [-0.5, 0.9]),
      inSecondCohort(smoker, [0.1, -0.2]),
    ]),
  convergenceChart: () => convergenceChart(result, 'Total distance', 100),
  courseChart() {
    const along = (medians) =>
      medians.map((median, at) => ({
        patients: 40 - 9 * at,
        ...quartiles(median - 4, median, median + 5),
      }));
    const clusters = [along([60, 59, 60]), along([61, 50, 41])];
    const course = { title: 'eGFR', timeUnit: 'years', times: [0, 1, 2], windowEnd: 1, clusters };
    return courseChart(course, { ...result, visits: { since: 'the first visit' } });
  },
  distributionChart: () => distributionChart(result, age),
  evidenceChart() {
    const simulated = [0.52, 0.56, 0.6].flatMap((value, at) =>
      Array(at === 1 ? 21 : 9).fill(value),
    );
    return evidenceChart({ k: 2, rows: 100, observed: 0.85, simulated, p: 0.025 });
  },
  fitChart: () => fitChart({ sweep, result: { ...result, model: { criterion: 'elbow' } } }),
  forest: () =>
    forest(
      [
        {
          label: 'Wide',
          colour: { light: '#000000', dark: '#ffffff' },
          shape: 'circle',
          ratio: { ratio: 30, low: 0.02, high: 45_000, p: 0.4 },
        },
      ],
      'odds ratio',
      { title: 'A wide interval', caption: 'Over six powers of ten.' },
    ),
  treatmentChart: () =>
    treatmentChart(
      { outcome: death, view: { result }, suffix: '' },
      {
        title: 'arm',
        treated: [{ title: 'drug' }],
        control: [{ title: 'placebo' }],
        crude: {
          test: { p: 0.02 },
          ratios: [
            { ratio: 0.5, low: 0.3, high: 0.83, p: 0.008 },
            { ratio: 1.2, low: 0.7, high: 2.06, p: 0.51 },
          ],
        },
      },
    ),
  forestChart: () => forestChart(death, result),
  loadingsChart() {
    const loadings = (...sizes) =>
      [age, smoker].map(({ name, contrast }, at) => ({ name, ...contrast, loading: sizes[at] }));
    const axes = [
      { name: 'Frailty', loadings: loadings(0.8, -0.45) },
      { name: 'Axis 2', loadings: loadings(0.1, 0.6) },
    ];
    return loadingsChart(axes, result);
  },
  riskChart() {
    const fifths = [0.1, 0.15, 0.3, 0.45, 0.7].map((value, at) => ({
      score: (at - 2) * 0.6,
      risk: { value, low: value - 0.08, high: value + 0.1 },
    }));
    const view = { result: { continuum: { axes: [{ name: 'Frailty' }] } } };
    const outcome = { ...death, followUp: { scale: { unit: 'months', size: 1, horizon: 24 } } };
    return riskChart({ outcome, view, suffix: '' }, { risks: [fifths] });
  },
  liveConvergenceChart: () =>
    liveConvergenceChart(
      [
        { x: 0.5, y: 120 },
        { x: 2.5, y: 104 },
      ],
      'Total distance',
    ),
  mapChart: () => mapChart(result),
  missingnessChart: () => missingnessChart(result),
  objectiveSweepChart: () => objectiveSweepChart({ sweep, result }, OBJECTIVE),
  dendrogram: () =>
    dendrogram({
      ...result,
      model: { dendrogram: { clusters: [2, 2, 1, 1, 1, 3], heights: [2, 9, 1, 3, 6] } },
    }),
  profilePlot: () => profilePlot(result),
  silhouetteChart: () => silhouetteChart(result),
  silhouetteSweepChart: () => silhouetteSweepChart({ sweep, result }),
  consensusChart: () => consensusChart(result),
  survivalChart: () => survivalChart(death, result),
  valleyChart() {
    const bell = (at, width) => Math.exp(-((at / width) ** 2));
    const outline = (width) =>
      Array.from(
        { length: 41 },
        (_, at) => 0.9 * bell(at - 10, width) + 0.6 * bell(at - 30, width),
      );
    const valleys = [
      { depth: 6.2, needed: 2.5, floor: 0.2, highest: 0.6, outline: outline(6) },
      { depth: 0.9, needed: 2.5, floor: 0.85, highest: 0.6, outline: outline(10.5) },
    ];
    return valleyChart({ k: 3, valleys });
  },
};
