import { Random } from '../../shared/maths/random';

// Patients with several visits, and the generator of assets/examples/synthetic-visits.csv.

const normal = (random) =>
  Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());

export const csvOf = (rows) =>
  `${[Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join()).join('\n')}\n`;

export const shuffled = (rows, seed = 1) =>
  Array.from(new Random(seed).sample(rows.length, rows.length), (row) => rows[row]);

/** One row for each result of the `tests`, with the other columns repeated. */
export const lengthened = (rows, tests) =>
  rows.flatMap((row) => {
    const others = Object.fromEntries(
      Object.entries(row).filter(([name]) => !tests.includes(name)),
    );
    return tests.flatMap((test) => (row[test] === '' ? [] : { ...others, test, value: row[test] }));
  });

export const MARKERS = ['alpha', 'beta', 'gamma', 'delta'];
const PATTERNS = [
  [1, 1, 0, -1],
  [-1, 0, 1, 1],
  [0, -1, -1, 0],
];

/**
 * Three groups that differ only at `baseline`, only in `slope`, or in `nothing`. A share of the
 * patients, `brief`, has just two visits a few days apart.
 */
export function plantedVisits({ differ, patients = 240, brief = 0, seed = 1 }) {
  const random = new Random(seed);
  return Array.from({ length: patients }, (_, patient) => {
    const group = random.below(3);
    const isBrief = random.next() < brief;
    const shift = (kind, at) => (differ === kind ? PATTERNS[group][at] : 0);
    const starts = MARKERS.map((_, at) => 50 + 3 * normal(random) + 12 * shift('baseline', at));
    const slopes = MARKERS.map((_, at) => normal(random) + 5 * shift('slope', at));
    let day = 0;
    return Array.from({ length: isBrief ? 2 : 4 + random.below(7) }, (_, visit) => {
      if (visit > 0) day += isBrief ? 2 + random.below(10) : 90 + random.below(180);
      const values = MARKERS.map((name, at) => [
        name,
        (starts[at] + (slopes[at] * day) / 365 + 2 * normal(random)).toFixed(1),
      ]);
      return {
        patient_id: `P${1000 + patient}`,
        day,
        ...Object.fromEntries(values),
        group: `g${group}`,
      };
    });
  }).flat();
}

/** Yearly changes in kidney function, albumin in the urine, blood pressure and haemoglobin. */
const COURSES = [
  { name: 'stable', share: 0.5, change: [-0.5, 0, 0, 0] },
  { name: 'declining', share: 0.3, change: [-8, 14, 4, -5] },
  { name: 'recovering', share: 0.2, change: [5, -9, -5, 3] },
];
/** The mean and spread at baseline, the spread of the yearly change, and the noise. */
const MEASURES = {
  egfr: [62, 9, 1.2, 3],
  urine_acr: [75, 12, 2.2, 6],
  systolic_bp: [140, 10, 1.1, 4],
  haemoglobin: [128, 9, 0.9, 3],
};

/** 200 patients of a kidney clinic, alike at first, with their newest visit on top. */
export function syntheticVisitsCsv() {
  const random = new Random(2024);
  const patients = Array.from({ length: 200 }, (_, patient) => {
    let chance = random.next();
    const course = COURSES.find(({ share }) => (chance -= share) < 0) ?? COURSES[0];
    const [age, sex] = [
      Math.round(63 + 10 * normal(random)),
      random.next() < 0.5 ? 'female' : 'male',
    ];
    const lines = Object.values(MEASURES).map(([mean, spread, drift], at) => [
      mean + spread * normal(random),
      course.change[at] + drift * normal(random),
    ]);
    const start = Date.UTC(2018, 0, 1 + random.below(700));
    return Array.from({ length: 4 + random.below(6) }, (_, visit) => {
      const days = visit && 183 * visit + random.below(41) - 20;
      const values = Object.entries(MEASURES).map(([name, [, , , noise]], at) => {
        const value = lines[at][0] + (lines[at][1] * days) / 365.25 + noise * normal(random);
        return [name, random.next() < 0.12 ? '' : Math.max(3, Math.round(value))];
      });
      return {
        patient_id: `K${String(patient + 1).padStart(3, '0')}`,
        visit_date: new Date(start + days * 86_400_000).toISOString().slice(0, 10),
        ...{ age, sex, ...Object.fromEntries(values) },
        simulated_course: course.name,
      };
    }).reverse();
  });
  return csvOf(patients.flat());
}
