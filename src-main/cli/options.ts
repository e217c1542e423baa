import { Option, type Command } from 'commander';
import { COLUMN_FLAGS, TAG_FLAGS } from '../../shared/flags/column-flags';
import { flagList } from '../../shared/flags/flag';
import { methodFlagsOf } from '../../shared/flags/method-flags';
import { READING_FLAGS } from '../../shared/flags/reading-flags';
import { STEP_FLAGS } from '../../shared/flags/step-flags';
import { STUDY_LIST_FLAGS } from '../../shared/flags/study-flags';
import { VISIT_FLAGS } from '../../shared/flags/visit-flags';
import { reportOfModel } from '../../shared/report/model-reports';
import { USUAL_PARTS, ALL_PARTS } from '../../shared/report/report-options';
import { MODEL_NAMES, type ModelName } from '../../shared/settings/vocabulary';

// Values stay text here. They are checked against the settings schema once a command runs.

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const isList = (value?: string) => value?.includes(',');

export function addReadingOptions(command: Command): Command {
  command.optionsGroup('Reading (guessed unless given):');
  for (const { flag, value, help } of flagList(READING_FLAGS)) {
    const option = new Option(`${flag} <${value}>`, help);
    command.addOption(isList(value) ? option.argParser(collect) : option);
  }
  return command
    .option('--no-header', 'no line holds names')
    .option('--missing <A,B>', 'count these as missing, beside ?, NA and the like', collect);
}

/** The parser keeps each flag's values apart, so their order among each other is noted here. */
function addStepOptions(command: Command): void {
  command.optionsGroup('Steps (in the order typed; each can be repeated):');
  for (const { name, flag, value, help } of flagList({ ...STEP_FLAGS, ...VISIT_FLAGS })) {
    command.option(value ? `${flag} <${value}>` : flag, help);
    command.on(`option:${flag.slice(2)}`, (text = '') =>
      command.setOptionValue('steps', [...(command.getOptionValue('steps') ?? []), { name, text }]),
    );
  }
}

export function addColumnOptions(command: Command): void {
  addStepOptions(command);
  command.optionsGroup('Columns (guessed unless given):');
  for (const [tag, help] of Object.entries(TAG_FLAGS))
    command.option(`--${tag} <COLS>`, help, collect);
  for (const { flag, value, help } of flagList(COLUMN_FLAGS))
    command.option(`${flag} <COL=${value}>`, help, collect);
  for (const { flag, value, help } of flagList(STUDY_LIST_FLAGS))
    command.option(`${flag} <${value}>`, help, collect);
  command.option(
    '--accept-advice',
    'apply the advised remedy of every warning that has one, and list them',
  );
}

export function addMethodOptions(command: Command, model: ModelName): void {
  const { name, defaultK } = reportOfModel(model).command;
  command
    .optionsGroup('Method:')
    .option(
      '-k, --k <N|MIN-MAX>',
      `the number of clusters, or a range from which the best is suggested (${defaultK ? `default: ${defaultK}` : 'required'})`,
    );
  const models = MODEL_NAMES.filter((one) => reportOfModel(one).command.name === name);
  if (models.length > 1)
    command.addOption(new Option('--model <NAME>', 'the method').choices(models).default(model));
  for (const { flag, value, help } of methodFlagsOf(model)) {
    if (value === 'COLS') command.option(`${flag} <COLS>`, help, collect);
    else command.option(value ? `${flag} <${value}>` : flag, help);
  }
}

export const addRuleOptions = (command: Command): Command =>
  command
    .optionsGroup('Bedside rule:')
    .option('--rule <N>', 'fit a rule on at most N features, to be worked by hand')
    .option('--rule-without <COLS>', 'features that the rule may not use', collect);

/** Those of a command that writes files of these formats, reports among them. */
export function addExportOptions(command: Command, formats: string[]): Command {
  return addOutputOptions(command)
    .option('--include-records', 'let a report show IDs and single rows')
    .option('--scatter <X,Y>', "the columns of such a report's scatter plot; a third colours it")
    .option('--title <TEXT>', "a report's title")
    .option(
      '--sections <A,B>',
      `what a report holds: all, or some of ${ALL_PARTS.join(', ')} (default: ${USUAL_PARTS.join(', ')})`,
    )
    .option('--noun <WORD>', 'what reports call a row, such as patient or child')
    .option('--paper <SIZE>', 'of a Word file: A4 (the default) or Letter')
    .option(
      '--hide-below <N>',
      'in a report, hide counts under N and all that would give them back',
    )
    .option('--lift-where', 'take new rows whatever the conditions that chose the clustered ones')
    .option(
      '--cohort-event <COL=VALUE>',
      'the value that marks an event in the second cohort',
      collect,
    )
    .option('-o, --out <FILE>', `write a file: .${formats.join(', .')}; can be repeated`, collect)
    .option('--semicolons', 'write CSV with semicolons and decimal commas');
}

export function addOutputOptions(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('--json', 'print the result as one JSON object')
    .option('-q, --quiet', 'show no progress and no warnings');
}
