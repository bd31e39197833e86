import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { from } from 'rxjs';
import { parseMidi, showControl } from 'rx-dmx';
import { runExample } from '../../support/examples.js';
import { ascii } from '../../support/midi-files.js';
import { collect } from '../../support/play.js';

const [GO, STOP, RESUME, TIMED_GO, LOAD, FIRE] = [1, 2, 3, 4, 5, 7];
const msc = (command: number, data = '', device = 1, format = 1) => [
  0xf0,
  0x7f,
  device,
  2,
  format,
  command,
  ...ascii(data),
  0xf7,
];
const commands = (messages, options = {}) => collect(from(messages).pipe(parseMidi(), showControl(options)));

test.each([
  [msc(GO), 'go'],
  [msc(GO, '\x001'), 'go'],
  [msc(GO, '235.6\x0036.6\x0059'), { goTo: 235.6 }],
  [msc(GO, '1.500\0'), { goTo: 1.5 }],
  [msc(GO, '1.2.3'), { goTo: '1.2.3' }],
  [msc(TIMED_GO, '\x20\0\x05\0\x007'), { goTo: 7 }],
  [msc(STOP, '7'), 'pause'],
  [msc(RESUME), 'resume'],
])('a message becomes a cue command (%#)', (message, command) => {
  expect(commands([message])).toEqual([command]);
});

test('LOAD chooses the cue of the next GO only', () => {
  expect(commands([msc(LOAD, '5'), msc(GO), msc(GO)])).toEqual([{ goTo: 5 }, 'go']);
});

test('only messages for lighting, and for this device and list, count', () => {
  const ours = [msc(GO, '1', 3), msc(GO, '2', 112), msc(GO, '3', 127, 127), msc(GO, '4\x002', 3)];
  const others = [
    msc(GO, '5', 4),
    msc(GO, '6', 3, 0x10),
    msc(GO, '7\x001', 3),
    msc(FIRE, '8', 3),
    msc(GO, 'x', 3),
    [0x90, 1, 1],
  ];
  expect(commands([...others, ...ours], { device: [3, 112], list: 2 })).toEqual([1, 2, 3, 4].map((goTo) => ({ goTo })));
  expect(() => showControl({ device: 128 })).toThrow('device of showControl');
});

test('a truncated or random message gives a well-formed command or none, and the next is heard', () => {
  const property = fc.property(
    fc.array(fc.oneof(fc.nat(7), fc.integer({ min: 46, max: 57 }), fc.nat(127))),
    fc.nat(20),
    (data, end) => {
      const message = [0xf0, 0x7f, 1, 2, 1, ...data].slice(0, end);
      const heard = commands([message, msc(GO, '9')]);
      expect(heard.pop()).toEqual({ goTo: 9 });
      for (const command of heard) expect(String(command.goTo ?? command)).toMatch(/^(go|pause|resume|[\d.]+)$/);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('the example runs its cues, with a jump to 1.5, and ends dark', async () => {
  const output = await runExample('show-control');
  expect(output).toMatch(/Cue 1: preset[^]*Cue 2: storm[^]*Cue 1.5: sunrise[^]*\b2=255[^]*Cue 3: blackout/);
  expect(output.trim().split('\n').at(-1)).not.toMatch(/=[1-9]/);
});
