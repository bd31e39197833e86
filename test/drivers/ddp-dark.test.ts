import { afterEach, expect, jest, test } from '@jest/globals';
import { ddp, hold, pixels, sequence, set, writeTo, type DdpOptions } from 'rx-dmx';
import { interval, lastValueFrom, map } from 'rxjs';
import { udpReceiver } from '../support/udp.js';
import { universes } from '../support/universes.js';

afterEach(() => void jest.restoreAllMocks());

/** Writes a level at each time, and gives the times of the writes that were sent. */
async function sentAt(options: Partial<DdpOptions>, writes: [time: number, level: number | 'open'][]) {
  const { host, port, packets, close } = await udpReceiver();
  const driver = ddp({ host, port, pixels: 1, ...options });
  const times: number[] = [];
  await driver.open!();
  for (const [time, level] of writes) {
    const before = packets.length;
    jest.spyOn(performance, 'now').mockReturnValue(time);
    // Channel 9 is no part of the picture.
    await (level === 'open' ? driver.open!() : driver.write(universes({ 1: { 3: level, 9: 255 } })));
    await new Promise((resolve) => setTimeout(resolve, 30));
    if (packets.length > before) times.push(time);
  }
  await driver.close!();
  await close();
  return times;
}

const writes: [number, number][] = [
  [0, 9],
  [10, 0],
  [109, 0],
  [110, 0],
  [900, 0],
  [901, 1],
  [902, 0],
  [1001, 0],
  [1002, 0],
];

test.each([1, pixels({ at: 1, width: 1 })])(
  'ddp stops after the time of darkness, until there is light',
  async (pixels) => {
    expect(await sentAt({ stopAfterDark: 100, pixels }, writes)).toEqual([0, 10, 109, 901, 902, 1001]);
  },
);

test('by default it never stops', async () => {
  expect(await sentAt({}, writes)).toEqual(writes.map(([time]) => time));
});

test('the first dark picture is always sent, and again after reopening', async () => {
  expect(
    await sentAt({ stopAfterDark: 0 }, [
      [0, 0],
      [1, 0],
      [2, 'open'],
      [3, 0],
    ]),
  ).toEqual([0, 3]);
});

test('a flash of a millisecond gets through after it has stopped', async () => {
  const { host, port, received, close } = await udpReceiver();
  const show = sequence(set({ 1: 0 }), hold(200), set({ 1: 255 }), hold(1), set({ 1: 0 }), hold(200));
  // No tick falls within the flash, or a keep-alive could rightly send it twice.
  const clock$ = interval(30).pipe(map((tick) => tick * 30));
  await lastValueFrom(clock$.pipe(show, writeTo(ddp({ host, port, pixels: 1, keepAlive: 0, stopAfterDark: 0 }))));
  expect((await received(3)).map((packet) => packet[10])).toEqual([0, 255, 0]);
  await close();
});

test.each([-1, NaN, true])('stopAfterDark refuses %s', (value) => {
  expect(() => ddp({ host: '127.0.0.1', stopAfterDark: value as number })).toThrow(/stopAfterDark.*milliseconds/);
});
