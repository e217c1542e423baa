import { Random } from '../../../shared/maths/random';
import { runOnText } from '../../support/text-run';

export const HEADER = 'patient_id,age,<b>x</b>,ward,outcome';

/** Synthetic rows from two plain groups of 36 and 24. Every tenth age is missing. */
export function cohortLines() {
  const random = new Random(3);
  return Array.from({ length: 60 }, (_, row) => {
    const old = row >= 36;
    const age = row % 10 === 0 ? '' : (old ? 75 : 30) + random.below(10);
    const marker = ((old ? 5 : 1) + random.next()).toFixed(2);
    return [
      `ID-${7000 + row}`,
      age,
      marker,
      old ? 'north' : 'south',
      old ? 'died' : 'lived',
    ].join();
  });
}

export const runCohort = ({ extraLines = [], method = {}, columns = [] } = {}) =>
  runOnText([HEADER, ...cohortLines(), ...extraLines].join('\n'), {
    columns: [{ name: 'patient_id', role: 'id' }, { name: 'outcome', role: 'label' }, ...columns],
    method: { kMin: 2, kMax: 2, ...method },
  });

export const withResult = (view, changes) => ({ ...view, result: { ...view.result, ...changes } });
