import { markdownTable, mean, sum } from '../measuring';
import { LAST_RELEASE } from '../released-build';
import { ariOf, METHODS, score } from './groups/methods';
import { PARTS } from './groups/parts';

// How well a built command finds true groups, and says when there are none.
// docs/studies/finding-groups.md lists the variables that choose parts, methods and the build.

function chosen(variable, offered, usual = Object.keys(offered)) {
  const names = process.env[variable]?.split(',') ?? usual;
  const unknown = names.find((name) => !(name in offered));
  if (unknown) throw new Error(`${variable}: "${unknown}" is not in ${Object.keys(offered)}.`);
  return names;
}

function runOf(part, method, table) {
  const { best, truth, published } = table;
  const run = (part.score ?? score)(method, table);
  const logLikelihood = run.sweep?.find(({ k }) => k === run.trueK)?.logLikelihood;
  return { ...run, published, logLikelihood, possible: best && ariOf(best, truth) };
}

function runText({ ari, k, kind, caution, viewAris, published, logLikelihood }) {
  const best = Math.max(...viewAris);
  return [
    ari?.toFixed(2),
    `K ${k}`,
    kind && `${kind}${caution ? ` (${caution.code})` : ''}`,
    best > ari + 0.05 && `view ${viewAris.indexOf(best) + 1}: ${best.toFixed(2)}`,
    published && `log-likelihood ${logLikelihood?.toFixed(2)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** One line for each table. `runs` has a list for each method. */
const detailLines = (runs) =>
  runs[0].map(({ name, trueK, possible, published }, at) => [
    name,
    trueK,
    possible?.toFixed(2) ?? published ?? '',
    ...runs.map((ofMethod) => runText(ofMethod[at])),
  ]);

function summaryLines({ title, tuned, figures }, runs) {
  const possible = mean(runs[0].flatMap((run) => run.possible ?? []));
  const heading = `**${title}** (${runs[0].length}${possible ? `; ${possible.toFixed(2)} possible` : ''})`;
  const cost = (ofMethod) => {
    const failed = ofMethod.filter(({ kind }) => kind === 'FAILED').length;
    const seconds = sum(ofMethod.map(({ cpuSeconds }) => cpuSeconds));
    return failed ? `${failed} FAILED` : seconds ? `${seconds.toFixed(0)} s` : '';
  };
  return [
    [heading, tuned, ...runs.map(cost)],
    ...Object.entries(figures).map(([name, figure]) => [name, '', ...runs.map(figure)]),
  ];
}

export default async function study() {
  const names = chosen('WAGGLE_METHODS', METHODS, ['discover', LAST_RELEASE]);
  const methods = names.map((name) => METHODS[name]());
  const [summary, details] = [[], []];
  for (const name of chosen('WAGGLE_PARTS', PARTS)) {
    const part = PARTS[name];
    const tables = await part.tables();
    const runs = methods.map((method) => tables.map((table) => runOf(part, method, table)));
    console.error(`Done: ${name}`);
    summary.push(...summaryLines(part, runs));
    details.push(markdownTable([part.title, 'K', 'Possible', ...names], detailLines(runs)));
  }
  return [...details, markdownTable(['', 'Tuned on', ...names], summary)].join('\n\n');
}
