import { afterEach, describe, expect, jest, test } from '@jest/globals';
import * as library from 'rx-dmx';
import * as compat from 'rx-dmx/node-dmx';
import * as testing from 'rx-dmx/testing';
import { NEVER } from 'rxjs';
import { input, INPUT_HELP } from '../../src/cli/inputs.js';
import { OUTPUT_HELP, outputs } from '../../src/cli/outputs.js';
import { gdtfHead, oflHead, qxfHead } from '../support/fixture-files.js';
import { smf } from '../support/midi-files.js';

afterEach(() => void jest.restoreAllMocks());

const notOptions = new WeakSet<object>();
/** Marks an object that is not options, such as levels or a rig. */
function data<T extends object>(value: T) {
  notOptions.add(value);
  return value;
}
const isOptions = (value: unknown): value is object =>
  Boolean(value) && Object.getPrototypeOf(value) === Object.prototype && !notOptions.has(value as object);

const { defineFixture, group, hold, nullDriver, patch, pixels, readMidiFile } = library;
const [host, path, levels, step, nothing] = ['127.0.0.1', '/no/such/port', data({ 1: 1 }), hold(1), () => {}];
const par = defineFixture({ name: 'Par', channels: ['red', 'green', 'blue'] });
const [lamp, strip] = [data(par.at(1)), data(pixels({ at: 10, width: 2 }))];
const rig = data(patch({ lamp, strip }));
const midi = Uint8Array.from(smf([[0, 0xff, 0x2f, 0]]));
const format = '666d7420 10000000 0100 0100 401f0000 803e0000 0200 1000 64617461 02000000 0000';
const wav = Buffer.concat([Buffer.from('RIFF\0\0\0\0WAVE'), Buffer.from(format.replaceAll(' ', ''), 'hex')]);
const port = data({ addEventListener: nothing, removeEventListener: nothing, send: nothing });
const each = (names: string, args: unknown[]) => Object.fromEntries(names.split(/\s+/).map((name) => [name, args]));

/** Good arguments for each export: all that it takes, with each nested options object. No device is opened. */
const ARGUMENTS: Record<string, unknown[]> = {
  ...each('decodeLtc interrupted listSerialPorts parseMidi runningLoops tapTempo toMidiClock', []),
  ...each(
    `analyzeAudio animationLoop artnetInput artnetTimecode audioInput beatClock clock decodePcm discoverArtnet fixedDeltaClock
    followLtc followMidiClock followMidiTimecode nullDriver os2lInput preview recordingDriver sacn sacnInput showControl
    socketio terminal trackBeats transport button toggle slider defineDesk Animation DMX default`,
    [{}],
  ),
  ...each('artnet bbdmx ddp', [{ host }]),
  ...each('dmx4all dmxKing enttecOpen enttecPro enttecProInput', [{ path }]),
  ...each('midiInput midiOutput', ['Pad', {}]),
  ...each('hold pulses throttleToFps', [1]),
  ...each('iteratorState pacedIterator', [{ interval: 1 }]),
  ...each('playRecording recordTo songClock', [path, {}]),
  ...each('readAudioFile readWavFile', [wav]),
  ...each('repeat speed startAt', [1, step]),
  ...each('reverse yoyo', [step]),
  ...each('envelope switchScene trigger', [NEVER, nothing, {}]),
  ...each('mapLevels marbles', [nothing]),
  ...each('webMidiInput webMidiOutput', [port]),
  ...each('createSink writeTo', [data(nullDriver()), {}]),
  animationFrameClock: [NEVER],
  blackout: [rig, NEVER],
  chase: [[levels], 1, {}],
  choice: [['red'], {}],
  correctPixels: [strip, { gamma: 2 }],
  createFrame: [levels, {}],
  cueList: [NEVER, [{ levels }], {}],
  defineFixture: [{ name: 'Head', channels: ['pan'], degrees: {}, capabilities: {}, defaults: {} }],
  dimmerCurve: [rig, 'inQuad'],
  effect: [1, () => levels],
  fadeColor: [lamp, 'red', 'blue', 1, {}],
  fadeTo: [NEVER, 1, {}],
  fader: [7, {}],
  flicker: [1, 1],
  frameAt: [step, 0],
  master: [rig, 1],
  mix: [[{ source: levels }], {}],
  onTheWire: [levels, 1],
  oscInput: [{ port: 9000 }],
  oscillator: ['sine', 1],
  paintFixtures: [data(group(lamp)), 1, () => ({})],
  paintPictures: [strip, {}],
  paintPixels: [strip, 1, () => 0],
  patch: [data({ lamp })],
  pixels: [{ at: 1, width: 2, panels: {} }],
  playAudio: [data(library.readWavFile(wav)), {}],
  playMidi: [data(readMidiFile(midi)), {}],
  plotSvg: [[library.createFrame(levels)].map(data), { channels: [1] }],
  quantize: [NEVER, 1],
  readGdtfFixture: [gdtfHead],
  readMidiFile: [midi, {}],
  readOflFixture: [data(oflHead)],
  readPixelShape: ['0,0\n1,0', {}],
  readQxfFixture: [qxfHead],
  render: [step, {}],
  set: [levels],
  stagger: [[step], 1],
  strobe: [levels, 100, {}],
  timecodeToMs: ['00:00:01:00', 25],
  toMidiTimecode: [{}],
  timeline: [[{ play: step }], {}],
  tween: [levels, 1, {}],
};

/** They take any number of arguments, and refuse an object among them. */
const LISTS = ['group', 'parallel', 'sequence'];
/** These have no options. `rgb` and `hsv` run for each pixel of each frame, and so do not look for any. */
const UNCHECKED = ['rgb', 'hsv', 'listMidiPorts', 'listMidiOutputs'];

type Call = (...args: unknown[]) => unknown;
const exported = Object.entries<unknown>({ ...library, ...testing, ...compat })
  .filter(([name, value]) => typeof value === 'function' && ![...LISTS, ...UNCHECKED, 'module.exports'].includes(name))
  .map(([name, value]): [string, Call] => [
    name,
    (...args) => (name in compat ? Reflect.construct(value as Call, args) : (value as Call)(...args)),
  ]);

/** All that a call throws or warns of. */
async function complaints(call: () => unknown) {
  const said: string[] = [];
  jest.spyOn(console, 'warn').mockImplementation((message) => void said.push(message));
  try {
    await call();
  } catch (error) {
    said.push((error as Error).message);
  }
  // Whether this machine can list its ports is beside the point.
  return said.filter((message) => !message.startsWith('Cannot list the serial ports'));
}

/** A copy of the value for each options object in it, with the key added to that one. */
function withKey(value: unknown, key: string): unknown[] {
  if (Array.isArray(value)) return value.flatMap((item, i) => withKey(item, key).map((copy) => value.with(i, copy)));
  if (!isOptions(value)) return [];
  const nested = Object.entries(value).flatMap(([name, item]) => withKey(item, key).map((copy) => ({ [name]: copy })));
  return [{ [key]: 1 }, ...nested].map((change) => ({ ...value, ...change }));
}

let count = 0;
async function expectToTell(call: Call, args: unknown[]) {
  expect(await complaints(() => call(...args))).toEqual([]);
  // A new name each time, since a warning is given only once.
  const key = `unknown${count++}`;
  for (const spoilt of withKey(isOptions(args.at(-1)) ? args : [...args, {}], key) as unknown[][]) {
    expect(await complaints(() => call(...spoilt))).toEqual([expect.stringContaining(`'${key}'`)]);
  }
}

describe('an unknown option is named by', () => {
  test.each(exported)('%s', async (name, call) => {
    if (!ARGUMENTS[name]) throw new Error(`${name} is a new export: add good arguments for it to ARGUMENTS.`);
    await expectToTell(call, ARGUMENTS[name]);
  });

  test.each<[string, unknown, unknown[]]>([
    ['the place of a fixture', par.at, [1, { limits: {} }]],
    ['the look of a fixture', lamp.look, [{}]],
    ['the look of pixels', strip.look, [{}]],
    ['the look of a group', group(lamp, strip).look, [{}]],
    ['a step of an Animation', (options: object) => new compat.Animation().add({}, 1, options), [{}]],
  ])('%s', (_, call, args) => expectToTell(call as Call, args));

  test.each(Object.keys(new compat.DMX().drivers))("node-dmx's %s driver", async (name) => {
    let reads = 0;
    // The first read is that of the check. The second throws, so that the driver opens nothing.
    const options = {
      unknown: 1,
      get dmx_speed() {
        if (++reads > 1) throw new Error('Not opened');
        return undefined;
      },
    };
    const said = await complaints(() => new compat.DMX().addUniverse('a', name, host, options));
    expect(said).toEqual([expect.stringContaining(`The ${name} driver ignores the option 'unknown'`), 'Not opened']);
  });

  const endpoints = (help: string) =>
    [...help.matchAll(/^ {2}(\S+)$/gm)].map(([, usage]) =>
      usage
        .replace(/\[.*/, '')
        .replace('PATH', path)
        .replace(/:\/\/.*/, `://${host}`),
    );
  test.each([...endpoints(OUTPUT_HELP), `ddp://${host}?pixels&`])('the output %s', (text) => {
    const output = [`${text}${text.includes('?') ? '' : '?'}unknown=1`];
    expect(() => outputs({ output }, { rig })).toThrow("no option 'unknown'");
  });
  test.each(endpoints(INPUT_HELP))('the input %s', (text) => {
    expect(() => input(`${text}?unknown=1`)).toThrow("no option 'unknown'");
  });
});

test.each(LISTS)('%s refuses options', (name) => {
  expect(() => library[name](name === 'group' ? lamp : step, { fade: 1 })).toThrow('an object');
});

test('an export with no options warns once, and still works', async () => {
  const tapTempo = library.tapTempo as Call;
  const twice = () => expect([1, 2].map(() => typeof tapTempo({ minBpm: 90 }))).toEqual(['function', 'function']);
  expect(await complaints(twice)).toEqual([
    "rx-dmx: tapTempo ignores the option 'minBpm': it takes none, so leave it out.",
  ]);
});

test('the further arguments of map are not taken for options', async () => {
  expect(await complaints(() => [step, step].map(library.reverse))).toEqual([]);
});
