import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** Each folder of src, and the folders it may import. docs/architecture.md explains the table. */
const MAY_IMPORT = {
  time: [],
  core: [],
  protocols: ['core'],
  formats: ['core', 'protocols'],
  fixtures: ['core'],
  io: ['core'],
  playback: ['core', 'time'],
  operators: ['core', 'time', 'fixtures', 'playback'],
  sources: ['core', 'time', 'protocols', 'formats', 'io', 'playback'],
  drivers: ['core', 'protocols', 'io'],
  sinks: ['core', 'time'],
};
const WITHOUT_RXJS = ['core', 'protocols', 'formats', 'fixtures'];
const WITHOUT_NODE = [...WITHOUT_RXJS, 'time', 'playback', 'operators', 'sinks'];
const ABOVE_THE_TABLE = ['testing', 'compat', 'preview', 'studio', 'cli'];

function importRules(folder, allowed) {
  const banned = [...Object.keys(MAY_IMPORT), ...ABOVE_THE_TABLE].filter(
    (other) => other !== folder && !allowed.includes(other),
  );
  const message = `src/${folder} may import: ${allowed.join(', ') || 'no other folder'}.`;
  const driverType = folder === 'sinks' ? '(?!drivers/driver\\.js$)' : '';
  // Any folder may ask what a tick means, which takes neither RxJS nor a timer.
  const patterns = [
    { regex: `^(\\.\\./)+(?!time/tick\\.js$)${driverType}(${banned.join('|')})/`, message },
    { regex: '^((\\.\\./)+(index|browser)\\.js$|rx-dmx)', message },
  ];
  if (driverType) patterns.push({ regex: 'drivers/driver\\.js$', allowTypeImports: true, message });
  if (WITHOUT_RXJS.includes(folder)) patterns.push({ regex: '^rxjs', message: `src/${folder} is free of RxJS.` });
  if (WITHOUT_NODE.includes(folder)) patterns.push({ regex: '^node:', message: `src/${folder} runs in browsers.` });
  const timers =
    WITHOUT_NODE.includes(folder) && folder !== 'time' ? ['setTimeout', 'setInterval', 'setImmediate'] : [];
  return {
    files: [`src/${folder}/**`],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...timers],
    },
  };
}

export default defineConfig(
  { ignores: ['.bench', 'dist', 'coverage'] },
  js.configs.recommended,
  ts.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } } },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: { __dirname: 'readonly', process: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['{src,bench,examples}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // A message may hold a name from a file or the network, which `warn` and `emitWarning` make safe to print.
  {
    files: ['src/**/*.ts'],
    ignores: ['src/core/check.ts', 'src/io/emit-warning.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'console', property: 'warn', message: 'Use warn from core/check.' },
        { object: 'process', property: 'emitWarning', message: 'Use emitWarning from io/emit-warning.' },
      ],
    },
  },
  // `takesNoOptions` reads `arguments`, as a rest parameter would show in the public types.
  { files: ['src/**/*.ts'], rules: { 'prefer-rest-params': 'off' } },
  { files: ['src/**/*.ts'], rules: { 'no-sequences': ['error', { allowInParentheses: false }] } },
  Object.entries(MAY_IMPORT).map(([folder, allowed]) => importRules(folder, allowed)),
  // The studio is built on the preview and all below it. Of the rest, only the command line may import it.
  {
    files: ['src/{testing,compat,preview,studio}/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^(\\.\\./)+(studio|cli)/', message: 'Only src/cli may import src/studio, and nothing src/cli.' },
          ],
        },
      ],
    },
  },
  // The one sink that writes a file, and so is not for browsers.
  { ...importRules('sinks', [...MAY_IMPORT.sinks, 'formats', 'io']), files: ['src/sinks/record-to.ts'] },
);
