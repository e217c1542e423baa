import type { Notice } from '../../notices/notice';
import type { Summary } from '../../settings/steps';
import type { FlowStep } from '../prepare/row-steps';
import type { VisitCounts } from '../reshape/visits';
import type { ReadingReport } from '../source-table';
import type { StepSummary } from '../steps/step-summary';
import type { Column, ColumnNotes } from '../table';
import type { MissingPatterns } from './missing-patterns';

type Tags = Pick<Column, 'name' | 'type' | 'role' | 'weight' | 'renamed'>;

export interface ColumnSummary
  extends Tags, Pick<ColumnNotes, 'reason' | 'isDate' | 'suggestedMissing' | 'strayText'> {
  /** Its label and unit, from the file or the user. */
  title?: string;
  unit?: string;
  missing: number;
  distinct: number;
  /** Present for numbers, ordinal ones included. */
  min?: number;
  max?: number;
  /** Levels in order, when there are few enough to arrange one by one; else empty. */
  levels: string[];
  histogram: { label: string; count: number }[];
}

/** What the window and `waggle inspect` know of a table, without its rows. */
export interface TableSummary {
  rows: number;
  /** The rows that the user keeps, which all figures below are about. */
  keptRows: number;
  /** The column that tells patients apart. */
  patient?: string;
  flow: FlowStep[];
  /** One for each of the user's steps. */
  steps: StepSummary[];
  /** Present if the rows above are patients, made of several rows of the file. */
  visits?: VisitCounts & {
    summaries: Record<string, Summary | undefined>;
    /** The columns that the file lacks, and those of them that are further summaries. */
    made: string[];
    further: string[];
  };
  gaps: MissingPatterns;
  /** Notices that concern k-medoids alone. */
  skewed: Notice[];
  /** Rows with at least one missing feature. */
  incompleteRows: number;
  /** Those of them that lack every feature. */
  emptyRows: number;
  columns: ColumnSummary[];
  reading: ReadingReport;
  notices: Notice[];
}

export interface PreviewRow {
  cells: string[];
  missing: boolean[];
}
