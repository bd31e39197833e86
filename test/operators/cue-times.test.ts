import { describe, expect, test } from '@jest/globals';
import { NEVER, startWith } from 'rxjs';
import { clock, cueList, hold, mix, quantize, repeat, sequence, set, tween } from 'rx-dmx';
import type { Cue, CueCommand, CueListOptions, Scene } from 'rx-dmx';
import { gos, type Script } from '../support/cue-scripts.js';
import { events, onWire, rig, timedEvents, warningsOf } from '../support/live.js';

const run = (cues: Cue<Scene>[], script: Script, options?: CueListOptions) =>
  onWire(6000, () => timedEvents(...script).pipe(cueList(clock(), cues, options)));
/** Channel 1 is at 200 for the first half of each 200 ms, and then at 100. */
const flicker = repeat(Infinity, sequence(set({ 1: 200 }), hold(100), set({ 1: 100 }), hold(100)));

describe('a goTo with a fade', () => {
  const slow = { fadeIn: 3000, fadeOut: 4000, delay: 500, delayOut: 700 };

  test('takes that time both ways, with no delay, and a follow counts from its end', () => {
    const cues = [{ levels: { 1: 200 } }, { levels: { 1: 0, 2: 200 }, ...slow, follow: 500 }, { levels: { 3: 9 } }];
    const { over } = run(cues, [...gos(0), [1000, { goTo: 2, fade: 1000 }]]);
    expect([over(1, 1500, 2000), over(2, 1500, 2000), over(3, 2475, 2500)]).toEqual([
      [100, 0],
      [100, 200],
      [0, 9],
    ]);
  });

  test('brings in all that still fades or waits, of the live cue too', () => {
    const cues = [
      { levels: { 1: 200 }, fadeIn: 4000 },
      { levels: { 2: 200 }, delay: 4000 },
    ];
    const { over } = run(cues, [...gos(0, 500), [1000, { goTo: 2, fade: 1000 }]]);
    expect([over(1, 1000, 1500, 2000), over(2, 1000, 1500, 2000)]).toEqual([
      [50, 125, 200],
      [0, 100, 200],
    ]);
  });

  test.each([
    [0, [200, 200]],
    [1000, [125, 200]],
  ])('of %i hurries an animation that is fading in', (fade, levels) => {
    const cues = [{ levels: sequence(set({ 1: 200 }), hold(Infinity)), fadeIn: 4000 }];
    expect(run(cues, [...gos(0), [1000, { goTo: 1, fade }]]).over(1, 1500, 2000)).toEqual(levels);
  });

  test('keeps its fade through quantize, with no warning of its fade or its time', () => {
    const timed = { goTo: 1, fade: 1000, time: 300 };
    const warnings = warningsOf(() => {
      const { over } = onWire(3000, () =>
        events([300, timed]).pipe(quantize(clock(), 1000), cueList(clock(), [{ levels: { 1: 200 }, ...slow }])),
      );
      expect(over(1, 1500, 2000)).toEqual([100, 200]);
    });
    expect(warnings).toEqual([]);
  });

  test.each([-1, NaN, Infinity, '5', null])("of %p warns, and uses the cue's times", (fade) => {
    const script: Script = [[0, { goTo: 1, fade: fade as number }]];
    const warnings = warningsOf(() => expect(run([{ levels: { 1: 200 }, fadeIn: 1000 }], script).at(1, 500)).toBe(100));
    expect(warnings).toEqual([expect.stringContaining('The fade of a cue command is')]);
  });
});

test('each field of a command that nothing reads is warned of once, and the command is obeyed', () => {
  const [typo, wrapped] = [{ goTo: 1, fadee: 0 }, { value: 'go', fade: 0 } as unknown as CueCommand];
  const cues = [{ levels: { 1: 1 } }, { levels: { 1: 2 } }];
  const show = () => events<CueCommand>([0, typo], [100, typo], [200, wrapped]).pipe(cueList(clock(), cues));
  const warnings = warningsOf(() => expect(onWire(300, show).all(1)).toEqual([1, 2]));
  expect(warnings).toEqual([expect.stringContaining("no field 'fadee'"), expect.stringContaining("no field 'fade'")]);
});

describe('out', () => {
  test('lets levels, animations and streams go to the layer below', () => {
    const cues = [
      { levels: { 101: 200 } },
      { levels: sequence(set({ 102: 200 }), hold(Infinity)) },
      { levels: NEVER.pipe(startWith({ 103: 200 })) },
    ];
    const { over } = onWire(3000, () => {
      const list$ = timedEvents(...gos(0, 100, 200), [1000, { goTo: 'out', fade: 1000 }]).pipe(cueList(clock(), cues));
      return mix([{ source: { '101-103': 100 } }, list$], { by: 'priority', rig });
    });
    for (const channel of [101, 102, 103]) expect(over(channel, 900, 1500, 2000)).toEqual([200, 150, 100]);
  });

  test('is at once by default, and cancels waiting moves and follow-ons', () => {
    const cues = [{ levels: { 1: 9 } }, { levels: { 2: 9 }, delay: 1000, follow: 0 }, { levels: { 3: 9 } }];
    const { over, all } = run(cues, [...gos(0, 100), [500, { goTo: 'out' }]]);
    expect([over(1, 475, 500), all(2), all(3)]).toEqual([[9, 0], [0], [0]]);
  });

  test('cuts a slower out short', () => {
    const script: Script = [...gos(0), [1000, { goTo: 'out', fade: 4000 }], [2000, { goTo: 'out' }]];
    expect(run([{ levels: { 1: 200 } }], script).over(1, 1500, 2025)).toEqual([175, 0]);
  });

  test.each<[CueCommand, number[]]>([
    ['go', [1, 0]],
    ['back', [0, 0]],
    [{ goTo: 2 }, [1, 2]],
  ])('is followed by %j as if no cue had gone', (command, levels) => {
    const { at } = run(
      [{ levels: { 1: 1 } }, { levels: { 2: 2 } }],
      [...gos(0, 100), [200, { goTo: 'out' }], [300, command]],
    );
    expect([at(1, 400), at(2, 400)]).toEqual(levels);
  });

  test('goes to a cue of that name', () => {
    expect(run([{ name: 'out', levels: { 1: 7 } }], [[0, { goTo: 'out' }]]).at(1, 100)).toBe(7);
  });
});

describe('delayOut', () => {
  const crossing = (times: Partial<Cue>): Cue[] => [
    { levels: { 1: 200 } },
    { levels: { 1: 0, 2: 200 }, fadeIn: 1000, follow: 0, ...times },
    { levels: { 3: 9 } },
  ];

  test.each([
    [{ delayOut: 1000 }, [200, 200, 100, 0], [100, 200, 200, 200]],
    [{ delay: 1000, delayOut: 0 }, [100, 0, 0, 0], [0, 0, 100, 200]],
  ])('takes the place of delay for falling channels, and a follow waits for both: %j', (times, falls, rises) => {
    const { over } = run(crossing(times), gos(0, 1000));
    expect([over(1, 1500, 2000, 2500, 3000), over(2, 1500, 2000, 2500, 3000)]).toEqual([falls, rises]);
    expect(over(3, 2975, 3000)).toEqual([0, 9]);
  });

  test('is skipped by back', () => {
    const cues = [{ levels: { 1: 0 }, delayOut: 1000 }, { levels: { 1: 200 } }];
    expect(run(cues, [...gos(0, 100), [500, 'back']]).over(1, 475, 500)).toEqual([200, 0]);
  });

  test('goes by what is showing, and not by the cue before', () => {
    const cues = [
      { levels: { 1: 200 }, fadeIn: 4000 },
      { levels: { 1: 150 }, delayOut: 2000 },
    ];
    expect(run(cues, gos(0, 1000)).at(1, 1100)).toBe(150);
  });

  test('with a rig holds back intensity and the colour that is released with it, but not a position', () => {
    const cues = [{ levels: rig.head.look({ intensity: 1, red: 1, tilt: 90 }) }, { levels: { 3: 0 }, delayOut: 1000 }];
    const { over } = run(cues, gos(0, 1000), { rig, tracking: false });
    expect([over(3, 1500), over(4, 1975, 2000), over(5, 1975)]).toEqual([[0], [255, 0], [255]]);
  });

  test.each([
    [{ 1: 0, 2: 9 }, true],
    [{ 2: 9 }, false],
  ])('lets an animation play on until it is over: %j', (levels, tracking) => {
    const { over } = run([{ levels: flicker }, { levels, delayOut: 1000 }], gos(0, 1000), { tracking });
    expect([over(2, 1050), over(1, 1650, 1750, 2050, 2150)]).toEqual([[9], [200, 100, 0, 0]]);
  });

  test('takes an animation down before the delay of the next', () => {
    const cues = [{ levels: flicker }, { levels: tween({ 2: 9 }, 0), delay: 1000, delayOut: 0 }];
    const { over } = run(cues, gos(0, 1000), { tracking: false });
    expect([over(1, 950, 1050, 1250), over(2, 1950, 2050)]).toEqual([
      [100, 0, 0],
      [0, 9],
    ]);
  });

  test('must be a duration', () => {
    expect(() => cueList(clock(), [{ levels: {}, delayOut: -1 }])).toThrow('Cue 1: The delayOut is -1');
  });
});
