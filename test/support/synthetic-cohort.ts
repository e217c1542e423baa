import { Random } from '../../shared/maths/random';

// The generator of assets/examples/synthetic-cohort.csv. No real person is in it.
// After a change, `npx vitest run examples --update` writes the file again.

const SEED = 2018;
const PATIENTS = 480;

/** A pair is a mean and a standard deviation; an object gives each level's probability. */
const PROFILES = [
  {
    name: 'metabolic',
    share: 0.4,
    age: [57, 8],
    sex: { female: 0.5, male: 0.5 },
    bmi: [34, 3.2],
    systolic_bp: [148, 11],
    hba1c: [8.3, 0.9],
    egfr: [78, 12],
    crp: [5, 2],
    fev1_percent: [86, 9],
    smoking: { never: 0.65, former: 0.25, current: 0.1 },
    breathlessness: { none: 0.45, mild: 0.45, moderate: 0.1 },
    diabetes: { yes: 0.9, no: 0.1 },
    admitted: { yes: 0.15, no: 0.85 },
  },
  {
    name: 'respiratory',
    share: 0.33,
    age: [64, 8],
    sex: { female: 0.4, male: 0.6 },
    bmi: [24, 2.8],
    systolic_bp: [128, 11],
    hba1c: [5.6, 0.4],
    egfr: [82, 12],
    crp: [13, 4],
    fev1_percent: [51, 10],
    smoking: { never: 0.05, former: 0.15, current: 0.8 },
    breathlessness: { mild: 0.1, moderate: 0.45, severe: 0.45 },
    diabetes: { yes: 0.06, no: 0.94 },
    admitted: { yes: 0.4, no: 0.6 },
  },
  {
    name: 'renal',
    share: 0.27,
    age: [80, 6],
    sex: { female: 0.6, male: 0.4 },
    bmi: [26, 3],
    systolic_bp: [160, 12],
    hba1c: [5.9, 0.5],
    egfr: [36, 9],
    crp: [6, 2.5],
    fev1_percent: [80, 10],
    smoking: { never: 0.2, former: 0.77, current: 0.03 },
    breathlessness: { none: 0.2, mild: 0.55, moderate: 0.25 },
    diabetes: { yes: 0.12, no: 0.88 },
    admitted: { yes: 0.55, no: 0.45 },
  },
];

/** Each measured column, its decimals and the share of its cells that are blanked. */
const COLUMNS = [
  { name: 'age', decimals: 0, missing: 0 },
  { name: 'sex', missing: 0 },
  { name: 'bmi', decimals: 1, missing: 0.12 },
  { name: 'systolic_bp', decimals: 0, missing: 0.05 },
  { name: 'hba1c', decimals: 1, missing: 0.2 },
  { name: 'egfr', decimals: 0, missing: 0.1 },
  { name: 'crp', decimals: 1, missing: 0.25 },
  { name: 'fev1_percent', decimals: 0, missing: 0.22 },
  { name: 'smoking', missing: 0.08 },
  { name: 'breathlessness', missing: 0.1 },
  { name: 'diabetes', missing: 0.03 },
  { name: 'admitted', missing: 0 },
];

export function syntheticCohortCsv() {
  const random = new Random(SEED);
  const pick = (chances) => {
    let left = random.next();
    return (chances.find(([, chance]) => (left -= chance) < 0) ?? chances.at(-1))[0];
  };
  const normal = ([mean, deviation]) =>
    mean +
    deviation * Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());

  const lines = Array.from({ length: PATIENTS }, (_, patient) => {
    const profile = pick(PROFILES.map((each) => [each, each.share]));
    const cells = COLUMNS.map(({ name, decimals, missing }) => {
      const value = Array.isArray(profile[name])
        ? Math.max(0.3, normal(profile[name])).toFixed(decimals)
        : pick(Object.entries(profile[name]));
      return random.next() < missing ? '' : value;
    });
    const enrolled = new Date(Date.UTC(2022, 0, 1 + random.below(730))).toISOString().slice(0, 10);
    return [`S${String(patient + 1).padStart(4, '0')}`, enrolled, ...cells, profile.name];
  });
  const names = ['patient_id', 'enrolled', ...COLUMNS.map(({ name }) => name), 'simulated_group'];
  return [names, ...lines].map((line) => `${line.join(',')}\n`).join('');
}

const DEATHS_A_MONTH = { metabolic: 0.004, respiratory: 0.009, renal: 0.012 };

/** The same patients, followed for two to five years: assets/examples/synthetic-study.csv. */
export function syntheticStudyCsv() {
  const random = new Random(SEED, 1);
  const [header, ...lines] = syntheticCohortCsv().trimEnd().split('\n');
  const followed = lines.map((line) => {
    const cells = line.split(',');
    const hazard = DEATHS_A_MONTH[cells.at(-1)] * Math.exp(0.03 * (cells[2] - 65));
    const [death, end] = [-Math.log(1 - random.next()) / hazard, 24 + 36 * random.next()];
    return `${line},${Math.min(death, end).toFixed(1)},${death < end ? 'yes' : 'no'}\n`;
  });
  return `${header},followup_months,died\n${followed.join('')}`;
}
