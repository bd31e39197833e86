import { beforeEach, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { from, lastValueFrom, of, Subject, throwError, concat } from 'rxjs';
import { listMidiOutputs, midiOutput, parseMidi, webMidiOutput } from 'rx-dmx';
import { collect } from '../../support/play.js';

let ports: string[];
let deeds: unknown[];
class Output {
  isOpen = false;
  getPortCount = () => ports.length;
  getPortName = (index) => ports[index];
  isPortOpen = () => this.isOpen;
  openPort = () => (this.isOpen = true);
  closePort = () => (this.isOpen = false);
  sendMessage = (bytes) => deeds.push(bytes);
  destroy = () => deeds.push('destroy');
}
jest.unstable_mockModule('@julusian/midi', () => ({ Output }));
beforeEach(() => void ([ports, deeds] = [['Through', 'Pad 20:0'], []]));

const pad = (note: number, velocity: number) => ({ type: 'noteOn', channel: 1, note, velocity });
const send = (messages$, port = 'Pad') => lastValueFrom(messages$.pipe(midiOutput(port)), { defaultValue: 'done' });
const webOutput = () => Object.assign(new EventTarget(), { state: 'connected', send: (bytes) => deeds.push(bytes) });

test('messages wait for the port, and the end lets go of notes and pedals and stops the clock', async () => {
  const pedal = { type: 'controlChange', channel: 16, controller: 64, value: 300 };
  await send(of(pad(36, 63.5), pad(37, 1), pad(37, 0), pedal, { type: 'tempo', bpm: 90 }, { type: 'start' }));
  const sent = [[0x90, 36, 64], [0x90, 37, 1], [0x90, 37, 0], [0xbf, 64, 127], [0xfa]];
  expect(deeds).toEqual([...sent, [0x90, 36, 0], [0xbf, 64, 0], [0xfc], 'destroy']);
});

test('an unknown port lists the outputs, and a bad message names its fault', async () => {
  expect(await listMidiOutputs()).toEqual(ports);
  await expect(send(of(pad(1, 1)), 'Keys')).rejects.toThrow("use one of 'Through', 'Pad 20:0'");
  await expect(send(of({ ...pad(1, 1), channel: 0 }))).rejects.toThrow('channel of a MIDI message is 0');
  await expect(send(of([0x90, 1, 1]))).rejects.toThrow('type of a MIDI message');
});

test('a controller that is plugged back in is shown the state of its pads, and not what it missed', async () => {
  await listMidiOutputs();
  jest.useFakeTimers();
  const messages$ = new Subject();
  const subscription = messages$.pipe(midiOutput('Pad')).subscribe();
  await jest.advanceTimersByTimeAsync(1);
  [pad(1, 5), pad(2, 5)].forEach((message) => messages$.next(message));
  [ports, deeds] = [[], []];
  jest.advanceTimersByTime(500);
  [pad(2, 0), pad(3, 7), pad(3, 9), { type: 'clock' }].forEach((message) => messages$.next(message));
  ports = ['Pad 24:0'];
  jest.advanceTimersByTime(500);
  subscription.unsubscribe();
  expect(deeds).toEqual([[0x90, 1, 5], [0x90, 3, 9], [0x90, 1, 0], [0x90, 3, 0], 'destroy']);
  expect(jest.getTimerCount()).toBe(0);
  jest.useRealTimers();
});

const sysex = (...data: number[]) => ({ type: 'sysex', data });

/** What a port gets when it appears, after these messages have been sent without it. */
async function missing(messages: unknown[]) {
  await listMidiOutputs();
  jest.useFakeTimers();
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  [ports, deeds] = [[], []];
  const messages$ = new Subject();
  const subscription = messages$.pipe(midiOutput('Pad', { keepTrying: true })).subscribe();
  await jest.advanceTimersByTimeAsync(2000);
  messages.forEach((message) => messages$.next(message));
  ports = ['Pad 20:0'];
  jest.advanceTimersByTime(500);
  const given = deeds.splice(0);
  subscription.unsubscribe();
  expect(warn.mock.calls).toEqual([[expect.stringContaining("There is no MIDI port 'Pad'")]]);
  jest.useRealTimers().restoreAllMocks();
  return given;
}

test('a port that comes late gets its mode, pads and motor faders, but no GO that it missed', async () => {
  const bend = (value: number) => ({ type: 'pitchBend', channel: 2, value });
  const go = sysex(0x7f, 1, 2, 1, 1);
  const given = await missing([go, sysex(0x7d, 1), pad(1, 5), bend(0), go, sysex(0x7d, 2), bend(64), pad(2, 5)]);
  expect(given).toEqual([
    [0xf0, 0x7d, 1, 0xf7],
    [0x90, 1, 5],
    [0xf0, 0x7d, 2, 0xf7],
    [0xe1, 64, 64],
    [0x90, 2, 5],
  ]);
  expect(deeds).toEqual([[0x90, 1, 0], [0x90, 2, 0], 'destroy']);
});

test('only the newest SysEx is kept, and a stream of it never pushes out the mode', async () => {
  const texts = Array.from({ length: 1000 }, (_, i) => sysex(0x7d, i >> 7, i & 127));
  const given = await missing([sysex(0x7d, 1), pad(1, 5), ...texts, ...Array(500).fill(texts[999])]);
  expect(given).toEqual([
    [0xf0, 0x7d, 1, 0xf7],
    [0x90, 1, 5],
    ...texts.slice(-256).map(({ data }) => [0xf0, ...data, 0xf7]),
  ]);
  const dumps = [1, 2, 3, 4].map((mark) => sysex(...Array(mark === 4 ? 9000 : 5000).fill(mark)));
  expect((await missing(dumps)).map((bytes) => bytes[1])).toEqual([1, 3]);
});

test('a Web MIDI output is restored when it is back, and let go when the stream fails', () => {
  const [output, messages$, error] = [webOutput(), new Subject(), jest.fn()];
  concat(
    messages$,
    throwError(() => 'fault'),
  )
    .pipe(webMidiOutput(output))
    .subscribe({ error });
  output.state = 'disconnected';
  output.dispatchEvent(new Event('statechange'));
  messages$.next(pad(1, 5));
  output.state = 'connected';
  output.dispatchEvent(new Event('statechange'));
  messages$.complete();
  expect(deeds).toEqual([
    [0x90, 1, 5],
    [0x90, 1, 0],
  ]);
  expect(error).toHaveBeenCalledWith('fault');
});

test('every kind of message goes out as the bytes that it came in as', () => {
  const data = (length: number) => fc.array(fc.nat(127), { minLength: length, maxLength: length });
  const kinds = [
    [0x83, 2],
    [0x9f, 2],
    [0xa0, 2],
    [0xb1, 2],
    [0xc2, 1],
    [0xd3, 1],
    [0xe4, 2],
    [0xf1, 1],
    [0xf2, 2],
    [0xf3, 1],
    [0xf8, 0],
    [0xfb, 0],
    [0xff, 0],
  ];
  const message = fc.oneof(
    ...kinds.map(([status, length]) => data(length).map((bytes) => [status, ...bytes])),
    data(5).map((bytes) => [0xf0, ...bytes, 0xf7]),
  );
  const property = fc.property(message, (bytes) => {
    fc.pre(bytes[0] !== 0x9f || bytes[2] > 0);
    deeds = [];
    collect(from([bytes]).pipe(parseMidi(), webMidiOutput(webOutput())));
    expect(deeds[0]).toEqual(bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
