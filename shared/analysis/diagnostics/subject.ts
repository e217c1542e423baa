import type { Basis } from '../../models/model';
import type { Column } from '../../table/table';
import type { VariableProfile } from '../result';

/** What a check may look at. */
export interface Subject {
  basis: Basis;
  /** Each row's, from 1, or 0. */
  cluster: Uint16Array;
  sizes: number[];
  columns: Column[];
  /** Empty, as are their `profiles`, when the distances were given as a matrix. */
  features: Column[];
  profiles: VariableProfile[];
  /** Each cluster's most typical row, as a position in `features`. None in a second cohort. */
  typicalRows: number[];
}

/** For a notice's remedy. `culprits` are the columns most to blame, worst first; one must stay. */
export const againstGaps = ({ basis, features }: Subject, culprits: string[]) => ({
  step: basis.gapRemedy,
  toDrop: culprits.slice(0, features.length - 1),
});
