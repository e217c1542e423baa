import type { Result } from '../analysis/result';
import type { FlagValue } from '../flags/flag';
import type { SweepPoint } from '../models/model';
import type { RunView } from '../pipeline/run';
import type { Allowed } from './disclose/allow-fields';
import type { Sentence } from './format';
import type { Section } from './section';

/** What is said about one model's part of a result. Each model has one, in a file or folder of its own. */
export interface ModelReport<Part> {
  /** The CLI's command for it. The first model of a command describes it, and is its default. */
  command: { name: string; description?: string; example?: string; defaultK?: string };
  /** Completes "We clustered 100 records on 5 features by". */
  method: string;
  isRecommended?: boolean;
  /** Whether it is judged by silhouettes, so that each cluster's is worth showing. */
  showsSilhouettes?: boolean;
  /** Whether a row's distance is to its cluster's centre, and not to a typical row. */
  hasCentres?: boolean;
  /** What its search makes as small as it can, for the convergence chart. */
  objective: { title: string; hint: string };
  /** The fields that a shared report may show. `count` is the rule for a number of rows. */
  shareable(count: (rows: number) => number): Allowed<Part>;
  /** A few words that tell this run from others. */
  summary(result: Result<Part>): string;
  areDistinct(result: Result<Part>): boolean;
  /** Whether the verdict could go the other way in another sample. */
  isClose?(result: Result<Part>): boolean;
  /** Another K that the criterion put nearly as high as the one suggested. */
  rivalK?(result: Result<Part>): number | undefined;
  /** The clusters, from 0, in an order of their own, if they have one. Charts follow it. */
  order?(result: Result<Part>): number[] | undefined;
  /** Whether no further search could find better clusters. */
  isProven?(findings: Part): boolean;
  /** For the command that reproduces it, beyond the settings. */
  flags?(findings: Part): FlagValue[];
  /** A headline, then how distinct the clusters are and how K came about. */
  verdict(view: RunView<Part>): Sentence[];
  /** Those of its sentences that the first page must not leave out. */
  reservations?(view: RunView<Part>): Sentence[];
  /** A few sentences for the paper, and then the supplement's paragraphs. */
  briefMethods(view: RunView<Part>): Sentence[];
  methods(view: RunView<Part>): Sentence[][];
  /** For the tabs Evidence, Profiles and Checks. */
  sections(view: RunView<Part>): Section[];
  /** Its fields of `--json`, and of each entry of `sweep` there. */
  json(view: RunView<Part>): object;
  sweepJson(point: SweepPoint<Part>): object;
}
