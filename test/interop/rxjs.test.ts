import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { CHECKOUT, projectWith, type PackedProject } from './packed-project.js';

const execute = promisify(execFile);
const range: string = JSON.parse(await readFile(join(CHECKOUT, 'package.json'), 'utf8')).peerDependencies.rxjs;

let project: PackedProject;
const rxjs = (version: string, path: string) => join(project.folder, 'node_modules', version, 'dist', path);
const commonJs = (version: string) => rxjs(version, 'cjs/index.js');
const esModule = () => rxjs('newest', 'esm/index.js');

beforeAll(async () => {
  project = await projectWith(async () => [`oldest@npm:rxjs@${range.replace('^', '')}`, `newest@npm:rxjs@${range}`]);
});
afterAll(() => project.remove());

test.each(['oldest', 'newest'])('the hand-over works on the %s RxJS that the package allows', async (version) => {
  const moduleNameMapper = { '^rxjs$': commonJs(version), '^rxjs/testing$': rxjs(version, 'cjs/testing/index.js') };
  const files = ['handover', 'heirs', 'added-subscriptions', 'shared-rig', 'retries'];
  const options = ['--runInBand', '--moduleNameMapper', JSON.stringify(moduleNameMapper), '--runTestsByPath'];
  const paths = files.map((file) => `test/playback/${file}.test.ts`);
  const { stderr } = await execute('npm', ['run', 'jest', '--', ...options, ...paths], { cwd: CHECKOUT });
  expect(stderr).toContain(`Test Suites: ${files.length} passed`);
});

const PLAIN = ['concat', 'concatMap', 'merge', 'master', 'repeat', "RxJS's repeat", 'startAt', 'a layer'];
const SHARED = ['a shared first stream', 'a shared second stream', 'a shared layer'];
const HAND_WRITTEN = ['a hand-written operator on the first stream', 'a hand-written operator on the second stream'];
const ALL = [...PLAIN, ...SHARED, ...HAND_WRITTEN];

/** Bundles the scene, with one RxJS for the library and one for its user. Gives a way to play shows in a new process. */
async function program(ours: string, users: string, options: BuildOptions = {}) {
  const outfile = join(project.folder, 'program.cjs');
  const choose: Plugin = {
    name: 'choose-rxjs',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^rxjs$/ }, ({ importer }) => ({
        path: importer.endsWith('rxjs-scene.ts') ? users : ours,
      })),
  };
  const entryPoints = [join(CHECKOUT, 'test/interop/rxjs-scene.ts')];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', plugins: [choose], ...options });
  return async (shows: string[]) => {
    const { stdout, stderr } = await execute(process.execPath, [outfile, ...shows]);
    const isRight: boolean[] = JSON.parse(stdout);
    return { wrong: shows.filter((_, i) => !isRight[i]), warnings: stderr.split('\n').filter(Boolean) };
  };
}

async function withRenamed(mangleProps: RegExp) {
  const outfile = join(project.folder, 'renamed.mjs');
  await build({ entryPoints: [esModule()], outfile, bundle: true, format: 'esm', mangleProps });
  return program(outfile, outfile);
}

test.each([
  ['as it comes', {}],
  ['minified', { minify: true }],
  ['with the same fields renamed in the whole bundle', { minify: true, mangleProps: /^_[a-z]/ }],
])('with one RxJS, %s, every show is right and nothing warns', async (_, options) => {
  const play = await program(esModule(), esModule(), options);
  expect(await play([...ALL, 'a show cued by the end of another'])).toEqual({ wrong: [], warnings: [] });
});

const [COPIES, RENAMED] = [/Two copies of RxJS.*npm dedupe/, /renamed.*mangling of properties/];

describe.each([
  ['two installs', () => program(commonJs('newest'), commonJs('oldest')), HAND_WRITTEN, COPIES],
  ['CommonJS beside an ES module', () => program(commonJs('newest'), esModule()), [...SHARED, ...HAND_WRITTEN], COPIES],
  ['the fields with an underscore renamed in RxJS', () => withRenamed(/^_[a-z]/), HAND_WRITTEN, RENAMED],
  ['destination renamed in RxJS', () => withRenamed(/^destination$/), SHARED, RENAMED],
])('with %s', (_, bundle, broken, message) => {
  let play: Awaited<ReturnType<typeof program>>;
  beforeAll(async () => void (play = await bundle()));

  test('the shows that still work do not warn', async () => {
    expect(await play(ALL.filter((show) => !broken.includes(show)))).toEqual({ wrong: [], warnings: [] });
  });

  test.each(broken)('%s goes wrong, and warns once', async (show) => {
    expect(await play([show, show])).toEqual({ wrong: [show, show], warnings: [expect.stringMatching(message)] });
  });
});
