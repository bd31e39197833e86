import { describe, expect, test } from '@jest/globals';
import { concat, merge, NEVER, of, Subject, type Observable } from 'rxjs';
import {
  blackout,
  clock,
  createSink,
  dimmerCurve,
  hold,
  master,
  mix,
  sequence,
  set,
  tween,
  writeTo,
  type Frame,
  type Levels,
  type MixRule,
} from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { collect, flash, playOn, ticksUpTo, trace } from '../support/play.js';

const stays = (...levels: Levels[]) => concat(of(...levels), NEVER);
const last = (frames$: Observable<Frame>) => collect(frames$).at(-1)!;

describe('mix', () => {
  test.each([
    ['highest', { 1: 200, 2: 90, 3: 5 }],
    ['priority', { 1: 100, 2: 90, 3: 5 }],
    ['latest', { 1: 100, 2: 20, 3: 5 }],
  ] as [MixRule, Levels][])('by %s', (by, expected) => {
    const [a, b] = [new Subject<Levels>(), new Subject<Levels>()];
    const frames = collect(mix([a, b], { by }));
    a.next({ 1: 200, 3: 5 });
    b.next({ 1: 100, 2: 90 });
    a.next({ 2: 20 });
    expect(frames.at(-1)!.toLevels()).toEqual(expected);
    expect(frames[0].toLevels()).toEqual({ 1: 200, 3: 5 });
  });

  test('the highest of 0x0CB9 and 0x0D16 is 0x0D16, even if one is given as bytes', () => {
    expect(last(mix([stays({ '1+2': 0x0cb9 }), stays({ '1+2': 0x0d16 })])).toLevels()).toEqual({ 1: 0x0d, 2: 0x16 });
    expect(last(mix([stays({ '1+2': 0x0d16 }), stays({ 1: [0x0c, 0xb9] })])).get('1+2')).toBe(0x0d16);
  });

  test('a layer that only holds its look does not take a channel back', () => {
    const frames = playOn(ticksUpTo(100, 25), (clock$) =>
      mix(
        [
          clock$.pipe(sequence(hold(30), set({ 1: 7 }), hold(Infinity))),
          clock$.pipe(sequence(set({ 1: 9 }), hold(Infinity))),
        ],
        { by: 'latest' },
      ),
    );
    expect([frames[1].get(1), frames.at(-1)!.get(1)]).toEqual([9, 7]);
  });

  test.each([
    ['highest', [200, 100, 100]],
    ['priority', [200, 125, 100]],
    ['latest', [200, 125, 100]],
  ] as const)('a live opacity shows at once, by %s, and a wheel does not fade', (by, expected) => {
    const opacity = new Subject<number>();
    const frames = collect(
      mix([{ source: { 1: 100, 2: 8 } }, { source: stays({ 1: 200, 'snap:2': 40 }), opacity }], { by }),
    );
    opacity.next(0.25);
    opacity.next(-1);
    expect(frames.slice(1).map((frame) => frame.get(1))).toEqual(expected);
    expect(frames.slice(1).map((frame) => frame.get(2))).toEqual([40, 40, 8]);
  });

  test('a layer that ends shows its last look, then falls to the layer below or to 0', () => {
    const frames = playOn([0, 25], (clock$) =>
      mix([{ source: { 1: 10 } }, clock$.pipe(tween({ '1-2': 200 }, 20))], { by: 'priority' }),
    );
    expect([trace(frames.slice(2), 1), trace(frames.slice(2), 2)]).toEqual(['[20:200] [20:10]', '[20:200] [20:0]']);
  });

  test("a release fades from the layer's scheduled end, and then the mix completes", () => {
    marbles(({ expectFrames }) => {
      const clock$ = clock();
      const mixed$ = mix([{ source: clock$.pipe(sequence(set({ 1: 100 }), hold(10))), release: 50 }], {
        clock: clock$,
      });
      const levels = { A: { 1: 100 }, b: { 1: 70 }, c: { 1: 20 }, D: { 1: 0 } };
      expectFrames(mixed$).toBe('A 24ms (Ab) 21ms c 24ms (D|)', levels);
    });
  });

  test('layers can arrive while it plays', () => {
    const layers = new Subject<Observable<Levels>>();
    const frames = collect(mix(layers, { by: 'priority' }));
    layers.next(stays({ 1: 9 }));
    layers.next(of({ 1: 4 }));
    expect(frames.map((frame) => frame.get(1))).toEqual([9, 4, 9]);
  });

  test('after a backward seek a layer gives back what it had not yet taken', () => {
    const frames = playOn([0, 50, 5, 6], (clock$) =>
      mix([{ source: { 1: 10 } }, clock$.pipe(sequence(hold(20), set({ 1: 99 }), hold(Infinity)))], { by: 'priority' }),
    );
    expect(frames.slice(-3).map((frame) => frame.get(1))).toEqual([99, 10, 10]);
  });

  test.each([
    [() => mix([], { by: 'htp' as never }), "'htp'"],
    [() => mix([{ source: NEVER, opacity: 2 }]), 'opacity of a layer is 2'],
    [() => mix([{ source: NEVER, release: 5 }]), '{ clock: clock() }'],
    [() => mix([{ source: { 513: 1 } }]), 'Channel 513'],
  ])('%s is refused', (make, message) => expect(make).toThrow(message));
});

describe('intensity', () => {
  const lights = { dimmers: [1, '2+3', 'dim:5-7'] };

  test('a master scales dimmers and nothing else, at once on a still look', () => {
    const level = new Subject<number>();
    const frames = collect(
      merge(stays({ 1: 200, '2+3': 1000 }), stays({ 4: 128, 5: 100 })).pipe(master(lights, level)),
    );
    level.next(0.5);
    expect([1, '2+3', 4, 5, 'dim:5'].map((address) => frames.at(-1)!.get(address))).toEqual([
      100, 500, 128, 100, 127.5,
    ]);
    expect(frames[1].get(1)).toBe(200);
  });

  test('even the briefest blackout reaches the wire, and moves no head', () => {
    const driver = recordingDriver({ maxFps: 40 });
    marbles(({ cold }) =>
      stays({ 1: 200, 4: 128, 5: 100 })
        .pipe(blackout(lights, cold('-tf', { t: true, f: false })), writeTo(driver))
        .subscribe(),
    );
    expect([1, 4, 5].map((channel) => driver.history(channel).map(([, level]) => level))).toEqual([
      [200, 0, 200],
      [128, 128, 128],
      [100, 0, 100],
    ]);
  });

  test.each(['inQuad', 'inCubic', 'inOutSine', 'outQuad'] as const)(
    'a 16-bit dimmer through %s never rises on its way down',
    (curve) => {
      const show = sequence(set({ '1+300': 65535, 2: 100 }), tween({ '1+300': 0 }, 2000));
      const frames = playOn(ticksUpTo(2000, 1), (clock$) =>
        clock$.pipe(show, dimmerCurve({ dimmers: ['1+300'] }, curve)),
      );
      const onWire = frames.map((frame) => frame.get(1)! * 256 + frame.get(300)!);
      expect(onWire).toEqual(onWire.toSorted((a, b) => b - a));
      expect([onWire[0], onWire.at(-1), frames[500].get(2)]).toEqual([65535, 0, 100]);
      expect(onWire[500]).not.toBe(49151);
    },
  );

  test.each(['highest', 'latest', 'priority'] as const)(
    'a flash survives a mix by %s, a master, a blackout and a curve',
    (by) => {
      const driver = recordingDriver({ maxFps: 44 });
      marbles(() => {
        const clock$ = clock();
        const layers = [clock$.pipe(tween({ 4: 255 }, 200)), clock$.pipe(sequence(hold(55), flash(1, 3), hold(100)))];
        mix(layers, { by })
          .pipe(master(lights, 0.5), blackout(lights, of(false)), dimmerCurve(lights, 'inQuad'), writeTo(driver))
          .subscribe();
      });
      expect(
        driver
          .history(1)
          .map(([, level]) => level)
          .filter(Boolean),
      ).toEqual([64]);
    },
  );

  test('a sink multiplies virtual dimmers in, whichever stream drives them, and forces their flashes', () => {
    const driver = recordingDriver({ maxFps: 40 });
    const stage = marbles(({ frames }) => {
      const stage = createSink({ 2: driver });
      frames('a 29ms b 29ms AB', {
        a: { '2/1-2': 200 },
        b: { 'dim:2/1': 127.5 },
        A: { 'dim:2/1': 255 },
        B: { 'dim:2/1': 0 },
      }).subscribe(stage);
      return stage;
    });
    expect([1, 2].map((channel) => driver.history(channel).map(([, level]) => level))).toEqual([
      [200, 100, 200, 0],
      [200, 200, 200, 200],
    ]);
    expect([stage.get('2/1'), stage.get('dim:2/1'), [...driver.writes[1].universes.keys()]]).toEqual([200, 0, [1]]);
  });
});

test('a colour that is set as its virtual dimmer starts to rise does not flash', () => {
  const driver = recordingDriver();
  marbles(() =>
    clock()
      .pipe(sequence(set({ 1: 200 }), tween({ 'dim:1': 255 }, 50)), writeTo(driver))
      .subscribe(),
  );
  expect(driver.history(1).map(([, level]) => level)).toEqual([0, 100, 200]);
});
