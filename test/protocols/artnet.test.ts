import { expect, test } from '@jest/globals';
import { createArtDmx, updateArtDmx } from '../../src/protocols/artnet/dmx.js';

test('an ArtDmx packet has the bytes of the specification', () => {
  const packet = createArtDmx(0x0123);
  updateArtDmx(packet, Uint8Array.of(255, 128, ...Array(509).fill(0), 7));
  expect(Buffer.from(packet).toString('hex')).toBe(`4172742d4e6574000050000e010023010200ff80${'00'.repeat(509)}07`);
});

test('the sequence number runs from 1 to 255 and wraps to 1', () => {
  const packet = createArtDmx(0);
  const numbers = Array.from({ length: 257 }, () => {
    updateArtDmx(packet, new Uint8Array(512));
    return packet[12];
  });
  expect(numbers).toEqual([...Array.from({ length: 255 }, (_, index) => index + 1), 1, 2]);
});
