import type { Column } from '../../table/table';
import type { Result } from '../result';

/** What a diagnostic may look at. */
export interface Subject {
  result: Omit<Result, 'diagnostics'>;
  /** Empty when the distances were given as a matrix. */
  features: Column[];
  /** Each cluster's most typical row, as a position in `features`. */
  typicalRows: number[];
}
