import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from '@jest/globals';

/** A declaration with `«released→present»` where it changes, and `$` in its names, which each case has to itself. */
type Change = [what: string, declaration: string];

const BREAKS: Change[] = [
  ['a lost export', '«export function f$(): void→»'],
  ['a lost type', '«export →»type T$ = 1'],
  ['a value that is now only a type', 'declare class C$ {}; export «→type» { C$ }'],
  ['a lost optional option', 'export function f$(o: { a?: 1; «b?: 1→» }): void'],
  ['a lost option deep in a union', 'export function f$(o?: 1 | readonly { a: { b?: 1; «c?: 1→» } }[]): void'],
  ['a lost member of a result', 'export function f$(): Promise<{ a: 1; «b?: 1→» }>'],
  ['a lost static member', 'export class C$ { «static a?: 1→» }'],
  ['a lost overload', 'export function f$(a: 1): 1; «export function f$(a: 2): 2→»'],
  ['a lost optional parameter', 'export function f$(«a?: 1→»): void'],
  ['a lost argument of a callback', 'export function f$(on: (a: 1«, b: 1→») => void): void'],
  ['a lost index signature', 'export function f$(o: { a?: 1; «[key: string]: unknown→» }): void'],
  ['a new required parameter', 'export function f$(«→a: 1»): void'],
  ['a new required option', 'export function f$(o: { a?: 1; «→b: 1» }): void'],
  ['an option that is now required', 'export function f$(o: { a«?→»: unknown }): void'],
  ['a narrower parameter', "export function f$(a: 'go' «| 'back'→»): void"],
  ['a narrower parameter of a method', 'export class C$ { set(a: number «| string→»): void }'],
  ['a narrower parameter of a constructor', 'export class C$ { constructor(a: «number→1») }'],
  ['a narrower result of a callback', 'export function f$(on: () => 1 «| 2→»): void'],
  ['a narrower bound', 'export function f$<T extends «number→1»>(a: T): T'],
  ['an array that must now be writable', 'export function f$(a: «readonly→» 1[]): void'],
  ['a wider result', 'export function f$(): 1 «→| undefined»'],
  ['a wider argument of a callback', 'export function f$(on: (a: 1 «→| 2») => void): void'],
];

const WIDENINGS: Change[] = [
  ['a new export', '«→export function f$(): void»'],
  ['a new option', 'export function f$(o?: { a?: 1; «→rig?: object» }): void'],
  ['a new optional parameter', 'export function f$(a: 1«→, b?: 1»): void'],
  ['a new overload', '«→export function f$(a: 2): 2;» export function f$(a: 1): 1'],
  ['a wider member of an argument', 'export interface T$ { a: 1 «→| (() => 1)» } export function f$(a: T$[]): void'],
  ['a new command', "export type T$ = 'go' «→| 'pause'»; export function f$(): (a: Promise<T$>) => void"],
  ['a narrower result', 'export function f$(): { a: «number→1»; «→b: 1» }'],
  ['a new argument of a callback', 'export function f$(on: (a: 1«→, b: 1») => void): void'],
  ['a new member of what we make', 'export interface Frame { a: 1; «→b: 1» } export function f$(a: Frame): Frame'],
];

const MANIFEST = { name: 'lamp', type: 'module', exports: { '.': './index.js' } };

function check(changes: Change[], released = {}, present = {}, others = {}) {
  const side = (pick: string) =>
    changes.map(([, text], i) => text.replaceAll('$', `_${i}_`).replace(/«(.*?)→(.*?)»/g, pick)).join('\n') +
    '\nexport {};';
  const files = {
    'api/released/first/manifest.json': JSON.stringify({ ...MANIFEST, madeByLibrary: ['Frame'], ...released }),
    'api/released/first/lamp.d.ts': side('$1'),
    'package.json': JSON.stringify({ ...MANIFEST, ...present }),
    'index.d.ts': side('$2'),
    'index.js': '',
    ...others,
  };
  const folder = mkdtempSync(join(tmpdir(), 'rx-dmx-released-'));
  try {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    const script = fileURLToPath(new URL('../../scripts/check-released.js', import.meta.url));
    return spawnSync(process.execPath, [script], { cwd: folder, encoding: 'utf8' });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

describe('the check of the released API fails on', () => {
  let result: ReturnType<typeof check>;
  beforeAll(() => {
    result = check(
      BREAKS,
      { exports: { '.': './index.js', './extra': './extra.js' }, bin: { lamp: 'cli.js' } },
      { bin: { lamp: 'missing.js' } },
      { 'api/released/first/calls.ts': "import { f_0_ } from 'lamp';\nf_0_();" },
    );
  });

  test.each(BREAKS.map(([what], i) => [what, i] as const))('%s', (_, i) => {
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(`- lamp: \\w_${i}_`) });
  });

  test.each([
    ['a lost entry point', "'./extra' of exports is gone"],
    ['a lost command', "'lamp' of bin is gone"],
    ['a released call that no longer compiles', 'calls.ts:1: '],
  ])('%s', (_, message) => expect(result.stderr).toContain(message));
});

test('the check of the released API passes every widening, and a path that gains conditions', () => {
  const exports = { '.': { import: './index.js' }, './more': './index.js' };
  expect(check(WIDENINGS, {}, { exports })).toMatchObject({ status: 0, stderr: '' });
});

test('the check of the released API holds each release to its own exports, and names the one that breaks', () => {
  const older = 'export function old(): void;';
  const { status, stderr } = check(
    [],
    {},
    {},
    {
      'api/released/first/lamp.d.ts': older,
      'api/released/second/manifest.json': JSON.stringify(MANIFEST),
      'api/released/second/lamp.d.ts': `${older} export function lost(): void; export function narrowed(a: 1 | 2): void;`,
      'api/released/second/paths.cts': "import { lost } from 'lamp';\nlost();",
      'index.d.ts': `${older} export function narrowed(a: 1): void;`,
    },
  );
  expect(status).toBe(1);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringContaining('the release in api/released/second would break'),
    expect.stringContaining('- api/released/second/paths.cts:1: '),
    '- lamp: lost is gone',
    '- lamp: narrowed(a) was 2, and is now 1',
  ]);
});
