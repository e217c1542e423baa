import { Random } from '../../shared/maths/random';

/** Synthetic cells by column name. `row` gets draws and the row's number, and returns its cells. */
export function cellsOf(rows, row, seed = 1) {
  const random = new Random(seed);
  const draw = {
    chance: (share) => random.next() < share,
    whole: (count) => Math.floor(random.next() * count),
    normal: (mean = 0, sd = 1) => {
      const radius = Math.sqrt(-2 * Math.log(1 - random.next()));
      return +(mean + sd * radius * Math.cos(2 * Math.PI * random.next())).toFixed(2);
    },
  };
  const lines = Array.from({ length: rows }, (_, at) => row(draw, at));
  return Object.fromEntries(
    Object.keys(lines[0]).map((name) => [name, lines.map((line) => line[name])]),
  );
}

export const csvOfCells = (cells) =>
  [
    Object.keys(cells),
    ...Object.values(cells)[0].map((_, row) => Object.values(cells).map((column) => column[row])),
  ].join('\n');

const noise = ({ normal }) => ({ urea: normal(7, 1), mcv: normal(90, 5) });
const several = (names, cell) => Object.fromEntries(names.map((name, at) => [name, cell(at)]));

/** Each has no groups but those that its fault makes. Keyed by the caution that it deserves. */
export const DOUBTED = {
  'follows-missing-code': (draw) => {
    const isCoded = draw.chance(0.3);
    const labs = several(['alt', 'ast', 'ggt'], () => (isCoded ? -99 : draw.normal(40, 6)));
    return { ...labs, ...noise(draw) };
  },
  'follows-dummy-columns': (draw) => {
    const region = draw.whole(3);
    return { ...several(['north', 'south', 'west'], (at) => +(at === region)), ...noise(draw) };
  },
  'follows-unfilled-form': (draw, row) => {
    const isFilled = draw.chance(0.6);
    return {
      record_id: row + 1,
      ...noise(draw),
      labs_complete: 2,
      ...several(
        [1, 2, 3, 4].map((at) => `drugs___${at}`),
        () => +(isFilled && draw.chance(0.85)),
      ),
      drugs_complete: isFilled ? 2 : 0,
    };
  },
  'follows-skip-pattern': (draw) => {
    const drinks = draw.chance(0.5);
    const later = several(['units', 'evenings'], () => (drinks ? 1 + draw.whole(7) : 0));
    return { drinks: drinks ? 'yes' : 'no', ...later, ...noise(draw) };
  },
  'follows-repeats': (draw, row) => {
    const patient = Math.floor(row / 25);
    const own = several(['alt', 'ast'], (at) =>
      draw.normal(40 + 9 * ((patient * (at + 2)) % 5), 1),
    );
    return { subject_id: `S${patient}`, ...own };
  },
  'follows-units': (draw) => {
    const isImperial = draw.chance(0.4);
    const [height, weight] = [draw.normal(170, 8), draw.normal(72, 8)];
    return {
      stature: isImperial ? height / 2.54 : height,
      mass: isImperial ? weight * 2.2046 : weight,
      ...noise(draw),
    };
  },
  'follows-one-answer': (draw) => {
    const [isCareless, trait] = [draw.chance(0.3), draw.normal()];
    const answer = (at) => Math.round(2.6 + (at % 2 ? 0.5 : -0.5) * trait + draw.normal(0, 0.8));
    return several([...'abcdefgh'], (at) =>
      isCareless ? 5 : Math.min(5, Math.max(1, answer(at))),
    );
  },
  'follows-copies': (_, row) =>
    several(['alt', 'ast', 'ggt', 'alp', 'ldh'], (at) =>
      Math.round(50 + 30 * Math.sin(((row % 25) + 1) ** 2 * (at + 1))),
    ),
  'follows-long-table': (draw, row) => ({
    mrn: 7000 + (row >> 2),
    what: ['hb', 'plt', 'mcv', 'wbc'][row % 4],
    reading: draw.normal([13, 250, 90, 7][row % 4], [1, 30, 4, 1][row % 4]),
  }),
  'follows-outcome': (draw) => {
    const died = draw.chance(0.4);
    return { died: +died, futime: draw.normal(died ? 200 : 900, 50), ...noise(draw) };
  },
  'follows-treatment': (draw) => ({ trt: draw.chance(0.5) ? 'drug' : 'placebo', ...noise(draw) }),
};
