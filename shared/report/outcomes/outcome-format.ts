import type {
  ClusterOutcome,
  Estimate,
  Ratio,
  TestResult,
  TitledValue,
} from '../../analysis/outcomes/schema';
import { rounded } from '../../core/wording';
import { columnOf, type Notice } from '../../notices/notice';
import { PAIRING_NOTICES } from '../../notices/pairing-notices';
import type { RunView } from '../../pipeline/run';
import { yesAmong } from '../../table/guesses/outcome-names';
import { titleAmong, titleOf, withUnit } from '../../table/titles';
import {
  fixed,
  HIDDEN,
  listedInFull,
  NO_VALUE,
  percent,
  pick,
  quantity,
  type Sentence,
} from '../format';
import type { Cell, Content } from '../section';

/** Whether a p-value is spoken of as a sign of something. */
export const isSignificant = (test?: { p: number } | null): boolean => !!test && test.p < 0.05;

export const pValue = (p: number): string =>
  p < 0.001 ? 'p < 0.001' : `p = ${fixed(p, p < 0.1 ? 3 : 2)}`;

export const testText = ({ statistic, df, p }: TestResult): string =>
  `${statistic === null ? '' : `χ² = ${fixed(statistic, 1)}, df = ${df}, `}${pValue(p)}`;

const withInterval = (value: string, low: string, high: string) =>
  `${value} (${low}\u00a0to\u00a0${high})`;

export function ratioFigure(value: number): string {
  if (value >= 1e4) return value.toExponential(0);
  return value < 0.1 ? rounded(value, 2) : fixed(value, value < 10 ? 2 : value < 100 ? 1 : 0);
}

export const ratioText = (ratio: Ratio | null | undefined): string =>
  ratio
    ? withInterval(ratioFigure(ratio.ratio), ratioFigure(ratio.low), ratioFigure(ratio.high))
    : NO_VALUE;

/** `unknown` stands for a figure that the data do not reach. */
export function estimateText(
  estimate: Estimate | null | undefined,
  write: (value: number, isLimit: boolean) => string,
  unknown = NO_VALUE,
): string {
  if (!estimate) return NO_VALUE;
  if (Number.isNaN(estimate.value)) return HIDDEN;
  const [value, low, high] = [estimate.value, estimate.low, estimate.high].map((figure, at) =>
    figure === null ? unknown : write(figure, at > 0),
  );
  return estimate.low === null ? value : withInterval(value, low, high);
}

/** 1 for an estimate whose interval lies above 0, -1 for one below, and else 0. */
export const sideOfZero = ({ low, high }: Estimate) =>
  Number((low ?? 0) > 0) - Number((high ?? 0) < 0);

export const shareText = (estimate?: Estimate | null): string =>
  estimateText(estimate, (share, isLimit) => (isLimit ? fixed(100 * share, 1) : percent(share, 1)));

/** A time in the unit that the outcome shows. */
export function timeText({ followUp }: ClusterOutcome, time: number): string {
  const shown = time / (followUp?.scale?.size ?? 1);
  return shown < 0.1 || shown >= 100
    ? quantity(shown, shown < 1 ? 2 : 4)
    : fixed(shown, shown < 10 ? 2 : 1);
}

/** `5 years`, or the number alone where the unit is not known. */
export function horizonText({ followUp }: ClusterOutcome): string {
  const { unit = null, size = 1, horizon = NaN } = followUp?.scale ?? {};
  const number = quantity(horizon / size, 3);
  return unit ? `${number}\u00a0${number === '1' ? unit.slice(0, -1) : unit}` : `time ${number}`;
}

export const hasCompeting = ({ figures, otherValues }: ClusterOutcome): boolean =>
  figures.some((own) => own?.incidence) || Boolean(otherValues?.competing.length);

/** The correction assumes distinct groups, so without them only the JSON and the workbook hold it. */
export const isCorrected = ({ figures, notices }: ClusterOutcome): boolean =>
  figures.some((own) => own?.corrected) &&
  !notices.some(({ code }) => code === 'corrected-without-groups');

export const ratioName = (outcome: ClusterOutcome): string =>
  outcome.kind === 'survival'
    ? `${hasCompeting(outcome) ? 'cause-specific ' : ''}hazard ratio`
    : 'odds ratio';

/** Values as a reader is to see them. Those that are withheld, or too many to list, are `rest`. */
export function valueList(values: TitledValue[], rest = 'any other value'): string {
  const named = values.flatMap(({ title }) => (title ? `“${title}”` : []));
  const isWhole = named.length > 0 && named.length === values.length;
  return listedInFull(isWhole ? named : [...named, rest]);
}

/** The event in words: its column alone where the value only says yes. */
export function eventTitle({ variable, event }: ClusterOutcome): string {
  if (!event) return withUnit(variable);
  const speaksForItself = variable.title !== undefined || event.title !== '1';
  const isYes = speaksForItself && yesAmong(['no', event.title]) === 1;
  return isYes ? titleOf(variable) : `${titleOf(variable)} = ${event.title}`;
}

export const outcomeTitle = (outcome: ClusterOutcome): string =>
  outcome.kind === 'survival' ? `Time to “${eventTitle(outcome)}”` : eventTitle(outcome);

export const covariateList = ({ covariates }: { covariates: string[] }, { columns }: RunView) =>
  listedInFull(covariates.map((name) => titleAmong(columns, name)));

/** Doubts about how its columns were read, which must stand beside its figures. */
export const pairingDoubts = ({ name, followUp }: ClusterOutcome, notices: Notice[]): Notice[] =>
  notices.filter(
    (one) => one.code in PAIRING_NOTICES && [name, followUp?.name].includes(columnOf(one)),
  );

// Figures as JSON and the workbook give them. Programs depend on these names.

export const testJson = (test: TestResult | null) =>
  test && pick(test, 'name', 'statistic', 'df', 'p');

export const estimateJson = (estimate?: Estimate | null) =>
  estimate ? pick(estimate, 'value', 'low', 'high') : null;

export const ratioJson = (ratio?: Ratio | null) =>
  ratio ? pick(ratio, 'ratio', 'low', 'high', 'p') : null;

/** Cells of a sheet under their headings. */
type NamedCells = Record<string, Cell | undefined>;

/** Each estimate in three cells: itself and its limits. */
export function withLimits(estimates: Record<string, Estimate | Ratio | null | undefined>) {
  const cells: NamedCells = {};
  for (const [name, one] of Object.entries(estimates)) {
    const value = one && ('ratio' in one ? one.ratio : one.value);
    Object.assign(cells, { [name]: value, [`${name}_low`]: one?.low, [`${name}_high`]: one?.high });
  }
  return cells;
}

/** One outcome as it is to be shown. `suffix` ends the titles of a second cohort's. */
export interface ShownOutcome {
  outcome: ClusterOutcome;
  view: RunView;
  suffix: string;
}

/** All that is said of one further analysis of an outcome, in either cohort. */
export interface OutcomePart {
  /** Null if the outcome has no such analysis. */
  section(
    shown: ShownOutcome,
  ): { title: string; isSupplement?: boolean; contents: Content[] } | null;
  methods(outcomes: ClusterOutcome[]): Sentence;
  /** Its fields of an outcome in `--json`. */
  json(outcome: ClusterOutcome): object;
  /** Its unrounded figures, for the workbook. */
  sheet: { name: string; rows(outcome: ClusterOutcome): NamedCells[] };
}
