import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach, expect, jest, test } from '@jest/globals';
import { build } from 'esbuild';
import { udpReceiver } from '../support/udp.js';

const { platform } = process;
afterEach(() => void Object.defineProperty(process, 'platform', { value: platform }));

/** A fresh copy of the library on a system whose koffi notes all that it is asked. */
async function library(system: string, { isMissing = false, answer = 0, entry = 'rx-dmx' } = {}) {
  const calls: string[] = [];
  const func = (declaration: string) => (millis: number) => {
    calls.push(`${/time\w+/.exec(declaration)}(${millis})`);
    return answer;
  };
  const load = (name: string) => {
    calls.push(name);
    return { func };
  };
  jest.resetModules();
  jest.unstable_mockModule('koffi', () => {
    calls.push('koffi');
    if (isMissing) throw new Error("Cannot find package 'koffi'");
    return { default: { load } };
  });
  const exports = await import(entry);
  Object.defineProperty(process, 'platform', { value: system });
  /** The calls since this was last asked, once a loading has had its time. */
  async function newCalls() {
    await nextTurn();
    await nextTurn();
    return calls.splice(0);
  }
  return { ...exports, newCalls };
}

test('Windows is asked for fine timers from the first clock or sink until the last has stopped', async () => {
  const { clock, createSink, nullDriver, newCalls } = await library('win32');
  const clock$ = clock();
  expect(await newCalls()).toEqual([]);
  const ticking = clock$.subscribe();
  expect(await newCalls()).toEqual(['koffi', 'winmm.dll', 'timeBeginPeriod(1)']);
  const sink = createSink([nullDriver({ maxFps: 40 }), nullDriver({ maxFps: 60 })]);
  ticking.unsubscribe();
  expect(await newCalls()).toEqual([]);
  await sink.close();
  expect(await newCalls()).toEqual(['timeEndPeriod(1)']);

  clock$.subscribe().unsubscribe();
  expect(await newCalls()).toEqual([]);
  const again = clock$.subscribe();
  await nextTurn();
  again.unsubscribe();
  expect(await newCalls()).toEqual(['timeBeginPeriod(1)', 'timeEndPeriod(1)']);
});

test('a sink whose device cannot be opened lets fine timers go', async () => {
  const { clock, tween, writeTo, newCalls } = await library('win32');
  const absent = { maxFps: 40, open: () => nextTurn().then(() => Promise.reject(new Error('Absent.'))), write() {} };
  const show$ = clock().pipe(tween({ 1: 255 }, 60_000), writeTo(absent));
  await expect(show$.forEach(() => {})).rejects.toThrow('Absent');
  expect((await newCalls()).slice(2)).toEqual(['timeBeginPeriod(1)', 'timeEndPeriod(1)']);
});

test('a program of node-dmx gets fine timers too', async () => {
  const { host, port, close } = await udpReceiver();
  const { default: DMX, newCalls } = await library('win32', { entry: 'rx-dmx/node-dmx' });
  const universe = new DMX().addUniverse('demo', 'artnet', host, { port });
  expect(await newCalls()).toContain('timeBeginPeriod(1)');
  await new Promise((resolve) => universe.close(resolve));
  await close();
  expect(await newCalls()).toEqual(['timeEndPeriod(1)']);
});

test.each([
  ['on Linux', 'linux', {}, []],
  ['from rx-dmx/browser', 'win32', { entry: 'rx-dmx/browser' }, []],
  ['without koffi', 'win32', { isMissing: true }, ['koffi']],
  ['if Windows refuses', 'win32', { answer: 97 }, ['koffi', 'winmm.dll', 'timeBeginPeriod(1)']],
])('%s a clock ticks, and there is nothing to end', async (_, system, options, calls) => {
  const { clock, newCalls } = await library(system, options);
  const onTick = jest.fn();
  const ticking = clock().subscribe(onTick);
  expect(await newCalls()).toEqual(calls);
  ticking.unsubscribe();
  expect([await newCalls(), onTick.mock.calls.length > 0]).toEqual([[], true]);
});

test.each([
  ['index', 'artnet', true],
  ['index', 'ddp', true],
  ['browser', 'nullDriver', false],
])('a bundle of %s with %s gives no warning, and asks for fine timers: %s', async (entry, driver, asks) => {
  const stdin = { contents: `export { clock, ${driver} } from './dist/${entry}.js';`, resolveDir: '.' };
  const { outputFiles, warnings } = await build({
    stdin,
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
    external: ['rxjs'],
  });
  const { text } = outputFiles[0];
  expect([/^setFineTimers\(/m.test(text), text.includes('winmm'), warnings]).toEqual([asks, asks, []]);
});
