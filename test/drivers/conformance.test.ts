// What every driver promises, checked on what it really sends.
import { Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, test } from '@jest/globals';
import { lastValueFrom, of } from 'rxjs';
import * as dmx from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { fakeSerial } from '../support/serial.js';
import { countUdpSockets, udpReceiver, type UdpReceiver } from '../support/udp.js';
import { universes } from '../support/universes.js';
import { until } from '../support/until.js';

const path = '/dev/fake';
let receiver: UdpReceiver;
let printed: string;
const target = () => ({ host: receiver.host, port: receiver.port });
const ends = (bytes: ArrayLike<number> | undefined, first: number) => bytes && [bytes[first], bytes[first + 511]];
const lastSerialWrite = () => fakeSerial.device(path).writes.at(-1);
const lastChange = (...command: number[]) => {
  const { bytes } = fakeSerial.device(path);
  return bytes[bytes.findLastIndex((_, i) => i % 3 === 0 && `${bytes.slice(i, i + 2)}` === `${command}`) + 2];
};
const screen = () => new Writable({ write: (text, _, done) => ((printed += text), done()) });

/** How to make each driver, and how to read channels 1 and 512 of the last look that it sent. */
const DRIVERS: Record<string, [() => dmx.Driver, (() => unknown)?]> = {
  artnet: [() => dmx.artnet(target()), () => ends(receiver.packets.at(-1), 18)],
  sacn: [
    () => dmx.sacn(target()),
    () =>
      ends(
        receiver.packets.findLast((p) => p[21] === 4 && p[112] === 0),
        126,
      ),
  ],
  ddp: [() => dmx.ddp({ ...target(), pixelType: 'rgbw' }), () => ends(receiver.packets.at(-1), 10)],
  bbdmx: [() => dmx.bbdmx(target()), () => ends(receiver.packets.at(-1)?.toString().split(' ').map(Number), 1)],
  enttecPro: [() => dmx.enttecPro({ path }), () => ends(lastSerialWrite(), 5)],
  dmxKing: [() => dmx.dmxKing({ path, port: 'B' }), () => ends(lastSerialWrite(), 5)],
  enttecOpen: [() => dmx.enttecOpen({ path }), () => ends(lastSerialWrite(), 1)],
  dmx4all: [() => dmx.dmx4all({ path }), () => [lastChange(0xe2, 0), lastChange(0xe3, 255)]],
  socketio: [() => dmx.socketio({ port: receiver.port })],
  preview: [() => dmx.preview({ port: 0 })],
  terminal: [
    () => dmx.terminal({ stream: screen() }),
    () =>
      /^1=(\d+) .*512=(\d+)\n$/m
        .exec(printed.split(/(?<=\n)/).at(-1)!)
        ?.slice(1)
        .map(Number),
  ],
  nullDriver: [() => dmx.nullDriver()],
};

beforeEach(async () => {
  receiver = await udpReceiver();
  printed = '';
  fakeSerial.reset();
});
afterEach(() => receiver.close());

describe.each(Object.entries(DRIVERS))('%s', (_, [make, lastLook]) => {
  const look = universes({ 1: { 1: 11, 512: 22 } });
  const settled = (done: dmx.Done) => Promise.allSettled([done]);

  /** Runs the action, and then expects no handle to be left and, if given, this look to have gone out last. */
  async function expectAfter(action: (driver: dmx.Driver) => Promise<unknown>, expected?: number[]) {
    const { open } = await countUdpSockets(() => action(make()));
    expect({ sockets: open, ports: fakeSerial.openHandles }).toEqual({ sockets: 0, ports: 0 });
    if (expected && lastLook) await until(() => `${lastLook()}` === `${expected}`, 10_000);
  }

  test('puts channels 1 and 512 at the right bytes', () =>
    expectAfter((driver) => lastValueFrom(of({ 1: 11, 512: 22 }).pipe(dmx.writeTo(driver))), [11, 22]));

  test('gets the last look out before the close', () =>
    expectAfter(
      async (driver) => {
        const sink = dmx.createSink(driver);
        sink.next({ 1: 11, 512: 22 });
        await until(() => sink.stats.written > 0);
        sink.next({ 1: 33, 512: 44 });
        await sink.close();
      },
      [33, 44],
    ));

  test('can be closed unopened, closed twice, and opened again', () =>
    expectAfter(
      async (driver) => {
        await driver.close?.();
        await driver.open?.();
        await Promise.all([driver.close?.(), driver.close?.()]);
        await driver.close?.();
        await driver.open?.();
        await driver.write(look);
        await driver.close?.();
      },
      [11, 22],
    ));

  test('can be closed during a write', () =>
    expectAfter(async (driver) => {
      await driver.open?.();
      await Promise.all([settled(driver.write(look)), driver.close?.()]);
    }));

  test('leaves no handle after 100 opens and closes, most of them before the open finishes', () =>
    expectAfter(async (driver) => {
      for (let i = 0; i < 100; i++) {
        const opening = settled(driver.open?.());
        for (let turn = 0; turn < i % 4; turn++) await nextTurn();
        if (i % 5 === 0) await opening;
        await Promise.all([opening, driver.close?.()]);
      }
    }));
});

test.each(Object.keys(DRIVERS).slice(0, -4))('%s leaves no gap over 1 s in a still look', (name) => {
  const { maxFps, keepAlive, repeats } = DRIVERS[name][0]();
  const device = recordingDriver({ maxFps, keepAlive, repeats });
  marbles(() =>
    dmx
      .clock()
      .pipe(dmx.sequence(dmx.set({ 1: 1 }), dmx.hold(10_000)), dmx.writeTo(device))
      .subscribe(),
  );
  const times = [...device.writes.map(({ time }) => time), 10_000];
  expect(Math.max(...times.slice(1).map((time, i) => time - times[i]))).toBeLessThanOrEqual(1000);
});
