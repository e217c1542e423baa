import { readFile } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { FILE_FORMATS } from '../../../shared/report/export-formats';
import { reportOfModel } from '../../../shared/report/model-reports';
import { DEFAULT_METHOD, RECOMMENDED_METHOD } from '../../../shared/settings/defaults';
import type { ColumnSettings, MethodSettings } from '../../../shared/settings/settings';
import { MODEL_NAMES, type ModelName } from '../../../shared/settings/vocabulary';
import type { Workspace } from '../../document/workspace';
import type { BundledExample } from '../locations';

export type CheckStep = [name: string, run: () => Promise<unknown>];

export interface StepResources {
  examples: BundledExample[];
  printPdf(html: string): Promise<Uint8Array>;
}

/** Every model matches the tumours' diagnoses, and the slopes the courses, for more rows than this. */
const LEAST_ACCURACY = { diagnoses: 0.9, courses: 0.8 };
/** A rule of four features agrees with the study's clusters more often than this. */
const LEAST_AGREEMENT = 0.7;
const OUTCOME: ColumnSettings[] = [
  { name: 'followup_months', role: 'outcome', survival: [{ event: 'died', value: 'yes' }] },
  { name: 'died', role: 'outcome' },
];

function demand(isSo: unknown, fault: string): asserts isSo {
  if (!isSo) throw new Error(fault);
}

/** Takes the examples through every model and export, and a study to a bedside rule. */
export function exampleSteps(
  workspace: Workspace,
  path: (name: string) => string,
  { examples, printPdf }: StepResources,
): CheckStep[] {
  const { requests } = workspace;
  const shownResult = () => workspace.state.current?.view.result;
  const demandAccuracy = (least: number) =>
    demand(
      (shownResult()?.agreement?.accuracy ?? 0) > least,
      'The clusters are not the expected ones.',
    );

  async function cluster(name: string, method: MethodSettings, columns: ColumnSettings[] = []) {
    const example = examples.find(({ id }) => id === name);
    demand(example, 'The example is missing.');
    await workspace.openPath(example.path, [...example.columns, ...columns], example.steps);
    await requests.setMethod(method);
    await requests.run();
  }

  async function clusterTumours(model: ModelName): Promise<void> {
    await cluster('breast-cancer-wisconsin', { ...DEFAULT_METHOD, model, kMin: 2, kMax: 2 });
    demandAccuracy(LEAST_ACCURACY.diagnoses);
  }

  async function exportAll(stem: string): Promise<void> {
    for (const format of FILE_FORMATS) {
      await workspace.exportResult(`${stem}.${format}`, { format, includeRecords: false });
      demand((await readFile(`${stem}.${format}`)).length > 0, `The .${format} file is empty.`);
    }
    const pdf = Buffer.from(await printPdf(await workspace.reportHtml({ includeRecords: false })));
    demand(pdf.includes('%%EOF'), 'The PDF is not whole.');
  }

  async function saveAndReopen(stem: string): Promise<void> {
    // As JSON, which like a project drops the fields that are undefined.
    const shown = () => JSON.parse(JSON.stringify(shownResult()));
    const saved = shown();
    await workspace.saveProject(`${stem}.waggle`);
    await workspace.openPath(`${stem}.waggle`);
    demand(isDeepStrictEqual(saved, shown()), 'The result that opened is not the one saved.');
  }

  async function assignExport(stem: string): Promise<void> {
    await workspace.assignPath(`${stem}.xlsx`);
    await workspace.exportAssignment(`${stem}.new.json`, { format: 'json' });
    const clustersIn = async (format: string) =>
      JSON.parse(await readFile(`${stem}.${format}`, 'utf8')).clusters;
    const isSame = isDeepStrictEqual(await clustersIn('new.json'), await clustersIn('json'));
    demand(isSame, 'The rows were not given their own clusters.');
  }

  const threeGroups = { ...RECOMMENDED_METHOD, kMin: 3, kMax: 3 };
  async function compareSurvival(): Promise<void> {
    await cluster('synthetic-study', { ...threeGroups, beyond: ['sex'] }, OUTCOME);
    demand(shownResult()?.outcomes[0]?.figures[1]?.corrected, 'No corrected ratio was found.');
  }

  async function makeRule(): Promise<void> {
    await requests.fitRule({ size: 4, barred: [] });
    const agreement = shownResult()?.rule?.validation.accuracy.value ?? 0;
    demand(agreement > LEAST_AGREEMENT, 'The rule does not tell the clusters apart.');
    const options = { format: 'docx', includeRecords: false, hideBelow: 5 } as const;
    await workspace.exportResult(path('study.docx'), options);
  }

  async function clusterCourses(): Promise<void> {
    await cluster('synthetic-visits', threeGroups);
    demandAccuracy(LEAST_ACCURACY.courses);
  }

  return [
    ...MODEL_NAMES.flatMap((model): CheckStep[] => [
      [`cluster an example by ${reportOfModel(model).method}`, () => clusterTumours(model)],
      ['export it in every format', () => exportAll(path(model))],
      ['save it as a project and open that', () => saveAndReopen(path(model))],
      ['read its workbook and assign those rows', () => assignExport(path(model))],
    ]),
    ['find groups beyond sex, and compare their survival', compareSurvival],
    ['make a bedside rule, and a report that hides small counts', makeRule],
    ['combine visits into patients, and cluster their slopes', clusterCourses],
  ];
}
