import { afterAll, afterEach, beforeAll, expect, test } from '@jest/globals';
import type { Browser, Page } from 'playwright-core';
import { receiver, start } from '../cli/cli.js';
import { clockShow, levelsIn, showFolders } from '../support/show-files.js';
import { until } from '../support/until.js';
import { launchChromium } from './chromium.js';

const FRAME = 25;
const newFolder = showFolders();
let browser: Browser;
let page: Page;
let errors: unknown[];

beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

/** A minute of a swelling tone, in 8 bits at 8 kHz. */
function song() {
  const samples = Buffer.from(Array.from({ length: 480_000 }, (_, i) => 128 + Math.sin(i / 3) * (i / 4000)));
  const header = Buffer.from(
    'RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data....',
    'latin1',
  );
  header.writeUInt32LE(36 + samples.length, 4);
  header.writeUInt32LE(samples.length, 40);
  return Buffer.concat([header, samples]);
}

async function studio(show: string, beforePage = () => {}) {
  const { save } = newFolder();
  save('song.wav', song());
  const { port, packets } = await receiver();
  const command = start('studio', save('show.ts', show), '--port', '0', '-o', `artnet://127.0.0.1:${port}`);
  const [url] = await command.said(/http:\S+/);
  errors = [];
  page = (await browser.newPage({ viewport: { width: 1228, height: 700 } })).on('pageerror', (error) =>
    errors.push(error),
  );
  await page.addInitScript(beforePage);
  await page.goto(url);
  await page.waitForSelector('.playing');
  const levels = () => levelsIn(packets);
  const shows = (position: number, mark: number) =>
    until(() => levels().at(-1)?.readUInt16BE(0) === position && levels().at(-1)![2] === mark);
  const more = async (count: number) => {
    const before = levels().length;
    await until(() => levels().length >= before + count);
    return levels().slice(before);
  };
  return { save, packets, levels, shows, more };
}

/** Points at a time of the minute on the ruler, whose margins are 14 pixels. */
async function moveTo(seconds: number) {
  const { x, y, width } = (await page.locator('#ruler').boundingBox())!;
  await page.mouse.move(x + 14 + ((width - 28) * seconds) / 60, y + 12);
}
const readout = (text: string) => page.locator('#position', { hasText: text }).waitFor();

test('scrub, edit and break the file, and the wire is right all along', async () => {
  const { save, shows, more } = await studio(clockShow(1));
  await page.keyboard.press('Space');
  await page.waitForSelector('body:not(.playing)');
  await moveTo(40);
  await page.mouse.down();
  await shows(40_000, 1);
  await moveTo(20);
  await page.mouse.up();
  await shows(20_000, 1);
  for (const key of ['ArrowRight', 'ArrowRight', 'Shift+ArrowLeft']) await page.keyboard.press(key);
  await shows(19_000, 1);

  save('show.ts', clockShow(2));
  await shows(19_000, 2);
  await page.reload();
  await readout('0:19.00');

  await page.click('#play');
  save('show.ts', clockShow(3, "throw new Error('<img src=x> on purpose');"));
  await page.waitForSelector('#fault:not([hidden])');
  expect(await page.textContent('#fault')).toMatch(/show\.ts:2[^]*plays on[^]*<img src=x> on purpose/);
  expect(await page.textContent('#fault mark')).toContain('throw new Error');
  expect(await page.locator('img').count()).toBe(0);
  const since = await more(10);
  expect(since.map((bytes) => bytes[2])).toEqual(since.map(() => 2));
  expect(since.at(-1)!.readUInt16BE(0)).toBeGreaterThan(since[0].readUInt16BE(0));

  save('show.ts', clockShow(4));
  await page.waitForSelector('#fault', { state: 'hidden' });
});

test('a looped part goes round in bars, leaves no channel stuck, and shows nothing of the next', async () => {
  const { levels, more } = await studio(`import { hold, sequence, set, timeline } from 'rx-dmx';
    export const bpm = 600;
    export default timeline([
      { name: 'intro', play: { 1: 1 }, duration: 400 },
      { name: '<i>verse</i>', play: sequence(set({ 1: 2 }), hold(2), set({ 2: 255 }), hold(2)) },
      { name: 'chorus', play: { 3: 255 }, duration: 196 },
    ]);`);
  await page.keyboard.press('Space');
  await page.getByRole('button', { name: '<i>verse</i>' }).click();
  await readout('101.1');
  await page.keyboard.press('s');
  await page.waitForSelector('#wholeShow:not([hidden])');
  await page.keyboard.press('Space');
  const laps = () => levels().filter((bytes, i, all) => bytes[1] === 0 && all[i - 1]?.[1] === 255).length;
  await until(() => laps() >= 3);
  expect(levels().filter((bytes) => bytes[2] > 0)).toEqual([]);
  await page.keyboard.press('l');
  await until(() => levels().at(-1)![2] === 255);

  await page.keyboard.down('Shift');
  await moveTo(10);
  await page.mouse.down();
  await moveTo(12);
  await page.mouse.up();
  await readout('26.');
  expect([...(await more(1)).at(-1)!.subarray(0, 3)]).toEqual([1, 0, 0]);
});

declare const spy: {
  delay: number;
  starts: { context: AudioContext; when: number; offset: number }[];
  songZero(): number;
};

/** Runs in the page. Tells where the song is from the browser's own calls, and can make the speaker later. */
function spyOnSound() {
  Object.assign(window, { spy: { delay: 0, starts: [] } });
  const [{ start }, { getOutputTimestamp }] = [AudioBufferSourceNode.prototype, AudioContext.prototype];
  AudioBufferSourceNode.prototype.start = function (when, offset, duration) {
    spy.starts.push({ context: this.context as AudioContext, when: when!, offset: offset! });
    start.call(this, when, offset, duration);
  };
  AudioContext.prototype.getOutputTimestamp = function () {
    const { contextTime, performanceTime } = getOutputTimestamp.call(this);
    return { contextTime, performanceTime: performanceTime! + spy.delay };
  };
  /** The time since 1970 at which the song's position 0 is heard. */
  spy.songZero = () => {
    const { context, when, offset } = spy.starts.at(-1)!;
    const { contextTime, performanceTime } = context.getOutputTimestamp();
    return Date.now() - performance.now() + performanceTime! + (when - offset - contextTime!) * 1000;
  };
}

test('the song has a waveform, and the lights keep within a frame of its sound', async () => {
  const { packets, more } = await studio(clockShow(1, "export const audio = './song.wav';"), spyOnSound);
  await page.waitForSelector('#sound:not([hidden])');
  const height = (x: number) =>
    page.locator('#ruler').evaluate((ruler: HTMLCanvasElement, x) => {
      const { data } = ruler.getContext('2d')!.getImageData(x, 30, 1, 60);
      return data.filter((blue, i) => i % 4 === 2 && blue > 100).length;
    }, x);
  await page.click('h1');
  await page.waitForSelector('#sound[aria-pressed=true]');
  expect((await height(1150)) / (await height(580))).toBeCloseTo(2, 0);
  await moveTo(10);
  await page.mouse.down();
  await page.mouse.up();
  await page.waitForFunction(() => Math.abs((spy.starts.at(-1)?.offset ?? 0) - 10) < 1);

  const arrivals: { time: number; position: number }[] = [];
  packets.push = (packet) => {
    arrivals.push({ time: Date.now(), position: packet.readUInt16BE(18) });
    return Array.prototype.push.call(packets, packet);
  };
  /** How far the light is behind the sound, as each of a second's packets arrives and as it is replaced: the medians. */
  async function lags() {
    const zero = await page.evaluate(() => spy.songZero());
    await more(42);
    const last = arrivals.slice(-42);
    return [0, 1].map(
      (next) =>
        last
          .slice(0, 41)
          .map(({ position }, i) => last[i + next].time - zero - position)
          .sort((a, b) => a - b)[20],
    );
  }
  for (const delay of [0, 200, -100]) {
    await page.evaluate((later) => (spy.delay = later), delay);
    await more(10);
    // A busy machine may spoil a second, but lights that did not follow would be off in all of them.
    let found = await lags();
    for (let tries = 0; tries < 8 && found.some((lag) => Math.abs(lag) >= FRAME); tries++) found = await lags();
    expect(Math.max(...found.map(Math.abs))).toBeLessThan(FRAME);
  }

  // The laps of a loop follow each other to the sample.
  await page.keyboard.down('Shift');
  await moveTo(2);
  await page.mouse.down();
  await moveTo(3);
  await page.mouse.up();
  await page.waitForFunction(() => spy.starts.filter(({ offset }) => Math.abs(offset - 2) < 1e-5).length >= 4);
  const [before, last] = await page.evaluate(() => spy.starts.slice(-2).map(({ when }) => when));
  expect(last - before).toBeCloseTo(1, 5);
});

test('it is one screen on a laptop, and no wider than a phone', async () => {
  await studio(clockShow(1, "export const audio = './song.wav';"));
  const overflow = () =>
    page.evaluate(() => [
      document.documentElement.scrollWidth - innerWidth,
      document.documentElement.scrollHeight - innerHeight,
    ]);
  expect(await overflow()).toEqual([0, 0]);
  await page.setViewportSize({ width: 360, height: 740 });
  expect((await overflow())[0]).toBe(0);
  const { y, height } = (await page.locator('#ruler').boundingBox())!;
  expect(y + height).toBeLessThan(740);
});
