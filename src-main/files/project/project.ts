import type { Refit } from '../../../shared/pipeline/refit';
import type { Run } from '../../../shared/pipeline/run';
import type { ReportChoices } from '../../../shared/report/report-options';
import type {
  MethodSettings,
  NewRowChoices,
  ReadingSettings,
  TableChoices,
} from '../../../shared/settings/settings';
import type { SourceFile } from '../../../shared/table/source-table';

export interface DataFile extends SourceFile {
  sha256: string;
  /** From a project: the packed cells that each layout gave when it was saved. */
  storedCells: { layout: ReadingSettings; packed: Uint8Array }[];
}

export const choicesOf = ({ reading, steps, columns }: TableChoices): TableChoices => ({
  reading,
  ...(steps?.length ? { steps } : {}),
  columns,
});

/** A file and what the user chose for it. Tags of columns that it lacks lie dormant. */
export interface DraftRecipe extends TableChoices {
  file: DataFile;
  /** The further files, under the keys by which steps name them. There may be more than are used. */
  files?: Record<string, DataFile>;
}

/** All that it takes to make one table, in any thread and any later release. */
export interface TableRecipe extends DraftRecipe {
  /** The same choices with every guess written out. */
  pinned: TableChoices;
}

/** Another file, and how its rows are read and taken. */
export interface NewRows {
  recipe: DraftRecipe;
  choices: NewRowChoices;
}

export interface SecondCohort extends NewRows {
  /** From the folder of the first cohort's file, with forward slashes. */
  path: string;
  refit: Refit;
}

export interface KeptRun {
  id: number;
  name?: string;
  recipe: TableRecipe;
  run: Run;
  cohort?: SecondCohort;
}

/** What a `.waggle` file holds. Every recipe but a second cohort's has the same `file`. */
export interface Project {
  recipe: TableRecipe;
  method: MethodSettings;
  report: ReportChoices;
  /** Whether the study's questions were confirmed. A run says so too. */
  isConfirmed?: boolean;
  runs: KeptRun[];
  shownRunId: number | null;
}

export function shownRun(project: Project): KeptRun | undefined {
  return project.runs.find(({ id }) => id === project.shownRunId);
}
