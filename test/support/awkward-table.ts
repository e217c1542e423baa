import { Random } from '../../shared/maths/random';

/** Between them, they hold all that sh, cmd or PowerShell would act on. */
const NAMES = [
  'no',
  'dose, mg=day',
  `it's "$HOME" \\ \`x\`! “y”`,
  '-grade',
  'Čačak %OS% *',
  'a&b|c<d>e^{x41}\\',
  'notes',
];

function awkwardText() {
  const random = new Random(5);
  const pick = (...items) => items[random.below(items.length)];
  const lines = Array.from({ length: 70 }, (_, row) => [
    row + 1,
    pick('-9', `${random.below(90)},5`, `${random.below(90)},25`),
    pick('x', 'y', 'z', 'unknown'),
    pick('a,b', 'c=d', 'e f'),
    random.below(4),
    pick('<0.5', ...Array.from({ length: 12 }, () => (9 * random.next()).toFixed(3))),
    pick('p', 'q'),
  ]);
  const header = NAMES.map((name) => `"${name.replaceAll('"', '""')}"`);
  return ['Title', ...[header, ...lines].map((cells) => cells.join(';'))].join('\n');
}

/** A synthetic table whose names are hard to type, with a choice of every kind. */
export const AWKWARD = {
  name: '-my 100% $data & é (v2).csv',
  text: awkwardText(),
  reading: {
    encoding: 'utf-8',
    delimiter: ';',
    decimal: ',',
    headerRow: 2,
    missing: ['', 'unknown'],
  },
  columns: [
    { name: NAMES[0], role: 'feature', weight: 0.25 },
    { name: NAMES[1], missing: ['-9'], weight: 2 },
    { name: NAMES[2], type: 'categorical', role: 'label' },
    { name: NAMES[3], type: 'ordinal', levels: ['e f', 'a,b', 'c=d'] },
    { name: NAMES[4], type: 'categorical' },
    { name: NAMES[5], type: 'numeric', decimal: '.', strayText: 'limit' },
    { name: NAMES[6], role: 'describe' },
  ],
};

/** A result's JSON, less what may differ between two ways of asking for it. */
export const findingsOf = (json) => ({
  ...json,
  version: null,
  commit: null,
  settings: null,
  warnings: null,
});
