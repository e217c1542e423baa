import { Command } from 'commander';
import { version } from '../../package.json';
import { ESCAPED_FLAG } from '../../shared/flags/shell-words';
import { hasOption } from '../../shared/models/setups';
import { COMMIT, releaseName } from '../../shared/core/release';
import { FILE_FORMATS } from '../../shared/report/export-formats';
import { reportOfModel } from '../../shared/report/model-reports';
import { MODEL_NAMES, type ModelName } from '../../shared/settings/vocabulary';
import {
  addColumnOptions,
  addMethodOptions,
  addOutputOptions,
  addReadingOptions,
  collect,
  addRuleOptions,
  addExportOptions,
} from './options';
import type { ClusterFlags } from './commands/cluster';

const NAMES_HELP = `
COLS is a comma-separated list of names; columns with no header are V1, V2, ...
Put a backslash before a comma or = that is part of a name. Options that name
columns can be repeated.`;

const examples = (...lines: string[]) =>
  `\nExamples:\n${lines.map((line) => `  waggle ${line}`).join('\n')}`;

const VIEW = ['--view <N>', 'take another of the groupings that were found'] as const;
const CENTRES = [
  '--centres',
  'PROJECT is a table of published centres; see assign --centres --help',
] as const;

/** Those of a command that goes from a table to a report. */
function addStudyOptions(command: Command, model: ModelName): Command {
  addReadingOptions(command);
  if (hasOption(model, 'matrix'))
    command.option('--matrix', 'FILE is a square CSV of the distances between rows');
  addColumnOptions(command);
  addRuleOptions(command);
  return addExportOptions(command, [...FILE_FORMATS, 'waggle'])
    .option('--select-k <N>', 'report this K of the range, not the suggested one')
    .option('--reference <N>', 'the cluster that outcomes are compared with (default: 1)')
    .option('--cohort <FILE>', 'a second cohort to assign, compare and cluster afresh')
    .option('--cohort-merge <FILE>', 'stands in for a merged file in that cohort', collect)
    .option('--cluster-name <N=NAME>', 'name a cluster; can be repeated', collect)
    .option('--axis-name <N=NAME>', 'name an axis of the continuum; likewise', collect);
}

/**
 * Each command's code is loaded only when it runs. `buildFolder` holds the compiled kernels.
 * `words` are those typed, since `--centres` gives `assign` other options.
 */
export function createProgram(buildFolder: string, words: string[]): Command {
  const program = new Command('waggle')
    .description('Cluster a table that has missing values, without filling them in. Works offline.')
    .version(releaseName({ version, commit: COMMIT }), '-V, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', 'show the help of a command')
    .exitOverride();
  program.addHelpText(
    'after',
    examples(
      'inspect patients.csv',
      'discover patients.csv --out report.html --out study.waggle',
      'assign study.waggle new-patients.csv',
    ),
  );

  const inspect = program
    .command('inspect')
    .description('show how a file is read, and what is guessed about each column')
    .argument('<FILE>', 'a table: text, Excel, OpenDocument, SPSS, Stata, SAS, R, Parquet or ARFF');
  addReadingOptions(inspect);
  addColumnOptions(inspect);
  addOutputOptions(inspect)
    .addHelpText(
      'after',
      `${NAMES_HELP}\n${examples('inspect export.txt --delimiter tab --missing -9,999')}`,
    )
    .action(async (path, flags) => (await import('./commands/inspect')).inspect(path, flags));

  const cluster = async (model: ModelName, path: string, flags: ClusterFlags) =>
    (await import('./commands/cluster')).cluster(model, path, flags, { buildFolder, version });
  for (const model of MODEL_NAMES) {
    const { name, description, example } = reportOfModel(model).command;
    if (!description) continue;
    const command = program.command(name).description(description).argument('<FILE>', 'a table');
    addMethodOptions(command, model);
    if (hasOption(model, 'view')) command.option(...VIEW);
    if (hasOption(model, 'proveAfter'))
      command.option('--prove-after', 'like --prove, but once the clusters are found');
    addStudyOptions(command, model)
      .addHelpText('after', `${NAMES_HELP}\n${examples(`${name} patients.csv ${example}`)}`)
      .action((path, flags) => cluster(flags.model ?? model, path, flags));
  }

  const assign = program.command('assign');
  if (words.includes('--centres')) {
    assign
      .description('place rows in published clusters, and describe them as `cluster` does')
      .argument(
        '<CENTRES>',
        'a line for each variable, with its mean, sd and each cluster’s centre',
      )
      .argument('<FILE>', 'a table; columns are matched by name')
      .requiredOption(...CENTRES);
    addStudyOptions(assign, 'centres').action((centres, path, flags) =>
      cluster('centres', path, { ...flags, centres }),
    );
  } else addAssignOptions(assign, buildFolder);

  for (const command of program.commands) {
    command
      .optionsGroup('Typing:')
      .option(ESCAPED_FLAG, 'read {xHEX} in any word as that character, such as {x25} for %');
  }
  return program;
}

function addAssignOptions(assign: Command, buildFolder: string): void {
  assign
    .description('give new rows the clusters of a saved project')
    .argument('<PROJECT>', 'a .waggle file, from the app or from --out')
    .argument('<FILE>', 'a table of new rows; columns are matched by name')
    .optionsGroup('Which clusters:')
    .option(...CENTRES)
    .option('--run <N>', 'use this run of the project (default: the one on show when saved)')
    .option(...VIEW)
    .option('--select-k <N>', "use this K of the run's range")
    .option('--by-rule', 'place rows by the saved bedside rule, which needs only its own columns');
  addReadingOptions(assign).option(
    '--merge <FILE>',
    'stands in for a file that the clustered one was merged with',
    collect,
  );
  addExportOptions(assign, FILE_FORMATS)
    .option('--compare', 'compare the rows as a second cohort; a report does so anyway')
    .addHelpText('after', examples('assign study.waggle new-patients.csv --out assigned.xlsx'))
    .action(async (project, path, flags) =>
      (await import('./commands/assign')).assign(project, path, flags, buildFolder),
    );
}
