import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { RunView } from '../../shared/pipeline/run';
import { runSummary } from '../../shared/report/notices';
import type { RunListing, WorkspaceState } from '../../shared/ipc/workspace-state';
import { sameSettings } from '../../shared/settings/same-settings';
import type { TableChoices } from '../../shared/settings/settings';
import { shownRun, choicesOf, type KeptRun, type Project } from '../files/project/project';
import { APP_METHOD, type Descriptions, type OpenDocument } from './open-document';
import { haveSameMethod, inForce } from './follow-columns';

/** What the window shows that is no part of the document. */
export interface Transient extends Pick<WorkspaceState, 'job' | 'unread' | 'openings'> {
  /** Choices that are still being applied. The window builds its next edit on them. */
  pending: Partial<TableChoices> | null;
}

export function stateOf(
  document: OpenDocument | null,
  descriptions: Descriptions,
  transient: Transient,
): WorkspaceState {
  const project = document?.project;
  const file = project?.recipe.file;
  const shown = project && shownRun(project);
  return {
    file: file ? { name: file.name, bytes: file.bytes.length } : null,
    unread: transient.unread,
    openings: transient.openings,
    projectName: document?.projectPath ? basename(document.projectPath) : null,
    unsaved: !!document && isUnsaved(document),
    isConfirmed: !!(project?.isConfirmed || project?.runs.length),
    settings: {
      reading: project?.recipe.reading ?? {},
      steps: project?.recipe.steps,
      columns: project?.recipe.columns ?? [],
      ...transient.pending,
      method: project?.method ?? APP_METHOD,
    },
    report: project?.report ?? {},
    table: document?.summary ?? null,
    runs: project?.runs.map((kept) => listingOf(kept, descriptions.viewOf(kept))) ?? [],
    current: shown ? { id: shown.id, view: descriptions.viewOf(shown) } : null,
    outdated: !!shown && isOutdated(shown, project),
    assignment: document?.assigned?.summary ?? null,
    job: transient.job,
    canUndo: !!document?.undo.length,
    canRedo: !!document?.redo.length,
  };
}

export function changedFields(before: WorkspaceState, after: WorkspaceState) {
  const fields = (Object.keys(after) as (keyof WorkspaceState)[]).filter((field) =>
    // A new table means new rows to fetch, even if its summary reads the same.
    field === 'table'
      ? before.table !== after.table
      : !isDeepStrictEqual(before[field], after[field]),
  );
  return Object.fromEntries(fields.map((field) => [field, after[field]]));
}

function listingOf({ id, name }: KeptRun, { result, provenance }: RunView): RunListing {
  return { id, name, createdAt: provenance.createdAt, k: result.k, summary: runSummary(result) };
}

function isUnsaved({ project, saved }: OpenDocument): boolean {
  const choices = ({ recipe, method, report }: Project) => [choicesOf(recipe), method, report];
  return project.runs !== saved.runs || !sameSettings(choices(project), choices(saved));
}

/** Compares what is in force, so that spelling out a guess or a default changes nothing. */
function isOutdated({ recipe, run }: KeptRun, project: Project): boolean {
  const now = inForce(project);
  return (
    !sameSettings(recipe.pinned, now.recipe.pinned) ||
    !haveSameMethod(run.settings.method, now.method)
  );
}
