// The scenes of batches.test.ts. Each runs in a private network namespace and prints what it found as JSON.
import { execFileSync } from 'node:child_process';
import dgram from 'node:dgram';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { artnet, sacn, type Driver } from '../../src/index.js';
import { loadSendmmsg } from '../../src/io/sendmmsg.js';
import { universes } from '../support/universes.js';
import { until } from '../support/until.js';

const run = (command: string) => execFileSync('sh', ['-c', command]);
const LOOPBACK = '127.0.0.1';
const frameOf = (count: number, level: number) =>
  universes(Object.fromEntries(Array.from({ length: count }, (_, i) => [i + 1, { 1: level, 511: i >> 8, 512: i }])));

/** What the system has answered to batches. */
const answers = new Set<string>();
const system = (await loadSendmmsg())!;
const send = system.send.bind(system);
system.send = (fd) => {
  const answer = send(fd);
  answers.add(typeof answer === 'string' ? answer : answer > system.list.count ? 'segmented' : 'taken');
  return answer;
};

async function play(driver: Driver, count: number, levels: number[], afterEach: (level: number) => Promise<unknown>) {
  await driver.open?.();
  for (const level of levels) {
    await driver.write(frameOf(count, level));
    await afterEach(level);
  }
  await driver.close?.();
}

/** Sends three frames over loopback, and tells whether every universe of each arrived, in order. */
async function overLoopback(setUp: string, driver: Driver, count: number, groups: string[] = []) {
  run(`ip link set lo up && ${setUp}`);
  const heard: string[] = [];
  const socket = dgram.createSocket({ type: 'udp4', recvBufferSize: 4 << 20 });
  socket.on('message', (packet) => heard.push(`${packet.at(-512)} ${packet.readUInt16BE(packet.length - 2)}`));
  await once(socket.bind(7000), 'listening');
  for (const group of groups) socket.addMembership(group, LOOPBACK);
  const expected = [1, 2, 3].flatMap((level) => Array.from({ length: count }, (_, i) => `${level} ${i}`));
  await play(driver, count, [1, 2, 3], (level) => until(() => heard.length >= level * count));
  socket.close();
  return { isWhole: heard.slice(0, expected.length).join() === expected.join(), answers: [...answers].sort() };
}

const unicast = () => artnet({ host: LOOPBACK, port: 7000 });

const scenes: Record<string, () => Promise<unknown>> = {
  smallMtu: () => overLoopback('ip link set lo mtu 500', unicast(), 100),
  slowLink: () => overLoopback('tc qdisc add dev lo root tbf rate 50mbit burst 64kb limit 4mb', unicast(), 1000),
  multicast() {
    const groups = Array.from({ length: 100 }, (_, i) => `239.255.0.${i + 1}`);
    const driver = sacn({ interface: LOOPBACK, port: 7000 });
    return overLoopback('echo 100 >/proc/sys/net/ipv4/igmp_max_memberships', driver, 100, groups);
  },
  async ola() {
    const host = process.env.OLA_HOST;
    const drivers = [artnet({ host }), artnet({ host: '10.77.0.255', broadcast: true }), sacn({ host }), sacn()];
    const found = [];
    for (const [i, driver] of drivers.entries()) {
      await play(
        driver,
        64,
        [1, 2, 3].map((level) => 10 * i + level),
        () => sleep(200),
      );
      found.push(...answers);
      answers.clear();
    }
    return found;
  },
};

console.log(JSON.stringify(await scenes[process.argv[2]]()));
