import type { ClusterOutcome } from '../../analysis/outcomes/schema';
import type { RunView } from '../../pipeline/run';
import type { Sentence } from '../model-report';
import type { Theme } from '../palette';
import type { Cell, Section } from '../section';

/** One outcome as it is to be shown. `suffix` ends the titles of a second cohort's. */
export interface Shown {
  outcome: ClusterOutcome;
  view: RunView;
  theme: Theme;
  suffix: string;
}

/** All that is said of one further analysis of an outcome, in either cohort. */
export interface OutcomePart {
  /** Null if the outcome has no such analysis. */
  section(shown: Shown): Pick<Section, 'title' | 'blocks' | 'isSupplement'> | null;
  methods(outcomes: ClusterOutcome[]): Sentence;
  /** Its fields of an outcome in `--json`. */
  json(outcome: ClusterOutcome): object;
  /** Its unrounded figures, for the workbook. */
  sheet: { name: string; header: string[]; rows(outcome: ClusterOutcome): Cell[][] };
}
