import { afterAll, afterEach, beforeAll, expect, test } from '@jest/globals';
import type { Browser, Page } from 'playwright-core';
import { of } from 'rxjs';
import { defineFixture, group, patch, pixels, preview, type Driver, type PreviewOptions } from 'rx-dmx';
import { universes } from '../support/universes.js';
import { launchChromium } from './chromium.js';

const par = defineFixture({ name: 'Par', channels: ['intensity', 'red', 'green', 'blue'] });
const rig = patch({ par: par.at(1), wall: pixels({ at: '2/1', width: 2, height: 2, order: 'grb', serpentine: true }) });
let browser: Browser;
let page: Page;
let driver: Driver;
let errors: unknown[];

beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());
afterEach(async () => {
  await page.close();
  await driver.close!();
  expect(errors).toEqual([]);
});

async function show(options: PreviewOptions) {
  let url = '';
  driver = preview({ port: 0, onListening: (address) => (url = address), ...options });
  await driver.open!();
  errors = [];
  page = (await browser.newPage()).on('pageerror', (error) => errors.push(error));
  const response = await page.goto(url);
  await page.waitForSelector('.live');
  return response!;
}

/** Waits for a colour at shares of a canvas's width and height; a negative y is pixels from the bottom. */
async function expectColor(selector: string, x: number, y: number, rgb: number[]) {
  const read = () =>
    page.locator(selector).evaluate(
      (canvas: HTMLCanvasElement, [x, y]) => {
        const top = y < 0 ? canvas.height + y : canvas.height * y;
        return [
          ...canvas
            .getContext('2d')!
            .getImageData(canvas.width * x, top, 1, 1)
            .data.slice(0, 3),
        ];
      },
      [x, y],
    );
  const deadline = Date.now() + 10_000;
  while (`${await read()}` !== `${rgb}` && Date.now() < deadline);
  expect(await read()).toEqual(rgb);
}

test('the colours shown match the levels sent', async () => {
  await show({ rig });
  driver.write(universes({ 1: { 1: 51, 2: 255, 3: 100, 4: 50 }, 2: { 1: 10, 2: 200, 3: 30, 7: 255, 9: 90 } }));
  await expectColor('#stage', 0.5, -62, [51, 20, 10]);
  await expectColor('#matrices canvas', 0.25, 0.25, [200, 10, 30]);
  await expectColor('#matrices canvas', 0.75, 0.75, [0, 255, 90]);
});

test('pixels are drawn in their places, as lamps and as an image', async () => {
  const ring = pixels({ at: 1, rings: [4] });
  const wall = pixels({ at: '2/1', width: 40, height: 40, columns: true, start: 'bottom-right' });
  await show({ rig: patch({ all: group(ring, wall) }) });
  driver.write(universes({ 1: { 4: 255 }, 2: { 5: 200 } }));
  await expectColor('#matrices figure:first-child canvas', 0.83, 0.5, [255, 0, 0]);
  await expectColor('#matrices figure:last-child canvas', 39.5 / 40, 38.5 / 40, [0, 200, 0]);
});

test('names stay text, under a strict policy', async () => {
  const name = '<img src=x><i>name</i>';
  const response = await show({
    title: name,
    statusLines: of([name]),
    rig: patch({ [name]: pixels({ at: 1, width: 2 }) }),
  });
  for (const selector of ['h1', 'li', 'figcaption']) expect(await page.textContent(selector)).toContain(name);
  expect(await page.locator('img, i').count()).toBe(0);
  expect(response.headers()['content-security-policy']).toContain("default-src 'none'");
});

test('the page recovers from a restart of the server', async () => {
  const { port } = new URL((await show({ rig })).url());
  await driver.close!();
  await page.getByText('Reconnecting').waitFor();
  driver = preview({ rig, port: Number(port) });
  await driver.open!();
  driver.write(universes({ 1: { 1: 255, 4: 255 } }));
  await expectColor('#stage', 0.5, -62, [0, 0, 255]);
  expect(await page.textContent('#state')).toBe('Live');
});

test('of 500 universes, only those in view are drawn, and a click plots a channel', async () => {
  await show({ channels: [] });
  driver.write(new Map(Array.from({ length: 500 }, (_, i) => [i + 1, new Uint8Array(512)])));
  const grids = page.locator('#universes canvas');
  await grids.nth(499).click({ position: { x: 4, y: 4 } });
  expect(await page.textContent('#legend')).toBe('500/1');
  await expectColor('#universes figure:last-child canvas', 0.51, 0.52, [25, 29, 39]);
  const drawn = await grids.evaluateAll((all: HTMLCanvasElement[]) => all.filter(({ width }) => width > 0).length);
  expect(drawn).toBeLessThan(20);
});
