import { expect, test } from '@jest/globals';
import { until } from '../support/until.js';
import { deskPages, deskShow, fingersOn, PHONE, pointOn } from './desk-pages.js';

const run = deskPages();
const MANY = "...Object.fromEntries(Array.from({ length: 56 }, (_, i) => ['a long name '.repeat(8) + i, toggle()]))";

test('a held button shows on every page, and is let go when its own page closes', async () => {
  const { open, shows } = await run();
  const [holder, other] = [await open(), await open()];
  await holder.getByRole('button', { name: 'strobe' }).hover();
  await holder.mouse.down();
  await shows(2, 255);
  await other.getByRole('button', { name: 'strobe', pressed: true }).waitFor();
  await holder.close();
  await shows(2, 0);
  await other.getByRole('button', { name: 'strobe', pressed: false }).waitFor();
});

test('a held button is let go with its key, with the focus, when the page is hidden and when a touch is cancelled', async () => {
  const { open, shows } = await run();
  const page = await open(PHONE);
  for (const release of [
    () => page.keyboard.up('s'),
    () => page.evaluate(() => dispatchEvent(new Event('blur'))),
    () => page.evaluate(() => document.dispatchEvent(new Event('visibilitychange'))),
  ]) {
    await page.keyboard.down('s');
    await shows(2, 255);
    await release();
    await shows(2, 0);
    await page.keyboard.up('s');
  }
  const touch = await fingersOn(page);
  await touch('touchStart', await pointOn(page.getByRole('button', { name: 'strobe' })));
  await shows(2, 255);
  await touch('touchCancel');
  await shows(2, 0);
});

test('one finger holds a button while another moves a slider and flips a toggle', async () => {
  const { open, shows, changes } = await run(deskShow({ cues: '[]' }));
  const page = await open(PHONE);
  const touch = await fingersOn(page);
  const thumb = { id: 1, ...(await pointOn(page.getByRole('button', { name: 'strobe' }))) };
  const along = async (part: number) => ({
    id: 2,
    ...(await pointOn(page.getByRole('slider', { name: 'haze' }), part)),
  });
  await touch('touchStart', thumb);
  await touch('touchStart', thumb, await along(0.02));
  for (const part of [0.3, 0.6, 0.99]) await touch('touchMove', thumb, await along(part));
  await touch('touchEnd', await along(0.99));
  await shows(4, 255);
  const fog = { id: 2, ...(await pointOn(page.getByRole('switch', { name: 'fog' }))) };
  await touch('touchStart', thumb, fog);
  await touch('touchEnd', fog);
  await shows(3, 255);
  expect(changes(2)).toEqual([255]);
  await touch('touchEnd');
  await shows(2, 0);
});

test('the master does not jump to a finger, but moves as far as the finger does', async () => {
  const { open, shows, level, changes } = await run();
  const page = await open(PHONE);
  const [touch, master] = [await fingersOn(page), page.getByRole('slider', { name: 'Master' })];
  await master.tap({ position: { x: 20, y: 20 } });
  await touch('touchStart', await pointOn(master, 0.3));
  await touch('touchMove', await pointOn(master, 0.1));
  await touch('touchEnd');
  await until(() => level(6)! < 255);
  expect(Math.min(...changes(6))).toBeGreaterThan(190);
  await page.getByRole('switch', { name: 'Blackout' }).tap();
  await shows(6, 0);
});

test("keys move the master and a slider, and a control's own key outranks blackout's", async () => {
  const { open, shows, changes } = await run();
  const page = await open();
  await page.keyboard.press('x');
  await page.getByRole('slider', { name: 'haze' }).press('ArrowRight');
  await shows(3, 255);
  await shows(4, 13);
  await page.keyboard.press('Shift+ArrowDown');
  await shows(6, 242);
  expect(changes(6)).toEqual([255, 242]);
  await page.keyboard.press('z');
  await shows(6, 0);
});

test('1,000 cues and 60 controls fit a phone, and a scroll through them changes nothing', async () => {
  const cues = "Array.from({ length: 1000 }, (_, i) => ({ ...cue(i + 1), name: 'long'.repeat(50) + i }))";
  const { open, shows, changes } = await run(deskShow({ cues, controls: MANY }));
  const page = await open(PHONE);
  const touch = await fingersOn(page);
  await page.getByRole('button', { name: 'More controls' }).tap();
  await page.waitForFunction(() => document.querySelector('.grid')!.scrollTop > 100);
  for (const scroller of [page.getByRole('listbox'), page.locator('.grid')]) {
    await scroller.evaluate((element) => element.scrollTo(0, 400));
    const { x, y } = await pointOn(scroller, 0.2);
    await touch('touchStart', { x, y });
    for (const up of [20, 40, 60]) await touch('touchMove', { x, y: y - up });
    await touch('touchEnd');
    expect(await scroller.evaluate((element) => element.scrollTop)).toBeGreaterThan(400);
  }
  const go = page.getByRole('button', { name: 'GO' });
  const { x, y, width, height } = (await go.boundingBox())!;
  expect([x + width <= 375, y > 550, y + height <= 700]).toEqual([true, true, true]);
  await go.tap();
  await shows(1, 10);
  await page.waitForSelector('.cue[aria-current]');
  expect(await page.locator('[aria-checked=true], [aria-selected]').count()).toBe(0);
  expect(changes(1)).toEqual([10]);
});
