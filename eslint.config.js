import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

// Data flows one way, so each stage may import only from those before it.
const STAGES = [
  'core',
  'maths',
  'settings',
  'notices',
  'table',
  'compute',
  'colony',
  'models',
  'analysis',
  'pipeline',
  'flags',
  'report',
  'ipc',
];
// Likewise in src-main.
const MAIN_LAYERS = ['files', 'worker', 'document', 'cli', 'app', 'tooling'];

const noNode = {
  regex: `^(node:.*|electron|${builtinModules.join('|')})$`,
  message: 'This code runs without Node or Electron.',
};
const noMain = { group: ['**/src-main/**'], message: 'Only src-main may import src-main.' };
const noRenderer = {
  group: ['**/src-renderer/**'],
  message: 'Only src-renderer may import src-renderer.',
};
const noElectron = { regex: '^electron$', message: 'This code runs without Electron.' };
const noRawIpc = {
  regex: '^electron$',
  importNames: ['ipcMain', 'ipcRenderer'],
  message: 'Go through the channel map in shared/ipc/channels.ts.',
};
const noNetwork = {
  regex: '^(node:)?(dgram|dns|http|http2|https|net|tls)(/.*)?$',
  message: 'Waggle never goes online.',
};
const noElectronNetwork = {
  ...noNetwork,
  regex: '^electron$',
  importNames: ['net', 'shell', 'autoUpdater', 'crashReporter'],
};

const forbid = (files, patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const forbidInMain = (files, patterns) =>
  forbid(files, [noNetwork, noElectronNetwork, noRenderer, ...patterns]);

const higherLayers = (layer) => ({
  regex: `^(\\.\\./)+(src-main/)?(${MAIN_LAYERS.slice(MAIN_LAYERS.indexOf(layer) + 1).join('|')})/`,
  message: `Layers rise in the order ${MAIN_LAYERS.join(' -> ')}; import only lower ones.`,
});

const laterStages = (stage) => ({
  group: STAGES.slice(STAGES.indexOf(stage) + 1).map((later) => `../**/${later}/*`),
  message: `Stages run in the order ${STAGES.join(' -> ')}; import only earlier ones.`,
});

export default defineConfig(
  { ignores: ['out/', 'release/', '.cache/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  svelte.configs.recommended,
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
  },
  { files: ['*.js', 'test/**'], languageOptions: { globals: globals.node } },
  { rules: { eqeqeq: 'error' } },
  {
    files: ['shared/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'fetch'],
    },
  },
  {
    files: ['src-main/**'],
    rules: {
      'no-restricted-globals': ['error', 'fetch', 'WebSocket'],
      // The rule for imports does not see those made at run time.
      'no-restricted-syntax': [
        'error',
        {
          selector: `ImportExpression[source.value=${new RegExp(noNetwork.regex)}]`,
          message: noNetwork.message,
        },
      ],
    },
  },
  forbid(['shared/**'], [noNode, noMain, noRenderer]),
  STAGES.slice(0, -1).map((stage) =>
    forbid([`shared/${stage}/**`], [noNode, noMain, noRenderer, laterStages(stage)]),
  ),
  forbid(['src-renderer/**'], [noNode, noMain]),
  // A later entry replaces an earlier one, so a folder that no other entry names gets the first.
  forbidInMain(['src-main/**'], [noElectron]),
  MAIN_LAYERS.slice(0, MAIN_LAYERS.indexOf('app')).map((layer) =>
    forbidInMain([`src-main/${layer}/**`], [noElectron, higherLayers(layer)]),
  ),
  forbidInMain(['src-main/tooling/**'], []),
  forbidInMain(['src-main/app/**'], [noRawIpc, higherLayers('app')]),
  forbidInMain(['src-main/app/{preload,ipc-bridge}.ts'], [higherLayers('app')]),
);
