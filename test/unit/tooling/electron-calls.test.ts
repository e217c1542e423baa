import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

// Tests are not type-checked, and may run on an older Electron than a release does. What they send
// to the main process stands alone, so it can be lifted out and checked against electron.d.ts.

const SENDERS = [
  { callee: /\belectron\s*\.evaluate(Handle)?$/, at: 0, given: "typeof import('electron')" },
  { callee: /^onWindow$/, at: 1, given: "import('electron').BrowserWindow" },
];

function descendants(node, found = []) {
  found.push(node);
  node.forEachChild((child) => void descendants(child, found));
  return found;
}

/** A module for each function that the files send. `texts` is keyed by path. */
function liftedFunctions(texts) {
  const nodes = Object.entries(texts).flatMap(([path, text]) =>
    descendants(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)),
  );
  const declared = ({ text }) =>
    nodes.find((node) => ts.isFunctionDeclaration(node) && node.name?.text === text);
  return nodes.filter(ts.isCallExpression).flatMap((call) => {
    const sender = SENDERS.find(({ callee }) => callee.test(call.expression.getText()));
    if (!sender) return [];
    const sent = call.arguments[sender.at];
    const code = (ts.isIdentifier(sent) ? declared(sent) : sent).getText().replace(/^export /, '');
    const file = call.getSourceFile();
    const line = file.getLineAndCharacterOfPosition(call.getStart()).line + 1;
    const text = `export const sent: (given: ${sender.given}, argument: any) => unknown = ${code};`;
    return { place: `${file.fileName}:${line}`, text };
  });
}

function typeErrors(modules) {
  const byPath = new Map(
    modules.map((module, at) => [resolve(`sent-${at}.ts`).replaceAll('\\', '/'), module]),
  );
  const options = { strict: false, types: ['node'], module: ts.ModuleKind.Preserve };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => byPath.get(path)?.text ?? ts.sys.readFile(path);
  const program = ts.createProgram([...byPath.keys()], options, host);
  return [...byPath].flatMap(([path, { place }]) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(path))
      .map(({ messageText }) => `${place} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),
  );
}

it('calls in tests only what the released Electron has', () => {
  const texts = readdirSync('test', { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [join('test', name), readFileSync(join('test', name), 'utf8')]);
  const removed = 'app.electron.evaluate(({ clipboard }) => clipboard.readHTML());';
  const modules = liftedFunctions({ ...Object.fromEntries(texts), 'control.ts': removed });
  expect(modules.length).toBeGreaterThan(30);
  expect(typeErrors(modules)).toEqual([expect.stringMatching(/^control.ts:1 .*readHTML/)]);
});
