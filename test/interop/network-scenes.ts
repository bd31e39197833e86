// The scenes of network-outputs.test.ts. Each runs in a private network namespace and prints what it found as JSON.
import { execFileSync, spawn } from 'node:child_process';
import dgram from 'node:dgram';
import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import { createInterface } from 'node:readline';
import { clock, createSink, hold, artnet, sacn, sequence, set, writeTo, type Driver } from '../../src/index.js';
import { DMX } from '../../src/compat/index.js';
import { isOwnOutput } from '../../src/io/own-outputs.js';
import { createArtPoll } from '../../src/protocols/artnet/poll.js';
import { lastValueFrom } from 'rxjs';
import { universes } from '../support/universes.js';
import { until } from '../support/until.js';

const ip = (words: string) => execFileSync('ip', words.split(' '));
const cleanups: (() => unknown)[] = [];

/** The other machine. It reports each packet, and on request sends a text from one of its ports. */
const PEER = `
  const dgram = require('node:dgram');
  const sockets = {};
  for (const port of [6454, 5568, 7000]) {
    sockets[port] = dgram.createSocket('udp4').bind(port, () => sockets[port].setBroadcast(true));
    sockets[port].on('message', (bytes, from) => console.log(JSON.stringify({ ...from, to: port, level: bytes.at(-1) })));
  }
  require('node:readline').createInterface(process.stdin).on('close', process.exit).on('line', (line) => {
    const [port, text, address] = JSON.parse(line);
    if (text === 'join') sockets[port].addMembership('239.255.0.1', address), console.log('{}');
    else sockets[port].send(text, 6454, address);
  });
  console.log('{}');
`;

/** Gives this machine two cards, 10.1.0.1 and 10.2.0.1, wired to a peer at 10.1.0.2 and 10.2.0.2. */
async function network() {
  if (Object.keys(networkInterfaces()).length > 0) throw new Error('Run this in an empty network namespace.');
  const peer = spawn('unshare', ['--net', process.execPath, '-e', PEER], { stdio: ['pipe', 'pipe', 'inherit'] });
  cleanups.push(() => peer.stdin.end());
  const seen: { address: string; port: number; to: number; level: number }[] = [];
  const ask = (...request: unknown[]) => peer.stdin.write(`${JSON.stringify(request)}\n`);
  createInterface(peer.stdout).on('line', (line) => seen.push(JSON.parse(line)));
  await until(() => seen.length === 1);
  const peerIp = (words: string) => execFileSync('nsenter', ['-t', `${peer.pid}`, '-n', 'ip', ...words.split(' ')]);
  ip('link set lo up');
  for (const card of [1, 2]) {
    ip(`link add eth${card} type veth peer name eth${card} netns ${peer.pid}`);
    [ip, peerIp].forEach((run, side) => {
      run(`addr add 10.${card}.0.${side + 1}/24 brd + dev eth${card}`);
      run(`link set eth${card} up`);
    });
    ask(5568, 'join', `10.${card}.0.2`);
  }
  await until(() => seen.length === 3 && Object.keys(networkInterfaces()).length === 3);
  let level = 0;
  /** Writes through an open driver, and gives the packet as the peer saw it. */
  async function deliver(driver: Driver) {
    const mark = ++level;
    const send = async () => {
      await driver.write(universes({ 1: { 512: mark } }));
      await until(() => seen.some(({ level }) => level === mark), 5000);
    };
    // A link that has just come up may lose a packet.
    await send().catch(send);
    return seen.find(({ level }) => level === mark)!;
  }
  return { seen, ask, deliver, peerIp };
}

async function opened(driver: Driver) {
  cleanups.push(() => driver.close?.());
  await driver.open?.();
  return driver;
}

const scenes: Record<string, () => Promise<unknown>> = {
  async ola() {
    const host = process.env.OLA_HOST;
    if (!host) throw new Error('Run this through with-ola.');
    const drivers = [
      sacn({ universe: 2 }),
      sacn({ host, universe: 2 }),
      artnet({ host: '10.77.0.255', broadcast: true, universe: 1 }),
      artnet({ broadcast: true, interface: '10.77.0.1', universe: 1 }),
    ];
    for (const [index, driver] of drivers.entries()) {
      await lastValueFrom(clock().pipe(sequence(set({ 1: 1 + index, 512: 101 + index }), hold(200)), writeTo(driver)));
    }
    return null;
  },

  async sharedPort() {
    const { ask, deliver } = await network();
    async function trial(isBefore: boolean, reuseAddr: boolean, sharePort = true) {
      const heard: string[] = [];
      const receiver = dgram.createSocket({ type: 'udp4', reuseAddr });
      receiver.on('message', (bytes) => heard.push(bytes.length === 530 ? 'ours' : String(bytes)));
      if (isBefore) await once(receiver.bind(6454), 'listening');
      const drivers = [
        await opened(artnet({ host: '10.1.0.2', sharePort })),
        await opened(artnet({ host: '10.2.0.2', interface: '10.2.0.1', sharePort })),
        await opened(artnet({ host: '10.1.0.1' })),
      ];
      if (!isBefore) await once(receiver.bind(6454), 'listening');
      const ports = [(await deliver(drivers[0])).port, (await deliver(drivers[1])).port];
      const sends = [
        () => ask(6454, 'node', '10.1.0.1'),
        () => ask(7000, 'third party', '10.2.0.1'),
        () => ask(6454, 'broadcast', '10.1.0.255'),
        () => drivers[2].write(universes({ 1: {} })),
      ];
      for (const [index, send] of sends.entries()) {
        await send();
        await until(() => heard.length > index);
      }
      await Promise.all([...drivers.map((driver) => driver.close?.()), once(receiver.close(), 'close')]);
      return { sourcePorts: ports.map((port) => (port === 6454 ? port : 'free')), heard };
    }
    return {
      receiverBefore: await trial(true, true),
      receiverAfter: await trial(false, true),
      exclusiveBefore: await trial(true, false),
      exclusiveAfterWithoutSharing: await trial(false, false, false),
    };
  },

  async nodeDmxPort() {
    await network();
    async function laterListener(options?: object) {
      const dmx = new DMX();
      await once(dmx.addUniverse('a', 'artnet', '10.1.0.2', options).dev, 'open');
      const socket = dgram.createSocket('udp4');
      const result = await once(socket.bind(6454), 'listening').then(
        () => 'bound',
        (error) => error.code,
      );
      await Promise.all([dmx.close(), once(socket.close(), 'close')]);
      return result;
    }
    return [await laterListener(), await laterListener({ sharePort: true })];
  },

  async twoCards() {
    const { deliver, peerIp } = await network();
    const found = { sacn: [] as string[], artnet: [] as string[] };
    for (const card of ['10.1.0.1', '10.2.0.1']) {
      // The default route leads to the other card, where the peer cannot hear.
      const other = card === '10.1.0.1' ? 'eth2' : 'eth1';
      ip(`route replace default dev ${other}`);
      peerIp(`link set ${other} down`);
      found.sacn.push((await deliver(await opened(sacn({ interface: card })))).address);
      found.artnet.push((await deliver(await opened(artnet({ broadcast: true, interface: card })))).address);
      peerIp(`link set ${other} up`);
    }
    return { ...found, missing: await opened(sacn({ interface: '10.3.0.1' })).catch(String) };
  },

  async noGateway() {
    const { deliver } = await network();
    const drivers = [sacn(), artnet({ broadcast: true })];
    const twoCards = [];
    for (const driver of drivers) twoCards.push(await deliver(await opened(driver)).catch(String));
    ip('link del eth1');
    const oneCard = [];
    for (const driver of drivers) oneCard.push((await deliver(await opened(driver))).address);
    return { twoCards, oneCard };
  },

  async broadcastSync() {
    const { deliver, peerIp, seen } = await network();
    peerIp('addr add 10.1.0.3/24 dev eth1');
    const heard: number[] = [];
    const bystander = dgram.createSocket({ type: 'udp4', reuseAddr: true }).on('message', (p) => heard.push(p.length));
    await once(bystander.bind(6454), 'listening');
    cleanups.push(() => bystander.close());
    // The nodes' hardware addresses must be known, or the broadcast overtakes the data that waits for them.
    for (const host of ['10.1.0.2', '10.1.0.3']) await deliver(await opened(artnet({ host, universe: 9 })));
    seen.length = 0;
    const driver = await opened(artnet({ nodes: { 1: '10.1.0.2', 2: '10.1.0.3' }, sync: 'broadcast' }));
    await driver.write(universes({ 1: { 512: 101 }, 2: { 512: 102 } }));
    await until(() => seen.length >= 3 && heard.length >= 1);
    return { nodes: seen.map(({ address, port, level }) => `${address}:${port} ${level}`), bystander: heard };
  },

  async ownBroadcast() {
    await network();
    const found: string[] = [];
    const listener = dgram.createSocket({ type: 'udp4', reuseAddr: true });
    listener.on('message', (bytes, from) => found.push(`${from.port} ${isOwnOutput({ ...from, bytes })}`));
    await once(listener.bind(6454), 'listening');
    cleanups.push(() => listener.close());
    const heard = once(listener, 'message');
    await (await opened(artnet({ host: '10.1.0.255', broadcast: true }))).write(universes({ 1: { 1: 1 } }));
    const [packet] = await heard;
    // Another program on this machine sends other levels from the same address and port.
    listener.send(packet.fill(2, 18), 6454, '10.1.0.1');
    await until(() => found.length === 2);
    return found;
  },

  async outage() {
    const { seen } = await network();
    const drivers = { artnet: artnet({ host: '10.1.0.2' }), sacn: sacn({ interface: '10.1.0.1' }) };
    const sink = createSink(Object.values(drivers));
    const states = { artnet: [] as string[], sacn: [] as string[] };
    sink.status$.subscribe(({ device, state }) => states[device === drivers.sacn.name ? 'sacn' : 'artnet'].push(state));
    const show = clock()
      .pipe(sequence(set({ 512: 77 }), hold(60_000)))
      .subscribe(sink);
    const bothArrive = () =>
      until(() => [6454, 5568].every((port) => seen.some(({ to, level }) => to === port && level === 77)));
    const bothAre = (state: string) => until(() => Object.values(states).every((list) => list.at(-1) === state));
    await bothArrive();
    ip('addr del 10.1.0.1/24 dev eth1');
    await bothAre('lost');
    seen.length = 0;
    ip('addr add 10.1.0.1/24 dev eth1');
    await Promise.all([bothArrive(), bothAre('open')]);
    show.unsubscribe();
    await sink.close();
    return states;
  },

  async tshark() {
    await network();
    const fields = `ip.dst artnet.header.opcode artnet.header.protver artnet.output.sequence artnet.output.universe
      artnet.output.length acn.protocol_id acn.cid acn.dmx.source_name acn.dmx.priority acn.dmx.reserved
      acn.dmx.seq_number acn.dmx.option_p acn.dmx.option_s acn.dmx.universe acn.dmx.count _ws.malformed`;
    const options = '-i eth1 -f udp -c 9 -a duration:40 --enable-heuristic acn -o acn.dmx_enable:TRUE -T fields';
    const tshark = spawn('tshark', [...options.split(' '), ...fields.split(/\s+/).flatMap((field) => ['-e', field])]);
    const closed = once(tshark, 'close');
    const printed = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) tshark[stream].on('data', (text) => (printed[stream] += text));
    await until(() => printed.stderr.includes('Capture started'));

    await (await opened(artnet({ host: '10.1.0.2', universe: 0x123, sync: true }))).write(universes({ 1: {} }));
    const poller = dgram.createSocket('udp4');
    await new Promise((resolve) => poller.send(createArtPoll(), 6454, '10.1.0.2', resolve));
    poller.close();
    const cid = '00112233-4455-6677-8899-aabbccddeeff';
    const driver = await opened(
      sacn({
        interface: '10.1.0.1',
        universe: 300,
        cid,
        sourceName: 'Foyer',
        priority: 120,
        preview: true,
        sync: 7000,
      }),
    );
    await driver.write(universes({ 1: {} }));
    await driver.close?.();
    await closed;
    return printed.stdout
      .trim()
      .split('\n')
      .map((line) => line.trim().replace(/\t+/g, ' '));
  },
};

try {
  console.log(JSON.stringify(await scenes[process.argv[2]]()));
} finally {
  for (const cleanup of cleanups.reverse()) await cleanup();
}
