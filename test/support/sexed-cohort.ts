import { Random } from '../../shared/maths/random';

/** Synthetic: three groups differ on five labs, and sex shifts five body measures. */
export function sexedCohort(seed) {
  const random = new Random(seed);
  const normal = () =>
    Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
  const drawn = (levels) => Array.from({ length: 400 }, () => 1 + random.below(levels));
  const [groups, sexes] = [drawn(3), drawn(2)];
  const five = [1, 2, 3, 4, 5];
  const cell = (mean) => (random.next() < 0.05 ? '' : (50 + mean + normal()).toFixed(2));
  const lines = groups.map((group, row) => [
    'FM'[sexes[row] - 1],
    ...five.map((at) => cell(2 * ((group + at) % 3))),
    ...five.map(() => cell(3.5 * sexes[row])),
  ]);
  const header = ['sex', ...['lab', 'body'].flatMap((stem) => five.map((at) => stem + at))];
  return { groups, sexes, text: [header, ...lines].join('\n') };
}
