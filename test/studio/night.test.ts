// What the operator has set belongs to the command.
import { afterEach, beforeEach, describe, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { combineLatest, filter, map, merge, timer } from 'rxjs';
import { button, choice, defineDesk, defineFixture, effect, group, hold, mapLevels, patch, pixels } from 'rx-dmx';
import { sequence, set, slider, switchScene, timeline, toggle, tween } from 'rx-dmx';
import { night } from './fake-saves.js';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

const withCues = (...cues: object[]) => ({ desk: defineDesk({ cues: cues as never }) });
const steady = (levels: object) => ({ default: sequence(set(levels as never), hold(Infinity)) });

describe('the live cue', () => {
  test('is none until a go, and a go past either end does nothing', async () => {
    const { desk, wait, levels } = await night(withCues({ levels: { 1: 10 } }, { levels: { 1: 20 } }));
    const seen: number[] = [];
    for (const order of ['back', 'go', 'back', 'go', 'go', 'back'] as const) {
      desk.cue(order);
      await wait(50);
      seen.push(...levels(1));
    }
    expect(seen).toEqual([0, 10, 10, 20, 20, 10]);
  });

  test('keeps its fade and its follow-on through a save', async () => {
    const show = (last: number) =>
      withCues({ levels: { 1: 100 } }, { levels: { 1: 200 }, fadeIn: 1000, follow: 500 }, { levels: { 1: last } });
    const { desk, wait, save, levels, during } = await night(show(7));
    desk.cue('go');
    desk.cue('go');
    const seen = await during(1, async () => {
      await wait(400);
      await save(show(9));
      await wait(1050);
    });
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.length).toBeGreaterThan(35);
    expect([seen[0], ...levels(1)]).toEqual([100, 200]);
    await wait(50);
    expect(levels(1)).toEqual([9]);
  });

  test('keeps the time of its animation, and of one that tracks from an earlier cue', async () => {
    const ramp = (channel: number) => effect(Infinity, (time) => ({ [channel]: time / 100 }));
    const show = () => withCues({ levels: ramp(1) }, { levels: ramp(2) });
    const { wait, goAndWait, save, levels } = await night(show());
    await goAndWait(4000);
    await goAndWait(2970);
    await save(show());
    await wait(25);
    expect(levels(1, 2)).toEqual([70, 30]);
  });

  test.each([
    ['its number', { number: 2, name: 'old' }, { number: 2, name: 'new' }],
    ['its name', { name: 'storm' }, { name: 'storm' }],
    ['its name, once it is renumbered', { number: 2, name: 'storm' }, { number: 3, name: 'storm' }],
  ])('is known by %s when a cue is put before it', async (_, before, after) => {
    const { desk, goAndWait, save, levels } = await night(withCues({ ...before, levels: { 1: 50 } }));
    await goAndWait(50);
    await save(withCues({ levels: { 1: 9 } }, { ...after, levels: { 1: 60 } }));
    expect([...levels(1), desk.log.live?.index]).toEqual([60, 1]);
  });

  test('gives way to the cue before it while it is cut, and comes back with it', async () => {
    const cues = [1, 2, 3].map((number) => ({ number, levels: { 1: number } }));
    const { desk, save, levels } = await night(withCues(...cues));
    desk.goTo(2);
    await save(withCues(cues[0], cues[2]));
    expect(levels(1)).toEqual([1]);
    await save(withCues(...cues));
    expect(levels(1)).toEqual([2]);
  });

  test('runs on real time beneath the default export, whatever the transport does', async () => {
    const show = { ...withCues({ levels: { 1: 200, 2: 200 }, fadeIn: 2000 }), ...steady({ 2: 33 }) };
    const { session, desk, wait, levels } = await night(show);
    desk.cue('go');
    session.deck.pause();
    await wait(500);
    session.deck.seek(9000);
    await wait(500);
    expect(levels(1, 2)).toEqual([expect.closeTo(99, -0.7), 33]);
  });

  test('follows the last with the first in a loop, and does not drift', async () => {
    const show = withCues({ levels: { 1: 10 }, follow: 110 }, { levels: { 1: 20 }, fadeIn: 33, follow: 70 });
    const { desk, wait } = await night(show, { loopsCues: true });
    desk.cue('go');
    const { start } = desk.log.live!;
    await wait(100 * 213 + 50);
    expect(desk.log.live).toMatchObject({ index: 0, start: expect.closeTo(start + 100 * 213, 2) });
  });

  test('stays paused through a save, and its follow-on waits too', async () => {
    const show = () => withCues({ levels: { 1: 200 }, fadeIn: 1000, follow: 0 }, { levels: { 1: 5 } });
    const { desk, wait, goAndWait, save, levels } = await night(show());
    await goAndWait(500);
    desk.cue('pause');
    await wait(3000);
    await save(show());
    expect(levels(1)).toEqual([100]);
    desk.cue('resume');
    await wait(490);
    expect(levels(1)[0]).toBeGreaterThan(190);
    await wait(50);
    expect(levels(1)).toEqual([5]);
  });

  test('is right after more gos than the command remembers', async () => {
    const show = () =>
      withCues(...Array.from({ length: 200 }, (_, i) => ({ levels: { [1 + (i % 2)]: i }, fadeIn: 20 })));
    const { wait, goAndWait, save, during } = await night(show());
    for (let i = 0; i < 150; i++) await goAndWait(30);
    await wait(50);
    const seen = await during(1, async () => {
      await save(show());
      await goAndWait(60);
    });
    expect(seen).toEqual([150]);
  });
});

describe('master and blackout', () => {
  const head = defineFixture({ name: 'Head', channels: ['pan', 'intensity', 'intensityFine'] });
  const led = defineFixture({ name: 'Led', channels: ['red', 'green', 'blue'] });
  const rig = patch({ head: head.at(1), leds: group(led.at(4)), bar: pixels({ at: 7, width: 1 }) });
  const look = {
    ...rig.head.look({ pan: 270, intensity: 1 }),
    ...rig.leds.look({ color: 'red', intensity: 1 }),
    ...rig.bar.look({ color: 'red' }),
    20: 200,
  };

  test('scale only intensity with a rig, and every channel with none', async () => {
    const [withRig, without] = [await night({ ...steady(look), rig }), await night(steady({ 1: 200, '2+3': 0x0100 }))];
    for (const { desk } of [withRig, without]) desk.set('master', 0.25);
    await withRig.wait(50);
    expect(withRig.levels(1, 2, 3, 4, 7, 20)).toEqual([255, 64, 0, 64, 64, 200]);
    expect(without.levels(1, 2, 3)).toEqual([50, 0, 64]);
  });

  test.each([
    ['no correction', undefined],
    ['a correction', mapLevels((levels) => levels)],
  ])('work while the thread hangs, with %s', async (_, correction) => {
    const { desk, saves, wait, levels } = await night({ ...steady(look), rig, desk: defineDesk({ correction }) });
    desk.set('master', 0.5);
    await wait(50);
    saves.hangs = true;
    desk.set('blackout', true);
    await wait(200);
    expect(levels(1, 4)).toEqual([255, 0]);
    desk.set('blackout', false);
    desk.set('master', 0.25);
    await wait(30);
    expect(levels(1, 4)).toEqual([255, 64]);
  });

  test.each([
    ['a rig', rig],
    ['no rig', undefined],
  ])('with %s, a correction comes after the master, but never lifts a blackout', async (_, given) => {
    const correction = mapLevels((levels) => ({ ...levels, 7: 222, 'dim:7': 255 }));
    const { desk, wait, levels } = await night({ ...steady(look), rig: given, desk: defineDesk({ correction }) });
    desk.set('master', 0.5);
    await wait(50);
    expect(levels(4, 7)).toEqual([128, 222]);
    desk.set('blackout', true);
    await wait(5);
    expect(levels(4, 7)).toEqual([0, 0]);
  });

  test('a control of the same name only gives them a key', async () => {
    const controls = { master: slider({ cc: 7 }), blackout: button({ key: 'B' }) };
    const { desk, levels } = await night({ ...steady({ 1: 200 }), desk: defineDesk({ controls }) });
    expect(levels(1)).toEqual([200]);
    expect(desk.outline.controls.slice(2)).toMatchObject([{ cc: 7 }, { kind: 'toggle', key: 'b' }]);
  });

  test('an export named desk that defineDesk did not make is passed over', async () => {
    const { desk, levels } = await night({ ...steady({ 1: 200 }), desk: { cues: 'mine' } });
    expect([levels(1), desk.outline.cues]).toEqual([[200], []]);
  });
});

describe('a control', () => {
  test('that is pressed and let go between two ticks still flashes', async () => {
    const desk = defineDesk({ controls: { hit: button() } });
    const show = (clock$) => desk.controls.hit.pipe(switchScene(clock$, (isHeld) => ({ 1: isHeld ? 255 : 0 })));
    const played = await night({ desk, default: show });
    function tap() {
      played.desk.press('hit', 'a');
      played.desk.lift('hit', 'a');
      return played.wait(100);
    }
    expect(await played.during(1, tap)).toEqual([255, 0]);
  });

  test('is held until the last page that holds it has gone', async () => {
    const desk = defineDesk({ controls: { hit: button() } });
    const played = await night({
      desk,
      default: () => desk.controls.hit.pipe(map((isHeld) => ({ 1: Number(isHeld) }))),
    });
    const seen: number[] = [];
    for (const page of ['a', 'b']) played.desk.press('hit', page);
    for (const page of ['a', 'b']) {
      played.desk.liftAll(page);
      await played.wait(50);
      seen.push(...played.levels(1));
    }
    expect(seen).toEqual([1, 0]);
  });

  test('that the show sets itself is set for the operator too', async () => {
    const desk = defineDesk({ controls: { fog: toggle() } });
    const { fog } = desk.controls;
    fog.pipe(filter(Boolean)).subscribe(() => timer(500).subscribe(() => fog.next(false)));
    const played = await night({ desk, default: () => fog.pipe(map((isOn) => ({ 1: Number(isOn) }))) });
    const seen = await played.during(1, () => {
      played.desk.press('fog', 0);
      return played.wait(600);
    });
    expect(seen).toEqual([1, 0]);
    expect(played.desk.valueOf(played.desk.control('fog')!)).toBe(false);
  });
});

test("the operator's state holds through any gos, controls, saves, laps and seeks", async () => {
  const [COLORS, CUES] = [['red', 'blue', 'gold'], 5];
  /** Each version has its own number of unused cues in front. */
  function good(version: number) {
    const desk = defineDesk({
      controls: { haze: slider(), color: choice(COLORS), fog: toggle(), hit: button() },
      cues: [
        ...Array.from({ length: version % 3 }, (_, i) => ({ number: i / 10, levels: {} })),
        ...Array.from({ length: CUES }, (_, i) => ({ number: i + 1, levels: { 1: 40 * (i + 1) } })),
      ],
    });
    const song = timeline([{ play: tween({ 9: 200 }, 300) }]);
    const controls$ = combineLatest(desk.controls).pipe(
      map(({ haze, color, fog, hit }) => ({
        2: haze * 200,
        3: COLORS.indexOf(color) * 100,
        4: +fog * 200,
        5: +hit * 200,
      })),
    );
    return { desk, default: (clock$) => merge(controls$, clock$.pipe(song)) };
  }
  /** It fails at its first frame. */
  const broken = (version: number) => ({ ...good(version), default: (clock$) => clock$.pipe(map(() => ({ 0: 1 }))) });
  const action = fc.tuple(
    fc.constantFrom('go', 'goTo', 'haze', 'color', 'fog', 'hit', 'master', 'blackout', 'save', 'break', 'lap', 'seek'),
    fc.nat(4),
  );
  const property = fc.asyncProperty(fc.array(action, { minLength: 12, maxLength: 25 }), async (actions) => {
    const { session, desk, saves, wait, writes, levels, save, stop } = await night(good(0), {
      from: { text: 'cue 1' },
    });
    session.deck.loop(true, { start: 0, end: 200 });
    const model = { cue: 1, haze: 0, color: 0, fog: false, hit: false, master: 1, blackout: false };
    const wanted = () =>
      [model.cue * 40, model.haze * 200, model.color * 100, +model.fog * 200, +model.hit * 200].map((level) =>
        model.blackout ? 0 : Math.round(level * model.master),
      );
    /** Each does the same to the session and to the model. `n` is from 0 to 4. */
    const act = {
      go() {
        model.cue = Math.min(model.cue + 1, CUES);
        desk.cue('go');
      },
      goTo: (n) => desk.goTo((model.cue = n + 1)),
      haze: (n) => desk.set('haze', (model.haze = n / 4)),
      master: (n) => desk.set('master', (model.master = n / 4)),
      color: (n) => desk.set('color', COLORS[(model.color = n % 3)]),
      fog: () => desk.set('fog', (model.fog = !model.fog)),
      blackout: () => desk.set('blackout', (model.blackout = !model.blackout)),
      hit() {
        model.hit = !model.hit;
        if (model.hit) desk.press('hit', 'page');
        else desk.lift('hit', 'page');
      },
      save: (n) => save(good(n)),
      async break(n) {
        await save(broken(n));
        expect(saves.error).toBeDefined();
      },
      seek: (n) => session.deck.seek(n * 45),
      // The longer wait below makes the lap.
      lap() {},
    };
    for (const [kind, n] of actions) {
      const [first, before] = [writes.length, wanted()];
      await act[kind](n);
      await wait(kind === 'lap' ? 250 : 40);
      expect(levels(1, 2, 3, 4, 5)).toEqual(wanted());
      const onTheWay = writes.slice(first).map(({ bytes }) => bytes.slice(1, 6).join());
      expect(onTheWay.filter((each) => each !== before.join() && each !== wanted().join())).toEqual([]);
    }
    stop();
  });
  await fc.assert(property, { seed: 22, numRuns: Number(process.env.RUNS ?? 25) });
}, 600_000);
