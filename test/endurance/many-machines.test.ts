import { fork } from 'node:child_process';
import { once } from 'node:events';
import { afterEach, expect, test } from '@jest/globals';
import { createSink, sacn, sacnInput } from 'rx-dmx';
import { udpReceiver } from '../support/udp.js';
import { until } from '../support/until.js';

const SLOTS = 126;
const cleanUps: (() => unknown)[] = [];

afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** Starts a process that sends to a loopback port. */
async function machine(file: string, port: number, ...args: unknown[]) {
  const child = fork(`test/endurance/${file}.ts`, [port, ...args].map(String), { execArgv: ['--import', 'tsx'] });
  const exit = once(child, 'exit');
  cleanUps.push(() => (child.kill('SIGKILL'), exit));
  await once(child, 'spawn');
  return child;
}

/** Starts a machine that plays the show, and gives what its own receiver has had from it. */
async function player(start: number) {
  const receiver = await udpReceiver();
  cleanUps.push(receiver.close);
  await machine('machine', receiver.port, start);
  return () =>
    receiver.packets.map((packet) => ({
      time: packet.readDoubleBE(SLOTS + 3) - start,
      levels: [packet[SLOTS], packet.readUInt16BE(SLOTS + 1)],
    }));
}

/** The show of machine.ts, worked out by hand. */
function levelsAt(time: number) {
  const inLap = time % 1000;
  const share = Math.min(inLap / 600, 1, (1000 - inLap) / 300);
  return [240 * share, 60_000 * share];
}

test('two processes with one startAt send the same levels for the same instant, though one joins late', async () => {
  const start = Date.now();
  const early = await player(start);
  await until(() => early().some(({ time }) => time > 3000), 50_000);
  const joinedAt = Date.now() - start;
  const late = await player(start);
  const fading = () => late().filter(({ levels }) => levels[0] > 0 && levels[0] < 240);
  const shared = () =>
    late().flatMap((packet) =>
      early()
        .filter(({ time }) => time === packet.time)
        .map((twin) => [packet, twin]),
    );
  await until(() => fading().length >= 40 && shared().length >= 3, 50_000);

  // It joins in the middle: of the end states over a second old, at most the last is played.
  expect(late()[0].time).toBeGreaterThanOrEqual(joinedAt - 1000 - 600);
  for (const [packet, twin] of shared()) expect(packet.levels).toEqual(twin.levels);
  for (const { time, levels } of [...early(), ...late()]) {
    for (const [i, exact] of levelsAt(time).entries()) expect(Math.abs(levels[i] - exact)).toBeLessThan(0.51);
  }
}, 120_000);

test.each([
  ['closes', 'SIGTERM'],
  ['crashes', 'SIGKILL'],
] as const)(
  'a backup at lower priority stands in from when the main sender %s until it is back',
  async (_, signal) => {
    const probe = await udpReceiver();
    const { host, port } = probe;
    await probe.close();
    const priorities: unknown[] = [];
    const levels: unknown[] = [];
    const input = sacnInput({ port, onPacket: ({ priority }) => priorities.push(priority) }).subscribe((frame) =>
      levels.push(frame.get(1)),
    );
    cleanUps.push(() => input.unsubscribe());

    const main = await machine('main-sender', port);
    await until(() => levels.includes(10), 50_000);
    // The backup is brighter, so a merge by level alone would show it.
    const backup = createSink(sacn({ host, port, priority: 90 }));
    cleanUps.push(backup.close);
    backup.next({ 1: 200 });
    await until(() => priorities.filter((priority) => priority === 90).length >= 3);
    expect(new Set(levels)).toEqual(new Set([10]));

    main.kill(signal);
    await until(() => levels.at(-1) === 200);
    expect(new Set(levels)).toEqual(new Set([10, 200]));

    await machine('main-sender', port);
    await until(() => levels.at(-1) === 10, 50_000);
  },
  120_000,
);
