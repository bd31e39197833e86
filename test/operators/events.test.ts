import { describe, expect, test } from '@jest/globals';
import { delay, from, map, of, type Observable, type OperatorFunction } from 'rxjs';
import {
  beatClock,
  clock,
  envelope,
  fader,
  sequence,
  set,
  transport,
  trigger,
  tween,
  writeTo,
  type EnvelopeOptions,
  type Frame,
  type MidiEvent,
} from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { collect, flash, trace } from '../support/play.js';

const on = (note: number, velocity = 127) => ({ type: 'noteOn', channel: 1, note, velocity });
const off = (note: number) => ({ ...on(note, 0), type: 'noteOff' });
const control = (controller: number, value: number, more = {}) => ({
  type: 'controlChange',
  channel: 1,
  controller,
  value,
  ...more,
});
const EVENTS = {
  a: on(1),
  A: off(1),
  b: on(2),
  B: off(2),
  s: on(1, 63.5),
  p: control(64, 127),
  P: control(64, 0),
  x: control(123, 0),
};

/** Plays a diagram of live events, each stamped with the time at which it comes. */
function live(diagram: string, operator: () => OperatorFunction<MidiEvent, Frame>) {
  const frames: Frame[] = [];
  marbles(({ cold, scheduler }) => {
    const events$ = cold(diagram, EVENTS).pipe(map((event) => ({ ...event, time: scheduler.now() }) as MidiEvent));
    events$.pipe(operator()).subscribe((frame) => frames.push(frame));
  });
  return frames;
}

describe('envelope', () => {
  const notes = (diagram: string, options: EnvelopeOptions, channel = (note: number) => note) =>
    live(diagram, () => envelope(clock(), ({ note }) => ({ [channel(note)]: 200 }), options));

  test('a note rises, decays, is sustained and released, at its own times', () => {
    const frames = notes('10ms a 199ms A|', { attack: 20, decay: 40, sustain: 0.5, release: 50 });
    expect(trace(frames)).toBe('25:150 [30:200] 50:150 [70:100] 225:70 250:20 [260:0]');
  });

  test('notes of one instant make one end state, so a chord does not step up, nor legato blink', () => {
    expect(trace(notes('10ms (sb) 86ms (BA)|', {}, () => 1))).toBe('[10:200] [100:0]');
    expect(trace(notes('10ms a 39ms (Ab) 46ms B|', {}, () => 1))).toBe('[10:200] [50:200] [100:0]');
  });

  test('a note of no length is still a peak and then darkness', () => {
    expect(trace(notes('10ms (aA) 50ms |', {}))).toBe('[10:200] [10:0]');
  });

  test('a note that is given a little early waits for its time, and holds up no other', () => {
    const events$ = from([
      { ...on(1), time: 0 },
      { ...on(2), time: 100 },
    ] as MidiEvent[]).pipe(delay(1));
    const frames: Frame[] = [];
    marbles(() =>
      events$
        .pipe(envelope(clock(), ({ note }) => ({ [note]: 200 }), { attack: 200 }))
        .subscribe((frame) => frames.push(frame)),
    );
    expect(trace(frames.slice(0, 5))).toBe('25:25 50:50 75:75 100:100 125:125');
    expect(trace(frames.slice(0, 5), 2)).toBe('25:- 50:- 75:- 100:0 125:25');
  });

  test('velocity sets the peak, as far as asked', () => {
    expect([1, 0.5, 0].map((velocity) => notes('-s|', { velocity })[0].get(1))).toEqual([100, 150, 200]);
  });

  test('a note released in its decay falls from where it is, and one released in its attack still peaks', () => {
    expect(trace(notes('a 49ms A|', { decay: 100, sustain: 0, release: 50 }))).toBe(
      '[0:200] 25:150 50:100 75:50 [100:0]',
    );
    expect(trace(notes('-aA|', { attack: 9, release: 10 }))).toBe('[10:200] [20:0]');
  });

  test('notes overlap, and the highest wins a shared channel', () => {
    expect(notes('-abAB|', {}).map((frame) => frame.toLevels())).toEqual([
      { 1: 200 },
      { 1: 200, 2: 200 },
      { 1: 0, 2: 200 },
      { 1: 0, 2: 0 },
    ]);
    expect(trace(notes('-sbBA|', {}, () => 1))).toBe('[1:100] [2:200] [3:100] [4:0]');
  });

  test('the pedal holds notes, and all-notes-off or the end of the stream lets them go', () => {
    expect(trace(notes('-paA-P-|', {}))).toBe('[2:200] [5:0]');
    expect(trace(notes('-a-x-|', {}))).toBe('[1:200] [3:0]');
    expect(trace(notes('-a 28ms |', {}))).toBe('[1:200] [25:0]');
  });

  test('a note shorter than a frame is on the wire at once, for a whole frame', () => {
    const driver = recordingDriver({ maxFps: 40 });
    live(
      '3ms (aA)|',
      () => (events$) =>
        events$.pipe(
          envelope(clock(), () => ({ 1: 255 })),
          writeTo(driver),
        ),
    );
    expect(driver.history(1)).toEqual([
      [3, 255],
      [28, 0],
    ]);
  });

  test('a backward seek leaves no note lit', () => {
    const frames: Frame[] = [];
    marbles(({ scheduler, cold }) => {
      const song = transport();
      song.play();
      scheduler.schedule(() => song.seek(0), 110);
      const events$ = cold('60ms a 200ms |', { a: { ...on(1), time: 60 } as MidiEvent });
      events$.pipe(envelope(song, () => ({ 1: 9 }), { release: 500 })).subscribe((frame) => frames.push(frame));
    });
    expect(trace(frames)).toBe('[60:9] [15:0]');
  });

  test('a bad option is refused', () => {
    expect(() => envelope(clock(), () => ({}), { sustain: 2 })).toThrow('sustain of an envelope is 2');
  });
});

describe('trigger', () => {
  const decay = (length: number) => sequence(set({ 1: 100 }), tween({ 1: 0 }, length));

  test("an animation starts at the event's own time, without waiting for a tick", () => {
    expect(trace(live('10ms a|', () => trigger(clock(), () => decay(50))))).toBe('[10:100] 25:70 50:20 [60:0]');
  });

  test('a live event finds its place on a beat clock', () => {
    expect(trace(live('5010ms a|', () => trigger(beatClock({ bpm: 120 }), () => decay(0.1))))).toBe(
      '[10.02:100] 10.05:70 10.1:20 [10.12:0]',
    );
  });

  test('events from the future wait for their time', () => {
    const frames: Frame[] = [];
    marbles(() =>
      of({ time: 310 }, { time: 160 })
        .pipe(trigger(clock(), () => flash()))
        .subscribe((frame) => frames.push(frame)),
    );
    expect(trace(frames)).toBe('[160:255] [170:0] [310:255] [320:0]');
  });

  test('a newer animation cuts off one on the same channels, and starts from where that was', () => {
    const frames = live('-a 39ms A|', () =>
      trigger(clock(), ({ type }) => tween({ 1: type === 'noteOn' ? 100 : 0 }, type === 'noteOn' ? 100 : 20)),
    );
    expect(trace(frames)).toBe('1:0 25:24 41:40 41:40 50:22 [61:0]');
  });

  test('animations on other channels play on, and an ignored event starts nothing', () => {
    const frames = live('-abx|', () => trigger(clock(), (event) => ('note' in event ? flash(event.note) : undefined)));
    expect(frames.map((frame) => [frame.time, frame.toLevels()])).toEqual([
      [1, { 1: 255 }],
      [2, { 2: 255 }],
      [11, { 1: 0 }],
      [12, { 2: 0 }],
    ]);
  });

  test("an error in the user's function ends the stream with it", () => {
    expect(() => collect(of(1).pipe(trigger(of(0, 1), () => set({ 513: 1 }))))).toThrow('Channel 513');
  });
});

test('a fader reads its controller from 0 to 1, in 7 or 14 bits', () => {
  const events$ = from([
    control(7, 127, { value14: 16256 }),
    control(39, 127, { value14: 16383 }),
    control(7, 0, { channel: 2, value14: 0 }),
    on(7),
  ]) as Observable<MidiEvent>;
  expect(collect(events$.pipe(fader(7)))).toEqual([1, 0]);
  expect(collect(events$.pipe(fader(7, { fine: true, channel: 1 })))).toEqual([16256 / 16383, 1]);
});
