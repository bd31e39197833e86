// A transport that is steered by a song, as `songClock` makes it, on a sound card whose truth is known.
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { concat, NEVER, of } from 'rxjs';
import { songClock, toMidiTimecode } from 'rx-dmx';
import { LastingError } from '../../../src/io/sound/mpv.js';
import { findSpeaker } from '../../../src/io/sound/speakers.js';
import { createTransport } from '../../../src/sources/clocks/transport.js';
import { FakeCard } from '../../support/fake-player.js';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

function playing(card = new FakeCard(), latency = 0) {
  const problems: string[] = [];
  const player = card.player(latency, (message) => problems.push(message));
  const steering$ = concat(of(player.keep.bind(player)), NEVER);
  const song = createTransport({ perMinute: 60_000, steering$, isPlaying: false }, {});
  const ticks: { position: number; heard?: number }[] = [];
  const subscription = song.subscribe((position) => ticks.push({ position, heard: card.heard }));
  /** The ticks of the next so many milliseconds. */
  const wait = async (millis: number) => {
    const first = ticks.length;
    await jest.advanceTimersByTimeAsync(millis);
    return ticks.slice(first);
  };
  return { card, song, player, problems, wait, stop: () => (subscription.unsubscribe(), player.close()) };
}

/** The largest gap between the position and the sound. There must be ticks, or any limit would be met. */
function worst(ticks) {
  expect(ticks.length).toBeGreaterThan(0);
  return Math.max(...ticks.map(({ position, heard }) => Math.abs(position - heard)));
}

const sounding = (ticks) => ticks.filter(({ heard }) => heard !== undefined);
const steps = (ticks) => ticks.slice(1).map(({ position }, i) => position - ticks[i].position);

test('the position waits at 0 for a slow start, and is then what is heard', async () => {
  const { song, wait } = playing(new FakeCard({ load: 4000, delay: 120 }));
  song.play();
  const ticks = await wait(6000);
  expect(ticks.filter(({ heard }) => heard === undefined).every(({ position }) => position === 0)).toBe(true);
  expect(sounding(ticks)[0].heard).toBeLessThan(25);
  expect(worst(sounding(ticks).slice(1))).toBeLessThan(2);
});

test('it follows a card that runs fast, smoothly, through readings that are far out', async () => {
  let count = 0;
  const noise = () => (++count % 9 === 0 ? -36 : (count % 5) - 2);
  const { song, wait } = playing(new FakeCard({ drift: 0.002, noise }));
  song.play();
  await wait(1000);
  const ticks = await wait(30_000);
  expect(worst(ticks)).toBeLessThan(4);
  expect(Math.max(...steps(ticks).map((step) => Math.abs(step - 25)))).toBeLessThan(1);
});

test('timecode starts only once the sound has', async () => {
  const { card, song, wait } = playing();
  const early: unknown[] = [];
  song.play();
  song.pipe(toMidiTimecode()).subscribe((event) => card.heard === undefined && early.push(event));
  await wait(1000);
  expect(early).toEqual([expect.objectContaining({ type: 'sysex' })]);
});

test('a latency holds the position back by that much', async () => {
  const { song, wait } = playing(undefined, 200);
  song.play();
  const ticks = sounding(await wait(2000));
  expect(worst(ticks.map(({ position, heard }) => ({ position, heard: Math.max(0, heard - 200) })))).toBeLessThan(2);
});

test('after a drop-out the position slows down until the sound has caught up', async () => {
  const { card, song, wait } = playing();
  song.play();
  await wait(1000);
  card.dropOut(200);
  expect(Math.min(...steps(await wait(1500)))).toBeGreaterThan(12);
  expect(worst(await wait(500))).toBeLessThan(3);
});

test('after any commands the position is what is heard, and only a seek steps back', async () => {
  const command = fc.oneof(
    fc.constantFrom(['play'], ['play'], ['pause'], ['setRate', 1.5], ['setRate', 1]),
    fc.tuple(fc.constant('seek'), fc.integer({ min: -300, max: 40_000 })),
  );
  const property = fc.asyncProperty(fc.array(fc.tuple(command, fc.nat(400)), { maxLength: 8 }), async (commands) => {
    const { card, song, wait, stop } = playing();
    for (const [[name, value], gap] of commands) {
      song[name](value);
      const ticks = [song.state, ...(await wait(gap))];
      expect(Math.min(0, ...steps(ticks))).toBeGreaterThan(-1e-6);
    }
    await wait(2000);
    if (song.state.isPlaying) expect(worst(await wait(200))).toBeLessThan(3);
    else expect(card.heard).toBeUndefined();
    expect(card.starts).toBe(1);
    stop();
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test('when the player dies the clock runs on, with one warning, and the sound rejoins it', async () => {
  const { card, song, wait, problems } = playing(new FakeCard({ delay: 20 }));
  song.play();
  await wait(1000);
  card.refusal = new Error('The device is unplugged.');
  card.kill();
  expect(new Set(steps(await wait(5000)).map(Math.round))).toEqual(new Set([25]));
  card.refusal = undefined;
  expect(worst(sounding(await wait(3500)))).toBeLessThan(25);
  expect(worst(await wait(500))).toBeLessThan(2);
  expect(problems).toEqual(['The player has stopped.']);
});

test('a player whose sound stands still is started again', async () => {
  const { card, song, wait, problems } = playing();
  song.play();
  await wait(1000);
  card.dropOut(1e9);
  await wait(4000);
  expect([card.starts, problems]).toEqual([2, [expect.stringMatching(/has stopped/)]]);
  expect(worst(await wait(100))).toBeLessThan(3);
});

test('it runs on past the end of the song, and a seek back is heard again', async () => {
  const { card, song, wait, problems } = playing(new FakeCard({ length: 1000 }));
  song.play();
  expect((await wait(6000)).at(-1)!.position).toBeGreaterThan(5500);
  song.seek(100);
  expect(worst((await wait(500)).slice(-10))).toBeLessThan(2);
  expect([card.starts, problems]).toEqual([1, []]);
});

test('a song that cannot be played at all rejects, and closing ends the player', async () => {
  const card = Object.assign(new FakeCard(), { refusal: new LastingError('It is no sound.') });
  const { player, wait, problems, stop } = playing(card);
  await wait(400);
  await expect(player.ready).rejects.toThrow('It is no sound.');
  stop();
  const { starts } = card;
  await wait(10_000);
  expect([card.starts, card.isClosed, problems]).toEqual([starts, true, []]);
});

test('a missing file is an error of the stream, and bad arguments throw', async () => {
  const error = await new Promise((resolve) => songClock('--no such song.mp3').subscribe({ error: resolve }));
  expect(String(error)).toMatch(/'--no such song.mp3': there is no such file/);
  expect(() => songClock('')).toThrow(/file given to songClock/);
  expect(() => songClock('a.mp3', { latency: NaN })).toThrow(/latency of songClock/);
  expect(() => songClock('a.mp3', { device: '' })).toThrow(/rx-dmx devices/);
});

test('a device is found by its name before a part of it', () => {
  const speakers = ['pulse/card.2', 'pulse/card', 'alsa/hw:1'].map((name, i) => ({
    name,
    description: `USB Box ${i}`,
  }));
  const found = ['card', 'alsa/hw:1', 'box 2', 'hdmi'].map((wanted) => findSpeaker(speakers, wanted)?.name);
  expect(found).toEqual(['pulse/card', 'alsa/hw:1', 'alsa/hw:1', undefined]);
});
