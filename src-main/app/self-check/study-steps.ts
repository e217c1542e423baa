import { RECOMMENDED_METHOD } from '../../../shared/settings/defaults';
import type { ColumnSettings } from '../../../shared/settings/settings';
import type { Workspace } from '../../document/workspace';
import { demand, type Step, type StepResources } from './model-steps';

const OUTCOME: ColumnSettings[] = [
  { name: 'followup_months', role: 'outcome', survival: [{ event: 'died', value: 'yes' }] },
  { name: 'died', role: 'outcome' },
];
/** A rule of four features agrees with the example's clusters more often than this. */
const LEAST_AGREEMENT = 0.7;
/** The clusters of slopes match the example's courses for more patients than this. */
const LEAST_ACCURACY = 0.8;

/** Takes the synthetic study to a bedside rule and a Word report, and the visits to patients. */
export function studySteps(
  workspace: Workspace,
  path: (name: string) => string,
  { examples }: StepResources,
): Step[] {
  const { requests } = workspace;
  const shownResult = () => workspace.state.current?.view.result;

  async function openExample(name: string, columns: ColumnSettings[] = []): Promise<void> {
    const example = examples.find(({ id }) => id === name);
    demand(example, 'The example is missing.');
    await workspace.openPath(example.path, [...example.columns, ...columns], example.steps);
  }

  async function compareSurvival(): Promise<void> {
    await openExample('synthetic-study', OUTCOME);
    await requests.setMethod({ ...RECOMMENDED_METHOD, kMin: 3, kMax: 3, beyond: ['sex'] });
    await requests.run();
    demand(shownResult()?.outcomes[0]?.figures[1]?.corrected, 'No corrected ratio was found.');
  }

  async function makeRule(): Promise<void> {
    await requests.fitRule({ size: 4, barred: [] });
    const agreement = shownResult()?.rule?.validation.accuracy.value ?? 0;
    demand(agreement > LEAST_AGREEMENT, 'The rule does not tell the clusters apart.');
    await workspace.exportResult(path('study.docx'), {
      format: 'docx',
      includeRecords: false,
      hideBelow: 5,
    });
  }

  async function clusterCourses(): Promise<void> {
    await openExample('synthetic-visits');
    await requests.setMethod({ ...RECOMMENDED_METHOD, kMin: 3, kMax: 3 });
    await requests.run();
    const accuracy = shownResult()?.agreement?.accuracy ?? 0;
    demand(accuracy > LEAST_ACCURACY, 'The clusters are not the expected ones.');
  }

  return [
    ['find groups beyond sex, and compare their survival', compareSurvival],
    ['make a bedside rule, and a report that hides small counts', makeRule],
    ['combine visits into patients, and cluster their slopes', clusterCourses],
  ];
}
