// One cold start of cold-start.test.ts. It runs in private network and mount namespaces, starts a show with nothing
// there, adds the parts in the order of its arguments, and prints how long after the last each output had the look.
import { execFileSync, spawn } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { networkInterfaces, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { NEVER, startWith } from 'rxjs';
import { artnet, createSink, ddp, enttecPro, sacn, writeTo } from '../../src/index.js';
import { until } from '../support/until.js';
import { pty } from './pty.js';

const LEVEL = 201;
/** Long enough for the tries to have slowed to their lowest rate before the second part appears. */
const PAUSE = 1600;

/** The far machine. On a line of input it starts to listen, and then names each kind of packet that has the look. */
const NODE = `
  const listen = (name, port, hasLook, group) => {
    const socket = require('node:dgram').createSocket('udp4');
    socket.bind(port, () => group && socket.addMembership(group, '10.9.0.2'));
    socket.on('message', (bytes) => hasLook(bytes) && console.log(name(bytes)));
  };
  process.stdin.on('end', process.exit).once('data', () => {
    listen((bytes) => ['artnet', 'broadcast'][bytes[14]], 6454, (bytes) => bytes[18] === ${LEVEL});
    listen(() => 'sacn', 5568, (bytes) => bytes[126] === ${LEVEL}, '239.255.0.1');
    listen(() => 'ddp', 4048, (bytes) => bytes[10] === ${LEVEL});
  });
  console.log('ready');
`;

if (Object.keys(networkInterfaces()).length > 0) throw new Error('Run this in an empty network namespace.');
const run = (command: string, words: string) => execFileSync(command, words.split(' '));
const folder = mkdtempSync(join(tmpdir(), 'rx-dmx-'));
const [hosts, path] = [join(folder, 'hosts'), join(folder, 'dmx')];
writeFileSync(hosts, '');
run('mount', `--bind ${hosts} /etc/hosts`);
run('ip', 'link set lo up');

const seenAt = new Map<string, number>();
const see = (name: string) => void (seenAt.has(name) || seenAt.set(name, performance.now()));
const node = spawn('unshare', ['--net', process.execPath, '-e', NODE], { stdio: ['pipe', 'pipe', 'inherit'] });
createInterface(node.stdout).on('line', see);
await until(() => seenAt.delete('ready'));
const nodeIp = (words: string) => run('nsenter', `-t ${node.pid} -n ip ${words}`);
// The node's bridge stands for its own card, which it has whether or not ours is there.
nodeIp('link add switch type bridge');
nodeIp('link set switch up');

let port: Awaited<ReturnType<typeof pty>> | undefined;
const parts: Record<string, () => unknown> = {
  card() {
    run('ip', `link add eth0 type veth peer name cable netns ${node.pid}`);
    nodeIp('link set cable master switch up');
    run('ip', 'addr add 10.9.0.1/24 brd + dev eth0');
    run('ip', 'link set eth0 up');
  },
  name: () => appendFileSync(hosts, '10.9.0.2 node.test\n'),
  node() {
    nodeIp('addr add 10.9.0.2/24 brd + dev switch');
    node.stdin.write('start\n');
  },
  async serial() {
    port = await pty(path);
    void port.received(6).then((bytes) => bytes[5] === LEVEL && see('serial'));
  },
};

const onStatus = () => {};
const look = { 1: LEVEL };
const sink = createSink([artnet({ host: 'node.test' }), sacn(), enttecPro({ path })], { onStatus });
sink.next(look);
const others = [ddp({ host: 'node.test', interface: '10.9.0.1' }), artnet({ broadcast: true, universe: 1 })];
const piped = NEVER.pipe(startWith(look), writeTo(others, { keepTrying: true, onStatus })).subscribe();

let last = 0;
for (const part of process.argv.slice(2)) {
  await sleep(PAUSE);
  last = performance.now();
  await parts[part]();
}
await until(() => seenAt.size === 5, 10_000).catch(() => {});
console.log(JSON.stringify(Object.fromEntries([...seenAt].map(([name, time]) => [name, Math.round(time - last)]))));

piped.unsubscribe();
await sink.close().catch(() => {});
await port?.unplug();
node.stdin.end();
rmSync(folder, { recursive: true });
