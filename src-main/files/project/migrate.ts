import { DEFAULT_METHOD } from '../../../shared/settings/defaults';
import { savedSentence } from '../../../shared/notices/notice';
import { stepsOfColumns, withoutSteps, type OldColumn } from './migrate-steps';

// Old contents are known only by the fields that a step moves. The schema checks all afterwards.
type Fields = Record<string, unknown>;

interface Contents extends Fields {
  method: Fields;
  table: TableOfVersion3;
  runs: { table: TableOfVersion3; run: Fields & { settings: { method: Fields } } }[];
}

interface TableOfVersion3 {
  columns: OldColumn[];
  pinned: { columns: OldColumn[] };
}

interface RunOfVersion1 extends Fields {
  model: { name: string; features: unknown[] } | null;
  clusterings: {
    result: Fields;
    membership: unknown;
    classifier: Fields;
    searchMedoids: unknown;
  }[];
}

/** Version 1 knew only medoids, and kept their fields among the common ones. */
function separateModel({ model, clusterings, ...run }: RunOfVersion1): Fields {
  return {
    ...run,
    model: {
      name: 'medoids',
      distance: model?.name ?? 'matrix',
      features: model?.features ?? [],
      classifiers: clusterings.map(({ result, classifier, searchMedoids }) => ({
        k: result.k,
        ...classifier,
        searchMedoids,
      })),
    },
    clusterings: clusterings.map(({ result, membership }) => {
      const { distance, objective, lowerBound, provenOptimal, provable, refined, ...common } =
        result;
      const findings = { distance, objective, lowerBound, provenOptimal, provable, refined };
      return { result: { ...common, model: { name: 'medoids', ...findings } }, membership };
    }),
  };
}

type Sentence = { code: string; message: string };
type Summaries = {
  variables: { bins: string[] }[];
  outcomes: { notes: Sentence[] }[];
  notes: string[];
};

interface RunOfVersion2 extends Fields {
  model: { classifiers: Fields[] };
  clusterings: {
    result: { warnings: Sentence[]; reference?: number; cohort?: Summaries };
    membership: Fields;
  }[];
}

/** The warnings that tell how a fit went. All others follow from the table and the clusters. */
const OF_THE_FIT = [
  'k-range-clipped',
  'sweep-stopped',
  'sampled-search',
  'refine-skipped',
  'proof-skipped',
];

const withNotices = ({ variables, outcomes, notes, ...cohort }: Summaries) => ({
  ...cohort,
  variables: variables.map((variable) => ({
    ...variable,
    hasPooledBin: /^Other \(\d+ levels\)$/.test(variable.bins.at(-1) ?? ''),
  })),
  outcomes: outcomes.map((outcome) => ({ ...outcome, notices: outcome.notes.map(savedSentence) })),
  notices: notes.map((message) => savedSentence({ code: 'cohort-note', message })),
});

/** Version 2 saved what was derived from a run, and sentences. The schema drops what is not moved. */
function keepFitted(run: RunOfVersion2): Fields {
  const classifiers = run.model.classifiers.map((one) => ({ ...one, radius: one.reach }));
  const clusterings = run.clusterings.map(({ result, membership, ...clustering }) => ({
    ...clustering,
    result: {
      ...result,
      notices: result.warnings.filter(({ code }) => OF_THE_FIT.includes(code)).map(savedSentence),
    },
    membership: { ...membership, tooLittle: membership.thin },
    summarisedCohort: result.cohort && {
      ...withNotices(result.cohort),
      inputs: { cellRules: run.cellRules, reference: result.reference ?? 1 },
    },
  }));
  return { ...run, model: { ...run.model, classifiers }, clusterings };
}

function withSteps<Choices extends { columns: OldColumn[] }>(
  choices: Choices,
  pinned: OldColumn[],
  isOfRun: boolean,
) {
  const steps = stepsOfColumns(choices.columns, pinned, isOfRun);
  return { ...choices, ...(steps && { steps }), columns: withoutSteps(choices.columns) };
}

const tableWithSteps = (table: TableOfVersion3, isOfRun: boolean) => ({
  ...withSteps(table, table.pinned.columns, isOfRun),
  pinned: withSteps(table.pinned, table.pinned.columns, isOfRun),
});

interface RunOfVersion3 extends Fields {
  settings: { columns: OldColumn[] };
  cellRules: OldColumn[];
  clusterings: { summarisedCohort?: { inputs: { cellRules: OldColumn[] } } }[];
}

/** Version 3 held recoding, splitting, row rules and visits among each column's settings. */
function listSteps({ settings, cellRules, clusterings, ...run }: RunOfVersion3): Fields {
  const { steps, columns } = withSteps({ columns: cellRules }, cellRules, true);
  for (const { summarisedCohort: cohort } of clusterings)
    if (cohort) cohort.inputs.cellRules = withoutSteps(cohort.inputs.cellRules);
  return {
    ...run,
    settings: withSteps(settings, cellRules, true),
    steps,
    cellRules: columns,
    clusterings,
  };
}

/** Each brings a run from one version to the next, starting with version 1. */
const STEPS: ((run: never) => Fields)[] = [separateModel, keepFitted, listSteps];

/** A setting that is newer than the project takes its default, which is how Waggle then behaved. */
function withNewSettings<Holder extends { method: Fields }>(holder: Holder): Holder {
  return { ...holder, method: { ...DEFAULT_METHOD, ...holder.method } };
}

/**
 * The contents of a project of any version in today's shape. Throws if they are not a project's.
 */
export function migrate(version: number, contents: unknown): unknown {
  const project = withNewSettings(contents as Contents);
  const runs = project.runs.map((kept) => {
    const run: Fields = { ...kept.run, settings: withNewSettings(kept.run.settings) };
    return {
      ...kept,
      ...(version < 4 && { table: tableWithSteps(kept.table, true) }),
      run: STEPS.slice(version - 1).reduce((old, step) => step(old as never), run),
    };
  });
  return { ...project, ...(version < 4 && { table: tableWithSteps(project.table, false) }), runs };
}
