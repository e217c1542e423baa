import { readFileSync } from 'node:fs';
import { Random } from '../../../../shared/maths/random';
import { referencePath } from '../../../support/reference-data';
import { mean } from '../../measuring';
import { columnsOfCsv } from './csv-columns';

/** Measures that no other column repeats, since a shift in one copy alone would give itself away. */
const COHORTS = {
  NHANES: {
    text: () => readFileSync(referencePath('large/nhanes-adults.csv'), 'utf8'),
    measures:
      'Pulse DirectChol TotChol UrineVol1 UrineFlow1 SleepHrsNight HomeRooms SexAge Testosterone',
  },
  SUPPORT2: {
    // Its header does not name the column of row numbers.
    text: () => `id,${readFileSync(referencePath('large/support2.csv'), 'utf8')}`,
    measures: 'meanbp wblc hrt resp temp crea sod pafi ph',
  },
};

/** A smaller group or fewer columns get a larger shift, in standard deviations, to stay findable. */
const PLANTINGS = [
  { share: 0.3, width: 8, shift: 1.3 },
  { share: 0.2, width: 6, shift: 1.6 },
  { share: 0.1, width: 7, shift: 1.7 },
];
const BINS = 20;

/** A raised cell takes the nearest value that the column holds, so its digits do not mark it. */
function raise(cells, isPlanted, shift) {
  const observed = cells.filter((cell) => cell !== null);
  const centre = mean(observed);
  const step = shift * Math.sqrt(mean(observed.map((value) => (value - centre) ** 2)));
  const held = [...new Set(observed)];
  const nearest = (to) => held.reduce((a, b) => (Math.abs(b - to) < Math.abs(a - to) ? b : a));
  return cells.map((cell, row) => (cell !== null && isPlanted[row] ? nearest(cell + step) : cell));
}

/** A real table has no true parameters. Naive Bayes, told the group and its columns, stands in. */
function supervisedClasses(columns, isPlanted, share) {
  const logOdds = isPlanted.map(() => Math.log(share / (1 - share)));
  for (const cells of columns) {
    const sorted = cells.filter((cell) => cell !== null).sort((a, b) => a - b);
    const cuts = Array.from({ length: BINS }, (_, at) => sorted[((at * sorted.length) / BINS) | 0]);
    const bins = cells.map((cell) => (cell === null ? -1 : cuts.findLastIndex((c) => c <= cell)));
    const [outside, inside] = [0, 1].map(() => new Array(BINS).fill(0.5));
    bins.forEach((bin, row) => bin >= 0 && (isPlanted[row] ? inside : outside)[bin]++);
    bins.forEach((bin, row) => {
      if (bin >= 0) logOdds[row] += Math.log((inside[bin] / outside[bin]) * (1 / share - 1));
    });
  }
  return logOdds.map((odds) => odds > 0);
}

export const plantedInReal = (seed) =>
  Object.entries(COHORTS).flatMap(([cohort, { text, measures }]) => {
    const original = columnsOfCsv(text());
    const names = measures.split(' ');
    return PLANTINGS.map(({ share, width, shift }, at) => {
      const random = new Random(seed, 600 + at);
      const truth = original[names[0]].map(() => random.next() < share);
      const raised = [...random.sample(names.length, width)].map((position) => {
        const numbers = original[names[position]].map((cell) => (cell.trim() ? +cell : null));
        return [names[position], raise(numbers, truth, shift)];
      });
      const planted = Object.fromEntries(raised);
      return {
        name: `${cohort}, ${100 * share}% raised ${shift} SD on ${width} columns`,
        columns: { ...original, ...planted },
        truth,
        best: supervisedClasses(Object.values(planted), truth, share),
      };
    });
  });
