import { sum } from '../maths/arrays';

/** Far finer than is shown, and coarse enough that the order of the rows leaves no trace. */
const DECIMALS = 9;

/** From sums of probabilities by group to their means by cluster. `numbers` are the groups'. */
export function classificationTable(totals: number[][], numbers: number[]): number[][] {
  const groups = numbers.map((_, index) => numbers.indexOf(index + 1));
  return groups.map((assigned) => {
    const rows = sum(totals[assigned]);
    return groups.map(
      (group) => rows && Number((totals[assigned][group] / rows).toFixed(DECIMALS)),
    );
  });
}
