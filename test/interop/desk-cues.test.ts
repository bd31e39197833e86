import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { DOUBLE_PRESS } from '../../src/studio/desk/messages.js';
import { deskPages, deskShow, PHONE, pointOn } from './desk-pages.js';

const run = deskPages();
const go = (page: Page, cue = '') => page.getByRole('button', { name: `GO ${cue}`.trim() });
const showsLive = (page: Page, text: string) => page.locator('.now .name', { hasText: text }).waitFor();
const pastGuard = () => sleep(DOUBLE_PRESS + 100);

test('two pages work one cue list, and a jump or an out waits to be confirmed', async () => {
  const { open, shows, changes } = await run();
  const [laptop, phone] = [await open(), await open(PHONE)];
  await laptop.keyboard.press('Space');
  await showsLive(phone, 'Look 1');
  await pastGuard();
  await go(phone, '2 · Look 2').tap();
  await laptop.locator('.cue[aria-current]', { hasText: 'Look 2' }).waitFor();
  await shows(1, 20);

  const { x, y } = await pointOn(phone.getByRole('option', { name: 'Look 3' }));
  for (let taps = 0; taps < 2; taps++) await phone.touchscreen.tap(x, y);
  await phone.getByRole('option', { name: 'Look 5' }).tap();
  await phone.getByRole('button', { name: 'Jump to 5 · Look 5' }).tap();
  await shows(1, 50);
  await go(laptop, 'End of the list').waitFor();
  await laptop.keyboard.press('Backspace');
  await shows(1, 40);
  await showsLive(laptop, 'Look 4');
  for (const key of ['Delete', 'Escape', 'Enter', 'ArrowUp', 'ArrowUp', 'Enter']) await laptop.keyboard.press(key);
  await shows(1, 20);
  await phone.getByRole('button', { name: 'Out…' }).tap();
  await phone.getByRole('button', { name: 'Take all cues out' }).tap();
  await showsLive(laptop, 'Out');
  await shows(1, 0);
  expect(changes(1)).toEqual([10, 20, 50, 40, 20, 0]);
});

test('a double press is one go, and so is a key that is kept down', async () => {
  const { open, shows, changes } = await run();
  const page = await open();
  await go(page).dblclick();
  await pastGuard();
  for (let repeats = 0; repeats < 3; repeats++) {
    await page.keyboard.down('Space');
    await pastGuard();
  }
  await page.keyboard.up('Space');
  await page.keyboard.press('s', { delay: 100 });
  await shows(2, 0);
  expect(changes(1)).toEqual([10, 20]);
});

test('a fade shows its progress, and a follow counts down', async () => {
  const cues = '[{ ...cue(1), fadeIn: 60_000 }, { ...cue(2), follow: 0 }, { ...cue(3), follow: 600_000 }, cue(4)]';
  const page = await (await run(deskShow({ cues }))).open();
  await go(page).click();
  await page.waitForSelector('[data-phase=fade] [role=progressbar]:not([aria-valuenow="0"], [aria-valuenow="100"])');
  await pastGuard();
  await go(page).click();
  await showsLive(page, 'Look 3');
  await page.locator('[data-phase=follow] .clock', { hasText: /^Next in 9:\d\d$/ }).waitFor();
});

test('a command that hangs shows as lost, and no press made meanwhile is played later', async () => {
  const { open, command, shows, changes } = await run();
  const page = await open();
  command.child.kill('SIGSTOP');
  // The page does not know yet, so this one is sent.
  await page.keyboard.press('Space');
  await page.getByRole('alert').getByText('No connection').waitFor();
  expect(await page.locator('#desk button:enabled').count()).toBe(0);
  for (const key of ['Space', 'x']) await page.keyboard.press(key);
  command.child.kill('SIGCONT');
  await page.waitForSelector('[data-link=live]');
  await page.getByRole('button', { name: 'blue' }).click();
  await shows(5, 255);
  expect([changes(1), changes(3)]).toEqual([[], []]);
  expect(await page.getByText('No connection').count()).toBe(0);
});

test('a page finds a command that was started again, and plays none of the presses between', async () => {
  const { open, command, restart, shows, changes } = await run();
  const page = await open();
  await command.interrupt();
  await page.waitForSelector('[data-link=lost]');
  await page.keyboard.press('Space');
  await page.keyboard.down('s');
  restart();
  await page.waitForSelector('[data-link=live]');
  await page.keyboard.down('s');
  await page.getByRole('button', { name: 'blue' }).click();
  await shows(5, 255);
  expect([changes(1), changes(2)]).toEqual([[], []]);
});

test('names and faults stay text', async () => {
  const tag = (name: string) => `<img src=x>${name}`;
  const cues = `[{ name: '${tag('cue')}', levels: {} }]`;
  const show = deskShow({
    cues,
    controls: `'${tag('pad')}': button(), '${tag('set')}': choice(['${tag('one')}', 'b'])`,
  });
  const { open, save } = await run(show, ['studio']);
  const page = await open();
  await go(page, `1 · ${tag('cue')}`).click();
  await showsLive(page, tag('cue'));
  await page.getByRole('option').click();
  for (const name of [`Jump to 1 · ${tag('cue')}`, tag('pad'), tag('one')])
    await page.getByRole('button', { name }).waitFor();
  save('show.ts', `throw new Error('${tag('fault')}');`);
  await page.getByRole('alert').getByText(tag('fault')).waitFor();
  expect(await page.locator('img').count()).toBe(0);
});

test('under run there is no way to scrub', async () => {
  const { open } = await run();
  const page = await open({}, '/');
  expect(await page.locator('#ruler, #play').count()).toBe(0);
  const hearsTransport = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const socket = new WebSocket(`ws://${location.host}/controls`);
        socket.onopen = () => socket.send(JSON.stringify({ type: 'ping', time: 0 }));
        socket.onmessage = ({ data }) => /"(motion|pong)"/.test(data) && resolve(true);
        socket.onclose = () => resolve(false);
      }),
  );
  expect(hearsTransport).toBe(false);
});

test("in the studio Space still pauses, G is GO, and a control's key outranks the studio's", async () => {
  const { open, shows, changes } = await run(deskShow(), ['studio']);
  const page = await open({}, '/');
  await page.waitForSelector('.playing');
  await page.keyboard.down('s');
  await shows(2, 255);
  await page.keyboard.up('s');
  await page.keyboard.press('Space');
  await page.waitForSelector('body:not(.playing)');
  expect(await page.locator('#wholeShow').isHidden()).toBe(true);
  await pastGuard();
  await page.keyboard.press('g');
  await shows(1, 10);
  await pastGuard();
  expect(changes(1)).toEqual([10]);
  expect(await page.getByRole('link', { name: 'Desk' }).getAttribute('href')).toBe('/desk');
});

test('under run a wide page draws the stage as it changes', async () => {
  const { open } = await run(`import { button, defineDesk, defineFixture, patch } from 'rx-dmx';
    export const rig = patch({ lamp: defineFixture({ name: 'Lamp', channels: ['red', 'green', 'blue'] }).at(1) });
    export const desk = defineDesk({ controls: { pad: button() }, cues: [{ levels: rig.lamp.look({ color: 'red', intensity: 1 }) }] });`);
  const page = await open();
  await page.waitForSelector('#stage');
  const isRed = (wanted: boolean) => {
    const pen = new OffscreenCanvas(200, 200).getContext('2d')!;
    pen.drawImage(document.querySelector('canvas')!, 0, 0, 200, 200);
    return (
      pen.getImageData(0, 0, 200, 200).data.some((level, i, all) => i % 4 === 0 && level > 200 && all[i + 3] > 200) ===
      wanted
    );
  };
  await page.waitForFunction(isRed, false);
  await go(page).click();
  await page.waitForFunction(isRed, true);
});
