import { expect, test } from '@jest/globals';
import { artDmxBytes, sacnBytes } from '../support/input-packets.js';
import { cli, desk, freePort, start } from './cli.js';

test('monitor shows the levels, source and rate of Art-Net', async () => {
  const port = await desk(() => artDmxBytes([10, 20], { universe: 3 }));
  const monitor = start('monitor', `artnet://127.0.0.1:${port}/3`);
  await monitor.said(/Universe 3 from 127\.0\.0\.1: [1-9]\d* fps/);
  expect(await monitor.interrupt()).toMatchObject({ code: 0, stdout: '1=10 2=20\n' });
});

test("an sACN source's name cannot steer the terminal", async () => {
  const port = await desk((sequence) => sacnBytes([1], { sequence, name: 'Desk\x1b[2J' }));
  const monitor = start('monitor', `sacn://127.0.0.1:${port}`);
  await monitor.said(/from Desk.*\(127\.0\.0\.1\), priority 100: \d+ fps/);
  expect((await monitor.interrupt()).stderr).not.toContain('\x1b');
});

test('monitor says that it is on loopback, and that it hears nothing', async () => {
  const { code, stderr } = await cli('monitor', `artnet://:${await freePort()}`, '--duration', '1.5');
  expect(stderr).toMatch(/loopback.*artnet:\/\/0\.0\.0\.0\nNothing heard/);
  expect(code).toBe(0);
});
