import { parallelExecutor } from '../../compute/map-job';
import { cancelOnly, monitorPart } from '../../monitor';
import { columnOf } from '../../notices/notice';
import { InputError } from '../../problems';
import { featureColumns } from '../../table/table';
import { pointsOfColumns } from '../content-order';
import { atK, type FitJob, type Model, type Sweep } from '../model';
import { clusterNumbers } from '../partition';
import { basisOf } from './basis';
import { BinDistances } from './bin-distances';
import { nearestToK } from './choose-k';
import { TESTED_ROWS } from './evidence/tuning';
import { weighEvidence } from './evidence/weigh-evidence';
import { chooseFeatures, fittedRowsOf, samplesOf } from './features/choose-features';
import type { Sample } from './features/sample';
import { placeRows } from './place-rows';
import { resamplerOf } from './resample';
import {
  profileFindingsSchema,
  savedProfilesSchema,
  type Evidence,
  type ProfileFindings,
  type Question,
  type SavedProfiles,
  type TestedClasses,
} from './schema';
import { binAdjusted } from './views/adjust';
import { atRows, cohortOf } from './views/cohort';
import { findViews } from './views/find-views';
import { sweepView } from './views/sweep-view';

/** The part of the progress bar at which the views are ranked, and the sweep over K begins. */
const VIEWS_END = 0.7;
/** Roughly; it lets helpers start while the features are still being chosen. */
const WORK_FOR_A_CELL = 1_000;

/**
 * Latent classes that choose their own features, and a test of whether they are distinct groups.
 */
export const profilesModel: Model<ProfileFindings, SavedProfiles> = {
  findingsSchema: profileFindingsSchema,
  savedSchema: savedProfilesSchema,

  fit(job) {
    const { method, monitor, defersEvidence = false } = job;
    const opened = open(job);
    const { columns, points, executor } = opened;
    job.team.foresee(WORK_FOR_A_CELL * points.rows.length * columns.length);
    const fitted = atRows(columns, fittedRowsOf(columns, points.rows));
    const outcomes = job.table.notices.filter(({ code }) => code === 'possible-outcome');
    const cohort = cohortOf(fitted, points.distinctRows, executor, method, outcomes.map(columnOf));
    const asked = [...columns.keys()].filter((at) => method.beyond?.includes(columns[at].name));
    const views = findViews(cohort, asked, defersEvidence, monitorPart(monitor, 0, VIEWS_END));
    const sweeps: Sweep<ProfileFindings, SavedProfiles>[] = [];
    let refusal: unknown;
    for (const view of views) {
      const k = method.kMin === method.kMax ? method.kMin : view.evidence.k;
      const [range, part] =
        sweeps.length === 0
          ? [method, monitorPart(monitor, VIEWS_END, 1)]
          : [{ ...method, effort: 'quick', kMin: k, kMax: k } as const, cancelOnly(monitor)];
      try {
        sweeps.push(sweepView(opened, view, asked, range, part));
      } catch (error) {
        // Its few columns may not tell as many clusters apart as were asked for.
        if (!(error instanceof InputError)) throw error;
        refusal ??= error;
      }
    }
    if (sweeps.length === 0) throw refusal;
    return { ...sweeps[0], others: sweeps.slice(1) };
  },

  suggestK: (sweep) => nearestToK(sweep, sweep[0].model.evidence.k).k,

  predict({ features, classifiers, adjustment }, k, { columns, team, monitor }) {
    const classifier = atK(classifiers, k);
    const table = binAdjusted(features, adjustment, columns, monitor);
    const { groups, probability } = placeRows(parallelExecutor(team, monitor), table, classifier);
    const distance = new BinDistances(table).toTypical(
      groups,
      classifier.classes.map(({ typical }) => typical),
    );
    return {
      cluster: clusterNumbers(
        groups,
        classifier.classes.map(({ cluster }) => cluster),
      ),
      distance,
      probability,
      far: Uint8Array.from(distance, (own) => +(own > classifier.radius)),
    };
  },

  reliance: ({ features, classifiers, adjustment }, k) =>
    features.map(({ weight }, at) =>
      atK(classifiers, k).used[at] || adjustment?.covariates.some(({ column }) => column === at)
        ? weight
        : 0,
    ),

  basis: basisOf,

  isUnfinished: ({ untested }) => untested !== undefined,

  /** The evidence that a run left for later: the very same as if it had not. */
  followUp: (job, { untested }, _k, { evidence }) => ({
    findings: untested
      ? { evidence: { ...evidenceOfSaved(job, untested), caution: evidence.caution } }
      : {},
    isForEveryK: true,
    saved: { untested: undefined },
  }),

  resampler(job, saved, k) {
    const { columns, points, executor } = open(job);
    return resamplerOf(executor, columns, points.rows, saved, k, job);
  },
};

const areOfSample = ({ k, features, labels }: TestedClasses, sample: Sample) =>
  k <= labels.length &&
  labels.length === Math.min(sample.rows, TESTED_ROWS) &&
  labels.every((label) => label < k) &&
  features.every((at) => at < sample.features.length);

function evidenceOfSaved(job: FitJob, question: Question): Evidence {
  const { columns, points, executor } = open(job);
  const samples = samplesOf(columns, chooseFeatures(columns, points.rows, job.monitor));
  if (question.classes && !areOfSample(question.classes, samples.fitted))
    throw new InputError(
      'project-damaged',
      'The saved clusters do not belong to this table. Run them again.',
    );
  return weighEvidence(executor, samples, question, job.method.seed, job.monitor);
}

function open({ table, team, monitor }: FitJob) {
  const columns = featureColumns(table);
  const values = columns.map((column) => column.values);
  const points = pointsOfColumns(values, values, () => true, monitor);
  return { columns, points, executor: parallelExecutor(team, monitor) };
}
