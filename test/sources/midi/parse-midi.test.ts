import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { from } from 'rxjs';
import { parseMidi, webMidiInput } from 'rx-dmx';
import { marbles } from '../../../src/testing/index.js';

function parse(chunks) {
  const events = [];
  marbles(() =>
    from(chunks)
      .pipe(parseMidi())
      .subscribe({ next: (e) => events.push(e), error: (e) => events.push(e) }),
  );
  return events;
}

test('running status survives real-time bytes, but not a system message', () => {
  expect(parse([[0x91, 60, 0xf8, 100, 0xfe, 60, 0, 0xf2, 16, 1, 60, 1]])).toEqual([
    { type: 'clock', time: 0 },
    { type: 'noteOn', time: 0, channel: 2, note: 60, velocity: 100 },
    { type: 'noteOff', time: 0, channel: 2, note: 60, velocity: 0 },
    { type: 'songPosition', time: 0, sixteenths: 144 },
  ]);
});

test('each kind of message is decoded', () => {
  expect(parse([[0xb0, 1, 2, 33, 3, 1, 4, 0xc0, 5, 0xd0, 6, 0xa0, 7, 8, 0xe0, 0, 0, 0xf1, 0x73]])).toMatchObject([
    { controller: 1, value14: 256 },
    { controller: 33, value14: 259 },
    { controller: 1, value14: 512 },
    { type: 'programChange', program: 5 },
    { type: 'aftertouch', value: 6 },
    { type: 'aftertouch', note: 7, value: 8 },
    { type: 'pitchBend', value: -8192 },
    { type: 'quarterFrame', piece: 7, value: 3 },
  ]);
});

test('SysEx comes without its frame, and an endless one is dropped', () => {
  const events = parse([0xf0, new Uint8Array(70_000), [0xf7, 0xf0, 1], [2, 0xf7]]);
  expect(events).toEqual([{ type: 'sysex', time: 0, data: Uint8Array.of(1, 2) }]);
});

test('random bytes never throw, and give the same events however they are cut', () => {
  const property = fc.property(fc.array(fc.uint8Array({ maxLength: 30 })), (chunks) => {
    const events = parse(chunks);
    expect(events.every(({ type }) => type)).toBe(true);
    expect(events).toEqual(parse(chunks.flatMap((chunk) => [...chunk])));
  });
  fc.assert(property, { seed: 1 });
});

test('a Web MIDI input lets go of its notes when it is unplugged', () => {
  const input = new EventTarget();
  const types = [];
  const press = () => input.dispatchEvent(Object.assign(new Event('midimessage'), { data: [0x90, 60, 1] }));
  const subscription = webMidiInput(input).subscribe(({ type }) => types.push(type));
  press();
  Object.assign(input, { state: 'disconnected' }).dispatchEvent(new Event('statechange'));
  subscription.unsubscribe();
  press();
  expect(types).toEqual(['noteOn', 'noteOff']);
});
