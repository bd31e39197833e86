import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';

const SCENE = fileURLToPath(new URL('cold-start-scene.ts', import.meta.url));

// Each part comes first once and last once, and each two of the network's three parts come both ways round.
test.concurrent.each([
  'card name node serial',
  'serial node name card',
  'node card serial name',
  'name serial card node',
])('with no gateway and the order %s, every output has the look within 3 s of the last', async (order) => {
  const scene = [process.execPath, '--import', 'tsx', SCENE, ...order.split(' ')];
  const { stdout } = await promisify(execFile)('unshare', ['--net', '--mount', 'timeout', '60', ...scene]);
  const delays: Record<string, number> = JSON.parse(stdout);
  expect(Object.keys(delays).sort()).toEqual(['artnet', 'broadcast', 'ddp', 'sacn', 'serial']);
  expect(Math.max(...Object.values(delays))).toBeLessThan(3000);
});
