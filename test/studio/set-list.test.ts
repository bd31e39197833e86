// Cues that play shows, and the songs of a session.
import { rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { afterEach, beforeEach, describe, expect, jest, test } from '@jest/globals';
import { map, takeWhile } from 'rxjs';
import { defineDesk, effect, hold, patch, sequence, set, slider, timeline, tween } from 'rx-dmx';
import { HALF_A_FRAME } from '../../src/studio/motion.js';
import { Songs } from '../../src/studio/sound/songs.js';
import { FakeCard } from '../support/fake-player.js';
import { parType } from '../support/live.js';
import { fseq } from '../support/recordings.js';
import { scratchFiles } from '../support/scratch.js';
import { night } from './fake-saves.js';

const scratch = scratchFiles();
let warnings: string[];
beforeEach(() => {
  jest.useFakeTimers();
  warnings = [];
  jest.spyOn(console, 'warn').mockImplementation((text) => void warnings.push(text));
});
afterEach(() => void jest.useRealTimers().restoreAllMocks());

const steady = (level: number, length = 1000, more = {}) => ({
  default: sequence(set({ 1: level }), hold(length)),
  ...more,
});
/** A show whose channels 1 and 2 tell its position, which `positionIn` reads back. */
const timed = (length: number, more = {}) => ({ default: effect(length, (time) => ({ '1+2': time })), ...more });
const setOf = (cues: object[], shows: object, more = {}) => ({
  desk: defineDesk({ cues: cues as never, ...more }),
  shows,
});
const positionIn = ([high, low]: number[]) => 256 * high + low;
const follows = (...names: string[]) => names.map((show) => ({ show, follow: 0 }));

describe('a cue that plays a show', () => {
  test('follows on from its end, on its own tempo, with no dark frame between and no drift', async () => {
    const recording = scratch(fseq({ frames: 4, step: 250, plain: [20, 20, 20, 20] }));
    const shows = { a: steady(10, 3, { bpm: 180, firstBeat: 0 }), c: steady(30, 510) };
    const { desk, wait, during } = await night(setOf(follows('a', recording, 'c'), shows), { loopsCues: true });
    desk.cue('go');
    const start = desk.log.live!.start;
    expect(await during(1, () => wait(7600))).toEqual([10, 20, 30, 10, 20, 30, 10, 20, 30, 10]);
    expect(desk.log.live!.start - start).toBeCloseTo(3 * 2510);
  });

  test('waits for a go with its last look, and the next cue fades it out', async () => {
    const { wait, goAndWait, levels } = await night(
      setOf([{ show: 'a' }, { levels: { 2: 100 }, fadeIn: 1000 }], { a: steady(200) }),
    );
    await goAndWait(5000);
    expect(levels(1, 2)).toEqual([200, 0]);
    await goAndWait(510);
    expect(levels(1, 2)).toEqual([expect.closeTo(100, -1), expect.closeTo(50, -1)]);
    await wait(600);
    expect(levels(1, 2)).toEqual([0, 100]);
  });

  test('looks as it does alone: no earlier cue shows through it, dims it or starts its fades', async () => {
    const rig = patch({ par: parType.at(1) });
    const hit = timeline([
      { play: tween({ 4: 100 }, 1000) },
      { at: 0, play: rig.par.look({ color: 'red' }), duration: 300, release: 0 },
    ]);
    const before = { ...rig.par.look({ color: 'white', intensity: 0.2 }), 4: 255, 5: 7 };
    const { wait, goAndWait, levels } = await night({
      ...setOf([{ levels: before }, { show: 'a' }], { a: { default: hit } }),
      rig,
    });
    await goAndWait(100);
    await goAndWait(210);
    expect(levels(1, 2, 4, 5)).toEqual([255, 0, expect.closeTo(20, -1), 7]);
    await wait(300);
    expect(levels(1, 2)).toEqual([0, 0]);
  });

  test('starts after its delay, and keeps its place through a pause and a save', async () => {
    const file = () => setOf([{ show: 'a', delay: 500 }], { a: timed(60_000) });
    const { desk, wait, goAndWait, levels, save } = await night(file());
    await goAndWait(1500);
    desk.cue('pause');
    await wait(700);
    expect(positionIn(levels(1, 2))).toBe(1000);
    desk.cue('resume');
    await save(file());
    await wait(480);
    expect(Math.abs(positionIn(levels(1, 2)) - 1500)).toBeLessThan(30);
  });

  test('starts again when it follows itself', async () => {
    const show = { default: sequence(set({ 1: 1 }), hold(200), set({ 1: 2 }), hold(200)) };
    const { goAndWait, during } = await night(setOf(follows('a'), { a: show }), { loopsCues: true });
    expect(await during(1, () => goAndWait(1100))).toEqual([1, 2, 1, 2, 1, 2]);
  });

  test('follows on when a function of the clock completes, and hears the controls that it shares', async () => {
    const [theirs, ours] = [slider(), slider()];
    const play = (clock$) =>
      clock$.pipe(
        takeWhile((time: number) => time < 500),
        map(() => ({ 1: 100 * theirs.value })),
      );
    const shows = { a: { default: play, desk: defineDesk({ controls: { haze: theirs } }) } };
    const { desk, goAndWait, during } = await night(
      setOf([...follows('a'), { levels: { 1: 9 } }], shows, { controls: { haze: ours } }),
    );
    desk.set('haze', 0.5);
    expect((await during(1, () => goAndWait(700))).filter(Boolean)).toEqual([50, 9]);
  });

  test('must have a path, and no levels beside it', () => {
    expect(() => defineDesk({ cues: [{ show: 5 as never }] })).toThrow(/show of cue 1 is 5/);
    expect(() => defineDesk({ cues: [{ show: 'a.ts', levels: {} }] })).toThrow(/both a show and levels/);
  });
});

describe('a show that is missing or broken', () => {
  const shows = { a: steady(10, 300), bad: { default: 5 }, c: steady(30, 300) };

  test('is skipped by a go and by a back, with a warning', async () => {
    const { desk, wait, levels } = await night(
      setOf([{ show: 'a' }, { show: 'bad', name: 'Two' }, { show: 'c' }], shows),
    );
    const seen: number[] = [];
    for (const order of ['go', 'go', 'back'] as const) {
      desk.cue(order);
      await wait(100);
      seen.push(...levels(1));
    }
    expect(seen).toEqual([10, 30, 10]);
    expect(warnings).toEqual([expect.stringMatching(/Cue 2 \('Two'\) is skipped/)]);
  });

  test.each([
    ['is skipped by a follow-on, if it has a follow of its own', 1000, [10, 30]],
    ['stops the follow-ons in the dark, if it would have waited for a go', undefined, [10, 0]],
  ])('%s', async (_, follow, wanted) => {
    const { goAndWait, during } = await night(setOf([...follows('a'), { show: 'bad', follow }, { show: 'c' }], shows));
    expect(await during(1, () => goAndWait(800))).toEqual(wanted);
  });

  test('that throws on the night ends there, and the list goes on', async () => {
    const levelsAt = (time: number) => {
      if (time > 1500) throw new Error('Broken');
      return { 1: 20 };
    };
    const failing = { default: effect(Infinity, levelsAt) };
    const { goAndWait, during } = await night(setOf(follows('failing', 'c'), { ...shows, failing }));
    expect(await during(1, () => goAndWait(1700))).toEqual([20, 30]);
    expect(warnings).toEqual([expect.stringMatching(/cue 1 has stopped/)]);
  });

  test('plays once its recording is there, and a new version plays from the next lap at its own length', async () => {
    const path = scratch();
    const version = (level, frames) => fseq({ frames, step: 200, plain: Array(frames).fill(level) });
    const { wait, goAndWait, during, writes } = await night(setOf(follows('a', path), shows), { loopsCues: true });
    expect(await during(1, () => goAndWait(1000))).toEqual([10]);
    writeFileSync(path, version(20, 2));
    expect(await during(1, () => wait(2000))).toContain(20);
    writeFileSync(path, version(40, 10));
    await wait(4000);
    const long = writes.findIndex(({ bytes }) => bytes[1] === 40);
    expect(writes.slice(long).find(({ bytes }) => bytes[1] === 10)!.time - writes[long].time).toBeCloseTo(2000, -2);
    rmSync(path);
    await wait(3000);
    expect((await during(1, () => wait(3000))).filter((level) => level !== 10)).toEqual([]);
    expect(warnings.at(-1)).toMatch(/Cue 2 is skipped. There is no file/);
  });
});

describe('with sound', () => {
  /** Each player gets a card of its own. */
  function cards(traits = {}) {
    const all: (FakeCard & { name: string })[] = [];
    const start = (path: string) => {
      all.push(Object.assign(new FakeCard(traits), { name: basename(path) }));
      return all.at(-1)!.player(-HALF_A_FRAME);
    };
    return { all, songs: new Songs({}, start) };
  }

  /** The worst distance between the wire and the sound, at every few milliseconds. */
  async function worstOver(millis: number, { wait, levels }, heard: () => number | undefined) {
    const errors: number[] = [];
    for (let time = 0; time < millis; time += 7) {
      await wait(7);
      if (heard()! > 50) errors.push(Math.abs(positionIn(levels(1, 2)) - heard()!));
    }
    expect(errors.length).toBeGreaterThan(millis / 14);
    return Math.max(...errors);
  }

  test("the show keeps to its song through a seek, a pause, a save and a lap, which waits for the song's end", async () => {
    const { all, songs } = cards({ length: 5000, delay: 90 });
    const show = await night(timed(5000, { audio: 'a.mp3' }), { songs, loop: true });
    const { deck } = show.session;
    async function expectInStepAfter(millis: number) {
      await show.wait(millis);
      expect(await worstOver(600, show, () => all[0].heard)).toBeLessThan(18);
    }
    await expectInStepAfter(400);
    deck.seek(2000);
    await expectInStepAfter(150);
    deck.pause();
    await show.wait(300);
    deck.play();
    await expectInStepAfter(150);
    await show.save(timed(5000, { audio: 'a.mp3' }));
    await expectInStepAfter(0);
    deck.seek(4800);
    await expectInStepAfter(400);
    await show.save(timed(2000, { audio: 'a.mp3' }));
    expect([all.length, deck.state.motion.end]).toEqual([1, 5000]);
    show.stop();
    expect(all[0].isClosed).toBe(true);
  });

  test('the next song is ready before its cue, starts from its beginning, and the follow-on waits for its end', async () => {
    const { all, songs } = cards({ length: 2000, load: 800 });
    const shows = { a: timed(500, { audio: 'a.mp3' }), b: timed(2000, { audio: 'b.mp3' }) };
    const show = await night(setOf([...follows('a'), { levels: {}, follow: 0 }, { show: 'b' }], shows), { songs });
    await show.wait(1000);
    await show.goAndWait(100);
    expect(all[0].heard).toBeLessThan(40);
    await show.wait(1940);
    expect(all.map(({ name }) => name)).toEqual(['a.mp3', 'b.mp3']);
    expect(all[0].heard).toBeGreaterThan(1950);
    expect(all[1].heard).toBeUndefined();
    await show.wait(150);
    expect(all[1].heard).toBeLessThan(100);
    expect(await worstOver(1000, show, () => all[1].heard)).toBeLessThan(18);
  });

  test('a song plays on through a save, and the next cue fades it out', async () => {
    const { all, songs } = cards();
    const file = () => setOf([{ show: 'a' }, { levels: {}, fadeOut: 1000 }], { a: timed(60_000, { audio: 'a.mp3' }) });
    const show = await night(file(), { songs });
    await show.goAndWait(1000);
    await show.save(file());
    expect(await worstOver(500, show, () => all[0].heard)).toBeLessThan(18);
    await show.goAndWait(510);
    expect([all.length, all[0].gain, all[0].isClosed]).toEqual([1, expect.closeTo(0.5, 1), false]);
    await show.wait(550);
    expect(all[0].isClosed).toBe(true);
  });

  test('a song that is put beside a recording later plays at its next go', async () => {
    const [{ all, songs }, path] = [cards(), scratch(fseq({ step: 250, plain: [1] }))];
    const show = await night(setOf([{ show: path }], {}), { songs });
    writeFileSync(path.replace(/\.\w+$/, '.mp3'), '');
    await show.goAndWait(500);
    expect(all[0].heard).toBeGreaterThan(0);
  });

  test('after a restart the song joins its cue where that has got to', async () => {
    const { all, songs } = cards({ delay: 10 });
    const at = performance.timeOrigin + performance.now() - 20_000;
    const settings = { values: [], steps: [{ kind: 'go', at, cue: { place: 0 } }] };
    const show = await night(setOf([{ show: 'a' }], { a: timed(60_000, { audio: 'a.mp3' }) }), { songs, settings });
    await show.wait(1500);
    expect(await worstOver(300, show, () => all[0].heard)).toBeLessThan(18);
    expect(all[0].heard).toBeCloseTo(21_830, -2);
  });
});
