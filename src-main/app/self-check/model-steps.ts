import { readFile } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { DEFAULT_METHOD } from '../../../shared/settings/defaults';
import { FILE_FORMATS } from '../../../shared/report/export-formats';
import { reportOfModel } from '../../../shared/report/model-reports';
import type { ModelName } from '../../../shared/settings/vocabulary';
import type { Workspace } from '../../document/workspace';
import type { BundledExample } from '../files/examples';

export type Step = [name: string, run: () => Promise<unknown>];

export interface StepResources {
  examples: BundledExample[];
  printPdf(html: string): Promise<Uint8Array>;
}

const EXAMPLE = 'breast-cancer-wisconsin';
/** Every model matches its diagnoses for more rows than this. */
const LEAST_ACCURACY = 0.9;

export function demand(isSo: unknown, fault: string): asserts isSo {
  if (!isSo) throw new Error(fault);
}

/** Clusters the example with one model, exports it, saves it and opens it again. */
export function modelSteps(
  model: ModelName,
  workspace: Workspace,
  path: (name: string) => string,
  { examples, printPdf }: StepResources,
): Step[] {
  const exported = (format: string) => path(`${model}.${format}`);
  const shownResult = () => workspace.state.current?.view.result;

  async function cluster(): Promise<void> {
    const example = examples.find(({ id }) => id === EXAMPLE);
    demand(example, 'The example is missing.');
    await workspace.openPath(example.path, example.columns);
    await workspace.requests.setMethod({ ...DEFAULT_METHOD, model, kMin: 2, kMax: 2 });
    await workspace.requests.run();
    const accuracy = shownResult()?.agreement?.accuracy ?? 0;
    demand(accuracy > LEAST_ACCURACY, 'The clusters are not the expected ones.');
  }

  async function exportAll(): Promise<void> {
    for (const format of FILE_FORMATS) {
      await workspace.exportResult(exported(format), { format, includeRecords: false });
      demand((await readFile(exported(format))).length > 0, `The .${format} file is empty.`);
    }
    const pdf = Buffer.from(await printPdf(await workspace.reportHtml({ includeRecords: false })));
    demand(pdf.includes('%%EOF'), 'The PDF is not whole.');
  }

  async function saveAndReopen(): Promise<void> {
    const saved = structuredClone(shownResult());
    await workspace.saveProject(exported('waggle'));
    await workspace.openPath(exported('waggle'));
    // As JSON, which like a project drops the fields that are undefined.
    const [before, after] = [saved, shownResult()].map((one) => JSON.parse(JSON.stringify(one)));
    demand(isDeepStrictEqual(before, after), 'The result that opened is not the one saved.');
  }

  async function assignExport(): Promise<void> {
    await workspace.assignPath(exported('xlsx'));
    await workspace.exportAssignment(exported('new.json'), { format: 'json' });
    const clustersIn = async (format: string) =>
      JSON.parse(await readFile(exported(format), 'utf8')).clusters;
    const isSame = isDeepStrictEqual(await clustersIn('new.json'), await clustersIn('json'));
    demand(isSame, 'The rows were not given their own clusters.');
  }

  return [
    [`cluster an example by ${reportOfModel(model).method}`, cluster],
    ['export it in every format', exportAll],
    ['save it as a project and open that', saveAndReopen],
    ['read its workbook and assign those rows', assignExport],
  ];
}
