import { describe, expect, test } from '@jest/globals';
import { concat, merge, NEVER, of, switchMap, timer } from 'rxjs';
import {
  blackout,
  chase,
  strobe,
  clock,
  createSink,
  cueList,
  defineFixture,
  dimmerCurve,
  effect,
  envelope,
  fadeTo,
  hold,
  master,
  mix,
  paintPixels,
  parallel,
  patch,
  pixels,
  sequence,
  set,
  switchScene,
  timeline,
  trigger,
  tween,
  type Levels,
} from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { events, onWire, rig, warningsOf } from '../support/live.js';
import { collect } from '../support/play.js';

const { head, par, led, wash } = rig;
const later = (time: number, ...values: Levels[]) => events(...values.map((value): [number, Levels] => [time, value]));

/** Each way to fade from nothing to some levels in a second, from time 0. */
const FADES = Object.entries({
  fadeTo: (levels, options) => concat(of(levels), NEVER).pipe(fadeTo(clock(), 1000, options)),
  cueList: (levels, options) => events([0, 'go' as const]).pipe(cueList(clock(), [{ levels, fadeIn: 1000 }], options)),
  trigger: (levels, options) => events([0, 1]).pipe(trigger(clock(), () => tween(levels, 1000), options)),
  switchScene: (levels, options) =>
    later(0, levels).pipe(switchScene(clock(), (scene) => scene, { fade: 1000, ...options })),
  "a scene's tween": (levels, options) =>
    later(0, levels).pipe(switchScene(clock(), (scene) => tween(scene, 1000), options)),
  "a layer's tween": (levels, options) => mix([clock().pipe(sequence(tween(levels, 1000), hold(Infinity)))], options),
});

describe.each(FADES)('with a rig, %s', (_, fade) => {
  test('moves a head from its centre, and puts the other lights at home', () => {
    const wire = onWire(1100, () => fade(head.look({ pan: 135 }), { rig }));
    expect([Math.min(...wire.all(1)), wire.over(1, 500, 1000), wire.all(3)]).toEqual([128, [159, 191], [128]]);
  });

  test('gives half the light half way, on real and virtual dimmers', () => {
    const look = { color: 'red', intensity: 1 };
    const wire = onWire(1100, () => fade({ ...head.look(look), ...par.look(look), ...led.look(look) }, { rig }));
    expect([4, 5, 11, 21].map((channel) => wire.at(channel, 500))).toEqual([128, 255, 128, 128]);
  });

  test('jumps a wheel and joins a pair, even if they are given as plain bytes', () => {
    const wire = onWire(1100, () => fade({ 8: 40, 1: [128, 255] }, { rig }));
    expect([wire.all(8).filter(Boolean), wire.all(1)]).toEqual([[40], [128]]);
  });

  test('keeps a dimmer out of the strobe range of its channel', () => {
    const wire = onWire(1100, () => fade({ ...wash.look({ Light: 'Open' }) }, { rig }));
    expect([wire.all(31).filter((level) => level > 134 && level < 240), wire.at(31, 1000)]).toEqual([[], 247]);
  });
});

describe('rest', () => {
  test.each([
    ['mix', () => mix([NEVER], { rig })],
    ['cueList', () => NEVER.pipe(cueList(clock(), [], { rig }))],
    ['switchScene', () => NEVER.pipe(switchScene(clock(), () => undefined, { rig }))],
  ])('of a silent %s reaches the wire, but covers no layer and no other stream', (_, silent) => {
    expect(onWire(100, silent).all(3)).toEqual([128]);
    expect(onWire(100, () => mix([{ source: { 3: 9 } }, silent()], { by: 'priority' })).all(3)).toEqual([9]);
    expect(onWire(100, () => merge(of({ 3: 9 }), silent())).all(3)).toEqual([9]);
    expect(onWire(100, () => merge(of({ 3: 9 }), silent()).pipe(master(rig, 0.5))).all(3)).toEqual([9]);
  });

  test('is where a released layer and a backward seek end', () => {
    const released = onWire(900, () => {
      const clock$ = clock();
      return mix([NEVER, { source: clock$.pipe(set(head.look({ tilt: 135 }))), release: 500 }], { rig, clock: clock$ });
    });
    expect(released.over(3, 0, 250, 500)).toEqual([255, 191, 128]);
    const sought = onWire(900, () =>
      mix(
        [
          events([0, 0], [100, 600], [200, 100]).pipe(
            sequence(hold(500), set(head.look({ tilt: 135 })), hold(Infinity)),
          ),
        ],
        { rig },
      ),
    );
    expect(sought.all(3)).toEqual([128, 255, 128]);
  });

  test('is scaled by a master, where a light rests lit', () => {
    const house = patch({
      lamp: defineFixture({ name: 'House', channels: ['intensity'], defaults: { intensity: 1 } }).at(1),
    });
    const wire = onWire(300, () => mix([NEVER], { rig: house }).pipe(master(house, events([100, 0.5], [200, 0]))));
    expect(wire.all(1)).toEqual([255, 128, 0]);
  });

  test('of a cue list lets a released channel down to the layer below', () => {
    const cues = [{ levels: { 40: 200 } }, { levels: {}, fadeIn: 1000 }];
    const list = () =>
      events([0, 'go' as const], [101, 'go' as const]).pipe(cueList(clock(), cues, { rig, tracking: false }));
    expect(
      onWire(1500, () => mix([{ source: { 40: 100 } }, list()], { by: 'priority' })).over(40, 50, 600, 1200),
    ).toEqual([200, 150, 100]);
  });
});

describe('a virtual dimmer that nothing drives', () => {
  const [red, out] = [par.look({ color: 'red' }), par.look({ intensity: 0 })];
  const wall = pixels({ at: 11, width: 2 });

  test.each([
    ['a tween', () => clock().pipe(sequence(set(red), hold(500), tween(out, 1000)))],
    [
      'a tween beside a picture',
      () =>
        clock().pipe(
          parallel(
            paintPixels(wall, Infinity, () => 'red'),
            sequence(hold(500), tween(wall.look({ intensity: 0 }), 1000)),
          ),
        ),
    ],
    ['the next stream', (clock$) => concat(clock$.pipe(sequence(set(red), hold(500))), clock$.pipe(tween(out, 1000)))],
    ['fadeTo', (clock$) => concat(clock$.pipe(set(red)), later(490, out).pipe(fadeTo(clock$, 1000)))],
    [
      'a cue',
      () =>
        events([0, 'go' as const], [501, 'go' as const]).pipe(
          cueList(clock(), [{ levels: red }, { levels: out, fadeOut: 1000 }]),
        ),
    ],
    ['a trigger', () => events([0, set(red)], [501, tween(out, 1000)]).pipe(trigger(clock(), (shot) => shot))],
    [
      'a scene',
      () => events([0, red], [501, tween({ ...red, ...out }, 1000)]).pipe(switchScene(clock(), (scene) => scene)),
    ],
  ])('fades out from full under a lit lamp, by %s', (_, show) => {
    expect(onWire(2000, () => show(clock())).over(11, 450, 1000, 1500)).toEqual([255, 128, 0]);
  });

  test('is read as full from a sink whose lamp is lit', () => {
    const frames: number[] = [];
    marbles(() => {
      const stage = createSink({ write() {} });
      stage.next(red);
      clock()
        .pipe(tween(out, 50, { from: stage }))
        .subscribe((frame) => frames.push(frame.get('dim:11')!));
    });
    expect(frames).toEqual([255, 127.5, 0]);
  });

  test('fades in from 0 under a colour that is set for it', () => {
    const cues = [
      { levels: red, follow: 0 },
      { levels: par.look({ intensity: 1 }), fadeIn: 1000 },
    ];
    expect(onWire(1100, () => events([0, 'go' as const]).pipe(cueList(clock(), cues))).over(11, 25, 500)).toEqual([
      6, 128,
    ]);
  });

  test.each(['highest', 'latest', 'priority'] as const)('opens again when a flash layer has gone, by %s', (by) => {
    const wire = onWire(900, () => {
      const clock$ = clock();
      const flash = sequence(set(wall.look({ color: 'white', intensity: 1 })), tween(wall.look({ intensity: 0 }), 200));
      return mix(
        [
          clock$.pipe(paintPixels(wall, Infinity, () => 0x800000)),
          timer(300).pipe(switchMap(() => clock$.pipe(flash))),
        ],
        { by },
      );
    });
    expect(wire.over(11, 200, 800)).toEqual([128, 128]);
  });

  test('does not swell when a cue releases it along with its colour', () => {
    const cues = [
      { levels: par.look({ color: 'red', intensity: 0.2 }) },
      { levels: {}, fadeOut: 1000 },
      { levels: red },
    ];
    const go$ = () => events(...[0, 101, 1500].map((time): [number, 'go'] => [time, 'go']));
    const wire = onWire(2000, () => go$().pipe(cueList(clock(), cues, { tracking: false })));
    expect(wire.over(11, 50, 350, 600, 1200, 1600)).toEqual([51, 38, 26, 0, 255]);
  });

  test('scales a 16-bit LED as one value', () => {
    const { driver } = onWire(2100, () =>
      clock().pipe(sequence(set(led.look({ red: 0, intensity: 0.25 })), tween(led.look({ red: 0.1 }), 2000))),
    );
    const reds = driver.writes.map(({ universes }) => universes.get(1)![20] * 256 + universes.get(1)![21]);
    expect([reds, reds.at(-1)]).toEqual([reds.toSorted((a, b) => a - b), 1645]);
  });
});

describe('by highest, with a rig', () => {
  test('intensity goes to the highest, and position and colour to the latest change', () => {
    const wire = onWire(300, () =>
      mix(
        [
          later(100, head.look({ intensity: 0.2, tilt: -135, color: 'blue' })),
          { source: head.look({ intensity: 1, tilt: 135, color: 'red' }) },
        ],
        { rig },
      ),
    );
    expect([3, 4, 5, 7].map((channel) => wire.at(channel, 200))).toEqual([0, 255, 0, 255]);
  });

  test('the colour of pixels is their light, and goes to the highest', () => {
    const wall = patch({ strip: pixels({ at: 1, width: 1 }) });
    const wire = onWire(300, () =>
      mix([{ source: wall.strip.look({ color: 'red' }) }, later(100, wall.strip.look({ color: 'blue' }))], {
        rig: wall,
      }),
    );
    expect([wire.at(1, 200), wire.at(3, 200)]).toEqual([255, 255]);
  });

  test.each([[{}], [par.look({ intensity: 0 })]])('a submaster at half is half the light, over %j', (base) => {
    const source = { ...par.look({ color: 'red', intensity: 1 }), ...head.look({ pan: -135, intensity: 1 }) };
    const wire = onWire(100, () => mix([NEVER, { source: base }, { source, opacity: 0.5 }], { rig }));
    expect([11, 4, 1].map((channel) => wire.at(channel, 50))).toEqual([128, 128, 96]);
  });

  test("a colour alone at half is half the colour, under another layer's intensity", () => {
    const wire = onWire(100, () =>
      mix([NEVER, { source: par.look({ intensity: 1 }) }, { source: par.look({ color: 'red' }), opacity: 0.5 }], {
        rig,
      }),
    );
    expect(wire.at(11, 50)).toBe(128);
  });
});

test("a cue's fadeOut times falling intensity only, and a released colour lasts as long as its light", () => {
  const cues = [
    { levels: { ...head.look({ tilt: 135, intensity: 1 }), ...par.look({ color: 'red', intensity: 1 }) } },
    { levels: head.look({ tilt: -135, intensity: 0 }), fadeIn: 1000, fadeOut: 4000 },
  ];
  const wire = onWire(4200, () =>
    events([0, 'go' as const], [101, 'go' as const]).pipe(cueList(clock(), cues, { rig, tracking: false })),
  );
  expect([3, 4, 11].map((channel) => wire.over(channel, 1100, 2100, 4100))).toEqual([
    [0, 0, 0],
    [191, 128, 0],
    [191, 128, 0],
  ]);
});

describe('a dimmer that is part of a channel', () => {
  const through = (look: object, operator) =>
    Math.round(
      collect(of(wash.look(look)).pipe(operator))
        .at(-1)!
        .get(31)!,
    );

  test.each([
    [{ intensity: 1 }, dimmerCurve(wash, 'inOutSine'), 134],
    [{ intensity: 0.5 }, dimmerCurve(rig, 'inQuad'), 34],
    [{ Light: 'Open' }, master(wash, 0.75), 101],
    [{ Light: 'Open' }, master(wash, 1), 247],
    [{ Light: 'Strobe' }, master(wash, 0.5), 187],
    [{ Light: 'Strobe' }, blackout(rig, of(true)), 0],
    [{ Light: 'Open' }, (look$) => mix([NEVER, { source: concat(look$, NEVER), opacity: 0.75 }]), 101],
  ])('at %j stays within that part: case %#', (look, operator, level) => expect(through(look, operator)).toBe(level));

  test('fades from open without passing the strobe, with no rig', () => {
    const wire = onWire(1100, () =>
      clock().pipe(sequence(set(wash.look({ Light: 'Open' })), tween(wash.look({ intensity: 0 }), 1000))),
    );
    expect(wire.over(31, 25, 500)).toEqual([131, 67]);
  });
});

describe('a mix keeps', () => {
  const mixed = (by, ...layers) =>
    collect(
      mix(
        layers.map((source) => ('source' in source ? source : { source })),
        { by },
      ),
    ).at(-1)!;
  const base = { '1-12': 0, '1+2': 0 };

  test('pairs and wheels for each slot', () => {
    expect(mixed('highest', base, { '5+6': 511 }, { '5+6': 512 }).get('5+6')).toBe(512);
    expect(mixed('priority', base, { source: { 'snap:9': 40 }, opacity: 0.5 }).get(9)).toBe(40);
  });

  test.each(['priority', 'latest'])('the other byte of a pair, by %s', (by) => {
    expect(mixed(by, { '1+2': 0x1234 }, { 2: 0x56 }).get('1+2')).toBe(0x1256);
    expect(mixed(by, { '1+2': 0x1234 }, { 1: 0x56 }).get('1+2')).toBe(0x5634);
  });
});

test.each(['control', 'reset', 'lamp'])('a channel named %s jumps', (name) => {
  const lamp = defineFixture({ name: 'Spot', channels: [name] }).at(1);
  expect(onWire(200, () => clock().pipe(tween(lamp.look({ [name]: 1 }), 100))).all(1)).toEqual([255]);
});

test('an effect that leaves out a virtual dimmer leaves it open', () => {
  const wire = onWire(200, () =>
    clock().pipe(effect(Infinity, (time) => par.look({ color: 'red', intensity: time < 50 ? 0.5 : undefined }))),
  );
  expect(wire.all(11)).toEqual([128, 255]);
});

test('a group is not a rig', () => {
  expect(() => mix([], { rig: { dimmers: [] } as never })).toThrow('use what patch(');
});

test('letting go of one channel does not take back the others of that layer', () => {
  const cues = [{ levels: { 3: 200, 40: 9 } }, { levels: { 3: 200 } }];
  const wire = onWire(400, () =>
    mix(
      [
        events([0, 'go' as const], [200, 'go' as const]).pipe(cueList(clock(), cues, { rig, tracking: false })),
        later(100, { 3: 33 }),
      ],
      { rig },
    ),
  );
  expect(wire.over(3, 50, 150, 300)).toEqual([200, 33, 33]);
});

test('a layer at half keeps its whole colour while it is dark, so that it does not jump as the light comes up', () => {
  const wire = onWire(300, () => {
    const source = events([0, head.look({ color: 'red', intensity: 0 })], [100, head.look({ intensity: 0.1 })]);
    return mix([{ source, opacity: 0.5 }], { rig });
  });
  expect([wire.over(4, 50, 150), wire.over(5, 50, 150)]).toEqual([
    [0, 13],
    [255, 255],
  ]);
});

test('a tween that a switchMap starts later shares the rig of its mix', () => {
  const wire = onWire(1200, () => {
    const move$ = timer(90).pipe(switchMap(() => clock().pipe(tween(head.look({ tilt: 135 }), 1000))));
    return mix([move$], { rig });
  });
  expect(wire.over(3, 90, 590)).toEqual([128, 191]);
});

test('a master inside a layer leaves the lights of the other layers alone', () => {
  const wire = onWire(100, () =>
    mix([{ source: par.look({ color: 'red', intensity: 0.2 }) }, later(0, { 40: 1 }).pipe(master(rig, 1))], { rig }),
  );
  expect(wire.at(11, 50)).toBe(51);
});

test('rest is handed on by concat, and passed on by fadeTo', () => {
  const handed = onWire(300, (clock$ = clock()) =>
    concat(of('go' as const).pipe(cueList(clock$, [{ levels: {} }], { rig })), clock$.pipe(tween({ 3: 255 }, 200))),
  );
  const scenes$ = () => events([0, { 3: 255 }], [100, undefined]).pipe(switchScene(clock(), (scene) => scene, { rig }));
  expect([Math.min(...handed.all(3)), onWire(300, () => scenes$().pipe(fadeTo(clock(), 50))).all(3)]).toEqual([
    128,
    [128, 191, 255, 191, 128],
  ]);
});

test('an easing that overshoots keeps a dimmer within its part', () => {
  expect(
    Math.max(
      ...onWire(600, () => clock().pipe(tween(wash.look({ intensity: 1 }), 500, { easing: 'outBack' }))).all(31),
    ),
  ).toBe(134);
});

test("a virtual dimmer fades out from full over another layer's light", () => {
  const wire = onWire(1100, () =>
    mix([{ source: par.look({ color: 'red' }) }, clock().pipe(tween(par.look({ intensity: 0 }), 1000))]),
  );
  expect(wire.at(11, 500)).toBe(128);
});

describe('the release of a note', () => {
  const note = { channel: 1, note: 1, velocity: 127 };
  const played = (levels: Levels) =>
    events([0, { ...note, type: 'noteOn' }], [101, { ...note, type: 'noteOff' }]).pipe(
      envelope(clock(), () => levels, { release: 1000 }) as never,
    );

  test('takes a head to its centre, in a mix with a rig', () => {
    expect(onWire(1200, () => mix([played(head.look({ tilt: 135 }))], { rig })).over(3, 50, 600, 1150)).toEqual([
      255, 191, 128,
    ]);
  });

  test('leaves the picture below lit, but an intensity that it played alone dark', () => {
    const over = (look: object) =>
      onWire(1200, () => mix([{ source: par.look({ color: 0x800000 }) }, played(par.look(look))])).over(11, 50, 1150);
    expect([over({ color: 'red', intensity: 1 }), over({ intensity: 1 })]).toEqual([
      [255, 128],
      [128, 0],
    ]);
  });

  test('does not pass through the strobe', () => {
    expect(onWire(1200, () => played(wash.look({ Light: 'Open' }))).over(31, 50, 125, 600)).toEqual([247, 131, 67]);
  });
});

test('a chase and a strobe rest a head at its centre, in a scene with a rig', () => {
  const tilts = (scene) => onWire(190, () => later(0, {}).pipe(switchScene(clock(), () => scene, { rig }))).all(3);
  expect(tilts(strobe(head.look({ tilt: 135 }), 100))).toEqual([255, 128, 255, 128]);
  expect(tilts(chase([head.look({ tilt: 135 }), {}], 100, { release: 50 }))).toEqual([255, 191, 128]);
});

test('an attribute that is NaN counts as 0, with one warning', () => {
  const lamp = defineFixture({ name: 'Lamp', channels: ['intensity'] }).at(1);
  const warnings = warningsOf(() => [1, 2].forEach(() => expect(lamp.look({ intensity: NaN })).toEqual({ 1: 0 })));
  expect(warnings).toEqual([expect.stringContaining("'intensity' of 'Lamp' is NaN")]);
});

test.each(FADES)('with a rig, pixels give half the light half way, by %s', (_, fade) => {
  const wall = patch({ bar: pixels({ at: 1, width: 1 }) });
  const lit = wall.bar.look({ color: 'red', intensity: 1 });
  expect(onWire(600, () => fade(lit, { rig: wall })).at(1, 500)).toBe(128);
});

test.each([
  [
    'scenes',
    (dark, lit, rig) =>
      events([0, dark], [1, lit]).pipe(
        switchScene(clock(), (scene) => scene, { rig, fade: (scene) => (scene === lit ? 1000 : 0) }),
      ),
  ],
  [
    'cues',
    (dark, lit, rig) =>
      events([0, 'go' as const]).pipe(
        cueList(
          clock(),
          [
            { levels: dark, follow: 0 },
            { levels: lit, fadeIn: 1000 },
          ],
          { rig },
        ),
      ),
  ],
  ['a tween', (dark, lit, rig) => mix([clock().pipe(sequence(set(dark), tween(lit, 1000)))], { rig })],
])('pixels fade up evenly from an intensity of 0, by %s', (_, show) => {
  const wall = patch({ bar: pixels({ at: 1, width: 1 }) });
  const wire = onWire(900, () =>
    show(wall.bar.look({ intensity: 0 }), wall.bar.look({ color: 'red', intensity: 1 }), wall),
  );
  expect(wire.over(1, 250, 500, 750)).toEqual([64, 128, 191]);
});

describe('with a rig, a lamp that a chase or a strobe dims keeps its colour,', () => {
  const red = { color: 'red', intensity: 1 };
  describe.each([
    ['under a virtual dimmer', rig.par, (wire, time) => wire.at(11, time)],
    ['under a real dimmer', rig.head, (wire, time) => (wire.at(4, time) * wire.at(5, time)) / 255],
  ])('%s', (_, lamp, redAt) => {
    const played = (entries) => onWire(1300, () => clock().pipe(timeline(entries, { rig })));

    test('so half its release is half the light', () => {
      const wire = played([{ play: chase([lamp.look(red), {}], 1000, { release: 1000 }) }]);
      expect([250, 500, 750, 1100].map((time) => redAt(wire, time))).toEqual([191, 128, 64, 0]);
    });

    test('so a later fade of its intensity gives light', () => {
      const flashes = { play: strobe(lamp.look(red), 400), duration: 800 };
      const wire = played([flashes, { play: tween(lamp.look({ intensity: 1 }), 400) }]);
      expect([50, 200, 1000].map((time) => redAt(wire, time))).toEqual([255, 0, 128]);
    });

    test('but a strobe of the colour alone still flashes it', () => {
      const wire = played([{ play: lamp.look({ intensity: 1 }) }, { play: strobe(lamp.look({ color: 'red' }), 400) }]);
      expect([50, 200].map((time) => redAt(wire, time))).toEqual([255, 0]);
    });
  });
});

test('with a rig, a head that a strobe dims keeps its aim, and one that it only moves goes home', () => {
  const pans = (attributes) =>
    onWire(900, () => clock().pipe(timeline([{ play: strobe(head.look(attributes), 400) }], { rig }))).all(1);
  expect(pans({ pan: 90, intensity: 1 })).toEqual([170]);
  expect(pans({ pan: 90 }).slice(0, 3)).toEqual([170, 128, 170]);
});

describe.each([
  ['level of a master', (share$) => later(0, { 1: 200 }).pipe(master({ dimmers: [1] }, share$))],
  ['opacity of a layer', (share$) => mix([{ source: later(0, { 1: 200 }), opacity: share$ }])],
])('the live %s', (what, show) => {
  const played = (bad: unknown) => {
    let levels: unknown;
    const share$ = events([0, 0.5], [100, bad], [200, bad], [300, 0.25]);
    const warnings = warningsOf(() => (levels = onWire(400, () => show(share$)).over(1, 50, 250, 350)));
    return { levels, warnings };
  };

  test.each([NaN, undefined])('stays where it is on %s, with one warning', (bad) => {
    expect(played(bad)).toEqual({ levels: [100, 100, 50], warnings: [expect.stringContaining(`${what} is ${bad}`)] });
  });

  test('is full on a byte, with one warning', () => {
    expect(played(64)).toEqual({ levels: [100, 200, 50], warnings: [expect.stringContaining(`${what} is 64`)] });
  });
});
