import dgram from 'node:dgram';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { fromBuffer } from 'osc-min';
import type { Observable } from 'rxjs';
import { matchesOscPattern } from '../../../src/protocols/osc/pattern.js';
import { decodeOsc } from '../../../src/protocols/osc/decode.js';
import { artnetTimecode, oscInput } from 'rx-dmx';
import { udpReceiver } from '../../support/udp.js';
import { until } from '../../support/until.js';

const message = Buffer.from('2f6100002c69000000000001', 'hex');
const bundle = (...elements: Buffer[]) =>
  Buffer.concat([
    Buffer.from('#bundle\0'),
    Buffer.alloc(8),
    ...elements.flatMap((e) => [Buffer.of(0, 0, 0, e.length), e]),
  ]);

/** Sends the packets again and again until the input has given three values. */
async function receive<T>(input: (port: number) => Observable<T>, packets: Buffer[]) {
  const { port, close } = await udpReceiver();
  await close();
  const values: T[] = [];
  const subscription = input(port).subscribe((value) => values.push(value));
  const socket = dgram.createSocket('udp4');
  try {
    await until(() => {
      if (values.length >= 3) return true;
      for (const packet of packets) socket.send(packet, port, '127.0.0.1');
      return false;
    });
  } finally {
    subscription.unsubscribe();
    socket.close();
  }
  return values;
}

test('artnetTimecode stands on a repeated frame, and counts bad packets', async () => {
  const packet = Buffer.from('Art-Net\0\x00\x97\0\x0e\0\0\x05\x03\x02\x01\x01', 'latin1');
  const drops: number[] = [];
  const onDrop = (_: string, count: number) => drops.push(count);
  const times = await receive((port) => artnetTimecode({ port, onDrop }), [packet.subarray(0, 17), packet]);
  expect(drops[0]).toBe(1);
  expect(new Set(times)).toEqual(new Set([3_723_200]));
}, 30_000);

test('oscInput unpacks bundles, filters by address and counts bad packets', async () => {
  const drops: number[] = [];
  const messages = await receive(
    (port) => oscInput({ port, address: '/[a-c]', onDrop: (_, count) => drops.push(count) }),
    [Buffer.from('junk'), bundle(Buffer.from('/z\0\0'), bundle(message))],
  );
  for (const received of messages) expect(received).toEqual({ time: expect.any(Number), address: '/a', args: [1] });
  expect(drops.slice(0, 2)).toEqual([1, 2]);
}, 30_000);

test('bundles nest eight deep and no more', () => {
  const nested = (depth: number): Buffer => (depth ? bundle(nested(depth - 1)) : message);
  expect(decodeOsc(nested(8), 0, fromBuffer)).toMatchObject([{ address: '/a' }]);
  expect(decodeOsc(nested(9), 0, fromBuffer)).toEqual([undefined]);
});

test('an argument of an unknown type costs its own message, and not the rest of the bundle', async () => {
  const drops: number[] = [];
  const input = (port) => oscInput({ port, onDrop: (_, count) => drops.push(count) });
  const messages = await receive(input, [bundle(Buffer.from('/z\0\0,Q\0\0'), message)]);
  expect(new Set(messages.map(({ address }) => address))).toEqual(new Set(['/a']));
  expect(drops).toHaveLength(messages.length);
});

test('a damaged packet is dropped or gives well-formed messages', () => {
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(67), fc.nat(255)), { maxLength: 3 }),
    fc.nat(99),
    (edits, end) => {
      const packet = bundle(message, bundle(message));
      for (const [at, byte] of edits) packet[at] = byte;
      return decodeOsc(packet.subarray(0, end), 0, fromBuffer).every((read) => !read || read.address[0] === '/');
    },
  );
  expect(fc.check(property, { seed: 1, numRuns: 1000 }).failed).toBe(false);
});

test.each([
  ['/a/*', '/a/bc', true],
  ['/*', '/a/b', false],
  ['/a?b', '/a/b', false],
  ['/[!a-c]x', '/dx', true],
  ['/[!a-c]', '/b', false],
  ['/[a-]', '/-', true],
  ['/{go,stop}/?', '/stop/1', true],
  ['//go', '/cue/1/go', true],
  ['//go', '/go', true],
  ['//go', '/cue/ago', false],
  ['/cue//g?', '/cue/1/2/go', true],
  ['/cue//go', '/cues/go', false],
  ['/a.b', '/axb', false],
  [`/${'*a'.repeat(40)}b`, `/${'a'.repeat(200)}`, false],
])('OSC patterns match part by part (%#)', (pattern, address, isMatch) => {
  expect(matchesOscPattern(pattern, address)).toBe(isMatch);
});
