// The scenes of network-inputs.test.ts. Each runs in a private network namespace and prints what it found as JSON.
import { execFileSync, spawn } from 'node:child_process';
import dgram from 'node:dgram';
import { networkInterfaces } from 'node:os';
import { createInterface } from 'node:readline';
import { Subscription, type Observable } from 'rxjs';
import { artnetInput, sacnInput, type Frame, type PacketInfo } from '../../src/index.js';
import { artDmxBytes, artPollBytes, sacnBytes, sacnSyncBytes } from '../support/input-packets.js';
import { until } from '../support/until.js';

/** The other machine. It sends what it is told to from one of its addresses, and reports each ArtPollReply. */
const DESK = `
  const dgram = require('node:dgram');
  dgram.createSocket('udp4').bind(6454, () => console.log('ready')).on('message', (bytes, { address }) => {
    if (bytes[9] === 0x21) console.log(address, bytes.subarray(10, 14).join('.'), bytes[190]);
  });
  let queue = Promise.resolve();
  require('node:readline').createInterface(process.stdin).on('close', process.exit).on('line', (line) => {
    const [from, to, bytes] = JSON.parse(line);
    queue = queue.then(() => new Promise((done) => {
      const socket = dgram.createSocket('udp4').on('error', () => socket.close(done)).bind(0, from, () => {
        socket.setBroadcast(true);
        socket.send(Buffer.from(bytes), bytes[0] === 0 ? 5568 : 6454, to, () => socket.close(done));
      });
    }));
  });
`;

if (Object.keys(networkInterfaces()).length > 0) throw new Error('Run this in an empty network namespace.');
const desk = spawn('unshare', ['--net', process.execPath, '-e', DESK], { stdio: ['pipe', 'pipe', 'inherit'] });
const running = new Subscription(() => desk.stdin.end());
const replies: string[] = [];
const warnings: string[] = [];
createInterface(desk.stdout).on('line', (line) => replies.push(line));
process.on('warning', ({ message }) => warnings.push(message));
await until(() => replies.pop() === 'ready');

const ip = (words: string) => execFileSync('ip', words.split(' '));
const deskIp = (words: string) => execFileSync('nsenter', ['-t', `${desk.pid}`, '-n', 'ip', ...words.split(' ')]);
const send = (from: string, to: string, bytes: Uint8Array) =>
  desk.stdin.write(`${JSON.stringify([from, to, [...bytes]])}\n`);
ip('link set lo up');

/** Adds card n, at 10.n.0.1 unless told otherwise, wired to the desk at 10.n.0.2. It has a link once the desk's is up. */
function addCard(n: number, { address = `10.${n}.0.1`, bits = 24, hasLink = true } = {}) {
  ip(`link add eth${n} type veth peer name eth${n} netns ${desk.pid}`);
  ip(`addr add ${address}/${bits} dev eth${n}`);
  ip(`link set eth${n} up`);
  deskIp(`addr add 10.${n}.0.2/${bits} dev eth${n}`);
  if (hasLink) deskIp(`link set eth${n} up`);
}

function framesOf(input$: Observable<Frame>) {
  const frames: Frame[] = [];
  running.add(input$.subscribe((frame) => frames.push(frame)));
  return frames;
}

/** Does the action every 50 ms until the condition holds, and gives the milliseconds that it took. */
async function repeat(action: () => unknown, condition: () => boolean) {
  const start = performance.now();
  const timer = setInterval(action, 50);
  await until(condition).finally(() => clearInterval(timer));
  return performance.now() - start;
}

let sequence = 0;
const sacn = (level: number, fields = {}) => sacnBytes([level], { sequence: ++sequence & 255, ...fields });
const allShow = (level: number, inputs: Frame[][]) => () => inputs.every((frames) => frames.at(-1)?.get(1) === level);

const scenes: Record<string, () => Promise<unknown>> = {
  async lateCards() {
    // Each has a universe of its own, so that none profits from another's join.
    const inputs = [
      sacnInput({ universe: 1, interface: '0.0.0.0' }),
      sacnInput({ universe: 2, interface: '10.1.0.1', keepTrying: true }),
      artnetInput({ interface: '10.1.0.1', keepTrying: true }),
    ].map(framesOf);
    const hear = (level: number) =>
      repeat(
        () => {
          for (const universe of [1, 2]) send('10.1.0.2', `239.255.0.${universe}`, sacn(level, { universe }));
          send('10.1.0.2', '10.1.0.255', artDmxBytes([level]));
        },
        allShow(level, inputs),
      );
    await until(() => warnings.length === 2);
    addCard(1);
    const appears = await hear(1);
    ip('link del eth1');
    addCard(1);
    const isReplaced = await hear(2);
    ip('link del eth1');
    addCard(1, { hasLink: false });
    inputs.push(framesOf(artnetInput({ interface: '10.1.0.1' })));
    await until(() => !String(execFileSync('ss', ['-uan'])).includes('10.1.0.255'));
    deskIp('link set eth1 up');
    return { waits: [appears, isReplaced, await hear(3)], warnings };
  },

  async refusingCard() {
    const { addMembership } = dgram.Socket.prototype;
    let refusals = 0;
    dgram.Socket.prototype.addMembership = function (group, card) {
      if (card === '10.1.0.1' && refusals++ < 2) throw Object.assign(new Error('no such device'), { code: 'ENODEV' });
      addMembership.call(this, group, card);
    };
    [1, 2].forEach((n) => addCard(n));
    await until(() => Object.keys(networkInterfaces()).length === 3);
    const frames = framesOf(sacnInput({ interface: '0.0.0.0' }));
    for (const n of [2, 1]) await repeat(() => send(`10.${n}.0.2`, '239.255.0.1', sacn(n)), allShow(n, [frames]));
    return warnings;
  },

  async netmasks() {
    addCard(1, { bits: 25 });
    addCard(2, { address: '10.2.0.255', bits: 16 });
    const heard: string[] = [];
    for (const card of ['0.0.0.0', '10.1.0.1', '10.2.0.255']) {
      const onPacket = ({ universe, address }: PacketInfo) => heard.push(`${universe}: ${address} on ${card}`);
      framesOf(artnetInput({ interface: card, count: 3, onPacket }));
    }
    const heardIn = (universe: number) => heard.filter((line) => line.startsWith(`${universe}:`)).sort();
    const isAllThrough = (universe: number) => () => new Set(heardIn(universe)).size === 4;
    const toBoth = (universe: number) => {
      send('10.1.0.2', '10.1.0.127', artDmxBytes([1], { universe }));
      send('10.2.0.2', '10.2.0.255', artDmxBytes([1], { universe }));
    };
    // Universe 0 tells that all is open, and universe 2 that nothing of universe 1 is still on its way.
    await repeat(() => toBoth(0), isAllThrough(0));
    [1, 2].forEach(toBoth);
    await until(isAllThrough(2));
    return heardIn(1);
  },

  async polls() {
    [1, 2].forEach((n) => addCard(n));
    framesOf(artnetInput({ universe: 1, interface: '10.1.0.1' }));
    framesOf(artnetInput({ universe: 2, interface: '0.0.0.0' }));
    framesOf(artnetInput({ universe: 3 }));
    await repeat(
      () => [1, 2].forEach((n) => send(`10.${n}.0.2`, '255.255.255.255', artPollBytes())),
      () => replies.length >= 6,
    );
    return [...new Set(replies)].sort();
  },

  async multicastSync() {
    addCard(1);
    const found = [];
    for (const [index, card] of ['10.1.0.1', '0.0.0.0'].entries()) {
      const [first, sync] = [1 + 2 * index, 200 + index];
      const frames = framesOf(sacnInput({ universe: first, count: 2, interface: card }));
      let level = 0;
      const picture = () => {
        level = (level + 1) & 255;
        for (const universe of [first, first + 1]) {
          send('10.1.0.2', `239.255.0.${universe}`, sacnBytes([level], { universe, sync, sequence: level }));
        }
        send('10.1.0.2', `239.255.0.${sync}`, sacnSyncBytes(sync));
      };
      // Without sync, every other frame has only the first universe of a picture.
      const isWhole = (frame: Frame) => frame.get(1) === frame.get('2/1');
      await repeat(picture, () => frames.length >= 10 && frames.slice(-10).every(isWhole));
      found.push(card);
    }
    return found;
  },
};

try {
  console.log(JSON.stringify(await scenes[process.argv[2]]()));
} finally {
  running.unsubscribe();
}
