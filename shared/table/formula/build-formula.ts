import { InputError } from '../../core/problems';
import type { StepOf } from '../../settings/steps';
import { nameInFormula, textInFormula } from './formula-names';

type Builder<Kind> = Omit<Extract<StepOf<'compute'>['builder'], { kind: Kind }>, 'kind'>;

const DAYS_IN = { days: 1, weeks: 7, months: 30.4375, years: 365.25 };
const KILOGRAMS = { kg: '', lb: ' * 0.45359237' };
const METRES = { m: '', cm: ' / 100', in: ' * 0.0254' };

/** A scale's score. A sum with gaps is prorated: the mean of the answers times the number of items. */
export function scoreFormula(score: Builder<'score'>): string {
  const { items, how, reversed = [], range, mostMissing = 0 } = score;
  if (reversed.length > 0 && !range)
    throw new InputError('bad-formula', 'To reverse items, give the lowest and highest answer.');
  const turned = (item: string) => (reversed.includes(item) ? `${range![0] + range![1]} - ` : '');
  const terms = items.map((item) => turned(item) + nameInFormula(item)).join(', ');
  if (mostMissing === 0) return `${how}(${terms})`;
  const mean = `meanof(${Math.max(1, items.length - mostMissing)}, ${terms})`;
  return how === 'mean' ? mean : `${mean} * ${items.length}`;
}

/** What bands are called unless the user names them. */
export const bandNames = (cuts: number[]): string[] => [
  `under ${cuts[0]}`,
  ...cuts.map((cut, at) =>
    at + 1 < cuts.length ? `${cut} to under ${cuts[at + 1]}` : `${cut} or more`,
  ),
];

/** Each cut starts a band, so there is one name more than there are cuts. */
export function bandsFormula(bands: Builder<'bands'>): string {
  const cuts = bands.cuts.toSorted((one, other) => one - other);
  const parts = bands.names?.flatMap((name, at) => [
    textInFormula(name),
    ...cuts.slice(at, at + 1),
  ]);
  return `bands(${[nameInFormula(bands.column), ...(parts ?? cuts)].join(', ')})`;
}

export function timeBetweenFormula(time: Builder<'time'>): string {
  const days = `days(${nameInFormula(time.from)}, ${nameInFormula(time.to)})`;
  return time.unit === 'days' ? days : `${days} / ${DAYS_IN[time.unit]}`;
}

export function bmiFormula(body: Builder<'bmi'>): string {
  const height = nameInFormula(body.height) + METRES[body.heightUnit];
  return `${nameInFormula(body.weight)}${KILOGRAMS[body.weightUnit]} / (${height})^2`;
}
