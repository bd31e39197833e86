import { afterEach, expect, jest, test } from '@jest/globals';
import { MidiRemote } from '../../../src/studio/desk/midi-remote.js';
import { CONTROLS, readAfterEach, sampleDesk } from './sample-desk.js';

afterEach(() => void jest.useRealTimers());

const on = (note: number, channel = 1) => [0x8f + channel, note, 127];
const off = (note: number, channel = 1) => [0x8f + channel, note, 0];
const cc = (controller: number, value: number) => [0xb0, controller, value];
const msc = (command: number, cue = '') => [0xf0, 0x7f, 1, 2, 1, command, ...Buffer.from(cue), 0xf7];

function setUp() {
  jest.useFakeTimers();
  const sample = sampleDesk();
  const [wire, problems]: [number[][], string[]] = [[], []];
  const remote = new MidiRemote(
    sample.desk,
    (bytes) => wire.push(bytes),
    (problem) => problems.push(problem),
  );
  remote.startShowing();
  const play = (...messages: number[][]) => messages.forEach((bytes) => remote.take(bytes));
  /** The value of a control after each message. */
  const after = (name: string, ...messages: number[][]) => readAfterEach(messages, play, () => sample.value(name));
  return {
    ...sample,
    remote,
    problems,
    wire,
    play,
    /** What the pads and faders have been sent since the last call. */
    shown: () => wire.splice(0).filter(([status]) => status !== 0xf0),
    after,
    /** The step that the slider is at after each position of its knob. */
    turn: (...steps: number[]) =>
      after('haze', ...steps.map((step) => cc(7, step))).map((value) => Number(value) * 127),
  };
}

test('a button is held until its last pad or switch is up, on any channel', () => {
  const { after } = setUp();
  expect(after('strobe', on(36, 5), cc(20, 127), [0x84, 36, 64], cc(20, 0))).toEqual([true, true, true, false]);
});

test('a toggle flips on each press, on its own channel only', () => {
  const { after } = setUp();
  expect(after('fog', on(37), on(37, 2), off(37, 2), on(37, 2))).toEqual([false, true, true, false]);
});

test('a pedal that sweeps is one go, and a switch that sends only 127 is one each time', () => {
  const { play, cue } = setUp();
  const messages = [30, 70, 100, 127, 90, 0, 127, 127].map((value) => cc(64, value));
  expect(readAfterEach(messages, play, cue)).toEqual([undefined, 1, 1, 1, 1, 1, 1.1, 2]);
});

test('a choice has a note for each option, and a knob sweeps them', () => {
  const { after } = setUp();
  expect(after('color', on(42), on(43), on(39), on(40), on(40))).toEqual(['gold', 'gold', 'gold', 'red', 'red']);
  expect(after('color', cc(8, 127), cc(8, 85), cc(8, 43), cc(8, 42))).toEqual(['gold', 'blue', 'blue', 'red']);
});

test('a knob takes over only as it passes its slider: at first, after a change elsewhere, and after a replug', () => {
  const { turn, desk, remote } = setUp();
  expect(turn(100, 90, 50, 127, 10)).toEqual([63.5, 63.5, 50, 127, 10]);
  desk.set('haze', 100 / 127);
  expect(turn(11, 60, 110)).toEqual([100, 100, 110]);
  remote.letGo();
  expect(turn(5, 6, 109, 20)).toEqual([110, 110, 109, 20]);
});

test('a button is let go when its pad comes up after a save has moved it, and when the controller goes', () => {
  const { play, save, value, remote, desk } = setUp();
  play(on(36));
  save(CONTROLS.map((control) => (control.name === 'strobe' ? { ...control, note: 50 } : control)));
  play(off(36));
  expect(value('strobe')).toBe(false);
  play(on(50), on(35));
  desk.press('go', 'a page');
  expect(value('strobe')).toBe(true);
  remote.letGo();
  expect([value('strobe'), value('go')]).toEqual([false, true]);
});

test('show control runs the cues, and an unknown cue gives a warning and changes nothing', () => {
  const { play, cue, desk, problems } = setUp();
  const messages = [msc(1), msc(1, '2'), msc(1, '9'), [0xf0, 0x7f, 0xf7], msc(4, '\0\0\0\0\0' + '1.1'), msc(1)];
  expect(readAfterEach(messages, play, cue)).toEqual([1, 2, 2, 2, 1.1, 2]);
  expect(problems).toEqual([expect.stringContaining('There is no cue 9')]);
  expect(readAfterEach([msc(2), msc(3)], play, () => desk.log.steps.at(-1)!.kind)).toEqual(['pause', 'resume']);
});

test('pads and faders are shown everything at first, and then what changes', () => {
  const { shown, desk } = setUp();
  const buttons = [off(35), cc(64, 0), off(36), cc(20, 0), off(37, 2)];
  expect(shown()).toEqual([...buttons, cc(7, 64), on(40), off(41), off(42), cc(8, 21)]);
  desk.set('color', 'gold');
  desk.set('haze', 1);
  expect(shown()).toEqual([off(40), on(42), cc(8, 106), cc(7, 127)]);
});

test('a knob is not sent its own move, and a pad is told its state again as it comes up', () => {
  const { shown, play, desk } = setUp();
  shown();
  play(cc(7, 64), cc(7, 80), cc(8, 60));
  desk.cue('go');
  expect(shown()).toEqual([off(40), on(41)]);
  play(on(37, 2), off(37, 2));
  expect(shown()).toEqual([on(37, 2), on(37, 2)]);
});

test('a save moves the light to the new pad, and the end puts it out', () => {
  const { shown, save, remote } = setUp();
  shown();
  save(CONTROLS.map((control) => (control.name === 'color' ? { ...control, note: 126 } : control)));
  expect(shown()).toEqual([off(40), on(126), off(127)]);
  remote.close();
  expect(shown()).toEqual([off(126)]);
});

test('what a loopback port gives back presses nothing, while real presses among it count', () => {
  const { desk, play, wire, value, cue, problems } = setUp();
  desk.set('fog', true);
  desk.press('go', 'a page');
  desk.lift('go', 'a page');
  play(on(36));
  while (wire.length > 0) play(wire.shift()!);
  expect([value('fog'), value('haze'), value('strobe'), cue()]).toEqual([true, 0.5, true, 1]);
  play(on(37, 2), on(35));
  expect([value('fog'), cue(), wire]).toEqual([false, 1.1, []]);
  expect(problems).toEqual([expect.stringContaining('gives back')]);
});

test('a loop that is closed during the show is found too', () => {
  const { desk, play, wire, value } = setUp();
  wire.length = 0;
  jest.advanceTimersByTime(5000);
  desk.set('fog', true);
  while (wire.length > 0) play(wire.shift()!);
  expect(value('fog')).toBe(true);
});
