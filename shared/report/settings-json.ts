import type { Settings } from '../settings/settings';
import { LAYOUT_PARTS, type Step } from '../settings/steps';

type Fields = [column: string | undefined, fields: object];

/** Earlier releases gave these steps among the settings of a column. */
function columnFields(step: Step, steps: Step[]): Fields[] {
  switch (step.kind) {
    case 'where': {
      const where = steps
        .filter((one) => one.kind === 'where')
        .flatMap(({ column, test, values }, place) =>
          column === step.column ? { test, values, step: place } : [],
        );
      return [[step.column, { where }]];
    }
    case 'oneRow':
      return [[step.column, { oneRow: step.which }]];
    case 'recode':
      return [[step.column, { recode: step.levels.filter(({ from, to }) => from !== to) }]];
    case 'split':
      return [[step.column, { split: step.by, answers: step.answers }]];
    case 'form':
    case 'join':
      return [[step.columns[0], { [step.kind]: step.columns.slice(1) }]];
    case 'visits': {
      const { sinceFirst, window, landmark, commonest, summaries = [] } = step;
      return [
        ...LAYOUT_PARTS.map((layout): Fields => [step[layout], { layout }]),
        [step.time, { sinceFirst, window, landmark }],
        [step.test, { commonest }],
        ...summaries.map(({ column, hows }): Fields => [column, { perPatient: hows }]),
      ];
    }
    default:
      return [];
  }
}

/** Programs depend on finding a column's rules, recoding and part in visits beside its name. */
export function settingsJson(settings: Settings) {
  const { steps = [] } = settings;
  const columns = new Map<string, object>(settings.columns.map((one) => [one.name, one]));
  for (const [name, fields] of steps.flatMap((step) => columnFields(step, steps)))
    if (name !== undefined) columns.set(name, { name, ...columns.get(name), ...fields });
  return { ...settings, columns: [...columns.values()] };
}
