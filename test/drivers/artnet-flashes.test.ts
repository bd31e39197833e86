import { expect, test } from '@jest/globals';
import { artnet, clock, hold, repeat, sequence, set, writeTo } from 'rx-dmx';
import { lastValueFrom, map, pairwise, scan } from 'rxjs';
import { udpReceiver } from '../support/udp.js';
import { until } from '../support/until.js';

test('fifty 10 ms flashes, 103 ms apart, at 40 fps are all in the Art-Net packets', async () => {
  const { host, port, packets, close } = await udpReceiver();
  // Flashes are rightly folded after a stall, and a loaded machine stalls: so cap the clock's steps and allow lag.
  const clock$ = clock({ fps: 40 }).pipe(
    pairwise(),
    map(([before, now]) => Math.min(now - before, 250)),
    scan((time, step) => time + step, 0),
  );
  const flash = sequence(set({ 1: 255 }), hold(10), set({ 1: 0 }), hold(93));
  try {
    await lastValueFrom(
      clock$.pipe(sequence(repeat(50, flash), set({ 2: 1 })), writeTo(artnet({ host, port }), { maxLag: 20_000 })),
    );
    await until(() => packets.at(-1)?.[19] === 1);
  } finally {
    await close();
  }
  const changes = packets.map((packet) => packet[18]).filter((level, index, all) => level !== all[index - 1]);
  expect(changes).toEqual(Array(50).fill([255, 0]).flat());
}, 60_000);
