import type { Run, RunView } from '../../shared/pipeline/run';
import { Cancelled, InputError } from '../../shared/core/problems';
import type { WorkspaceState } from '../../shared/ipc/workspace-state';
import { shownRun, type KeptRun, type Project, type DraftRecipe } from '../files/project/project';
import type { CallWorker } from '../worker/job-board';
import { Descriptions, clustersKey, type OpenDocument } from './open-document';
import { changedFields, stateOf, type Transient } from './window-state';

/** Holds the open document, and tells the window of each change to it. */
export class DocumentStore {
  document: OpenDocument | null = null;
  /** What a dialog last tried, so that its files are not read again at each key. */
  trials: { steps?: DraftRecipe; source?: DraftRecipe } = {};
  private transient: Transient = { job: null, unread: null, pending: null, openings: 0 };
  private readonly descriptions = new Descriptions();
  state: WorkspaceState = stateOf(null, this.descriptions, this.transient);

  constructor(private readonly onState: (patch: Partial<WorkspaceState>) => void) {}

  get open(): OpenDocument {
    if (!this.document) throw new InputError('no-table', 'Open a table first.');
    return this.document;
  }

  get shown(): KeptRun {
    const kept = shownRun(this.open.project);
    if (kept) return kept;
    throw new InputError('no-result', 'There is no result yet. Run the clustering first.');
  }

  /** The run on show, with all that is said of it. */
  get described(): { kept: KeptRun; view: RunView } {
    const { noun, scatter } = this.open.project.report;
    return { kept: this.shown, view: { ...this.descriptions.viewOf(this.shown), noun, scatter } };
  }

  get assigned(): NonNullable<OpenDocument['assigned']> {
    const { assigned } = this.open;
    if (!assigned) throw new InputError('no-assignment', 'No new rows have been assigned yet.');
    return assigned;
  }

  get recipesInUse(): DraftRecipe[] {
    if (!this.document) return [];
    const { project, assigned } = this.document;
    const shown = shownRun(project);
    const parts = [project, shown, shown?.cohort, assigned];
    return [...parts.flatMap((part) => (part ? [part.recipe] : [])), ...Object.values(this.trials)];
  }

  runWithId(id: number): KeptRun {
    const kept = this.open.project.runs.find((run) => run.id === id);
    if (!kept) throw new InputError('no-such-run', `There is no run ${id} in this project.`);
    return kept;
  }

  /**
   * The one way to change what is derived. `next` is asked again after each wait, so that it builds
   * on whatever has changed meanwhile, and is published once every run in it is described.
   */
  async commit(call: CallWorker, next: () => OpenDocument): Promise<void> {
    for (;;) {
      const document = next();
      const due = document.project.runs.find((kept) => !this.descriptions.has(kept));
      if (!due) return this.replace(document);
      await this.descriptions.add(due, call);
    }
  }

  commitProject(call: CallWorker, change: (project: Project) => Partial<Project>): Promise<void> {
    const opened = this.open.project.recipe.file;
    return this.commit(call, () => {
      const { project } = this.open;
      if (project.recipe.file !== opened) throw new Cancelled();
      return { ...this.open, project: { ...project, ...change(project) } };
    });
  }

  changeKept(call: CallWorker, id: number, change: (kept: KeptRun) => KeptRun): Promise<void> {
    return this.commitProject(call, ({ runs }) => ({
      runs: runs.map((kept) => (kept.id === id ? change(kept) : kept)),
    }));
  }

  changeRun(call: CallWorker, id: number, change: (run: Run) => Run): Promise<void> {
    return this.changeKept(call, id, (kept) => ({ ...kept, run: change(kept.run) }));
  }

  private replace(document: OpenDocument): void {
    const { assigned, project } = document;
    const shown = shownRun(project);
    const stillApplies = shown && assigned?.clusters === clustersKey(shown);
    if (project !== this.document?.project) this.trials = {};
    this.document = stillApplies ? document : { ...document, assigned: null };
    this.descriptions.forgetOldest(project.runs);
    this.publish();
  }

  /** For what no description depends on. */
  change(changes: Partial<OpenDocument>): void {
    this.replace({ ...this.open, ...changes });
  }

  changeProject(changes: Partial<Project>): void {
    this.change({ project: { ...this.open.project, ...changes } });
  }

  show(transient: Partial<Transient>): void {
    this.transient = { ...this.transient, ...transient };
    this.publish();
  }

  private publish(): void {
    const state = stateOf(this.document, this.descriptions, this.transient);
    const patch = changedFields(this.state, state);
    if (Object.keys(patch).length === 0) return;
    this.state = { ...this.state, ...patch };
    this.onState(patch);
  }
}
