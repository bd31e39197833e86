import dgram from 'node:dgram';
import { afterEach, expect, jest, test } from '@jest/globals';
import { toBuffer } from 'osc-min';
import { lastValueFrom } from 'rxjs';
import type { OscArgument } from '../../../src/protocols/osc/decode.js';
import { OscRemote } from '../../../src/studio/desk/osc-remote.js';
import { oscDesk } from '../../../src/studio/desk/osc.js';
import { warnSparingly } from '../../../src/studio/desk/warn-sparingly.js';
import { udpReceiver } from '../../support/udp.js';
import { until } from '../../support/until.js';
import { readAfterEach, sampleDesk } from './sample-desk.js';

afterEach(() => void jest.useRealTimers().restoreAllMocks());

function setUp() {
  jest.useFakeTimers();
  const sample = sampleDesk();
  const problems: string[] = [];
  const remote = new OscRemote(sample.desk, (problem) => problems.push(problem));
  const send = (address: string, ...args: OscArgument[]) => remote.take({ address, args });
  /** The value of a control after each list of arguments. */
  const after = (name: string, ...lists: OscArgument[][]) =>
    readAfterEach(
      lists,
      (args) => send(`/control/${name}`, ...args),
      () => sample.value(name),
    );
  return { ...sample, problems, remote, send, after };
}

test('a 1 and then a 0 are one go, and so is a message with no argument', () => {
  const { send, cue, desk } = setUp();
  const cues = readAfterEach([[1], [0], [], [true], [false], [1n]], (args) => send('/go', ...args), cue);
  expect(cues).toEqual([1, 1, 1.1, 2, 2, 3]);
  [1, 0].forEach((value) => send('/back', value));
  send('/out', 0);
  expect(cue()).toBe(2);
  send('/out');
  expect(desk.log.steps.at(-1)).toMatchObject({ kind: 'out', fade: 800 });
});

test('a cue is found by a 32-bit float or its name, and the 0 of a pad that comes up is no fault', () => {
  const { send, cue, problems } = setUp();
  const cues = readAfterEach([Math.fround(1.1), 0, 'Look 3', '2'], (value) => send('/goto', value), cue);
  expect([cues, problems]).toEqual([[1.1, 1.1, 3, 2], []]);
});

test('each kind of control takes numbers, booleans and bare presses', () => {
  const { after, send, desk, problems } = setUp();
  expect(after('strobe', [1], [0], [true], [false])).toEqual([true, false, true, false]);
  expect(after('fog', [1], [1], [false], [], [null])).toEqual([true, true, false, true, false]);
  expect(after('haze', [0.25], [true], [-1], [1n])).toEqual([0.25, 1, 0, 1]);
  expect(after('color', ['gold'], [1], [], [0])).toEqual(['gold', 'blue', 'gold', 'red']);
  expect(after('speed', [1], [Math.fround(0.1)], ['2'])).toEqual([1, 0.1, 2]);
  send('/master', 0.5);
  send('/blackout', 1);
  expect([desk.master, desk.isBlackout, problems]).toEqual([0.5, true, []]);
});

test('a bare press holds a button for a moment, and a 1 until the end', () => {
  const { send, value, remote } = setUp();
  send('/control/strobe');
  jest.advanceTimersByTime(99);
  expect(value('strobe')).toBe(true);
  jest.advanceTimersByTime(1);
  expect(value('strobe')).toBe(false);
  send('/control/strobe');
  send('/control/strobe', 1);
  jest.advanceTimersByTime(1000);
  expect(value('strobe')).toBe(true);
  send('/go');
  remote.letGo();
  expect([value('strobe'), jest.getTimerCount()]).toEqual([false, 0]);
});

test.each<[string, OscArgument[], string]>([
  ['/og', [], 'use /go, /back'],
  ['/go', ['now'], 'use 1, 0 or none'],
  ['/goto', [], "use a cue's number or name"],
  ['/goto', [9], 'There is no cue 9'],
  ['/master', [], 'from 0 to 1'],
  ['/master', [NaN], 'from 0 to 1'],
  ['/blackout', [new Uint8Array(1)], 'use a number'],
  ['/control/fgo', [1], "'fog'"],
  ['/control/color', [3], "one of 'red'"],
  ['/control/speed', [0], 'one of 2, 0.1, 1'],
])('%s %p changes nothing, and gives the remedy', (address, args, remedy) => {
  const { send, desk, problems } = setUp();
  send(address, ...args);
  expect(problems).toEqual([expect.stringContaining(remedy)]);
  expect(desk.settings).toEqual({ values: [], steps: [] });
});

test('a problem is told once a minute, and ten at most', () => {
  jest.useFakeTimers();
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const tell = warnSparingly('OSC');
  for (let i = 0; i < 100; i++) tell('The same.');
  expect(warn).toHaveBeenCalledTimes(1);
  for (let i = 0; i < 100; i++) tell(`Number ${i}.`);
  expect(warn).toHaveBeenCalledTimes(10);
  jest.advanceTimersByTime(60_000);
  tell('The same.');
  expect(warn).toHaveBeenCalledTimes(11);
});

test('a port that is taken is an error, with no advice that the command cannot follow', async () => {
  const { port, close } = await udpReceiver();
  const { message } = await lastValueFrom(oscDesk({ port }, sampleDesk().desk)).catch((error) => error);
  await close();
  expect(message).toContain(String(port));
  expect(message).not.toContain('keepTrying');
});

test('a port plays on after a broken packet, and lets go of its buttons when it closes', async () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const { desk, value } = sampleDesk();
  const { port, close } = await udpReceiver();
  await close();
  const subscription = oscDesk({ port }, desk).subscribe();
  const socket = dgram.createSocket('udp4');
  const packets = [Buffer.from('junk'), toBuffer({ address: '/control/strobe', args: [true] })];
  const timer = setInterval(() => packets.forEach((packet) => socket.send(packet, port, '127.0.0.1')), 10);
  try {
    await until(() => value('strobe') === true && warn.mock.calls.length > 0);
  } finally {
    clearInterval(timer);
    socket.close();
    subscription.unsubscribe();
  }
  expect(value('strobe')).toBe(false);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('could not be read')]]);
});
