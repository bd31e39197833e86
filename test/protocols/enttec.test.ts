import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { enttecDecoder } from '../../src/protocols/enttec.js';

function decode(bytes: number[], chunkSize = bytes.length) {
  const found: (number[] | string)[] = [];
  const push = enttecDecoder(
    (slots) => found.push([...slots]),
    (reason) => found.push(reason),
  );
  for (let at = 0; at < bytes.length; at += chunkSize) push(Uint8Array.from(bytes.slice(at, at + chunkSize)));
  return found;
}

const received = (slots: number[]) => [
  0x7e,
  5,
  (slots.length + 2) & 255,
  (slots.length + 2) >> 8,
  0,
  0,
  ...slots,
  0xe7,
];
const byte = fc.oneof(fc.nat(255), fc.constantFrom(0x7e, 0xe7, 5, 0, 2));
const chunkSize = fc.integer({ min: 1, max: 700 });

test.each([
  ['levels that look like framing are levels', [0x7e, 5, 4, 0, 0, 0, 0xe7, 0x7e, 0xe7], [[0xe7, 0x7e]]],
  ['another start code changes no level', [0x7e, 5, 3, 0, 0, 0xcc, 1, 0xe7], []],
  ['another label changes no level', [0x7e, 10, 4, 0, 0, 0, 1, 2, 0xe7], []],
  ['a frame marked as damaged is dropped', [0x7e, 5, 3, 0, 2, 0, 1, 0xe7], ['corrupt']],
  ['a frame of 513 channels is dropped', received(Array(513).fill(1)), ['malformed']],
  ['a length over 600 is not waited for', [0x7e, 5, 0x59, 2, ...received([9])], ['malformed', [9]]],
  ['a truncated message does not take the next with it', [0x7e, 5, 4, 0, 0, ...received([9])], ['malformed', [9]]],
])('%s', (_promise, bytes, expected) => {
  expect(decode(bytes)).toEqual(expected);
});

test('frames are the same wherever the stream is cut', () => {
  const frames = fc.array(fc.array(byte, { minLength: 1, maxLength: 512, size: 'max' }), { maxLength: 4 });
  const property = fc.property(frames, chunkSize, (sent, size) => {
    expect(decode(sent.flatMap(received), size)).toEqual(sent);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('random and truncated bytes are counted and dropped, and the decoder gets back in step', () => {
  const silence = Array(610).fill(0);
  const property = fc.property(fc.array(byte, { size: 'medium' }), fc.nat(30), chunkSize, (noise, cut, size) => {
    const truncated = received(Array(24).fill(7)).slice(0, cut);
    const found = decode([...noise, ...truncated, ...silence, ...received([1, 2])], size);
    expect(found.slice(-2)).toEqual(['malformed', [1, 2]]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
