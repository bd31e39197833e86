import { expect, test } from '@jest/globals';
import { frameAt, tween } from 'rx-dmx';
import { onTheWire } from 'rx-dmx/testing';
import { rig } from '../support/live.js';

test('a virtual dimmer is multiplied in', () => {
  expect(onTheWire(rig.par.look({ color: 'red', intensity: 0.6 }), 11)).toBe(153);
  expect(onTheWire(rig.par.look({ color: 'red', intensity: 0 }), 11)).toBe(0);
});

test('a level is rounded, a pair is one level, and what nothing drives is 0', () => {
  const frame = frameAt(tween({ 1: 255, '2/5+6': 1001 }, 100), 50);
  expect([1, '2/5+6', '2/6', 2, '3/1'].map((address) => onTheWire(frame, address))).toEqual([128, 501, 245, 0, 0]);
});

test.each(['1-3', 'dim:1'])('%s, which is no one channel of the wire, is refused', (address) => {
  expect(() => onTheWire({ 1: 9 }, address)).toThrow(`address of onTheWire() is '${address}'`);
});
