import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { of, Subject } from 'rxjs';
import { clock, cueList, quantize, type Cue, type CueCommand, type CueListOptions, type Frame } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { endTimes, trace } from '../support/play.js';

/** Plays a script in which numbers are ticks, after a first tick at 0. */
function run(cues: Cue[], script: (number | CueCommand)[], options?: CueListOptions, bar?: number) {
  const [clock$, go$] = [new Subject<number>(), new Subject<CueCommand>()];
  const frames: Frame[] = [];
  const list = cueList(clock$, cues, options);
  (bar ? list(go$.pipe(quantize(clock$, bar))) : list(go$)).subscribe((frame) => frames.push(frame));
  for (const step of [0, ...script]) {
    if (typeof step === 'number') clock$.next(step);
    else go$.next(step);
  }
  return frames;
}

test('rising channels take fadeIn and falling ones fadeOut, after the delay', () => {
  const cues = [{ levels: { 1: 100 } }, { levels: { 1: 0, 2: 100 }, fadeIn: 10, fadeOut: 40, delay: 10 }];
  const frames = run(cues, ['go', 'go', 5, 15, 99]);
  expect(trace(frames, 1)).toBe('[0:100] 15:87.5 [20:75] [50:0]');
  expect(trace(frames, 2)).toBe('[0:-] 15:50 [20:100] [50:100]');
});

test('an interrupted fade carries on from where it is, and an untouched one finishes undisturbed', () => {
  const cues = [
    { levels: { '1-2': 100 }, fadeIn: 100 },
    { levels: { 1: 0 }, fadeIn: 10 },
  ];
  const frames = run(cues, ['go', 50, 'go', 55, 80, 120]);
  expect(trace(frames, 1)).toBe('0:0 50:50 50:50 55:25 [60:0] 80:0 [100:0]');
  expect(trace(frames, 2)).toBe('0:0 50:50 50:50 55:55 [60:60] 80:80 [100:100]');
});

test('follow-ons keep exact time, and a command cancels one', () => {
  const cues = [1, 2, 3].map((level) => ({ levels: { 1: level }, fadeIn: 3, follow: 4 }));
  expect(endTimes(run(cues, ['go', 9, 99]))).toEqual([3, 10, 17]);
  expect(endTimes(run(cues, ['go', 11, 'back', 99]))).toEqual([3, 10, 14]);
});

test('a backward seek does not lengthen the wait for a follow-on', () => {
  expect(trace(run([{ levels: { 1: 1 }, follow: 10 }, { levels: { 1: 2 } }], [500, 'go', 504, 0, 9]))).toBe(
    '[500:1] [6:2]',
  );
});

test('pairs fade whole and wheels snap', () => {
  const frames = run([{ levels: { '1+2': 1000, 'snap:3': 40 }, fadeIn: 10 }], ['go', 5, 10]);
  expect([trace(frames, '1+2'), trace(frames, 3)]).toEqual(['0:0 5:500 [10:1000]', '0:40 5:40 [10:40]']);
});

test('a quantized go lands on the bar', () => {
  expect(trace(run([{ levels: { 1: 9 } }], [30, 'go', 90, 120], {}, 100))).toBe('[100:9]');
});

test('commands that lead nowhere do not end the show, and an unknown cue is a warning', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const cues = [{ name: 'a', levels: { 1: 1 } }, { levels: { 1: 2 } }];
  expect(trace(run(cues, ['back', 'go', 'back', 'go', 'go', { goTo: 'b' }, { goTo: 'a' }]))).toBe('[0:1] [0:2] [0:1]');
  expect(warn.mock.calls).toEqual([[expect.stringContaining("no cue 'b'")]]);
  warn.mockRestore();
});

test('a number that was typed finds its cue, unless a cue has that text as its name', () => {
  const cues = [
    { number: 1, name: '3', levels: { 1: 1 } },
    { number: 2.5, levels: { 1: 2 } },
    { number: 3, levels: { 1: 3 } },
  ];
  expect(trace(run(cues, [{ goTo: '2.5' }, { goTo: '3' }]))).toBe('[0:2] [0:1]');
});

test('a bad cue throws when the list is built, and is named', () => {
  expect(() => cueList(new Subject(), [{ name: 'a', levels: {}, fadeIn: -1 }])).toThrow(
    "Cue 1 ('a'): The fadeIn is -1",
  );
  expect(() =>
    cueList(new Subject(), [
      { name: 'a', levels: {} },
      { name: 'a', levels: {} },
    ]),
  ).toThrow('Cue 2');
});

test('a chain of 10,000 follow-ons of no length runs to its end', () => {
  const cues = Array.from({ length: 10_000 }, (_, i) => ({ levels: { '1+2': i }, follow: 0 }));
  const frames = run(cues, ['go', { goTo: 10_000 }, 'back']);
  expect([frames.length, frames.at(-1)?.get('1+2')]).toEqual([10_001, 9998]);
});

test('after any commands, once still, the levels are those of the current cue', () => {
  const time = fc.option(fc.nat(30), { nil: undefined });
  const levels = fc.dictionary(fc.constantFrom('1', '2', '3', '5+6'), fc.nat(3));
  const cues = fc.array(fc.record({ levels, fadeIn: time, fadeOut: time, delay: time, follow: time }), {
    minLength: 5,
    maxLength: 5,
  });
  const step = fc.oneof(
    fc.nat(25),
    fc.constantFrom<CueCommand>('go', 'back'),
    fc.record({ goTo: fc.integer({ min: 1, max: 5 }) }),
  );
  const property = fc.property(
    cues,
    fc.array(step, { maxLength: 30, size: 'max' }),
    fc.boolean(),
    (cues, steps, tracking) => {
      let [now, current] = [0, 0];
      const script = steps.map((step) => (typeof step === 'number' ? (now += step) : step));
      const frames = run(cues, ['go', ...script, 1e4], { tracking, onCue: ({ number }) => (current = number) });
      const state = Object.assign({}, ...cues.slice(tracking ? 0 : current - 1, current).map((cue) => cue.levels));
      for (const address of ['1', '2', '3', '5+6']) expect(frames.at(-1)?.get(address) ?? 0).toBe(state[address] ?? 0);
      const times = frames.map((frame) => frame.time);
      expect(times).toEqual(times.toSorted((a, b) => a - b));
    },
  );
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test('channels start from home and are released to it, and are not driven before a cue names them', () => {
  const cues = [{ levels: { 2: 1 } }, { levels: { 1: 200 }, fadeIn: 10 }];
  expect(trace(run(cues, ['go', 'go', 5, 10, 'back', 20], { home: { 1: 100 } }))).toMatch(
    /^\[0:-\] .*5:150 \[10:200\] \[10:100\]$/,
  );
});

test('a command that comes with a tick gives one frame for it', () => {
  marbles(({ expectFrames }) => {
    const cues$ = of<CueCommand>('go').pipe(cueList(clock({ fps: 100 }), [{ levels: { 1: 200 }, fadeIn: 20 }]));
    expectFrames(cues$).toBe('a 9ms b 9ms (C|)', { a: { 1: 0 }, b: { 1: 100 }, C: { 1: 200 } });
  });
});

test('a paused list completes with its commands, since nothing can resume it', () => {
  marbles(({ cold, expectFrames }) => {
    const cues$ = cold<CueCommand>('g 14ms p 19ms |', { g: 'go', p: 'pause' }).pipe(
      cueList(clock({ fps: 100 }), [{ levels: { 1: 200 }, fadeIn: 100 }]),
    );
    expectFrames(cues$, '^ 1s !').toBe('a 9ms b 4ms b 19ms |', { a: { 1: 0 }, b: { 1: 20 } });
  });
});
