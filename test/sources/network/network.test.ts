import dgram from 'node:dgram';
import { once } from 'node:events';
import { expect, test } from '@jest/globals';
import { firstValueFrom, forkJoin, take, toArray } from 'rxjs';
import { artnet, artnetInput, discoverArtnet, sacn, sacnInput, writeTo } from 'rx-dmx';
import { artDmxBytes, artPollReplyBytes, sacnBytes } from '../../support/input-packets.js';
import { udpReceiver } from '../../support/udp.js';
import { until } from '../../support/until.js';

async function freePort() {
  const { port, close } = await udpReceiver();
  await close();
  return port;
}

async function whileSending<T>(packet: Uint8Array, port: number, result: Promise<T>) {
  const socket = dgram.createSocket('udp4');
  const timer = setInterval(() => socket.send(packet, port, '127.0.0.1'), 20);
  return result.finally(() => {
    clearInterval(timer);
    socket.close();
  });
}

test('two inputs on one port both receive, and free the port afterwards', async () => {
  const port = await freePort();
  const both = forkJoin([artnetInput({ port }).pipe(take(1)), artnetInput({ port }).pipe(take(1))]);
  const frames = await whileSending(artDmxBytes([7, 8]), port, firstValueFrom(both));
  expect(frames.map((frame) => frame.get(2))).toEqual([8, 8]);
  const socket = dgram.createSocket('udp4');
  await once(socket.bind(port, '127.0.0.1'), 'listening');
  socket.close();
});

test('a port in use and a foreign interface fail with the remedy', async () => {
  const { port, close } = await udpReceiver();
  await expect(firstValueFrom(sacnInput({ port })).finally(close)).rejects.toThrow(/EADDRINUSE.*Close that program/);
  await expect(firstValueFrom(artnetInput({ port, interface: '203.0.113.9' }))).rejects.toThrow(
    /203\.0\.113\.9.*Set interface to one of .*127\.0\.0\.1.*keepTrying: true/,
  );
});

test('bad options throw when the pipeline is built', () => {
  expect(() => sacnInput({ universe: 0 })).toThrow('from 1 to 63999');
  expect(() => artnetInput({ universe: 32_767, count: 2 })).toThrow('count of artnetInput is 2');
  expect(() => artnetInput({ name: 'é'.repeat(32) })).toThrow('up to 63 bytes');
  expect(() => sacnInput({ sampling: -1 })).toThrow('sampling of sacnInput is -1');
  expect(() => discoverArtnet({ interface: 'eth0' })).toThrow("'eth0': use an IPv4 address");
});

test('discovery gives a node once, however often it replies, and completes', async () => {
  const port = await freePort();
  const nodes = await whileSending(artPollReplyBytes(), port, firstValueFrom(discoverArtnet({ port }).pipe(toArray())));
  expect(nodes.map((node) => node.longName)).toEqual(['Stage left']);
}, 30_000);

test('an input pipes straight into a sink', async () => {
  const port = await freePort();
  const { host, port: outPort, received, close } = await udpReceiver();
  const bridge = artnetInput({ port, universe: 9 })
    .pipe(writeTo(artnet({ host, port: outPort })))
    .subscribe();
  const [packet] = await whileSending(artDmxBytes([7, 8], { universe: 9 }), port, received(1));
  bridge.unsubscribe();
  await close();
  expect([...packet.subarray(14, 21)]).toEqual([0, 0, 2, 0, 7, 8, 0]);
}, 30_000);

test('discovery counts and drops replies that are cut short', async () => {
  const port = await freePort();
  const drops: unknown[] = [];
  const nodes$ = discoverArtnet({ port, onDrop: (...drop) => drops.push(drop) }).pipe(toArray());
  const nodes = await whileSending(artPollReplyBytes().subarray(0, 100), port, firstValueFrom(nodes$));
  expect([nodes, drops.slice(0, 2)]).toEqual([
    [],
    [
      ['malformed', 1],
      ['malformed', 2],
    ],
  ]);
}, 30_000);

test('an input answers a poll with its name and universes', async () => {
  const port = await freePort();
  const input = artnetInput({ port, universe: 3, count: 2, name: 'Foyer' }).subscribe();
  const node = await firstValueFrom(discoverArtnet({ port })).finally(() => input.unsubscribe());
  expect(node).toMatchObject({ address: '127.0.0.1', longName: 'Foyer', outputs: [3, 4], inputs: [] });
});

test('a bridge that lets go sends the look at rest, terminates, and starts again with the next source', async () => {
  const port = await freePort();
  const { host, port: outPort, packets, close } = await udpReceiver();
  const bridge = sacnInput({ port, letGo: true })
    .pipe(writeTo(sacn({ host, port: outPort, keepAlive: 5 })))
    .subscribe();
  const seen = () => packets.map((packet) => (packet[112] & 0x40 ? 'end' : packet[126])).join(' ');
  const sendUntil = (packet: Uint8Array, pattern: RegExp) =>
    whileSending(
      packet,
      port,
      until(() => pattern.test(seen())),
    );
  await sendUntil(sacnBytes([7]), /7/);
  await sendUntil(sacnBytes([], { sequence: 1, flags: 0x40 }), /end end end/);
  await sendUntil(sacnBytes([8]), /8/);
  const [sent, sequences] = [seen(), packets.map((packet) => packet[111])];
  bridge.unsubscribe();
  await close();
  expect(sent).toMatch(/^(7 )+0 end end end( 8)+$/);
  expect(sequences).toEqual(sequences.map((_, i) => (i + 1) & 255));
}, 30_000);
