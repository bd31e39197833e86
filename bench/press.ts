// From a press on the operator's page to the Art-Net packet that it changes, under `rx-dmx run --page`.
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { percentile } from './measure.js';
import { ms, row } from './rows.js';

const PRESSES = 120;
const FRAME = 25;
const FIRST_LEVEL = 18;

/** Channel 1 changes with each go, and channel 2 with the button. 24 heads and 1,000 pixels move all the while. */
const SHOW = `
import { button, defineDesk, defineFixture, effect, group, hsv, paintPixels, parallel, patch, pixels } from 'rx-dmx';
const lamp = defineFixture({ name: 'Lamp', channels: ['intensity'] });
const spot = defineFixture({ name: 'Spot', channels: ['pan', 'tilt', 'intensity', 'red', 'green', 'blue'] });
export const rig = patch({
  cued: lamp.at(1),
  flash: lamp.at(2),
  heads: group(...Array.from({ length: 24 }, (_, i) => spot.at(11 + i * 6))),
  wall: pixels({ at: '2/1', width: 50, height: 20 }),
});
export const desk = defineDesk({
  controls: { flash: button() },
  cues: Array.from({ length: 200 }, (_, i) => ({ levels: { 1: i + 1 } })),
});
const head = (time: number, phase: number) => ({ color: 'gold', intensity: 1, pan: 70 * Math.sin(time / 400 + phase * 6) });
export default parallel(
  effect(Infinity, (time) => rig.heads.look((phase) => head(time, phase))),
  effect(Infinity, () => ({ 2: desk.controls.flash.value ? 255 : 0 })),
  paintPixels(rig.wall, Infinity, (x, y, time) => hsv(x * 4 + y * 4 + time / 5, 1, 1)),
);`;

/** Each press is timed from before Chromium is told of it, so the way into the browser counts too. */
export async function press(): Promise<void> {
  const { chromium } = await import('playwright-core');
  const onPath = process.env.PATH!.split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-background-networking'] });
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const folder = mkdtempSync(join(tmpdir(), 'rx-dmx-press-'));
  writeFileSync(join(folder, 'show.ts'), SHOW);
  const flags = ['--page', '--port', '0', '-o', `artnet://127.0.0.1:${socket.address().port}`];
  const command = spawn(process.execPath, ['dist/cli/main.js', 'run', join(folder, 'show.ts'), ...flags]);

  let levels: Buffer = Buffer.alloc(2);
  socket.on('message', (packet) => {
    const isDmxOfFirstUniverse = packet.readUInt16LE(8) === 0x5000 && packet.readUInt16LE(14) === 0;
    if (!isDmxOfFirstUniverse) return;
    const before = levels;
    levels = packet.subarray(FIRST_LEVEL);
    if (levels[0] !== before[0] || levels[1] > before[1]) socket.emit('pressed', performance.now());
  });

  async function time(label: string, page: Page, name: string, pause: number): Promise<void> {
    await page.getByRole('button', { name }).hover();
    const delays: number[] = [];
    while (delays.length < PRESSES) {
      // At random within a frame, so that the presses do not fall into step with the output.
      await sleep(pause + Math.random() * FRAME);
      const arrival = once(socket, 'pressed', { signal: AbortSignal.timeout(5000) });
      const start = performance.now();
      const [[end]] = (await Promise.all([arrival, page.mouse.down()])) as [[number], void];
      delays.push(end - start);
      await page.mouse.up();
    }
    const [median, p95, worst] = [0.5, 0.95, 1].map((share) => ms(percentile(delays, share)));
    row(label, `median ${median}, p95 ${p95}, worst ${worst} of ${delays.length}`);
  }

  try {
    const url = await addressIn(command.stderr);
    const sizes = { 'a phone': { width: 390, height: 760 }, 'with the stage': { width: 1280, height: 760 } };
    for (const [label, viewport] of Object.entries(sizes)) {
      const page = await browser.newPage({ viewport });
      await page.goto(url);
      await page.getByRole('option').first().click();
      await page.getByRole('button', { name: 'Jump to' }).click();
      await time(`GO, ${label}`, page, 'GO', 450);
      await time(`a held button, ${label}`, page, 'flash', 150);
      await page.close();
    }
  } finally {
    command.kill('SIGINT');
    socket.close();
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

async function addressIn(stderr: Readable): Promise<string> {
  let printed = '';
  for await (const text of stderr.iterator({ destroyOnReturn: false })) {
    printed += String(text);
    const url = /(http:\S+)\s/.exec(printed)?.[1];
    if (url) return url;
  }
  throw new Error(`The command ended with no address: ${printed}`);
}
