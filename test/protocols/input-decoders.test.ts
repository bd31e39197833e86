import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { decodeArtDmx } from '../../src/protocols/artnet/dmx.js';
import { createArtPoll, decodeArtPollReply } from '../../src/protocols/artnet/poll.js';
import { decodeArtTimeCode } from '../../src/protocols/artnet/timecode.js';
import { decodeSacn } from '../../src/protocols/sacn/decode.js';
import { artDmxBytes, artPollReplyBytes, sacnBytes } from '../support/input-packets.js';

test('ArtPoll and ArtDmx have the bytes of the specification', () => {
  expect(Buffer.from(createArtPoll()).toString('hex')).toBe('4172742d4e6574000020000e' + '00'.repeat(10));
  const dmx = Uint8Array.from(Buffer.from('4172742d4e6574000050000e010023010002ff80', 'hex'));
  expect(decodeArtDmx(dmx)).toEqual({ portAddress: 0x123, sequence: 1, physical: 0, slots: Uint8Array.of(255, 128) });
  expect(decodeArtDmx(createArtPoll())).toBe('other');
});

test("a reply gives the node's universes, and names that are safe to print", () => {
  expect(decodeArtPollReply(artPollReplyBytes().subarray(0, 207))).toEqual({
    address: '127.0.0.1',
    bindIndex: 1,
    shortName: 'Node\uFFFD',
    longName: 'Stage left',
    mac: '00:1a:02:03:04:ff',
    outputs: [0x123],
    inputs: [0x125],
  });
});

describe.each([
  ['ArtDmx', decodeArtDmx, artDmxBytes([1, 2, 3, 4])],
  ['ArtPollReply', decodeArtPollReply, artPollReplyBytes().subarray(0, 207)],
  ['sACN', decodeSacn, sacnBytes([1, 2, 3, 4])],
])('the %s decoder', (_, decode, packet) => {
  test('refuses every truncation', () => {
    expect(typeof decode(packet)).toBe('object');
    for (let size = 0; size < packet.length; size++) expect(decode(packet.subarray(0, size))).toBe('malformed');
  });

  test('never throws on a packet that turns to random bytes, nor gives over 512 levels', () => {
    const property = fc.property(
      fc.nat(packet.length),
      fc.uint8Array({ maxLength: 900, size: 'max' }),
      (size, noise) => {
        const result = decode(Buffer.concat([packet.subarray(0, size), noise]));
        return typeof result === 'string' || !('slots' in result) || result.slots.length <= 512;
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('the ArtTimeCode decoder', () => {
  const packet = Buffer.from('Art-Net\0\x00\x97\0\x0e\0\0\x05\x03\x02\x01\x01', 'latin1');

  test('refuses every truncation', () => {
    expect(decodeArtTimeCode(packet)).toBe(3_723_200);
    for (let size = 0; size < packet.length; size++)
      expect(decodeArtTimeCode(packet.subarray(0, size))).toBe('malformed');
  });

  test('never throws on a packet that turns to random bytes, nor gives a time outside a day', () => {
    const property = fc.property(fc.nat(packet.length), fc.uint8Array({ maxLength: 30 }), (size, noise) => {
      const result = decodeArtTimeCode(Buffer.concat([packet.subarray(0, size), noise]));
      return typeof result === 'string' || (result >= 0 && result < 86_400_000);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
