import { expect, it } from 'vitest';
import { reproduceCommand } from '../../shared/report/reproduce-command';
import { resultJson } from '../../shared/report/result-json';
import { MODEL_NAMES } from '../../shared/settings/vocabulary';
import { AWKWARD, findingsOf } from '../support/awkward-table';
import { runOnText } from '../support/text-run';
import { inCmd, jsonOf, windowsFolder } from './windows';

const study = windowsFolder('D:\\Again (é)');
study.write(AWKWARD.name, AWKWARD.text);

it.each(MODEL_NAMES)('the command for a result of the %s model works in cmd', async (model) => {
  const { run, view } = await runOnText(AWKWARD.text, { ...AWKWARD, method: { model, kMax: 3 } });
  view.result.clusters[1].name = `50% "old" & it's a=b\\`;
  const again = jsonOf(await inCmd(`${reproduceCommand(view)} --json`, study.folder));
  expect(findingsOf(again)).toEqual(findingsOf(JSON.parse(JSON.stringify(resultJson(run, view)))));
});
