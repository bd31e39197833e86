import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { CHECKOUT, pack, packedProject, projectWith, type PackedProject } from './packed-project.js';

const ENTRIES = ['rx-dmx', 'rx-dmx/browser', 'rx-dmx/node-dmx', 'rx-dmx/testing'];
const tool = (name: string) => join(CHECKOUT, 'node_modules/.bin', name);

/** Gives what a command printed. A failure includes that too: compilers complain on standard output. */
async function run(cwd: string, command: string, ...args: string[]) {
  const { stdout, stderr } = await promisify(execFile)(command, args, { cwd }).catch((error) => {
    throw new Error(error.message + error.stdout);
  });
  return stdout + stderr;
}

async function firstBlock(page: string, language: string) {
  const text = await readFile(join(CHECKOUT, page), 'utf8');
  return text.match(new RegExp(`^\`\`\`${language}\\b.*\\n([^]*?)^\`\`\``, 'm'))![1];
}

// Runs show.js beside an Art-Net receiver, then prints channel 1 of each packet.
const LISTENER = `
  import { spawn } from 'node:child_process';
  import { createSocket } from 'node:dgram';
  const levels = [];
  const socket = createSocket({ type: 'udp4', reuseAddr: true }).on('message', (packet) => {
    if (packet.readUInt16LE(8) === 0x5000) levels.push(packet[18]);
  });
  socket.bind(6454, '127.0.0.1', () =>
    spawn(process.execPath, ['show.js'], { stdio: ['ignore', 'ignore', 'inherit'], timeout: 60_000 }).on('exit', (code) =>
      setImmediate(() => (console.log(JSON.stringify({ code, levels })), socket.close())),
    ),
  );`;

describe.each([
  ['the packed tarball', packedProject],
  // Git hands over what is committed, not the working tree.
  ['a git URL', () => projectWith(async () => [`git+${pathToFileURL(CHECKOUT)}`])],
])('installed from %s', (_, install) => {
  let project: PackedProject;
  const isolated = (...command: string[]) =>
    run(project.folder, 'unshare', '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh', ...command);

  beforeAll(async () => void (project = await install()));
  afterAll(() => project?.remove());

  test("the README's first example fades a channel over Art-Net, and ends", async () => {
    await project.addFile('show.js', await firstBlock('README.md', 'ts'));
    const { code, levels } = JSON.parse(await isolated(process.execPath, await project.addFile('hear.js', LISTENER)));
    expect(code).toBe(0);
    expect(levels).toContain(255);
    expect(new Set(levels).size).toBeGreaterThan(10);
  });

  test('the command rx-dmx plays its demo', async () => {
    expect(await isolated('node_modules/.bin/rx-dmx', 'demo', '--duration', '1')).toMatch(/\d/);
  });

  test.each(ENTRIES)('import and require give the same %s', async (entry) => {
    const program = `
      const required = require('${entry}');
      import('${entry}').then((imported) => {
        const expected = imported.default ?? imported;
        console.log(required === expected && Object.keys(imported).length > 0);
      });`;
    expect(await run(project.folder, process.execPath, await project.addFile('load.cjs', program))).toBe('true\n');
  });
});

describe("with users' tools", () => {
  let project: PackedProject;
  let tarball: string;
  let packed: string;

  beforeAll(async () => {
    packed = await mkdtemp(join(tmpdir(), 'rx-dmx-tarball-'));
    tarball = await pack(packed);
    project = await projectWith(async () => [tarball, '@types/node@20', 'jest@30', '@babel/preset-env@7']);
  });
  afterAll(() => Promise.all([project?.remove(), packed && rm(packed, { recursive: true })]));

  test.each([
    ['nodenext', 'mts', ENTRIES, { module: 'nodenext', types: ['node'], lib: ['es2022'] }],
    ['nodenext from CommonJS', 'cts', ENTRIES, { module: 'nodenext', types: ['node'], lib: ['es2022'] }],
    ['bundler', 'ts', ENTRIES, { module: 'esnext', moduleResolution: 'bundler', types: ['node'] }],
    ["bundler, without Node's types", 'ts', ['rx-dmx/browser'], { module: 'preserve', types: [] }],
  ])('every declaration compiles under strict TypeScript: %s', async (_, extension, entries, options) => {
    const source = entries.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n');
    const files = [await project.addFile(`consumer.${extension}`, source)];
    const compilerOptions = { strict: true, skipLibCheck: false, noEmit: true, target: 'es2022', ...options };
    await project.addFile('tsconfig.json', JSON.stringify({ files, compilerOptions }));
    expect(await run(project.folder, tool('tsc'))).toBe('');
  });

  test('publint finds nothing', async () => {
    expect(await run(packed, tool('publint'), '--strict', tarball)).toContain('All good!');
  });

  test('the types resolve as the code does', async () => {
    expect(await run(packed, tool('attw'), '--profile', 'esm-only', tarball)).toContain('rx-dmx/testing');
  });

  test('CommonJS jest runs a marble test with the configuration in the docs', async () => {
    const config = await project.addFile('jest.config.cjs', await firstBlock('docs/testing.md', 'js'));
    await project.addFile(
      'show.test.cjs',
      `const { clock, tween } = require('rx-dmx');
      const { DMX } = require('rx-dmx/node-dmx');
      const { marbles } = require('rx-dmx/testing');
      test('loads', () => expect(new DMX().addUniverse).toBeDefined());
      test('fades', () => marbles(({ expectFrames }) =>
        expectFrames(clock({ fps: 100 }).pipe(tween({ 1: 200 }, 10))).toBe('a 9ms (B|)', { a: { 1: 0 }, B: { 1: 200 } })));`,
    );
    expect(await run(project.folder, 'node_modules/.bin/jest', '--config', config)).toContain('2 passed');
  });
});
